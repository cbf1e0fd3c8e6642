package htmlscan

import (
	"strings"

	"golang.org/x/net/html"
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
	i++ // the first character may be an equals sign
	for i < len(source) && classes[source[i]]&(endOfName|equalsSign) == 0 {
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
		length := strings.IndexByte(source[i+1:], source[i])
		if length < 0 {
			return len(source)
		}
		return i + length + len(`""`)
	}
	for i < len(source) && classes[source[i]]&(space|bracket) == 0 {
		i++
	}
	return i
}

// SkipSpace returns the first offset from i on that holds no white space.
func SkipSpace(source string, i int) int {
	for i < len(source) && classes[source[i]] == space {
		i++
	}
	return i
}

// Decode has the tokenizer read one tag, for a caller that needs its values.
func Decode(tag string) html.Token {
	z := html.NewTokenizer(strings.NewReader(tag))
	z.Next()
	return z.Token()
}

// A byteClass is what a byte means inside a tag.
type byteClass uint8

const (
	space byteClass = 1 << iota
	slash
	bracket
	equalsSign
	endOfName = space | slash | bracket
)

var classes = [256]byteClass{
	' ': space, '\t': space, '\n': space, '\f': space, '\r': space, '/': slash, '>': bracket, '=': equalsSign,
}
