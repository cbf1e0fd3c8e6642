// Package spelling finds the name that a mistyped one was meant to be.
package spelling

import "unicode/utf8"

// longName is the length from which a name may have two slips, and not just one.
const longName = 8

// Nearest returns the name that typed is a slip for, or "".
func Nearest(typed string, names []string) (nearest string) {
	fewest := 0
	for _, name := range names {
		if slips, near := Slips(typed, name); near && (nearest == "" || slips < fewest) {
			nearest, fewest = name, slips
		}
	}
	return nearest
}

// Slips counts the letters that must be added, dropped, changed or swapped with a neighbour
// to turn typed into name. If that is too many for a typing mistake, near is false.
func Slips(typed, name string) (slips int, near bool) {
	longer := utf8.RuneCountInString(typed) - utf8.RuneCountInString(name)
	for slips := max(longer, -longer); slips <= 2; slips++ { // each letter of the difference takes a slip
		if (slips < 2 || len(typed) >= longName) && within(typed, name, slips) {
			return slips, true
		}
	}
	return 0, false
}

// within reports whether that many slips, or fewer, turn a into b.
func within(a, b string, slips int) bool {
	firstA, restA := cutLetter(a)
	firstB, restB := cutLetter(b)
	for firstA == firstB && a != "" {
		a, b = restA, restB
		firstA, restA = cutLetter(a)
		firstB, restB = cutLetter(b)
	}
	if a == b || slips == 0 {
		return a == b
	}
	secondA, afterA := cutLetter(restA)
	secondB, afterB := cutLetter(restB)
	swapped := firstA == secondB && secondA == firstB && within(afterA, afterB, slips-1)
	return swapped || within(a, restB, slips-1) || within(restA, b, slips-1) || within(restA, restB, slips-1)
}

func cutLetter(s string) (first, rest string) {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size], s[size:]
}
