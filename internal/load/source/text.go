package source

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup"
)

// A dialect is how text is written in some place.
type dialect struct {
	escape func(string) string
	isRaw  bool // it has no references
}

func (d *draft) dialectIn(parent *html.Node) dialect {
	if d.isRawText(parent) {
		return dialect{func(text string) string { return text }, true}
	}
	return dialect{escape: func(text string) string {
		var b strings.Builder
		if err := markup.Render(&b, &html.Node{Type: html.TextNode, Data: text}, d.options); d.err == nil {
			d.err = err
		}
		return b.String()
	}}
}

func (d *draft) dialectInQuotes(quote byte) dialect {
	return dialect{escape: func(value string) string { return d.options.EscapeValue(value, quote) }}
}

var (
	// A word is what a change is made of: a run of letters and digits, or any other character.
	word      = regexp.MustCompile(`(?s)[\pL\pN]+|.`)
	reference = regexp.MustCompile(`&#?\w+;|\r\n?`)
)

// editedText turns the source of the text old into that of text. Words that stay keep
// their spelling, with any references and template syntax.
func (d *draft) editedText(at span, old, text string, in dialect) (out output) {
	offsets := d.offsetsIn(at, old, in)
	if offsets == nil {
		return d.literal(in.escape(text), !in.isRaw)
	}
	before, after := word.FindAllString(old, -1), word.FindAllString(text, -1)
	starts := make([]int, len(before)+1)
	for i, w := range before {
		starts[i+1] = starts[i] + len(w)
	}
	var added strings.Builder
	flush := func() {
		if added.Len() > 0 {
			out = append(out, d.literal(in.escape(added.String()), !in.isRaw)...)
			added.Reset()
		}
	}
	for j, i := range commonWords(before, after) {
		if i < 0 || offsets[starts[i]] < 0 || offsets[starts[i+1]] < 0 {
			added.WriteString(after[j])
			continue
		}
		flush()
		out = append(out, part{span: span{offsets[starts[i]], offsets[starts[i+1]]}})
	}
	flush()
	return out
}

// offsetsIn returns where in the source each offset in text is, or -1 inside a reference. It
// returns nil if it cannot tell how the source gave text.
func (d *draft) offsetsIn(at span, text string, in dialect) (offsets []int) {
	raw, copied := d.text[at.start:at.end], 0
	var decoded strings.Builder
	for _, found := range append(reference.FindAllStringIndex(raw, -1), []int{len(raw), len(raw)}) {
		meaning := dom.WithNewlines(raw[found[0]:found[1]])
		if !in.isRaw {
			meaning = html.UnescapeString(meaning)
		}
		decoded.WriteString(raw[copied:found[0]] + meaning)
		for ; copied <= found[0]; copied++ {
			offsets = append(offsets, at.start+copied)
		}
		offsets, copied = append(offsets, slices.Repeat([]int{-1}, max(len(meaning)-1, 0))...), found[1]
	}
	if decoded.String() != text {
		return nil
	}
	return offsets
}

// maxComparisons bounds the search for common words. Beyond it, only the ends are kept.
const maxComparisons = 1 << 20

// commonWords returns, for each of after, its place in before or -1: a longest common subsequence.
func commonWords(before, after []string) []int {
	places := slices.Repeat([]int{-1}, len(after))
	start, n, m := 0, len(before), len(after)
	for ; start < min(n, m) && before[start] == after[start]; start++ {
		places[start] = start
	}
	for ; start < min(n, m) && before[n-1] == after[m-1]; n, m = n-1, m-1 {
		places[m-1] = n - 1
	}
	before, after = before[start:n], after[start:m]
	if len(before) > maxComparisons/max(len(after), 1) {
		return places
	}
	width := len(after) + 1
	longest := make([]int32, (len(before)+1)*width) // from each pair of places on
	for i := range slices.Backward(before) {
		for j := range slices.Backward(after) {
			longest[i*width+j] = max(longest[(i+1)*width+j], longest[i*width+j+1])
			if before[i] == after[j] {
				longest[i*width+j] = longest[(i+1)*width+j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(before) && j < len(after); {
		switch {
		case before[i] == after[j]:
			places[start+j] = start + i
			i, j = i+1, j+1
		case longest[(i+1)*width+j] >= longest[i*width+j+1]:
			i++
		default:
			j++
		}
	}
	return places
}
