package main

import "github.com/go-domq/domq/internal/lazy"

var (
	formulaStart = lazy.Regexp(`^[\s\p{Z}]*[-=+@＝＋－＠]`)
	signedNumber = lazy.Regexp(`^[-+]\p{Zs}?\p{Sc}?[.,]?\d[\d.,\p{Zs}]*([eE][-+]?\d+)?[%\p{Zs}]*`)
	// goesOn is what makes a formula of a number: an operator next, a call, or a link to a program.
	goesOn    = lazy.Regexp(`^[-+*/^&=<>:;\s＋－＊／]|[\pL\pN]\(|[|!]`)
	onlySigns = lazy.Regexp(`^[-+/\s]+$`)
)

// defused puts an apostrophe before a cell that a spreadsheet would run. A number with a
// unit or a word after it is no formula.
func defused(cell string) string {
	if !formulaStart().MatchString(cell) || onlySigns().MatchString(cell) {
		return cell
	}
	if number := signedNumber().FindString(cell); number != "" && !goesOn().MatchString(cell[len(number):]) {
		return cell
	}
	return "'" + cell
}
