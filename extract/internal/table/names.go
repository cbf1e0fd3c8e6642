package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq/internal/innertext"
	"github.com/go-domq/domq/internal/lazy"
)

var (
	footnoteMark = lazy.Regexp(`\[[^\[\]]{1,20}\]|[*†‡§]+\s*$`)
	// noteNumber is a superscript that may refer to a footnote, and powerBase what makes
	// it a part of the name, as in km², 10³ or Nº.
	noteNumber = lazy.Regexp(`^(?:\d\d?|[a-z])(?:, ?(?:\d\d?|[a-z]))*$`)
	powerBase  = lazy.Regexp(`(?:^|[^\pL\d])(?:\pL\pL?|10)$`)
	// raisedNumber is a footnote's number without markup.
	raisedNumber = lazy.Regexp(`(\pL{3}|\))[⁰¹²³⁴-⁹]+$`)
)

// columnName is the text of a header's cell without sort arrows, and without the footnote
// marks that would run into it: "Price" for Price<sup>1</sup> ▲.
func columnName(c *Cell) string {
	name := c.Text()
	if c.Find("sup").Exists() {
		name = withoutNoteNumbers(innertext.Parts(innertext.FirstNode(c.Selection)))
	}
	name = raisedNumber().ReplaceAllString(strings.TrimFunc(name, isDecoration), "$1")
	return cmp.Or(name, c.Text())
}

// labelName is the columnName of a label such as "Weight:".
func labelName(c *Cell) string {
	return strings.TrimRightFunc(strings.TrimRight(columnName(c), ":："), isDecoration)
}

func withoutNoteNumbers(parts []innertext.Part) string {
	var name strings.Builder
	previous := ""
	for _, p := range parts {
		mark := strings.TrimSpace(p.Text)
		isPower := mark != "1" && !p.In.Has(innertext.Footnote) && powerBase().MatchString(previous)
		if !p.In.Has(innertext.Shifted) || p.In.Has(innertext.Lowered) || isPower || !noteNumber().MatchString(strings.Trim(mark, "()")) {
			name.WriteString(p.Text)
		}
		previous = p.Text
	}
	return name.String()
}

// isDecoration knows arrows, triangles, the characters of icon fonts, and what is unseen.
func isDecoration(r rune) bool {
	return '←' <= r && r <= '⇿' || '▲' <= r && r <= '◅' || '⬅' <= r && r <= '⬍' || '⏴' <= r && r <= '⏷' ||
		unicode.In(r, unicode.Co, unicode.Variation_Selector, unicode.Bidi_Control, unicode.White_Space)
}

// bareName is text without footnote marks, sort arrows and spaces.
func bareName(text string) string {
	text = footnoteMark().ReplaceAllString(strings.TrimFunc(text, isDecoration), "")
	return strings.Join(strings.Fields(text), "")
}

// The ways to compare names, from the strictest to the loosest.
func withMarks(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

func withoutMarks(name string) string { return withMarks(footnoteMark().ReplaceAllString(name, "")) }

func withoutPunctuation(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '>' || unicode.IsPunct(r) && r != '%' && r != '#' {
			return -1
		}
		return r
	}, withoutMarks(name))
}

// Names returns the name of each column. Under two rows, a name has both parts.
func (h *Header) Names() (names []string) {
	for _, parts := range h.names {
		names = append(names, strings.Join(parts, " "))
	}
	return names
}

// Has reports whether any column has the name.
func (h *Header) Has(name string) bool { return h.matching(name) != nil }

// Column returns the index of the one column that has the name.
func (h *Header) Column(name string) (int, error) {
	columns := h.matching(name)
	if columns == nil {
		return 0, fmt.Errorf("no column is named %q; %s", name, h)
	}
	column, ok := h.settle(columns)
	if !ok {
		return 0, fmt.Errorf("the name %q is ambiguous: it fits %d columns; %s", name, len(columns), h)
	}
	return column, nil
}

// matching returns the columns that have a name, or else have it as their whole text.
func (h *Header) matching(wanted string) []int {
	columns := columnsNamed(h.names, wanted)
	if columns == nil {
		return columnsNamed(h.texts, wanted)
	}
	return columns
}

// columnsNamed looks for wanted in all of each column's names, in the lower ones, or else in any.
func columnsNamed(columnNames [][]string, wanted string) []int {
	ways := []func(string) string{withoutMarks, withoutPunctuation}
	if withMarks(wanted) != withoutMarks(wanted) {
		ways = slices.Insert(ways, 0, withMarks)
	}
	for _, plain := range ways {
		var whole, lower, upper []int
		for column, names := range columnNames {
			joined, want := "", plain(wanted)
			for i, name := range slices.Backward(names) {
				joined = plain(name) + joined
				switch {
				case want == "":
				case joined == want && i == 0:
					whole = append(whole, column)
				case joined == want:
					lower = append(lower, column)
				case plain(name) == want:
					upper = append(upper, column)
				}
			}
		}
		for _, columns := range [][]int{whole, lower, upper} {
			if columns != nil {
				return slices.Compact(columns)
			}
		}
	}
	return nil
}
