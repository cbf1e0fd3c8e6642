package table

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/go-domq/domq/internal/browser/innertext"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A form is how much of a header cell's text a name keeps.
type form int

const (
	bare   form = iota // "Price"
	marked             // "Price1 ▲", with footnote numbers and sort arrows
	whole              // also with the text of controls
)

// A name is what a header cell says, in each form.
type name [whole + 1]spelling

// A spelling is a text, and the keys that it is compared by, from the strictest to the loosest.
type spelling struct {
	text string
	keys [withoutPunctuation + 1]string
}

const (
	withMarks = iota
	withoutMarks
	withoutPunctuation
)

var (
	footnoteMark = lazy.Regexp(`\[[^\[\]]{1,20}\]|[*†‡§]+\s*$`)
	// noteNumber is a superscript that may refer to a footnote, and powerBase what makes
	// it a part of the name, as in km², 10³ or Nº.
	noteNumber = lazy.Regexp(`^(?:\d\d?|[a-z])(?:, ?(?:\d\d?|[a-z]))*$`)
	powerBase  = lazy.Regexp(`(?:^|[^\pL\d])(?:\pL\pL?|10)$`)
	// raisedNumber is a footnote's number without markup.
	raisedNumber = lazy.Regexp(`(\pL{3}|\))[⁰¹²³⁴-⁹]+$`)
)

func spell(text string) spelling {
	key := func(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "")) }
	unmarked := key(footnoteMark().ReplaceAllString(text, ""))
	unpunctuated := strings.Map(func(r rune) rune {
		if r == '>' || unicode.IsPunct(r) && r != '%' && r != '#' {
			return -1
		}
		return r
	}, unmarked)
	return spelling{strings.Join(strings.Fields(text), " "), [...]string{key(text), unmarked, unpunctuated}}
}

// nameOf reads a header cell. A label, such as "Weight:", also loses its colon.
func nameOf(c *Cell, isLabel bool) *name {
	var withNotes, withoutNotes strings.Builder
	previous, hasWords := "", false
	for _, p := range c.parts() {
		// A button after the name sorts or filters, but one that comes first holds the name.
		if p.In.Has(innertext.Control) || p.In.Has(innertext.Button) && hasWords {
			continue
		}
		hasWords = hasWords || !p.In.Has(innertext.Button) && strings.ContainsFunc(p.Text, unicode.IsLetter)
		withNotes.WriteString(p.Text)
		if !isNoteNumber(p, previous) {
			withoutNotes.WriteString(p.Text)
		}
		previous = p.Text
	}
	short := raisedNumber().ReplaceAllString(strings.TrimFunc(withoutNotes.String(), isDecoration), "$1")
	long := withNotes.String()
	short = cmp.Or(short, long)
	if isLabel {
		short = strings.TrimRightFunc(strings.TrimRight(short, ":："), isDecoration)
		long = strings.TrimRight(long, ":：")
	}
	return &name{spell(short), spell(long), spell(c.Text())}
}

func (c *Cell) parts() []innertext.Part {
	if !c.Children().Exists() {
		return []innertext.Part{{Text: c.Text()}}
	}
	return innertext.Parts(dom.First(c.Selection))
}

func isNoteNumber(p innertext.Part, previous string) bool {
	if !p.In.Has(innertext.Shifted) || p.In.Has(innertext.Lowered) {
		return false
	}
	mark := strings.TrimSpace(p.Text)
	isPower := mark != "1" && !p.In.Has(innertext.Footnote) && powerBase().MatchString(previous)
	return !isPower && noteNumber().MatchString(strings.Trim(mark, "()"))
}

// isDecoration knows arrows, triangles, the characters of icon fonts, and what is unseen.
func isDecoration(r rune) bool {
	return '←' <= r && r <= '⇿' || '▲' <= r && r <= '◅' || '⬅' <= r && r <= '⬍' || '⏴' <= r && r <= '⏷' ||
		unicode.In(r, unicode.Co, unicode.Variation_Selector, unicode.Bidi_Control, unicode.White_Space)
}
