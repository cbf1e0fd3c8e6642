// Package decode turns the bytes of a page or feed into text.
package decode

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Hints are what is known of the input from outside it.
type Hints struct {
	Label       string // the caller's word
	ContentType string
	XML         bool
}

// A Result is decoded input.
type Result struct {
	Text     string
	Encoding string // its WHATWG name
	Warnings []string
}

func (r *Result) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// Decode finds the encoding of data and applies it. It fails if hints.Label is
// unknown or if data is plainly not text.
func Decode(data string, hints Hints) (Result, error) {
	var r Result
	if err := CheckLabel(hints.Label); err != nil {
		return r, err
	}
	c, data, marked := cutByteOrderMark(data)
	valid := utf8.ValidString(data)
	if !marked {
		c = r.choose(data, valid, hints)
		if !strings.HasPrefix(c.name, "utf-16") {
			if err := refuseBinary(data); err != nil {
				return r, err
			}
		}
	}
	r.Encoding = c.name
	if c.name == utf8Charset.name {
		if r.Text = data; !valid {
			r.Text = r.repairUTF8(data)
		}
		return r, nil
	}
	var err error
	if r.Text, err = c.encoding.NewDecoder().String(data); err != nil {
		return r, fmt.Errorf("decoding %s: %w", c.name, err)
	}
	if lost := strings.Count(r.Text, "\uFFFD"); lost > 0 {
		r.warn("%d characters are U+FFFD after decoding as %s: the input is damaged or in another encoding", lost, c.name)
	}
	return r, nil
}

func (r *Result) choose(data string, validUTF8 bool, hints Hints) charset {
	if c, ok := lookup(hints.Label); ok {
		return c
	}
	if start, end := FindCharset(hints.ContentType); start < end {
		if c, ok := lookup(hints.ContentType[start:end]); ok {
			return c
		}
		r.warn("the Content-Type names an unknown encoding, %q", hints.ContentType[start:end])
	}
	if c, ok := guessUTF16(data); ok {
		r.warn("there is no byte-order mark; guessed %s from the zero bytes", c.name)
		return c
	}

	declared, ok := r.declared(data, hints.XML)
	if ok && declared.name == utf8Charset.name || !ok && validUTF8 {
		return utf8Charset
	}
	// Text in a legacy encoding forms UTF-8 sequences by chance now and then,
	// but hardly ever so many for each byte that does not fit.
	const beyondChance = 10
	sequences, strays := countUTF8(data)
	switch {
	case ok && sequences > beyondChance*strays:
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

// countUTF8 counts multi-byte sequences, and bytes that belong to none.
func countUTF8(data string) (sequences, strays int) {
	for data = skipASCII(data); data != ""; data = skipASCII(data) {
		_, size := utf8.DecodeRuneInString(data)
		if data = data[size:]; size == 1 {
			strays++
		} else {
			sequences++
		}
	}
	return sequences, strays
}

// skipASCII goes eight bytes at a time, since most markup is nothing else.
func skipASCII(s string) string {
	for len(s) >= 8 && s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] < utf8.RuneSelf {
		s = s[8:]
	}
	for s != "" && s[0] < utf8.RuneSelf {
		s = s[1:]
	}
	return s
}

func (r *Result) repairUTF8(data string) string {
	var b strings.Builder
	b.Grow(len(data))
	strays, first := 0, 0
	for i := 0; i < len(data); {
		c, size := utf8.DecodeRuneInString(data[i:])
		if c == utf8.RuneError && size == 1 {
			if strays++; strays == 1 {
				first = i
			}
			c = charmap.Windows1252.DecodeByte(data[i])
		}
		b.WriteRune(c)
		i += size
	}
	r.warn("bytes that are not UTF-8 were read as windows-1252: %d in all, the first at offset %d", strays, first)
	return b.String()
}
