package extract

import (
	"slices"
	"strings"
	"unicode"
)

var footnoteMark = lazyRegexp(`\[[^\[\]]{1,20}\]|[*†‡§]+\s*$`)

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

// matching returns the columns of a name: by all their names, by the lower ones, or
// else by any.
func (h *header) matching(wanted string) []int {
	ways := []func(string) string{withoutMarks, withoutPunctuation}
	if withMarks(wanted) != withoutMarks(wanted) {
		ways = slices.Insert(ways, 0, withMarks)
	}
	for _, plain := range ways {
		var whole, lower, upper []int
		for column, names := range h.names {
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
