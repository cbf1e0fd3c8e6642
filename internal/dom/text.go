package dom

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/net/html"
)

// Space holds the characters that HTML and CSS count as white space. A no-break
// space is not one of them.
const Space = " \t\n\f\r"

// IsSpace reports whether c is in Space.
func IsSpace(c byte) bool {
	return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f')
}

// Words yields the parts of s between runs of Space.
func Words(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		for i := 0; i <= len(s); i++ {
			if i == len(s) || IsSpace(s[i]) {
				if i > start && !yield(s[start:i]) {
					return
				}
				start = i + 1
			}
		}
	}
}

// HasWord reports whether word, which holds no Space, is one of list's Words.
func HasWord(list, word string) bool {
	for start := 0; start+len(word) <= len(list); start++ {
		if end := start + len(word); (end == len(list) || IsSpace(list[end])) && list[start:end] == word {
			return word != ""
		}
		for start < len(list) && !IsSpace(list[start]) {
			start++
		}
	}
	return false
}

// Collapse trims s and turns each run of Space in it into one space.
func Collapse(s string) string {
	if isCollapsed(s) {
		return s
	}
	var b strings.Builder
	b.Grow(len(s))
	for word := range Words(s) {
		if b.Len() > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(word)
	}
	return b.String()
}

func isCollapsed(s string) bool {
	for i := range len(s) {
		if IsSpace(s[i]) && (s[i] != ' ' || i == 0 || i == len(s)-1 || s[i+1] == ' ') {
			return false
		}
	}
	return true
}

// Lower folds the case of ASCII letters alone, as HTML and CSS do.
func Lower(s string) string {
	for i := range len(s) {
		if lowerByte(s[i]) != s[i] {
			folded := []byte(s)
			for ; i < len(folded); i++ {
				folded[i] = lowerByte(folded[i])
			}
			return string(folded)
		}
	}
	return s
}

// EqualFold reports whether Lower(a) equals Lower(b).
func EqualFold(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if lowerByte(a[i]) != lowerByte(b[i]) {
			return false
		}
	}
	return true
}

// HasPrefixFold reports whether Lower(s) begins with Lower(prefix).
func HasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && EqualFold(s[:len(prefix)], prefix)
}

func lowerByte(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// IsBlank reports whether s has nothing but white space.
func IsBlank(s string) bool { return strings.TrimLeft(s, Space) == "" }

// WithNewlines turns each CRLF and CR in s into LF.
func WithNewlines(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// Text is jQuery's text: all text at or below the nodes, unchanged.
func Text(nodes ...*html.Node) string {
	if len(nodes) == 1 && IsElement(nodes[0]) {
		if only := FirstChild(nodes[0]); only != nil && only.NextSibling == nil && only.Type == html.TextNode {
			return only.Data
		}
	}
	const maxKeptBuffer = 1 << 20
	pooled := textBuffers.Get().(*[]byte)
	buffer := (*pooled)[:0]
	for _, root := range nodes {
		for n := root; n != nil; n = Following(n, root) {
			if n.Type == html.TextNode {
				buffer = append(buffer, n.Data...)
			}
		}
	}
	text := string(buffer)
	if *pooled = buffer; cap(buffer) <= maxKeptBuffer {
		textBuffers.Put(pooled)
	}
	return text
}

var textBuffers = sync.Pool{New: func() any { return new([]byte) }}

// OwnText returns the text of n's own text children.
func OwnText(n *html.Node) string {
	pieces := make([]string, 0, 8)
	for c := FirstChild(n); c != nil; c = c.NextSibling {
		if c.Type == html.TextNode {
			pieces = append(pieces, c.Data)
		}
	}
	return strings.Join(pieces, "")
}

// LeadingInt reads an integer as HTML reads one from an attribute: after any
// white space, and ignoring what follows the digits. Large values saturate.
func LeadingInt(s string) (value int, ok bool) {
	const saturated = 1 << 27
	s, negative := strings.CutPrefix(strings.TrimLeft(s, Space), "-")
	if !negative {
		s = strings.TrimPrefix(s, "+")
	}
	for i := 0; i < len(s) && '0' <= s[i] && s[i] <= '9'; i++ {
		value, ok = min(value*10+int(s[i]-'0'), saturated), true
	}
	if negative {
		value = -value
	}
	return value, ok
}

// ScriptNumber prints a number as JavaScript does.
func ScriptNumber(number float64) string {
	switch size := math.Abs(number); {
	case size == 0:
		return "0"
	case math.IsInf(number, 0):
		return strings.TrimPrefix(strconv.FormatFloat(number, 'f', -1, 64), "+") + "inity"
	case size < 1e-6 || size >= 1e21:
		return strings.Replace(strconv.FormatFloat(number, 'e', -1, 64), "e-0", "e-", 1)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
