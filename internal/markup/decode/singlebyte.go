package decode

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// A singleByte is a table of x/text as the Encoding standard has it: a byte from 80 to 9F
// that stands for no character is the C1 control of that number, and not an error. So a
// form sends back the bytes that it came with, even if the page is mislabelled.
type singleByte struct {
	transform.NopResetter
	table *charmap.Charmap
}

// withC1Controls returns e itself unless it has one byte for each character.
func withC1Controls(e encoding.Encoding) encoding.Encoding {
	if e == charmap.ISO8859_8I {
		e = charmap.ISO8859_8 // the same table
	}
	if table, ok := e.(*charmap.Charmap); ok {
		return singleByte{table: table}
	}
	return e
}

func isC1Control(c rune) bool { return 0x80 <= c && c <= 0x9f }

func countC1Controls(text string) (count int) {
	const lead = "\xc2" // of each in UTF-8
	for rest := range strings.SplitSeq(text, lead) {
		if rest != "" && isC1Control(rune(rest[0])) {
			count++
		}
	}
	return count
}

func decodeByte(table *charmap.Charmap, b byte) rune {
	c := table.DecodeByte(b)
	if c == utf8.RuneError && isC1Control(rune(b)) {
		return rune(b)
	}
	return c
}

func (s singleByte) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: s} }

// Transform decodes.
func (s singleByte) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for i, b := range src {
		c := decodeByte(s.table, b)
		if c < utf8.RuneSelf && written < len(dst) { // as most of any markup is
			dst[written] = byte(c)
			written++
			continue
		}
		if written+utf8.RuneLen(c) > len(dst) {
			return written, i, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], c)
	}
	return written, len(src), nil
}

func (s singleByte) NewEncoder() *encoding.Encoder {
	return newEncoder(func(c rune) string {
		if b, ok := s.table.EncodeRune(c); ok {
			return string([]byte{b})
		}
		if isC1Control(c) && decodeByte(s.table, byte(c)) == c {
			return string([]byte{byte(c)})
		}
		return ""
	})
}
