package extract

import (
	"errors"
	"fmt"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/weburl"
)

// maxErrors is how many errors one call returns. A column of the wrong type would
// otherwise give one for each of a million rows.
const maxErrors = 100

// A run is one call that fills a value: where it is, and what has gone wrong so far.
type run struct {
	path       []step
	depth      int  // of structs
	endless    bool // a limit was reached, so going on could take for ever
	errs       []error
	failures   int
	diagnosed  []*field // required fields whose selector has had its diagnosis
	work       int64    // see Spend
	baseLength int      // of the first link
}

// A step leads into a field or, if that is nil, into an item of a slice.
type step struct {
	field    *field
	selector string // that found the field's elements
	index    int
}

func (r *run) fail(err error) {
	r.failures++
	if r.failures > maxErrors {
		return
	}
	var path strings.Builder
	selector := ""
	for _, s := range r.path {
		if s.field == nil {
			fmt.Fprintf(&path, "[%d]", s.index)
			continue
		}
		path.WriteString("." + s.field.name)
		if s.selector != "" {
			selector = " (" + s.selector + ")"
		}
	}
	if path.Len() > 0 {
		err = fmt.Errorf("%s%s: %w", strings.TrimPrefix(path.String(), "."), selector, err)
	}
	r.errs = append(r.errs, fmt.Errorf("extract: %w", err))
}

// maxWork limits the bytes that references, spans and a long base make a run handle again.
// Twenty items that each refer twice to the next stand for a million.
const maxWork = 64 << 20

// Spend reports whether the run may handle that many bytes again.
func (r *run) Spend(bytes int) bool {
	r.work += int64(bytes)
	if r.work > maxWork && !r.endless {
		r.stop(fmt.Errorf("references or spans repeat so much that they exceed the limit of %d MiB", maxWork>>20))
	}
	return !r.endless
}

// ResolveURL resolves a link, and pays for a long base, which each link repeats.
func (r *run) ResolveURL(from *domq.Selection, link string) string {
	if r.endless {
		return link
	}
	if r.baseLength == 0 {
		r.baseLength = len(from.ResolveURL("#"))
	}
	absolute := from.ResolveURL(link)
	if added := max(r.baseLength, len(absolute)-len(link)); added > weburl.LongBase {
		r.Spend(added)
	}
	return absolute
}

// stop fails because a limit is reached.
func (r *run) stop(err error) {
	r.fail(err)
	r.endless = true
}

func (r *run) err() error {
	switch {
	case r.failures == 1:
		return r.errs[0]
	case r.failures > maxErrors:
		return errors.Join(append(r.errs, fmt.Errorf("extract: and %d more errors", r.failures-maxErrors))...)
	}
	return errors.Join(r.errs...)
}

// How many characters an error quotes of a text and of its cause. Either can be a whole page.
const (
	maxQuoted = 80
	maxCause  = 200
)

// A valueError is text that does not fit its field. It and its cause hold only excerpts,
// so that an error keeps no page alive.
type valueError struct {
	field *field
	text  string
	err   error
	hint  string
}

// misfit returns the error for a text that does not fit f.
func (f *field) misfit(text string, err error) *valueError {
	if f.decodesJSON() {
		return f.jsonError(text, err)
	}
	misfit := &valueError{field: f, text: excerpt(text, maxQuoted), err: err}
	if f.untagged && f.column == "" {
		misfit.hint = `a field without tags reads the current element, and find:"-" skips it`
	}
	return misfit
}

// excerpt returns a copy of the first characters of text.
func excerpt(text string, length int) string { return fmt.Sprintf("%.*s", length, text) }

func (e *valueError) Unwrap() error { return e.err }

func (e *valueError) Error() string {
	message := fmt.Sprintf("cannot read %q as %s: %s", e.text, e.field.item, excerpt(e.err.Error(), maxCause))
	if e.hint != "" {
		message += "; " + e.hint
	}
	return message
}
