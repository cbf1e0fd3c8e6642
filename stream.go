package domq

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/unpack"
	"github.com/go-domq/domq/internal/markup/xmlparse"
	"github.com/go-domq/domq/sizzle"
)

// StreamXML reads XML of any length as [ParseXML] would, and yields each element that
// matches selector, in document order, as soon as its end tag has been read. Each lies in a
// document of its own with copies of its ancestors, so it may be kept, edited or passed to
// another goroutine. Only a match inside another match shares that one's document.
//
// The limit on size is for each element. The selector may test an element's ancestors
// and its own content, but not its siblings or position. Breaking out of the loop stops
// the reading.
//
// An error in the input is the last thing yielded. The first error of a chain in the
// loop's body, which [Document.Err] would report, is yielded after that iteration.
//
// A match's document has the warnings for the input from the end of the match before it to its
// own end, such as that [WithRepair] has closed an element that was cut short:
//
//	warnings := (&domq.Document{Selection: match}).Warnings()
//
// When the loop ends, the warnings for the rest of the input have been added to the last match's.
func StreamXML(r io.Reader, selector string, opts ...Option) iter.Seq2[*Selection, error] {
	return func(yield func(*Selection, error) bool) {
		if err := (options{}).with(opts).stream(r, selector, yield); err != nil {
			yield(nil, err)
		}
	}
}

// compileEarly compiles a selector that is matched while the input is read. See [sizzle.Selector.Early].
func (o *options) compileEarly(caller, selector string) (compiled, early *sizzle.Selector, err error) {
	compiled, err = o.engine.Compile(selector)
	if err == nil {
		early, err = compiled.Early()
	}
	if err != nil {
		return nil, nil, fmt.Errorf("domq: %s: %w", caller, err)
	}
	return compiled, early, nil
}

func (o *options) stream(r io.Reader, selector string, yield func(*Selection, error) bool) error {
	compiled, early, err := o.compileEarly("StreamXML", selector)
	if err != nil {
		return err
	}
	if r == nil {
		return errNilReader
	}
	if r, _, err = unpack.Gzip(r); err != nil {
		return fmt.Errorf("domq: %w", err)
	}
	text, encoding, err := decode.NewReader(r, o.hints(asXML))
	if err != nil {
		return fmt.Errorf("domq: %w", err)
	}
	reported := false
	var last *Document // of the latest match
	stream := xmlparse.Stream{Options: xmlparse.Options{Repair: o.repair}, Limit: o.maxBytes, Wants: early.Match}
	stream.Found = func(n *html.Node) bool {
		doc := o.document(dom.Root(n), encoding(), nil)
		if compiled.SharesNodes() {
			doc.handle.Expose(nil)
		}
		matches := &Selection{nodes: compiled.MatchAll(n), handle: doc.handle}
		if matches.Exists() {
			last = doc
			doc.handle.Warn(stream.TakeWarnings()...)
		}
		for _, match := range matches.All() {
			if !yield(match, nil) {
				return false
			}
		}
		if err := doc.Err(); err != nil && !reported {
			reported = true
			return yield(nil, err)
		}
		return true
	}
	err = stream.Read(text)
	if last != nil {
		last.handle.Warn(stream.TakeWarnings()...)
	}
	switch {
	case errors.Is(err, xmlparse.ErrTooLarge):
		return &TooLargeError{o.maxBytes}
	case err != nil:
		return fmt.Errorf("domq: %w", err)
	}
	return nil
}
