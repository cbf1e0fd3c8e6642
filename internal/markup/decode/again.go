package decode

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// Text returns the Result for input that is already text.
func Text(text string) Result {
	rest := strings.TrimPrefix(text, "\uFEFF")
	return Result{Text: rest, Encoding: utf8Charset.name, Mark: text[:len(text)-len(rest)], charset: utf8Charset}
}

// CanEncode reports whether the input's encoding has a character.
func (r *Result) CanEncode(c rune) bool {
	if r.charset.name == utf8Charset.name {
		return true
	}
	text, err := r.charset.decoder().String(r.Encode(string(c)))
	return err == nil && text == string(c)
}

// Encode returns text in the input's encoding, up to any character that this lacks.
func (r *Result) Encode(text string) string {
	if r.charset.name == utf8Charset.name || text == "" {
		return text
	}
	data, _ := r.charset.encoding.NewEncoder().String(text)
	return data
}

// ReadsAs reports whether data, loaded as the input was, would give text.
func (r *Result) ReadsAs(data, text string) bool {
	if !r.wasBytes {
		return Text(data).Text == text
	}
	again, err := Decode(data, r.hints)
	return err == nil && again.Text == text
}

// Offsets lead from decoded text back to the input. Between two of them, the two run alike.
type Offsets []offsetPair

type offsetPair struct{ text, data int }

// Of returns the offset in the input of the character at an offset in the text.
func (o Offsets) Of(text int) int {
	after, _ := slices.BinarySearchFunc(o, text+1, func(p offsetPair, text int) int { return p.text - text })
	return o[after-1].data + text - o[after-1].text
}

// Offsets decodes data, which gave r, once more, a character at a time.
func (r *Result) Offsets(data string) Offsets {
	at := offsetPair{0, len(r.Mark)}
	offsets := Offsets{at}
	if data[at.data:] == r.Text {
		return offsets
	}
	if r.charset.name == utf8Charset.name {
		for at.data < len(data) {
			c, size := utf8.DecodeRuneInString(data[at.data:])
			if size == 1 {
				c = decodeByte(charmap.Windows1252, data[at.data]) // as repairUTF8 does
			}
			if at = (offsetPair{at.text + utf8.RuneLen(c), at.data + size}); utf8.RuneLen(c) != size {
				offsets = append(offsets, at)
			}
		}
		return offsets
	}
	decoder, src := r.charset.decoder(), []byte(data)
	var dst [8 * utf8.UTFMax]byte
	for size := 1; at.data+size <= len(src); size++ {
		written, read, err := decoder.Transform(dst[:], src[at.data:at.data+size], at.data+size == len(src))
		if read == 0 && errors.Is(err, transform.ErrShortSrc) {
			continue
		}
		at, size = offsetPair{at.text + written, at.data + read}, 0
		// A damaged character comes out together with those that showed it to be so.
		ascii := 0
		for ascii < written-1 && ascii < read-1 && dst[written-1-ascii] < utf8.RuneSelf && !r.charset.isWide() {
			ascii++
		}
		if written != read {
			offsets = append(offsets, offsetPair{at.text - ascii, at.data - ascii})
		}
		if read == 0 {
			break
		}
	}
	return offsets
}
