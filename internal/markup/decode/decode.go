// Package decode turns the bytes of a page or feed into text.
package decode

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Hints are what is known of the input from outside it.
type Hints struct {
	Label       string // the caller's word
	ContentType string
	XML         bool

	declarations string // if set, where to look for one: the data and what follows it
}

// A Result is decoded input.
type Result struct {
	Text     string
	Encoding string // its WHATWG name
	Mark     string // the byte-order mark, if the input had one
	Warnings []string

	charset  charset
	hints    Hints
	wasBytes bool // and not text already
	isGuess  bool // nothing names the encoding
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// Decode finds the encoding of data and applies it. It fails if hints.Label is
// unknown or if data is plainly not text.
func Decode(data string, hints Hints) (Result, error) {
	var r Result
	c, text, valid, err := r.detect(data, hints)
	if err != nil {
		return r, err
	}
	data = text
	if c.name == utf8Charset.name {
		if r.Text = data; !valid {
			r.Text = r.repairUTF8(data)
		}
		return r, nil
	}
	if c.name == windows1252.name && skipASCII(data) == "" { // as many older pages are
		r.Text = data
		return r, nil
	}
	if r.Text, err = c.decoder().String(data); err != nil {
		return r, fmt.Errorf("decoding %s: %w", c.name, err)
	}
	if lost := strings.Count(r.Text, "\uFFFD"); lost > 0 {
		r.warn("%d characters are U+FFFD after decoding as %s: the input is damaged or in another encoding", lost, c.name)
	} else if controls := countC1Controls(r.Text); controls > 0 && !c.isWide() {
		r.warn("%d characters are C1 controls after decoding as %s: the input is damaged or in another encoding", controls, c.name)
	}
	return r, nil
}

// detect returns the encoding of data, and data without any byte-order mark.
func (r *Result) detect(data string, hints Hints) (c charset, rest string, validUTF8 bool, err error) {
	if err = CheckLabel(hints.Label); err != nil {
		return c, "", false, err
	}
	c, rest, marked := cutByteOrderMark(data)
	validUTF8 = utf8.ValidString(rest)
	if !marked {
		if c = r.choose(rest, validUTF8, hints); !c.isWide() {
			err = refuseBinary(rest)
		}
	}
	c.encoding = withC1Controls(c.encoding)
	r.Encoding, r.charset = c.name, c
	r.Mark = data[:len(data)-len(rest)]
	r.hints, r.wasBytes = hints, true
	return c, rest, validUTF8, err
}

func (r *Result) choose(data string, validUTF8 bool, hints Hints) charset {
	if c, ok := lookup(hints.Label); ok {
		return c
	}
	if start, end := findCharset(headerCharset, hints.ContentType); start < end {
		if c, ok := lookup(hints.ContentType[start:end]); ok {
			return c
		}
		r.warn("the Content-Type names an unknown encoding, %q", hints.ContentType[start:end])
	}
	if c, ok := guessWide(data); ok {
		r.warn("there is no byte-order mark; guessed %s from the zero bytes", c.name)
		return c
	}

	declared, ok := r.declared(cmp.Or(hints.declarations, data), hints.XML)
	r.isGuess = !ok
	if ok && declared.name == utf8Charset.name || !ok && validUTF8 {
		return utf8Charset
	}
	sequences, strays := countUTF8(data)
	switch {
	case ok && sequences > beyondChance*strays && isPlainlyUTF8(data, declared):
		r.warn("the input declares %s but is UTF-8, and was read as UTF-8", declared.name)
		return utf8Charset
	case ok:
		return declared
	case sequences >= strays:
		return utf8Charset
	}
	r.warn("the input declares no known encoding and is not UTF-8; guessed windows-1252")
	return windows1252
}
