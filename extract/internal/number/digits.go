package number

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
)

// Text alone loses what markup says about digits: $19<sup>99</sup> reads "$1999", and
// <s>499</s> 399 reads as one number with a space between its thousands. So wherever an
// element starts or ends between two runs of digits, the gap between them is judged. It
// becomes the decimal mark before cents, or digitBreak between two numbers, or it stays.

// numberText returns text, which is the CleanText of s, with those gaps rewritten and
// without footnote marks.
func (o Options) numberText(s *domq.Selection, text string) (string, error) {
	if !strings.ContainsFunc(text, isDigit) || !s.Children().Exists() {
		return text, nil
	}
	pieces := SplitText(s.First(), text)
	rewritten := rewriteGaps(pieces, o.Decimal)
	if o.Match == nil || o.Match(rewritten) != nil {
		return rewritten, nil
	}
	// A pattern such as \[(\d+)\] spells out the text as it is shown, to take one piece of it.
	m, found := o.findMatch(text)
	switch {
	case !found, !m.hasContext():
		return rewritten, nil
	case !inOnePiece(pieces, m.start, m.end):
		return "", errors.New("the match tag joins digits that the markup separates; try the decimal tag without match")
	}
	return text, nil
}

func inOnePiece(pieces []Piece, start, end int) bool {
	offset := 0
	for _, p := range pieces {
		offset += len(p.Text)
		if start < offset {
			return end <= offset
		}
	}
	return false
}

func rewriteGaps(pieces []Piece, decimal string) string {
	text, runs := digitRuns(pieces)
	var result strings.Builder
	written := 0
	for i := 1; i < len(runs); i++ {
		left, right := runs[i-1], runs[i]
		gap, digits := text[left.end:right.start], text[right.start:right.end]
		switch {
		case right.edge == noEdge, right.edge == lineEdge, right.edge != struckEdge && gap == markOf(decimal):
			continue
		case areCents(text, left, right, decimal):
			currency := strings.TrimSpace(strings.Replace(gap, markOf(decimal), "", 1))
			result.WriteString(text[written:left.end] + markOf(decimal) + digits + currency)
		case mustNotJoin(gap, right, decimal), gap == "" && mayBeCents(text, left, right, decimal):
			result.WriteString(text[written:left.end] + digitBreak + strings.TrimLeft(gap, " .,") + digits)
		default:
			continue
		}
		written = right.end
	}
	return result.String() + text[written:]
}

// A digitRun is digits that follow each other in one text node.
type digitRun struct {
	start, end int
	edge       edge // the strongest since the run before
	raised     bool
	alone      bool // its text node has nothing else
}

var digitsOnly = lazy.Regexp(`\d+`)

// digitRuns joins the pieces that are no footnote marks, and finds the runs in that text.
func digitRuns(pieces []Piece) (string, []digitRun) {
	var text strings.Builder
	var runs []digitRun
	strongest := noEdge
	for _, p := range pieces {
		strongest = max(strongest, p.edge)
		if p.Footnote {
			continue
		}
		own, offset := withoutDirectionMarks(p.Text), text.Len()
		for _, at := range digitsOnly().FindAllStringIndex(own, -1) {
			alone := own[at[0]:at[1]] == strings.TrimSpace(own)
			runs = append(runs, digitRun{offset + at[0], offset + at[1], strongest, p.Raised, alone})
			strongest = noEdge
		}
		text.WriteString(own)
	}
	return text.String(), runs
}

// numberEndingIn returns the number whose last digits are the run, and the text before it.
func numberEndingIn(text string, run digitRun) amount {
	text = text[max(run.end-maxContext, 0):run.end]
	start := len(strings.TrimRight(text, "0123456789.,"+groupSpaces))
	a, _ := amountIn(text, start, len(text))
	return a
}

// areCents reports whether the right run is the cents of a price that ends in the left one.
func areCents(text string, left, right digitRun, decimal string) bool {
	whole := numberEndingIn(text, left)
	gap, after := text[left.end:right.start], text[right.end:]
	if right.edge == struckEdge || left.raised || !whole.couldBeCents(gap, text[right.start:right.end], after, decimal) {
		return false
	}
	// Across a gap they could be another number, as in "$19 <b>12</b> reviews".
	switch {
	case gap == "", right.raised && right.alone:
		return true
	case !endsPrice(after):
		return false
	case right.raised, strings.TrimSpace(gap) == markOf(decimal):
		return true
	}
	return right.alone && !startsNextPrice().MatchString(gap)
}

// mayBeCents reports whether the right run would be cents if a short word beside the
// number is a currency that we do not know.
func mayBeCents(text string, left, right digitRun, decimal string) bool {
	whole, after := numberEndingIn(text, left), text[right.end:]
	isShort := func(word string) bool { return word != "" && utf8.RuneCountInString(word) <= len("USD") }
	hasShortWord := isShort(lastWord(strings.TrimRight(whole.before, ". "))) || isShort(firstWord(trimLeft(after)))
	return hasShortWord && whole.couldEndIn(text[right.start:right.end], after, decimal)
}

// startsNextPrice is a currency that belongs to the digits after it, as in "2 €20".
var startsNextPrice = lazy.Regexp(`[$£¥₹]|^\s+\S+$`)

// mustNotJoin reports whether the right run, which is no cents, would be misread: as a part
// of the number before gap, or as unrelated to it when it may be an exponent or cents.
func mustNotJoin(gap string, right digitRun, decimal string) bool {
	length := right.end - right.start
	mark := strings.TrimSpace(gap)
	switch {
	case gap == "":
		return right.edge >= raisedEdge || right.edge == linkEdge || right.edge == smallEdge && length == 2
	case gap == "." || gap == ",":
		return right.edge == struckEdge
	case mark == "":
		return right.edge >= raisedEdge && length == 3 || right.raised && length == 2
	case mark == markOf(decimal):
		return decimal != "" && length == 2 && right.alone
	}
	return right.raised && strings.Trim(gap, dashes+"+") == ""
}
