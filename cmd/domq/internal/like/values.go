package like

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq/sizzle"
)

const (
	maxSuggestions = 5
	maxExtraCost   = 30 // of a suggestion, over the best one
	maxValues      = 3  // that are shown of a selector
	maxValueLength = 60 // in characters
)

// A Suggestion is a selector that has been run, and what it found.
type Suggestion struct {
	Selector string // which may end in @attribute
	Count    int
	Values   []string // the first few, shortened, and "…" if there are more
}

// Selectors returns the best selectors for the one example, or for the list that several are in.
// The sources are pages of one site, of which one must have the examples.
func Selectors(sources []Source, examples []string) ([]Suggestion, error) {
	s, located, err := newSearch(sources, examples)
	if err != nil {
		return nil, err
	}
	s.slack = maxExtraCost
	// A list is read in one way, but its texts may be whole in some items and a part in others.
	var whole, inAttribute, inText [][]hit
	for _, at := range located {
		whole, inAttribute, inText = append(whole, at.whole), append(inAttribute, at.inAttribute), append(inText, at.orParts(at.whole))
	}
	for _, hits := range [][][]hit{whole, inAttribute, inText} {
		slices.SortStableFunc(hits, func(a, b []hit) int { return len(a) - len(b) }) // the rarest example leads
		for _, target := range likeliest(hits[0], len(examples) > 1) {
			if s.work >= maxWork && s.results != nil {
				break
			}
			if len(examples) == 1 {
				s.run(target, s.root, s.judgeOne(target.element, s.root))
			} else {
				s.runList(target, hits)
			}
		}
		if s.results != nil {
			return s.suggestions(), nil
		}
	}
	return nil, errors.New("the examples are in the page, but not in one list; for the different values of one row, use --like-row")
}

// judgeOne wants the target alone, and picks it from among other matches by its position.
func (p *page) judgeOne(target, scope *element) judge {
	return func(selector *sizzle.Selector) (verdict, bool) {
		found := p.find(selector, scope)
		v := verdict{found: []*element{target}}
		at := slices.Index(found, target)
		doubt := bits.Len(uint(len(found))) // grows slowly with the number of rivals
		switch {
		case at > 0 && at == len(found)-1:
			v.suffix, v.penalty, v.unwanted = ":last", costPlace+doubt, found[0]
		case at > 0:
			v.suffix, v.penalty, v.unwanted = fmt.Sprintf(":eq(%d)", at), costIndex+doubt, found[0]
		case len(found) > 1 && scope == p.root: // a field reads only its first match
			v.suffix, v.penalty, v.unwanted = ":first", costFirst+doubt, found[1]
		}
		return v, at >= 0
	}
}

// suggestions leaves out a selector that only adds to a better one, and finds the same elements.
func (s *search) suggestions() (suggestions []Suggestion) {
	var taken []*candidate
	for _, c := range s.results {
		addsNothingTo := func(better *candidate) bool {
			lacks := func(part string) bool { return !strings.Contains(c.text, part) }
			return better.text == c.text || slices.Equal(better.found, c.found) && !slices.ContainsFunc(better.parts, lacks)
		}
		isPoor := taken != nil && (!s.isWorthRunning(c.total) || c.text[0] == '*')
		if len(taken) == maxSuggestions || isPoor || slices.ContainsFunc(taken, addsNothingTo) {
			continue
		}
		var values []string
		for _, e := range c.found[:min(len(c.found), maxValues)] {
			value := e.attr(c.target.attribute)
			if c.target.attribute == "" {
				value = e.selection().CleanText()
			}
			values = append(values, shorten(value, maxValueLength))
		}
		if len(c.found) > maxValues {
			values = append(values, "…")
		}
		taken = append(taken, c)
		suggestions = append(suggestions, Suggestion{withAttribute(c.selector(), c.target.attribute), len(c.found), values})
	}
	return suggestions
}

func withAttribute(selector, attribute string) string {
	return strings.TrimSuffix(selector+"@"+attribute, "@")
}

// shorten puts text on one line, with no control characters for a terminal to obey.
func shorten(text string, length int) string {
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	runes := []rune(strings.Join(strings.FieldsFunc(text, isGap), " "))
	if len(runes) > length {
		runes = append(runes[:length-1], '…')
	}
	return string(runes)
}
