package number

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/go-domq/domq/internal/lazy"
)

// A match is where a match tag's pattern matched a text.
type match struct {
	text       string
	from, to   int // all of the match
	start, end int // its first group, or else all of it
}

// hasContext reports whether the pattern matched more than its group.
func (m match) hasContext() bool { return m.from < m.start || m.end < m.to }

func (o Options) findMatch(text string) (m match, found bool) {
	bounds := o.Match(text)
	if bounds == nil {
		return match{}, false
	}
	return match{text, bounds[0], bounds[1], bounds[2], bounds[3]}, true
}

// cut returns the part of text that Match chooses.
func (o Options) cut(text string) (string, error) {
	m, found := o.findMatch(text)
	if !found {
		return "", nil
	}
	return o.wholeNumber(m)
}

// wholeNumber returns the part that m takes, or an error if it leaves out something that
// belongs to the number. What the pattern matches outside its group is left out on purpose.
func (o Options) wholeNumber(m match) (string, error) {
	part := m.text[m.start:m.end]
	a, found := amountIn(m.text, m.start, m.end)
	if !found {
		return part, nil
	}
	prefix := a.before[m.from:]
	suffix := a.after[:m.to-len(a.before)-len(a.digits)]
	if m.start == m.from && startsInNumber(m.text, m.start) || m.end == m.to && endsInNumber(m.text, m.end) ||
		o.losesStart(a, prefix) || o.losesEnd(a, suffix) {
		return "", fmt.Errorf("the match tag takes %.40q, which is only a part of the number; try the decimal tag without match", part)
	}
	if mark := firstRune(part); m.start == len(a.before)-1 && (mark == '.' || mark == ',') {
		isPoint, err := a.startsAtPoint()
		if !isPoint {
			return part[1:], err
		}
	}
	return part, nil
}

// maxContext is how many bytes before a number are searched for a part of it.
const maxContext = 40

var (
	digitBefore = lazy.Regexp(`\d[.,` + digitBreak + `]?$`)
	digitAfter  = lazy.Regexp(`^[.,` + digitBreak + `]?\d`)
	groupBefore = lazy.Regexp(`(^|\D)\d{1,3}[` + groupSpaces + `]$`)
	groupAfter  = lazy.Regexp(`^[` + groupSpaces + `]\d{3}(\D|$)`)
	groupStart  = lazy.Regexp(`^\d{3}(\D|$)`)
	groupEnd    = lazy.Regexp(`(^|[^\d.,])\d{1,3}$`)

	// exponent is the rest of 1.5e6, 1.5 × 10⁶, 10^6 or a superscript's digits.
	exponent = lazy.Regexp(`^(?:[eE][-+]?\d+\b|\^|\s*[x×·]\s*10[\^\p{No}` + digitBreak + `]|⁻?\p{No}|[.,]?` + digitBreak + `)`)
	// nextNumber and previousNumber find a neighbour, and the gap between.
	nextNumber     = lazy.Regexp(`^(\D{1,10})(\d+)`)
	previousNumber = lazy.Regexp(`(\d[\d.,]*?)([^\d\s]\D{0,9}| \D+ )$`)
)

// startsInNumber reports whether digits before text[start:] belong to the number there.
func startsInNumber(text string, start int) bool {
	before, rest := text[max(start-maxContext, 0):start], text[start:]
	return digitAfter().MatchString(rest) && digitBefore().MatchString(before) || groupStart().MatchString(rest) && groupBefore().MatchString(before)
}

// endsInNumber reports whether the number that text[:end] ends in goes on.
func endsInNumber(text string, end int) bool {
	before, rest := text[max(end-maxContext, 0):end], text[end:]
	return isDigit(lastRune(before)) && digitAfter().MatchString(rest) || groupEnd().MatchString(before) && groupAfter().MatchString(rest)
}

// losesStart reports whether a sign, a decimal mark or the whole part of a price stands
// before the digits, and not in prefix, which is what the pattern matched there.
func (o Options) losesStart(a amount, prefix string) bool {
	a.before = a.before[max(len(a.before)-len(prefix)-maxContext, 0):]
	isCount := o.isCount(a)
	isBullet := isCount && unicode.IsSpace(lastRune(a.before)) // as in "- 5 eggs"
	negative, _ := a.sign()
	if negative && !isBullet && !strings.ContainsAny(prefix, dashes) {
		return true
	}
	label, inParentheses := a.inParentheses()
	label, _ = cutTrailingCurrency(label)
	isAside := unicode.IsLetter(lastRune(trimRight(label))) // as in "Large ($5)"
	if inParentheses && !isCount && !isAside && !strings.Contains(prefix, "(") {
		return true
	}
	if prefix != "" {
		return false
	}
	if strings.HasSuffix(a.before, markOf(o.Decimal)) {
		isPoint, _ := a.startsAtPoint()
		return isPoint
	}
	parts := previousNumber().FindStringSubmatch(a.before)
	if parts == nil {
		return false
	}
	whole := amount{before: strings.TrimSuffix(a.before, parts[0]), digits: parts[1]}
	return whole.couldBeCents(parts[2], a.digits, a.after, o.Decimal) && endsPrice(a.after)
}

// losesEnd reports whether a scale, a minus or the cents follow the digits, though the
// pattern ends with them. It matched suffix after them.
func (o Options) losesEnd(a amount, suffix string) bool {
	rest, _ := cutLeadingCurrency(strings.TrimLeft(suffix, ".,"))
	if trimLeft(rest) != "" {
		return false
	}
	isYear := o.isCount(a) && o.Decimal == "" // or the like, as in "1990–"
	if a.scale() != "" || exponent().MatchString(a.after) || a.endsInMinus() && !isYear {
		return true
	}
	parts := nextNumber().FindStringSubmatch(a.after)
	if parts == nil {
		return false
	}
	after := a.after[len(parts[0]):]
	return a.couldBeCents(parts[1], parts[2], after, o.Decimal) && endsPrice(after)
}
