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

// A match is the user's choice of a number. What the pattern matches outside its group is
// left out on purpose. Anything else that belongs to the number must not be left out.
type match struct {
	amount                // with a little of the text around it
	prefix, suffix string // what the pattern matches before and after the digits
}

// around returns as much text on either side of a span as could be a part of a number there.
func around(text string, start, end int) (before, after string) {
	const maxContext = 40
	return text[max(start-maxContext, 0):start], text[end:min(end+maxContext, len(text))]
}

// take returns the part of r that a match keeps, unless that would be another number
// than the text has.
func (o Options) take(r reading, bounds []int) (string, error) {
	from, to, start, end := bounds[0], bounds[1], bounds[2], bounds[3]
	a, found := amountIn(r.text, start, end)
	if !found {
		return r.text[start:end], nil
	}
	first, last := len(a.before), len(a.before)+len(a.digits)
	a.before, a.after = around(r.text, first, last)
	m, part := match{a, r.text[from:first], r.text[last:to]}, r.text[start:end]
	crosses := func(gap span) bool { return first < gap.start && gap.end < last }
	base := len(timesTen().FindString(a.after))
	startsAt := func(gap span) bool { return gap.end == first }
	endsAt := func(gap span) bool { return gap.start == last || gap.start == last+base }
	losesEnd := slices.ContainsFunc(r.doubts, endsAt) || exponent().MatchString(a.after[base:]) && m.startsWord()
	cutsDigits := from == start && splitsNumber(r.text, start) || to == end && splitsNumber(r.text, end)
	isPoint, pointErr := a.startsAtPoint()
	losesStart := slices.ContainsFunc(r.doubts, startsAt) || isPoint && strings.HasSuffix(a.before, o.mark())
	switch {
	case slices.ContainsFunc(r.doubts, crosses):
		return "", errors.New("the match tag joins digits that may be two numbers; select the element that holds the one you want")
	case cutsDigits, losesStart && m.prefix == "", losesEnd && !m.saysWhatFollows():
		return "", fmt.Errorf(`the match tag takes %.40q, which is only a part of the number; take all of it, as [0-9.,]+ with a decimal tag does, `+
			`or match the rest outside a group, as (\d+)\D+\d+ does`, part)
	case m.losesMinus(o.Decimal != ""), m.losesAccountingSign():
		return "", errors.New(`the number could be negative; keep a minus in the match, as -?[0-9.]+ does, ` +
			`or match the minus or parenthesis outside a group, as -([0-9.]+) does`)
	case m.losesScale():
		return "", scaleError(m.scale())
	case !isPoint && start == first-1 && strings.ContainsAny(part[:1], ".,"): // the full stop of Rs.499
		return part[1:], pointErr
	}
	return part, nil
}

var (
	// inNumber finds a NUL between digits, at a separator, or at a space between thousands.
	inNumber = lazy.Regexp(`\d(?:\x00[.,]?|[.,]\x00)\d|(?:^|[^\d.,]|\D[.,])\d{1,3}(?:\x00[` + groupSpaces + `]|[` + groupSpaces + `]\x00)\d{3}(?:\D|$)`)
	// A number may go on with a power, as in 1.5 × 10⁶, 10^6 and 1.5e6, or with a fraction such as ½.
	timesTen = lazy.Regexp(`^\s*[x×·]\s*10`)
	exponent = lazy.Regexp(`^(?:[eE][-+]?\d+\b|\^|⁻?\p{No})`)
)

func splitsNumber(text string, offset int) bool {
	before, after := around(text, offset, offset)
	return inNumber().MatchString(before + "\x00" + after)
}

// saysWhatFollows reports whether the pattern matches more after the digits than a currency.
func (m match) saysWhatFollows() bool {
	rest, _ := cutLeadingCurrency(strings.TrimLeft(m.suffix, ".,"))
	return trimLeft(rest) != ""
}

// startsWord is false for digits inside a code, such as S4M.
func (m match) startsWord() bool {
	last := lastRune(m.before)
	return !unicode.IsLetter(last) || isWordItself(last) || isCurrency(lastWord(m.before))
}

// losesMinus reports whether the match leaves out a minus that touches the amount.
func (m match) losesMinus(hasDecimalTag bool) bool {
	label, dash, touches := m.dash()
	rest, afterCurrency := cutTrailingCurrency(label)
	switch last := lastRune(label); {
	case strings.ContainsAny(m.prefix, dashes):
		return false
	case !touches: // a bullet, unless it is the minus sign itself
		return dash == '−' && label == ""
	case afterCurrency && !unicode.IsSpace(last): // but not 10 €–20 €, or a code such as RM-1018
		return !isDigit(lastRune(trimRight(rest))) && (hasDecimalTag || m.hasCents() || isCurrencySign(last))
	default: // but not SKU-12 or 10%–20%
		return last != '%' && !unicode.In(last, unicode.L, unicode.N, unicode.Pe, unicode.Pf)
	}
}

// losesAccountingSign reports whether money is written as a loss: ($5) or 1,200.00-.
func (m match) losesAccountingSign() bool {
	if !m.hasCurrency() && !m.hasCents() || strings.Contains(m.prefix, "(") || m.saysWhatFollows() {
		return false
	}
	label, inParentheses := m.inParentheses()
	label, _ = cutTrailingCurrency(label)
	isAside := unicode.In(lastRune(trimRight(label)), unicode.L, unicode.So) // as in "Large ($5)"
	tail, _ := m.tail()
	return inParentheses && !isAside || isDash(firstRune(tail)) && m.endsInMinus()
}

// losesScale reports whether the match leaves out a word or letter that multiplies the digits.
func (m match) losesScale() bool {
	word := m.scale()
	gap, rest, _ := strings.Cut(m.after, word)
	isNear := !strings.ContainsAny(gap, "-\n\t")
	switch {
	case word == "", m.saysWhatFollows():
		return false
	case !dom.HasWord(scaleLetters, strings.ToLower(word)):
		return isNear || m.hasCurrency()
	case isDigit(firstRune(rest)), !m.startsWord(): // 2K21, S4M
		return false
	case gap == "":
		return m.hasCurrency() || dom.HasWord("k K M к К", word) || word == "B" && strings.ContainsAny(m.digits, ".,")
	case !isNear, strings.ContainsRune("-&²³", firstRune(rest)): // $12 T-Shirt
		return false
	}
	return m.hasCurrency() && (word == "B" || !m.hasCents()) // $5 M, but not 273.15 K or the size in $12.50 M
}
