package decode

import (
	"strings"
	"unicode/utf8"
)

// lookAhead is how far beyond a page's start its declaration is looked for.
const lookAhead = 128 << 10

// Start decodes data[:end] as if it were the whole page, unless a declaration further on could
// change its text, as in <title>…</title><meta charset=gbk>. Then it looks for one. It reports
// false if that needs more than data, which cannot be if isAll, or if Decode would fail.
func Start(data string, end int, hints Hints, isAll bool) (r Result, ok bool) {
	start := data[:end]
	r, err := Decode(start, hints)
	if err != nil || !r.isGuess || speaksForItself(start) {
		return r, err == nil
	}
	hints.declarations = data[:min(len(data), end+lookAhead)]
	r, err = Decode(start, hints)
	return r, err == nil && (!r.isGuess || isAll || len(data) >= end+lookAhead)
}

// speaksForItself reports whether data gives the same text whatever a page declares.
func speaksForItself(data string) bool {
	if skipASCII(data) == "" {
		return !strings.Contains(data, "\x1b") // ISO-2022-JP uses the escape
	}
	return utf8.ValidString(data) && isPlainlyUTF8(data, utf8Charset)
}
