package htmlscan

import (
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// An Attr is where an attribute lies in a tag. Its value, with any quotes, runs from
// ValueStart to End, and is empty if it has none.
type Attr struct{ Start, NameEnd, ValueStart, End int }

// NextAttr returns the first attribute from the offset i in a tag. If there is none,
// the result is empty and lies at the closing bracket or at the end of the source.
func NextAttr(source string, i int) Attr {
	for i < len(source) && classes[source[i]]&(space|slash) != 0 {
		i++
	}
	if i == len(source) || source[i] == '>' {
		return Attr{i, i, i, i}
	}
	start := i
	for i++; i < len(source) && classes[source[i]]&(endOfName|equalsSign) == 0; {
		i++
	}
	equals := SkipSpace(source, i)
	if equals == len(source) || source[equals] != '=' {
		return Attr{start, i, i, i}
	}
	value := SkipSpace(source, equals+1)
	return Attr{start, i, value, endOfValue(source, value)}
}

func endOfValue(source string, i int) int {
	if i < len(source) && (source[i] == '"' || source[i] == '\'') {
		if length := strings.IndexByte(source[i+1:], source[i]); length >= 0 {
			return i + length + len(`""`)
		}
		return len(source)
	}
	for i < len(source) && classes[source[i]]&(space|bracket) == 0 {
		i++
	}
	return i
}

func SkipSpace(source string, i int) int {
	for i < len(source) && classes[source[i]] == space {
		i++
	}
	return i
}

func endsName(c byte) bool { return classes[c]&endOfName != 0 }

// A byteClass is what a byte means inside a tag.
type byteClass uint8

const (
	space byteClass = 1 << iota
	slash
	bracket
	equalsSign
	capital
	endOfName = space | slash | bracket
)

var classes = func() (table [256]byteClass) {
	for _, c := range dom.Space {
		table[c] = space
	}
	for c := 'A'; c <= 'Z'; c++ {
		table[c] = capital
	}
	table['/'], table['>'], table['='] = slash, bracket, equalsSign
	return table
}()
