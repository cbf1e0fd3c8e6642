package decode

import (
	"maps"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// asSubmitted returns e, which may be nil, with the encoder that a browser uses for forms
// and queries. Those of x/text also write vendors' extensions, which browsers only read,
// and choose otherwise where a character has two codes.
func asSubmitted(e encoding.Encoding) encoding.Encoding {
	switch e {
	case japanese.ShiftJIS:
		return doubleByte{e, shiftJISCodes}
	case japanese.EUCJP:
		return doubleByte{e, eucJPCodes}
	case traditionalchinese.Big5:
		return doubleByte{e, big5Codes}
	}
	return withC1Controls(e)
}

// The Encoding standard's rules: which first bytes are written, and the exceptions.
var (
	shiftJISCodes = sync.OnceValue(func() map[rune]string {
		// NEC's rows ED and EE repeat IBM's, which start at FA.
		codes := firstCodes(japanese.ShiftJIS, func(lead byte) bool { return lead != 0xed && lead != 0xee })
		maps.Copy(codes, map[rune]string{'¥': `\`, '‾': "~", '−': codes['－']})
		return codes
	})
	eucJPCodes = sync.OnceValue(func() map[rune]string {
		// 8F starts the three-byte codes of JIS X 0212.
		codes := firstCodes(japanese.EUCJP, func(lead byte) bool { return lead != 0x8f })
		maps.Copy(codes, map[rune]string{'¥': `\`, '‾': "~", '−': codes['－']})
		return codes
	})
	big5Codes = sync.OnceValue(func() map[rune]string {
		// Hong Kong's supplement lies below A1. Six characters take the later of their codes.
		codes := firstCodes(traditionalchinese.Big5, func(lead byte) bool { return lead >= 0xa1 })
		maps.Copy(codes, map[rune]string{
			'═': "\xf9\xf9", '╞': "\xf9\xe9", '╡': "\xf9\xeb", '╪': "\xf9\xea", '十': "\xa4\x51", '卅': "\xa4\xca",
		})
		return codes
	})
)

// firstCodes maps each character beyond ASCII to the lowest of its codes, of one byte or two.
func firstCodes(e encoding.Encoding, isWritten func(lead byte) bool) map[rune]string {
	codes, decoder := map[rune]string{}, e.NewDecoder()
	add := func(code ...byte) {
		text, _ := decoder.Bytes(code) // what is no code gives U+FFFD
		c, size := utf8.DecodeRune(text)
		if c != utf8.RuneError && size == len(text) && codes[c] == "" {
			codes[c] = string(code)
		}
	}
	for lead := utf8.RuneSelf; lead <= 0xff; lead++ {
		if !isWritten(byte(lead)) {
			continue
		}
		add(byte(lead))
		for trail := range 0x100 {
			add(byte(lead), byte(trail))
		}
	}
	return codes
}

type doubleByte struct {
	encoding.Encoding
	codes func() map[rune]string
}

func (d doubleByte) NewEncoder() *encoding.Encoder {
	return newEncoder(func(c rune) string {
		if c < utf8.RuneSelf {
			return string(c)
		}
		return d.codes()[c]
	})
}

// newEncoder makes an encoder of a function that returns a character's bytes, or "" if it has none.
func newEncoder(code func(rune) string) *encoding.Encoder {
	return &encoding.Encoder{Transformer: encoder{code: code}}
}

type encoder struct {
	transform.NopResetter
	code func(rune) string
}

func (e encoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		c, size := utf8.DecodeRune(src[read:])
		code := e.code(c)
		if code == "" {
			return written, read, unsupportedError{}
		}
		if written+len(code) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += copy(dst[written:], code)
		read += size
	}
	return written, read, nil
}

type unsupportedError struct{}

func (unsupportedError) Error() string { return "the encoding lacks a character" }

// Replacement is the method by which encoding.HTMLEscapeUnsupported knows this error.
func (unsupportedError) Replacement() byte { return encoding.ASCIISub }
