package source

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A template's source holds more than its text shows. If the text of
//
//	<p>&copy; {{ a < b }} 2020
//
// is set with another year, writing it anew would spell "©" differently and break "<". So
// the old and the new text are compared word by word, and only the year is written.

// An escaping is how text is written in some place. It is nil for raw text, which has no references.
type escaping func(string) string

func (d *draft) escapingIn(parent *html.Node) escaping {
	if serialize.HoldsRawText(parent) {
		return nil
	}
	return func(text string) string { return d.render(dom.NewText(text)) }
}

func (d *draft) escapingInQuotes(quote byte) escaping {
	return func(value string) string { return d.options.EscapeValue(value, quote) }
}

func (d *draft) newText(text string, escape escaping) output {
	if escape == nil {
		return d.newVerbatim(text)
	}
	return d.newMarkup(escape(text))
}

var (
	// A word is what a change is made of: a run of letters and digits, or any other character.
	word = lazy.Regexp(`(?s)[\pL\pN]+|.`)
	// These are what the parser replaces in text.
	referenceOrReturn = lazy.Regexp(`&#?\w+;|\r\n?`)
)

// editedText turns the source of the text old into that of text. Words that stay keep
// their spelling, with any references and template syntax.
func (d *draft) editedText(at span, old, text string, escape escaping) (out output) {
	defer func() { d.allowCuts(at, out) }()
	offsets := d.offsetsIn(at, old, escape == nil)
	if offsets == nil {
		return d.newText(text, escape)
	}
	before, after := word().FindAllString(old, -1), word().FindAllString(text, -1)
	starts := make([]int, len(before)+1) // of each word in old, and its end
	for i, w := range before {
		starts[i+1] = starts[i] + len(w)
	}
	var added strings.Builder
	flush := func() {
		if added.Len() > 0 {
			out = append(out, d.newText(added.String(), escape)...)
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
func (d *draft) offsetsIn(at span, text string, isRaw bool) (offsets []int) {
	raw := d.text[at.start:at.end]
	replaced := referenceOrReturn().FindAllStringIndex(raw, -1)
	replaced = append(replaced, []int{len(raw), len(raw)}) // for the text after the last
	var decoded strings.Builder
	copied := 0
	for _, bounds := range replaced {
		start, end := bounds[0], bounds[1]
		meaning := dom.WithNewlines(raw[start:end])
		if !isRaw {
			meaning = html.UnescapeString(meaning)
		}
		decoded.WriteString(raw[copied:start] + meaning)
		for i := copied; i <= start; i++ {
			offsets = append(offsets, at.start+i)
		}
		for range len(meaning) - 1 {
			offsets = append(offsets, -1)
		}
		copied = end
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
	for start < min(n, m) && before[n-1] == after[m-1] {
		n--
		m--
		places[m] = n
	}
	before, after = before[start:n], after[start:m]
	if len(before) > maxComparisons/max(len(after), 1) {
		return places
	}
	width := len(after) + 1
	longest := make([]int32, (len(before)+1)*width) // the length of the answer from each pair of places on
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
