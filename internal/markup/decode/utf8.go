package decode

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// beyondChance is how many UTF-8 sequences text in a legacy encoding hardly ever forms
// for each byte that belongs to none.
const beyondChance = 10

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

// isPlainlyUTF8 weighs the sequences of data, because a short text can consist of
// nothing else by chance: one Chinese character in seven is one in GBK.
func isPlainlyUTF8(data string, declared charset) bool {
	const slight, fair, strong, conclusive = 1, 2, 3, 6
	needed := conclusive
	if _, singleByte := declared.encoding.(*charmap.Charmap); singleByte {
		needed = fair
	}
	isSmallLetter := func(i int) bool { return i >= 0 && i < len(data) && 'a' <= data[i] && data[i] <= 'z' }
	for rest := skipASCII(data); rest != "" && needed > 0; rest = skipASCII(rest) {
		at := len(data) - len(rest)
		r, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
		switch {
		case size == 1:
		case size > 2:
			needed -= strong
		case 'À' <= r && r <= 'ž' && (isSmallLetter(at-1) || isSmallLetter(at+size)):
			needed -= conclusive
		case r <= 'ÿ':
			needed -= fair
		default:
			needed -= slight
		}
	}
	if needed <= 0 {
		return true
	}
	text, err := declared.decoder().String(data)
	return err != nil || strings.Contains(text, "\uFFFD")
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
			c = decodeByte(charmap.Windows1252, data[i])
		}
		b.WriteRune(c)
		i += size
	}
	r.warn("bytes that are not UTF-8 were read as windows-1252: %d in all, the first at offset %d", strays, first)
	return b.String()
}
