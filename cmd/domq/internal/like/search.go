package like

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle"
)

// These limits make the number of selectors that are run independent of the page's size.
const (
	maxRounds    = 3   // each adds a step or a filter to the target's own step
	maxNear      = 14  // ancestors that are tried for a step, and descendants for :has
	maxTrials    = 200 // selectors that are run in a round
	maxKept      = 10  // of those, the best, which the next round builds on
	maxKeptAlike = 2   // that have the same faults, so that one near miss does not crowd out the rest

	// maxWork is for all targets together, and each may use half of what is left. To search the page is
	// one unit of work, and up to broadWork more as the selector finds more of its elements.
	maxWork   = 1500
	broadWork = 20
	smallPage = 2000 // elements; a page with fewer may be searched more often
)

// A candidate is a selector for a target. It is built from right to left.
type candidate struct {
	step    // all its steps together
	verdict // once it has been run
	target  hit
	top     *element // what its first step names
	parts   []string // its steps and filters
	total   int      // all its costs
}

func (c *candidate) selector() string { return c.text + c.suffix }

// A verdict is what a judge thinks of the elements that a selector finds.
type verdict struct {
	suffix   string // such as :first, which the selector needs at its end
	penalty  int
	found    []*element
	unwanted *element // one of them that a filter might keep out
}

// A judge runs a selector. It returns false if that misses an example.
type judge func(*sizzle.Selector) (verdict, bool)

// A search collects the selectors for one value, list or field.
type search struct {
	*page
	examples []string
	others   []*page      // of the same site
	rows     string       // in the search for a field, the selector of its rows
	slack    int          // how much more than the best result a selector may cost, and still be run
	results  []*candidate // the best first

	target     hit
	workLimit  float64
	knownSteps map[*element][]step
}

// newSearch searches in the first source that has all the examples. Failing that, it returns the first error.
func newSearch(sources []Source, examples []string) (_ *search, _ []places, firstErr error) {
	var pages []*page
	for _, source := range sources {
		pages = append(pages, newPage(source))
	}
	for i, p := range pages {
		var located []places
		for _, example := range examples {
			at, err := p.locate(example)
			if firstErr = cmp.Or(firstErr, err); err == nil {
				located = append(located, at)
			}
		}
		if len(located) == len(examples) {
			return &search{page: p, examples: examples, others: slices.Delete(pages, i, i+1)}, located, nil
		}
	}
	return nil, nil, firstErr
}

// run adds to the results the selectors that find target from scope.
func (s *search) run(target hit, scope *element, judge judge) {
	s.target, s.knownSteps = target, map[*element][]step{}
	s.workLimit = (s.work + maxWork) / 2
	var round []*candidate
	for _, st := range s.steps(target.element) {
		round = append(round, &candidate{step: st, top: target.element, parts: []string{st.text}})
	}
	passed := s.try(round, judge)
	for i := 0; i < maxRounds && s.work < s.workLimit; i++ {
		round = nil
		kept, keptByPenalty := 0, map[int]int{}
		for _, c := range passed {
			isAmongBest := kept < maxKept && keptByPenalty[c.penalty] < maxKeptAlike
			kept += oneIf(isAmongBest)
			keptByPenalty[c.penalty]++
			// "ol > li" finds too much to be among the best, but the best may end in it.
			isPlainEnd := len(c.parts) == 1 || c.top == target.parent && c.cost <= 2*costEmptyTag
			if isAmongBest || isPlainEnd {
				round = append(round, s.withAncestors(c, scope)...)
				round = append(round, s.withFilters(c)...)
			}
		}
		passed = s.try(round, judge)
	}
}

// try runs the cheapest candidates, and returns those that find the examples, the best first.
func (s *search) try(round []*candidate, judge judge) (passed []*candidate) {
	for _, c := range round {
		c.target, c.total = s.target, s.target.cost+c.cost+costTenCharacters*len(c.text)/10
		if !c.hasMeaning && s.rows == "" {
			c.total += costOnlyTags
		} else if !c.hasMeaning {
			c.total += costOnlyTagsInRow
		}
	}
	slices.SortFunc(round, byTotal)
	round = slices.CompactFunc(round, func(a, b *candidate) bool { return a.text == b.text })
	for _, c := range round[:min(len(round), maxTrials)] {
		if !s.isWorthRunning(c.total) || s.work > s.workLimit && len(c.parts) > 1 && c.top != nil { // a lone step or a union is always run
			continue
		}
		compiled, err := sizzle.Compile(c.text)
		if err != nil {
			continue
		}
		if verdict, ok := judge(compiled); ok {
			c.verdict = verdict
			c.total += c.penalty + s.costOnOtherPages(c)
			passed = append(passed, c)
			s.keep(c)
		}
	}
	slices.SortFunc(passed, byTotal)
	return passed
}

func (s *search) keep(c *candidate) {
	at, _ := slices.BinarySearchFunc(s.results, c, byTotal)
	s.results = slices.Insert(s.results, at, c)
	s.results = s.results[:min(len(s.results), maxTrials)]
}

func (s *search) isWorthRunning(cost int) bool {
	return s.results == nil || cost <= s.results[0].total+s.slack
}

func byTotal(a, b *candidate) int {
	return cmp.Or(a.total-b.total, len(a.text)-len(b.text), strings.Compare(a.text, b.text))
}

func (s *search) costOnOtherPages(c *candidate) (cost int) {
	for _, other := range s.others {
		found := other.find(sizzle.MustCompile(s.rows+" "+c.selector()), other.root)
		hasValue := func(e *element) bool { return s.target.attribute == "" || e.attr(s.target.attribute) != "" }
		cost += costNotOnOtherPage * oneIf(!slices.ContainsFunc(found, hasValue))
		cost += costSeveral * oneIf(len(found) > 1 && len(c.found) == 1)
	}
	return cost
}

// with returns c with one more step or filter, between before and after its own text.
func (c *candidate) with(st step, before, after string, top *element) *candidate {
	joined := step{before + c.text + after, c.cost + st.cost, c.hasMeaning || st.hasMeaning}
	return &candidate{step: joined, top: top, parts: append(slices.Clip(c.parts), st.text)}
}

// withAncestors returns c with each step that can go before it.
func (s *search) withAncestors(c *candidate, scope *element) (longer []*candidate) {
	if c.top.parent == scope && scope != s.root && c.text[0] != '>' {
		longer = append(longer, c.with(step{cost: costTagWithName}, "> ", "", c.top))
	}
	for above, skipped := c.top.parent, 0; above != scope && skipped < maxNear; above, skipped = above.parent, skipped+1 {
		for _, st := range s.steps(above) {
			if st.cost += skipped * costLevelSkipped; !s.isWorthRunning(s.target.cost + c.cost + st.cost) {
				continue
			}
			if skipped == 0 {
				longer = append(longer, c.with(st, st.text+" > ", "", above))
			}
			if c.text[0] != '*' && st.text != "*" {
				longer = append(longer, c.with(st, st.text+" ", "", above))
			}
		}
	}
	return longer
}

// withFilters returns c with each filter that may tell the target from the unwanted element.
func (s *search) withFilters(c *candidate) (narrower []*candidate) {
	if c.unwanted == nil {
		return nil
	}
	add := func(filter string, cost int) {
		narrower = append(narrower, c.with(step{filter, costFilter + cost, false}, "", filter, c.top))
	}
	add(":not([class])", costLayoutName)
	add(":not(:first-child)", costPlace)
	if c.unwanted.text == "" {
		add(`:not(:text-is(""))`, 0)
	}
	for _, name := range s.names(c.unwanted) {
		add(":not("+name.text+")", name.cost)
	}
	for _, e := range s.elements[s.target.index+1 : min(s.target.end, s.target.index+maxNear)] {
		for _, st := range s.steps(e) {
			if !strings.Contains(st.text, ":text-is(") { // the text of one row is not that of the others
				add(":has("+st.text+")", st.cost)
			}
		}
	}
	return narrower
}
