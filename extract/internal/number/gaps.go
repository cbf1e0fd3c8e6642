package number

import (
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq/internal/browser/innertext"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A reading is a text in which each gap between two runs of digits has been judged.
type reading struct {
	text   string
	doubts []span // the gaps that a number may neither cross nor end at
}

type span struct{ start, end int }

// A run is digits that follow each other in one part.
type run struct {
	span
	in, edges innertext.Role // the latter since the run before
	isAlone   bool           // its part has nothing else
}

// A gap is what stands between two runs of digits.
type gap struct {
	text          string
	run                  // on its right
	whole         amount // on its left, with the text before
	digits, after string // of the run, and what follows
}

type verdict int

const (
	asShown  verdict = iota // the text says it all
	areCents                // $19<sup>99</sup>
	inDoubt                 // 10<sup>6</sup>, or 19€95 with no markup to confirm it
)

// maxGap is the longest gap that can be inside a price, in bytes: a currency and spaces.
const maxGap = 24

// read joins the parts. It puts the decimal mark before cents if it may rewrite the text,
// and otherwise notes a doubt there.
func (o Options) read(parts []innertext.Part, mayRewrite bool) (r reading) {
	text, runs := digitRuns(parts)
	var result strings.Builder
	copied := 0
	for i := 1; i < len(runs); i++ {
		left, right := runs[i-1], runs[i]
		if right.start-left.end > maxGap {
			continue
		}
		g := gapBetween(text, left, right)
		verdict := o.judge(g, left)
		if verdict == asShown {
			continue
		}
		result.WriteString(text[copied:left.end])
		if verdict == areCents && mayRewrite {
			currency := trimRight(strings.Replace(g.text, o.mark(), "", 1))
			result.WriteString(o.mark() + g.digits + currency)
		} else {
			r.doubts = append(r.doubts, span{result.Len(), result.Len() + len(g.text)})
			result.WriteString(g.text + g.digits)
		}
		copied = right.end
	}
	r.text = result.String() + text[copied:]
	return r
}

func digitRuns(parts []innertext.Part) (string, []run) {
	var text strings.Builder
	var runs []run
	var edges innertext.Role
	for _, p := range parts {
		edges |= p.Edges
		bare := strings.TrimSpace(p.Text)
		text.WriteString(p.Text)
		for rest := strings.TrimLeftFunc(p.Text, isNoDigit); rest != ""; rest = strings.TrimLeftFunc(rest, isNoDigit) {
			start := text.Len() - len(rest)
			rest = strings.TrimLeftFunc(rest, isDigit)
			end := text.Len() - len(rest)
			runs = append(runs, run{span{start, end}, p.In, edges, end-start == len(bare)})
			edges = 0
		}
	}
	return text.String(), runs
}

func gapBetween(text string, left, right run) gap {
	before, _ := around(text, left.end, left.end)
	_, after := around(text, right.end, right.end)
	whole, _ := amountIn(before, len(strings.TrimRight(before, "0123456789.,"+groupSpaces)), len(before))
	return gap{text[left.end:right.start], right, whole, text[right.start:right.end], after}
}

func (o Options) judge(g gap, left run) verdict {
	looksLikeOne := g.edges != 0 && splitsNumber(g.whole.digits+g.text+g.digits, len(g.whole.digits))
	switch {
	case g.edges.Has(innertext.Revised): // an old price and a new one
		return doubtIf(looksLikeOne)
	case !left.in.Has(innertext.Shifted) && o.standsAsCents(g):
		return o.judgeCents(g)
	case g.edges.Has(innertext.Shifted): // an exponent or an index
		hasSign := g.in.Has(innertext.Shifted) && strings.Trim(g.text, dashes+"+") == ""
		return doubtIf(hasSign || looksLikeOne && trimLeft(g.text) == "")
	}
	return doubtIf(g.text == "" && g.edges.Has(innertext.Link))
}

func doubtIf(condition bool) verdict {
	if condition {
		return inDoubt
	}
	return asShown
}

var (
	// goesOn is what shows that two digits are not the end of a price.
	goesOn = lazy.Regexp(`^(?:[.,:/]?\d|\s*%)`)
	// startsNextPrice is a currency that belongs to the digits after it, as in "2 €20".
	startsNextPrice = lazy.Regexp(`[$£¥₹]|^\s+\S+$`)
)

// standsAsCents reports whether two last digits follow a whole number where its cents would.
func (o Options) standsAsCents(g gap) bool {
	hasFraction := g.text == o.mark() || o.Decimal != "" && strings.Contains(g.whole.digits, o.Decimal)
	if len(g.digits) != 2 || hasFraction || goesOn().MatchString(g.after) {
		return false
	}
	rest, currencyBetween := cutLeadingCurrency(strings.Replace(g.text, o.mark(), "", 1))
	switch {
	case trimLeft(rest) != "", strings.Contains(g.text, "\t"):
		return false
	case g.in.Has(innertext.Shifted) && (g.isAlone || g.text == ""):
		return true
	case g.text == "":
		return !g.edges.Has(innertext.Link)
	case amount{after: g.after}.unknownUnit() != "": // $19 <small>12</small> reviews
		return false
	case strings.TrimSpace(g.text) == o.mark():
		return true
	case strings.Contains(g.text, "\n"):
		return false
	}
	return (g.in & g.edges).Has(innertext.Shifted|innertext.Small) || currencyBetween && !startsNextPrice().MatchString(g.text)
}

// judgeCents believes in cents if the price has one currency and markup sets them off.
func (o Options) judgeCents(g gap) verdict {
	_, currencyBetween := cutLeadingCurrency(strings.Replace(g.text, o.mark(), "", 1))
	isPrice := currencyBetween != amount{before: g.whole.before, after: g.after}.hasCurrency()
	hasMark, breaksLine := strings.TrimSpace(g.text) == o.mark(), strings.Contains(g.text, "\n")
	switch {
	case isPrice && g.edges != 0 && (hasMark || !breaksLine):
		return areCents
	case isPrice:
		return inDoubt
	case breaksLine, currencyBetween:
		return asShown
	case hasMark:
		return doubtIf(o.Decimal != "" && g.isAlone)
	case g.text != "":
		return doubtIf(g.in.Has(innertext.Shifted))
	}
	// Plain elements may each hold a digit of a counter, unless a word could be a currency.
	before, after := lastWord(strings.TrimRight(g.whole.before, ". ")), firstWord(trimLeft(g.after))
	return doubtIf(g.edges.Has(innertext.Shifted|innertext.Small) || isShort(before) || isShort(after))
}

func isShort(word string) bool { return word != "" && utf8.RuneCountInString(word) <= len("USD") }
