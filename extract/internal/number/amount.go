package number

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/lazy"
)

// An amount is a number as it is printed. What stands on either side of its digits can
// change their value: a sign, parentheses, a scale such as "million".
type amount struct {
	before string
	digits string // from the first digit to the last
	after  string
}

// amountIn returns the digits within text[start:end], and all of text around them.
func amountIn(text string, start, end int) (a amount, found bool) {
	first := strings.IndexFunc(text[start:end], isDigit)
	if first < 0 {
		return amount{}, false
	}
	end = start + strings.LastIndexFunc(text[start:end], isDigit) + 1
	start += first
	return amount{text[:start], text[start:end], text[end:]}, true
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// dashes are what is printed for a minus sign. The hyphen is first, for use in a pattern.
const dashes = "-−–—‐‑‒﹣－"

func isDash(r rune) bool { return strings.ContainsRune(dashes, r) }

func (a amount) hasCurrency() bool {
	_, before := cutTrailingCurrency(a.before)
	_, after := cutLeadingCurrency(a.after)
	return before || after
}

// startsAtPoint reports whether a point or comma before the digits is a part of the
// number. It is in "$.50", but in "Rs.50" it ends an abbreviation.
func (a amount) startsAtPoint() (bool, error) {
	rest := strings.TrimRight(a.before, ".,")
	word := lastWord(rest)
	switch marks := len(a.before) - len(rest); {
	case marks == 0:
		return false, nil
	case marks > 1, isCurrencyCode(word), word == "₹", word == "₨": // which are printed both ways
		return false, errors.New("the mark before the digits may or may not be a decimal mark")
	case strings.HasSuffix(rest, "/"): // the sol's S/. and the balboa's B/.
		return false, nil
	}
	return word == "" || isCurrencySign(lastRune(word)), nil
}

var (
	// qualifier makes a number a bound, an estimate or a share, or may give it a sign.
	qualifier = lazy.Regexp(`(?:[` + dashes + `<>≤≥±~≈%¢￠▲△▼▽↓]|\+/|(?i:\bminus))\s*$`)
	// signedWord could be a minus sign before a currency that we do not know.
	signedWord = lazy.Regexp(`(?:^|\s)[` + dashes + `][\pL/]{1,4}\.?\s*$`)
)

// sign looks for a minus before the digits or their currency. Without one that is sure,
// as in "SKU-12" or "Kettle - $5", negative is the likelier reading.
func (a amount) sign() (negative, sure bool) {
	rest, _ := cutTrailingCurrency(a.before)
	lead := trimRight(rest)
	dash := lastRune(lead)
	if !isDash(dash) {
		hasMinus := signedWord().MatchString(lead)
		return hasMinus, !hasMinus && !qualifier().MatchString(lead)
	}
	outer := strings.TrimSuffix(lead, string(dash))
	if lead != rest { // a space follows the dash
		negative = trimRight(outer) == "" || lastRune(trimRight(outer)) == ':'
		return negative, outer == "" && (dash == '-' || dash == '−')
	}
	outer, afterCurrency := cutTrailingCurrency(outer)
	negative = afterCurrency || !unicode.In(lastRune(outer), unicode.L, unicode.N)
	return negative, negative && dash != '—' && lastRune(outer) != '+' && !qualifier().MatchString(outer)
}

// inParentheses reports whether the amount is written as accounts write a loss. If so,
// label is the text before it.
func (a amount) inParentheses() (label string, ok bool) {
	before, _ := cutTrailingCurrency(a.before)
	after, _ := cutLeadingCurrency(a.after)
	label, ok = strings.CutSuffix(trimRight(before), "(")
	return label, ok && firstRune(trimLeft(after)) == ')'
}

// noCents is the dash in "49,- €" or "Rs. 49/-".
var noCents = lazy.Regexp(`^[.,:/] ?[` + dashes + `]+`)

// tail returns what follows the amount and its currency.
func (a amount) tail() (rest string, afterCurrency bool) {
	return cutLeadingCurrency(a.after[len(noCents().FindString(a.after)):])
}

// endsInMinus reports whether a dash that joins nothing follows, as in "1,200.00-".
func (a amount) endsInMinus() bool {
	tail, _ := a.tail()
	dash := firstRune(trimLeft(tail))
	if !isDash(dash) {
		return false
	}
	rest, _ := cutLeadingCurrency(strings.TrimPrefix(trimLeft(tail), string(dash)))
	return !strings.ContainsFunc(rest, func(r rune) bool { return unicode.In(r, unicode.L, unicode.N) })
}

// scale returns the word after the amount if that multiplies it.
func (a amount) scale() string {
	tail, _ := a.tail()
	word := firstWord(strings.TrimLeft(trimLeft(tail), "+-( "))
	touchesDigits := strings.HasPrefix(a.after, word) && word == strings.ToUpper(word) // as in 1.2B
	if isScale(word, touchesDigits || a.hasCurrency()) {
		return word
	}
	return ""
}

// scaleBefore reports whether a scale stands before the amount, as in "Mio. € 5" or
// "k€ 5". A letter alone is more often a size or a currency.
func (a amount) scaleBefore() bool {
	label, _ := cutTrailingCurrency(a.before)
	return slices.ContainsFunc([]string{a.before, label}, func(text string) bool {
		word := lastWord(strings.TrimRight(text, " .:)"))
		return len(word) > 1 && isScale(word, false)
	})
}

// unknownUnit returns what directly follows the digits, unless that is a currency,
// punctuation or another thing that is known to leave their value as it is.
func (a amount) unknownUnit() string {
	tail, afterCurrency := a.tail()
	tail = trimLeft(tail)
	word, next := firstWord(tail), firstRune(tail)
	switch {
	case afterCurrency, tail == "", dom.HasWord(priceRemarks, strings.ToLower(word)):
		return ""
	case word != "":
		return word
	case next == '+', next == '|', unicode.IsPunct(next) && !strings.ContainsRune("%％٪‰", next):
		return ""
	}
	return string(next)
}

// checkSurroundings returns an error if the text around the digits leaves their value
// in doubt. Parentheses around a count, as in "Reviews (12)", leave none.
func (a amount) checkSurroundings(isCount bool) error {
	_, sureOfSign := a.sign()
	_, inParentheses := a.inParentheses()
	switch {
	case !sureOfSign, a.scaleBefore():
		return fmt.Errorf("the %q before the number could change its value; a match tag can pick the number out", strings.TrimSpace(a.before))
	case inParentheses && !isCount, a.endsInMinus():
		return errors.New("the number could be negative")
	case a.scale() != "":
		return fmt.Errorf("the %q after the number changes its value", a.scale())
	case a.unknownUnit() != "":
		return fmt.Errorf("the %q after the number could change its value; if it is a unit, a match tag can pick the number out", a.unknownUnit())
	}
	return nil
}

// goesOn is what shows that two digits are not the end of a price.
var goesOn = lazy.Regexp(`^(?:[.,:/]?\d|\s*%)`)

// couldEndIn reports whether the amount has no fraction yet, and cents is two last digits.
func (a amount) couldEndIn(cents, after, decimal string) bool {
	hasFraction := decimal != "" && strings.Contains(a.digits, decimal)
	return len(cents) == 2 && !hasFraction && !goesOn().MatchString(after)
}

// couldBeCents reports whether cents, which follows a whole number after gap, could be
// the rest of one price with it: "$19 95", "19, 95 €", "19€ 95".
func (a amount) couldBeCents(gap, cents, after, decimal string) bool {
	if !a.couldEndIn(cents, after, decimal) {
		return false
	}
	currencyOutside := amount{before: a.before, after: after}.hasCurrency()
	rest, currencyBetween := cutLeadingCurrency(strings.Replace(gap, markOf(decimal), "", 1))
	return trimLeft(rest) == "" && currencyBetween != currencyOutside
}

// endsPrice reports whether no word but a currency or a remark starts the text.
func endsPrice(text string) bool { return amount{after: text}.unknownUnit() == "" }
