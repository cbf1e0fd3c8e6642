package decode

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// streamHead is how much of a stream decides on its encoding.
const streamHead = 64 << 10

// NewReader is Decode for input that may not fit in memory. It returns a reader of
// UTF-8, and the name of the encoding.
func NewReader(r io.Reader, hints Hints) (text io.Reader, encoding string, err error) {
	var head strings.Builder
	if _, err := io.CopyN(&head, r, streamHead); errors.Is(err, io.EOF) {
		r = strings.NewReader("")
	} else if err != nil {
		return nil, "", err
	}
	c, rest, _, err := new(Result).detect(head.String(), hints)
	if err != nil {
		return nil, "", err
	}
	return transform.NewReader(io.MultiReader(strings.NewReader(rest), r), c.transformer()), c.name, nil
}

func (c charset) transformer() transform.Transformer {
	if c.name == utf8Charset.name {
		return utf8Repairer{}
	}
	return c.decoder()
}

// A utf8Repairer is repairUTF8 for a stream.
type utf8Repairer struct{ transform.NopResetter }

func (utf8Repairer) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r = decodeByte(charmap.Windows1252, src[read])
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
