// Package number reads the one number in a text or an element, by four rules:
//
//  1. A footnote mark is dropped if another number remains.
//  2. Markup can show that two digits are cents, as in $19<sup>99</sup>, or that digits which
//     touch are two numbers. So each gap between digits is judged (gaps.go).
//  3. A match is the user's choice. It is overruled only if it leaves out digits, cents, a
//     minus or a multiplier (match.go).
//  4. What stands around the digits must leave their value in no doubt (amount.go, words.go).
package number

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/innertext"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// groupSpaces are what separates thousands besides the point and the comma.
const groupSpaces = " \u00a0\u2009\u202f'’"

var (
	plainNumber = lazy.Regexp(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	// groupedNumber allows the Indian groups of two, as in 12,34,567.
	groupedNumber = lazy.Regexp(`^[1-9]\d{0,2}(_\d{2,3})*_\d{3}(\.\d*)?$`)
	looksGrouped  = lazy.Regexp(`^[-+]?\d[\d.,` + groupSpaces + `]*$`)
	anyNumber     = lazy.Regexp(`\p{Nd}+(?:[.,'’]\p{Nd}+|[` + groupSpaces + `]\d{3}\b)*`)
	// bracketedNote is a footnote mark in plain text, as in 1,234[2].
	bracketedNote = lazy.Regexp(`(\S)(?:\[\w{1,3}\])+$`)
)

// Options say how a number is written, and what it is for.
type Options struct {
	Decimal string // "." or ","; without it, only a plain number is read
	Integer bool
	// Match, unless it is nil, chooses a part of a text. It returns the offsets of all that
	// it matches and then of that part, or nil.
	Match func(text string) []int
}

// Read returns the number in text, in the form that package strconv reads, or "" if the
// text is blank or has no match. If text is the CleanText of an element, pass that too.
func (o Options) Read(text string, element *domq.Selection) (plain string, err error) {
	parts := []innertext.Part{{Text: text}}
	if element.Children().Exists() && strings.ContainsFunc(text, isDigit) {
		parts = innertext.Parts(dom.First(element))
	}
	r := o.read(withoutNotes(parts), true)
	text = r.text
	switch {
	case o.Match != nil:
		text, err = o.choose(r, parts)
	case r.doubts != nil:
		gap := r.doubts[0]
		err = checkOneNumber(text[:gap.start] + "\n" + text[gap.end:])
	}
	text = strings.TrimSpace(withoutDirectionMarks(text))
	if err != nil || text == "" {
		return "", err
	}
	return o.parse(text)
}

// withoutNotes blanks the footnote marks, unless a number such as <sup><a>12</a></sup> is
// all that there is. It also drops direction marks.
func withoutNotes(parts []innertext.Part) []innertext.Part {
	isText := func(p innertext.Part) bool {
		return !p.In.Has(innertext.Footnote) && trimLeft(p.Text) != "" || strings.Contains(p.Text, "[")
	}
	hasText := slices.ContainsFunc(parts, isText)
	parts = slices.Clone(parts)
	for i, p := range parts {
		parts[i].Text = withoutDirectionMarks(p.Text)
		if hasText && p.In.Has(innertext.Footnote) {
			parts[i].Text = ""
		}
	}
	return parts
}

// choose applies Match. A pattern that finds nothing in r may be written for the text as it is
// shown, with its footnote marks, so that is tried next.
func (o Options) choose(r reading, shown []innertext.Part) (string, error) {
	bounds := o.Match(r.text)
	if bounds == nil && (len(shown) > 1 || r.text != shown[0].Text) {
		r = o.read(shown, false)
		bounds = o.Match(r.text)
	}
	if bounds == nil {
		return "", nil
	}
	return o.take(r, bounds)
}

func (o Options) mark() string { return cmp.Or(o.Decimal, ".") }

func (o Options) parse(text string) (string, error) {
	if strings.TrimFunc(text, isDigit) == "" {
		return text, nil // most are, and the patterns below are slow
	}
	if strings.HasSuffix(text, "]") {
		text = bracketedNote().ReplaceAllString(text, "$1")
	}
	if o.Decimal == "" {
		return readPlainNumber(text)
	}
	return o.readAmount(text)
}

// withoutDirectionMarks drops the invisible marks that sites in Arabic or Hebrew, and
// the templates that serve them, put around numbers.
func withoutDirectionMarks(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Bidi_Control, r) {
			return -1
		}
		return r
	}, text)
}

// readPlainNumber reads the text of a field with no decimal tag, for package strconv.
func readPlainNumber(text string) (string, error) {
	text = strings.Replace(text, "−", "-", 1)
	if plainNumber().MatchString(text) {
		return strings.TrimPrefix(text, "+"), nil
	}
	if looksGrouped().MatchString(text) {
		return "", errors.New(`its separators could mean more than one thing; add the tag decimal:"." or decimal:","`)
	}
	return "", cmp.Or(checkOneNumber(text),
		errors.New(`it is not a plain number; with the tag decimal:"." or decimal:"," it may have a currency and a label`))
}

func checkOneNumber(text string) error {
	switch numbers := anyNumber().FindAllString(text, 2); len(numbers) {
	case 0:
		return errors.New("it holds no number")
	case 1:
		return nil
	default:
		return fmt.Errorf("it holds more than one number: %.40s and %.40s; select an element that holds only one, or choose with a match tag", numbers[0], numbers[1])
	}
}

// readAmount reads the one number in the text of a field with a decimal tag, for
// package strconv.
func (o Options) readAmount(text string) (string, error) {
	a, found := amountIn(text, 0, len(text))
	if !found || strings.ContainsFunc(a.before+a.after, unicode.IsDigit) {
		return "", cmp.Or(checkOneNumber(text), errors.New("it has other digits than 0 to 9"))
	}
	isPoint, err := a.startsAtPoint()
	if err != nil {
		return "", err
	}
	if isPoint {
		point := len(a.before) - 1
		a.before, a.digits = a.before[:point], a.before[point:]+a.digits
	}
	plain := ungroup(a.digits, o.Decimal)
	if !plainNumber().MatchString(plain) {
		return "", cmp.Or(checkOneNumber(text), fmt.Errorf("its separators do not fit the tag decimal:%q", o.Decimal))
	}
	word := lastWord(a.before)
	if unicode.IsLetter(lastRune(word)) && !isCurrency(word) && strings.Contains(a.digits, " ") {
		return "", errors.New("its first digits could belong to the word before them") // as in "Model X5 499 €"
	}
	err = a.checkSurroundings(o.Integer && !a.hasCurrency())
	if err != nil {
		return "", err
	}
	negative, _ := a.sign()
	if negative {
		return "-" + plain, nil
	}
	return plain, nil
}

// ungroup rewrites a number with a point for its decimal mark and no groups. If the
// groups are not thousands, or their separators differ, the result is no plain number.
func ungroup(digits, decimal string) string {
	var separator rune
	marked := strings.Map(func(r rune) rune {
		switch {
		case string(r) == decimal:
			return '.'
		case r != '.' && r != ',' && !strings.ContainsRune(groupSpaces, r):
			return r
		case separator != 0 && r != separator && (!unicode.IsSpace(r) || !unicode.IsSpace(separator)):
			return '?'
		}
		separator = r
		return '_'
	}, digits)
	if groupedNumber().MatchString(marked) {
		return strings.ReplaceAll(marked, "_", "")
	}
	return marked
}
