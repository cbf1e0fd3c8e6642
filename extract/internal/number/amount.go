package number

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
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

func isNoDigit(r rune) bool { return !isDigit(r) }

// dashes are what is printed for a minus sign. The hyphen is first, for use in a pattern.
const dashes = "-−–—‐‑‒﹣－"

func isDash(r rune) bool { return strings.ContainsRune(dashes, r) }

func (a amount) hasCurrency() bool {
	_, before := cutTrailingCurrency(a.before)
	_, after := cutLeadingCurrency(a.after)
	return before || after
}

// hasCents reports whether the digits end in two decimals.
func (a amount) hasCents() bool {
	return strings.LastIndexAny(a.digits, ".,") == max(len(a.digits)-len(".00"), 0)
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

// dash returns the dash before the digits or their currency, or 0, and the text before that.
func (a amount) dash() (label string, dash rune, touches bool) {
	rest, _ := cutTrailingCurrency(a.before)
	label = trimRight(rest)
	dash = lastRune(label)
	if !isDash(dash) {
		return label, 0, false
	}
	return strings.TrimSuffix(label, string(dash)), dash, label == rest
}

// sign reports whether the amount is negative. It is not sure of "SKU-12" or "Kettle - $5".
func (a amount) sign() (negative, sure bool) {
	label, dash, touches := a.dash()
	switch {
	case dash == 0:
		return false, !signedWord().MatchString(label) && !qualifier().MatchString(label)
	case !touches:
		return true, label == "" && (dash == '-' || dash == '−')
	}
	label, afterCurrency := cutTrailingCurrency(label)
	isHyphen := !afterCurrency && unicode.In(lastRune(label), unicode.L, unicode.N)
	return true, !isHyphen && dash != '—' && lastRune(label) != '+' && !qualifier().MatchString(label)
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

func scaleError(scale string) error {
	return fmt.Errorf(`the %q after the number could multiply it; to read the digits alone, match it outside a group, as ([0-9.,]+) ?%[1]s does`, scale)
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
	case dom.HasWord(subunits, strings.ToLower(word)):
		return word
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
		return errors.New(`the number could be negative; if it is not, a match tag such as \(([0-9.,]+) can pick it out`)
	case a.scale() != "":
		return scaleError(a.scale())
	case a.unknownUnit() != "":
		return fmt.Errorf("the %q after the number could change its value; if it is a unit, a match tag can pick the number out", a.unknownUnit())
	}
	return nil
}
