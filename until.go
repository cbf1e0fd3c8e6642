package domq

import (
	"fmt"
	"io"
	"math"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/prefix"
	"github.com/go-domq/domq/internal/markup/unpack"
	"github.com/go-domq/domq/sizzle"
)

// A cutter loads a page for [WithUntil]. It tries ever longer starts of the input, until one shows
// where the first match is complete. It then loads exactly that much, so the document does not
// depend on how much had arrived.
type cutter struct {
	*options
	as       syntax
	selector *sizzle.Selector
	early    *sizzle.Selector // the elements that may match once they are complete

	data  string // what has been read
	isAll bool   // no more will be
}

func (o *options) loadUntil(r io.Reader, as syntax) (doc *Document, err error) {
	c := cutter{options: o, as: as}
	if c.selector, c.early, err = o.compileEarly("WithUntil", o.until); err != nil {
		return nil, err
	}
	if r == nil {
		return nil, errNilReader
	}
	isAtHand := remaining(r) > 0
	if r, _, err = unpack.Gzip(r); err != nil {
		return nil, fmt.Errorf("domq: reading the input: %w", err)
	}
	input := prefix.Reader{Input: io.LimitReader(r, min(o.maxBytes, math.MaxInt64-1)+1), NeverStalls: isAtHand}
	defer input.Stop()
	for head := ""; ; {
		data, err := input.More()
		isTooLarge := int64(len(data)) > o.maxBytes
		hasEnded := err == io.EOF && !isTooLarge //nolint:errorlint // an error that wraps io.EOF is a failure
		data = data[:min(int64(len(data)), max(o.maxBytes, 0))]
		c.data, c.isAll = data, hasEnded || isTooLarge
		if head == "" { // most programs want the head, and a trial of that alone is far quicker
			head = prefix.Head(data)
			if doc := c.loadStart(head); doc != nil {
				return doc, nil
			}
		}
		if hasEnded {
			return c.loadWhole()
		}
		data = data[:strings.LastIndexAny(data, ">\x00")+1] // no half character; the zero ends the ">" of UTF-16LE
		if head == "" || c.hasMatch(data) {
			if doc := c.loadStart(data); doc != nil {
				return doc, nil
			}
		}
		switch {
		case isTooLarge:
			return nil, &TooLargeError{o.maxBytes}
		case err != nil:
			return nil, fmt.Errorf("domq: reading the input: %w", err)
		}
	}
}

// loadWhole is for input that has ended. That completes every element.
func (c *cutter) loadWhole() (*Document, error) {
	doc, err := c.decode(c.data, c.as)
	if err != nil || dom.IsXML(doc.first()) {
		return doc, err
	}
	match := c.firstMatch(doc)
	if match == nil {
		return doc, nil
	}
	if shorter := c.loadStart(c.data); shorter != nil {
		return shorter, nil
	}
	doc.handle.IsCut = prefix.CutAfter(match)
	return doc, nil
}

// loadStart returns nil unless a match is complete in start, which is a start of c.data.
func (c *cutter) loadStart(start string) *Document {
	end, ok := c.findEnd(start)
	if !ok {
		return nil
	}
	input := decode.Text(start[:end])
	if !c.isText {
		if input, ok = decode.Start(c.data, end, c.hints(asHTML), c.isAll); !ok {
			return nil
		}
	}
	input.Text += prefix.Mark(end) // to check the trial, whose later tags may have rearranged the tree
	doc, err := c.build(start[:end], input, c.as)
	if err != nil {
		return nil
	}
	match := c.firstMatch(doc)
	if match == nil {
		return nil
	}
	if _, isComplete := prefix.End(match); !isComplete {
		return nil
	}
	doc.handle.IsCut = prefix.CutAfter(match)
	return doc
}

// trialText decodes data for a trial parse. It reports false for XML, and for a fault
// that loading the whole input will report.
func (c *cutter) trialText(data string) (input decode.Result, ok bool) {
	if data == "" {
		return input, false
	}
	if c.as == asLabelled {
		if isXML, _ := decode.PrologOf(c.data).IsXML(c.contentType); isXML {
			return input, false
		}
	}
	input, err := c.toText(data, c.as)
	return input, err == nil
}

// hasMatch spares a body with no match the cost of findEnd's marks.
func (c *cutter) hasMatch(data string) bool {
	input, ok := c.trialText(data)
	if !ok {
		return false
	}
	root, _, err := c.parse(input.Text, c.as)
	return err == nil && len(c.selector.MatchAll(root)) > 0
}

// findEnd makes a trial parse of data, and returns how many of its bytes complete a match.
func (c *cutter) findEnd(data string) (end int, ok bool) {
	input, ok := c.trialText(data)
	if !ok {
		return 0, false
	}
	root, _, err := c.parse(prefix.MarkTags(input.Text), c.as)
	if err != nil {
		return 0, false
	}
	end = math.MaxInt
	// Until an element that may match is complete, a match inside it may not be the first.
	for _, candidate := range dom.Outermost(c.early.MatchAll(root)) {
		if len(c.selector.MatchAll(candidate)) == 0 {
			continue
		}
		if offset, isComplete := prefix.End(candidate); isComplete {
			end = min(end, offset)
		}
	}
	if end > len(input.Text) {
		return 0, false
	}
	return input.Offsets(data).Of(end), true
}

func (c *cutter) firstMatch(doc *Document) *html.Node {
	if c.selector.SharesNodes() {
		doc.handle.Expose(nil)
	}
	if matches := c.selector.MatchAll(doc.first()); len(matches) > 0 {
		return matches[0]
	}
	return nil
}
