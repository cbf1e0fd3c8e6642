package table

import (
	"fmt"
	"slices"
	"strings"
)

// stack returns the names above a column in one form, from the top. A name that spans rows,
// or that the row below repeats, counts once.
func (h *Header) stack(column int, f form) (names []*spelling) {
	for _, row := range h.names {
		s := &row[column][f]
		if s.text != "" && (names == nil || s.text != names[len(names)-1].text) {
			names = append(names, s)
		}
	}
	return names
}

func (h *Header) join(column int, f form) string {
	var texts []string
	for _, s := range h.stack(column, f) {
		texts = append(texts, s.text)
	}
	return strings.Join(texts, " ")
}

// Names returns the name of each column. Under two rows, a name has both parts. Marks stay
// in names that would otherwise be equal. It gives up if spend refuses the bytes of a name.
func (h *Header) Names(spend func(bytes int) bool) (names []string) {
	var markedNames []string
	var name, markedName string
	lastMarked, clashes := map[string]string{}, map[string]bool{}
	for column := range h.width {
		if column == 0 || slices.ContainsFunc(h.rows, func(row []*Cell) bool { return row[column] != row[column-1] }) {
			name, markedName = h.join(column, bare), h.join(column, marked)
			if !spend(len(name) + len(markedName)) {
				return nil
			}
			other, isTaken := lastMarked[name]
			if isTaken && other != markedName {
				clashes[name] = true
			}
			lastMarked[name] = markedName
		}
		names, markedNames = append(names, name), append(markedNames, markedName)
	}
	for column, name := range names {
		if clashes[name] {
			names[column] = markedNames[column]
		}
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

// matching returns the columns that have a name, in the shortest form and by the strictest
// key that finds any. Among those, the ones whose marks are exactly as wanted win.
func (h *Header) matching(name string) []int {
	wanted := spell(name)
	strictest := withoutMarks
	if wanted.keys[withMarks] != wanted.keys[withoutMarks] {
		strictest = withMarks
	}
	for f := bare; f <= whole; f++ {
		for key := strictest; key <= withoutPunctuation; key++ {
			columns := h.bestFits(wanted, f, key)
			exact := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
				return fitOf(h.stack(column, marked), wanted, withMarks) == noFit
			})
			switch {
			case len(exact) > 0:
				return exact
			case columns != nil:
				return columns
			}
		}
	}
	return nil
}

// A fit is the part of a column's stack of names that a wanted name is. A later one is better.
type fit int

const (
	noFit fit = iota
	upperName
	lowerNames
	allNames
)

func (h *Header) bestFits(wanted spelling, f form, key int) (columns []int) {
	best := upperName
	for column := range h.width {
		own := fitOf(h.stack(column, f), wanted, key)
		if own > best {
			best, columns = own, nil
		}
		if own == best {
			columns = append(columns, column)
		}
	}
	return columns
}

func fitOf(stack []*spelling, wanted spelling, key int) fit {
	want := wanted.keys[key]
	best, rest, isSuffix := noFit, want, true
	for i, s := range slices.Backward(stack) {
		if isSuffix {
			rest, isSuffix = strings.CutSuffix(rest, s.keys[key])
		}
		switch {
		case want == "":
		case isSuffix && rest == "" && i == 0:
			return allNames
		case isSuffix && rest == "":
			best = lowerNames
		case s.keys[key] == want:
			best = max(best, upperName)
		}
	}
	return best
}

// settle picks the column that is meant. Where one name spans several, as over a flag
// and a country, that is the only one with text of its own.
func (h *Header) settle(columns []int) (column int, ok bool) {
	names := h.rows[len(h.rows)-1]
	column = columns[0]
	for _, other := range columns[1:] {
		hasOwnText := func(i, rival int) bool {
			return slices.ContainsFunc(h.Data, func(row []*Cell) bool { return row[i] != row[rival] && row[i].Text() != "" })
		}
		switch {
		case names[other] != names[column]:
			return 0, false
		case !hasOwnText(other, column):
		case hasOwnText(column, other):
			return 0, false
		default:
			column = other
		}
	}
	return column, true
}

// String lists the columns for an error.
func (h *Header) String() string {
	const most = 50
	var quoted []string
	for column := 0; column < h.width && len(quoted) <= most; column++ {
		if name := h.join(column, bare); name != "" {
			quoted = append(quoted, fmt.Sprintf("%.80q", name))
		}
	}
	switch {
	case quoted == nil:
		return "the table has no named columns"
	case len(quoted) > most:
		quoted = append(quoted[:most], "…")
	}
	return "the columns are " + strings.Join(quoted, ", ")
}
