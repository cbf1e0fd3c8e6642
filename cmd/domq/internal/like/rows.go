package like

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle"
)

// A Field is one value of a row.
type Field struct {
	Name, Example       string
	Selector, Attribute string // from the row; Rows finds them
}

// A Scraper reads all the rows of a page.
type Scraper struct {
	Selector string
	Fields   []Field
	source   Source
}

// A reading takes one element as the examples' row, and has the rows that follow from that.
type reading struct {
	row      *element
	hits     [][]hit // of each field in that row, the likeliest first
	cost     int     // of the likeliest
	rows     []*element
	fullRows int // that have most of the fields
}

// Rows returns the scraper for all rows that are like the one with the fields' examples.
// The sources are pages of one site, of which one must have that row.
func Rows(sources []Source, fields []Field) (*Scraper, error) {
	var examples []string
	for _, f := range fields {
		examples = append(examples, f.Example)
	}
	s, located, err := newSearch(sources, examples)
	if err != nil {
		return nil, err
	}
	// A value may be a whole text elsewhere in the page, and only an attribute or a part of a text in its row.
	var hits, withParts [][]hit
	for _, at := range located {
		at.inPart = slices.DeleteFunc(at.inPart, func(h hit) bool { return h.cost > costPart }) // all but the smallest
		hits = append(hits, inOrder(at.orParts(append(at.whole, at.inAttribute...))))
		withParts = append(withParts, inOrder(slices.Concat(at.whole, at.inAttribute, at.inPart)))
	}
	inner := s.bestReading(hits)
	if inner.fullRows <= 1 {
		if other := s.bestReading(withParts); other.fullRows > 1 {
			inner, hits = other, withParts
		}
	}
	if inner.row == nil || inner.fullRows == 1 && s.mixesRows(inner) {
		return nil, errors.New("these values are not in one row")
	}

	// An element around the row may be the better row, until it is around another row too.
	readings := map[*element]reading{}
	for r := inner; ; r = s.reading(r.row.parent, hits) {
		if len(r.rows) > len(inner.rows) && r.fullRows >= inner.fullRows { // some rows lack the inner element
			s.results, inner = nil, r
		}
		if len(r.rows) == len(inner.rows) {
			readings[r.row] = r
			s.run(hit{r.row, "", r.cost + costInner*r.row.depth}, s.root, s.judgeRows(r))
		}
		isOther := func(row *element) bool { return row != r.row && r.row.parent.holds(row) }
		if len(r.rows) == 1 || slices.ContainsFunc(r.rows, isOther) {
			break
		}
	}
	r := readings[s.results[0].target.element]
	scraper := &Scraper{Selector: s.results[0].selector(), source: s.Source}
	for i, f := range fields {
		s.work = 0
		field := &search{page: s.page, examples: examples, others: s.others, rows: scraper.Selector}
		for _, target := range r.hits[i] {
			if target.element == r.row {
				field.keep(&candidate{target: target, total: target.cost + costEmptyTag})
			} else {
				field.run(target, r.row, s.judgeField(r, target))
			}
		}
		f.Selector, f.Attribute = field.results[0].selector(), field.results[0].target.attribute
		scraper.Fields = append(scraper.Fields, f)
	}
	return scraper, nil
}

func inOrder(hits []hit) []hit {
	return slices.SortedStableFunc(slices.Values(hits), func(a, b hit) int { return a.index - b.index })
}

// within returns those of hits, which are in document order, that e holds.
func within(hits []hit, e *element) []hit {
	compare := func(h hit, index int) int { return h.index - index }
	from, _ := slices.BinarySearchFunc(hits, e.index, compare)
	to, _ := slices.BinarySearchFunc(hits, e.end, compare)
	return hits[from:to]
}

// bestReading tries the innermost elements that have a hit of each field, and takes the one with most rows.
func (p *page) bestReading(hits [][]hit) (best reading) {
	var innermost []*element
	for _, e := range slices.Backward(p.elements) {
		holdsLast := len(innermost) > 0 && e.holds(innermost[len(innermost)-1])
		if !holdsLast && !slices.ContainsFunc(hits, func(ofField []hit) bool { return len(within(ofField, e)) == 0 }) {
			innermost = append(innermost, e)
		}
	}
	slices.Reverse(innermost)
	for _, row := range innermost[:min(len(innermost), maxTargets)] {
		if r := p.reading(row, hits); cmp.Or(r.fullRows-best.fullRows, best.cost-r.cost) > 0 {
			best = r
		}
	}
	return best
}

// reading finds the elements that lie as row does and have its fields. One with the same class needs
// only one of them, since the others may be optional.
func (p *page) reading(row *element, hits [][]hit) reading {
	r := reading{row: row}
	for i, ofField := range hits {
		r.hits = append(r.hits, likeliest(within(ofField, row), false))
		r.cost += r.hits[i][0].cost
	}
	isLike := func(e, like *element) bool {
		isSibling := like == row && e.parent == row.parent
		return (isSibling || shareClass(e, like)) && (!e.is("table") || e.slot() == like.slot())
	}
	for _, other := range p.kin(row, isLike) {
		fields := 0
		for _, hits := range r.hits {
			fields += oneIf(slices.ContainsFunc(hits, func(h hit) bool { return p.counterpart(h, row, other) != nil }))
		}
		isSameClass := shareClass(other, row)
		isFull := 2*fields > len(hits) && (fields > 1 || isSameClass || row.words == nil)
		if r.fullRows += oneIf(isFull); isFull || fields > 0 && isSameClass {
			r.rows = append(r.rows, other)
		}
	}
	// A header of plain cells has no digit, above rows that all have one.
	top, lacksDigit := r.rows[0], func(e *element) bool { return !hasDigit(e.text) }
	if top.is("tr") && top != row && top.prev == nil && top.parent.prev == nil && lacksDigit(top) && !slices.ContainsFunc(r.rows[1:], lacksDigit) {
		r.rows = r.rows[1:]
	}
	return r
}

// mixesRows reports whether two of r's values lie in different items of a list, each of which has both.
func (p *page) mixesRows(r reading) bool {
	first, last := r.hits[0][0], r.hits[len(r.hits)-1][0]
	if first.depth <= r.row.depth+1 || last.depth <= r.row.depth+1 {
		return false
	}
	a, b := first.line()[r.row.depth+1], last.line()[r.row.depth+1]
	return a != b && a.tag() == b.tag() && p.counterpart(first, a, b) != nil && p.counterpart(last, b, a) != nil &&
		p.counterpart(last, b, a) != first.element
}

// counterpart returns the element that is to other what target is to row, or nil.
func (p *page) counterpart(target hit, row, other *element) *element {
	switch {
	case other == row:
		return target.element
	case target.element == row:
		return other
	}
	best, distance := p.mostLike(target, row, other)
	if best == nil {
		return nil
	}
	// A row's only price is not its old price, since the examples' row has another that is more like it.
	if _, back := p.mostLike(hit{best, target.attribute, 0}, other, row); back < distance {
		return nil
	}
	return best
}

// mostLike returns the element in other that differs least from model in row, or nil if all are plainly something else.
func (p *page) mostLike(model hit, row, other *element) (best *element, least int) {
	least = math.MaxInt
	modelMarks, modelSlots := model.marks(row)
	for _, e := range p.elements[other.index+1 : other.end] {
		_, hasAttribute := sizzle.Attr(e.node, model.attribute)
		isNamed := shareWord(e, model.element)
		if !isNamed && e.tag() != model.tag() || model.attribute != "" && !hasAttribute {
			continue
		}
		// With no class in common, a common tag counts only in the same place.
		marks, slots := e.marks(other)
		isSamePlace := e.parent == other && model.parent == row || e.parent.tag() == model.parent.tag() && shareClass(e.parent, model.parent)
		tagIsEnough := !e.is("div span p a") || isSamePlace && shareClass(e, model.element)
		if !isNamed && (slots != modelSlots || !tagIsEnough) {
			continue
		}
		distance := oneIf(e.position != model.position && e.fromEnd() != model.fromEnd()) + 2*oneIf(hasDigit(e.text) != hasDigit(model.text))
		for _, mark := range slices.Concat(marks, modelMarks) {
			distance += 4 * oneIf(slices.Contains(marks, mark) != slices.Contains(modelMarks, mark))
		}
		if distance += 16 * oneIf(slots != modelSlots); distance < least {
			best, least = e, distance
		}
	}
	return best, least
}

// marks returns the tags and classes of e and its ancestors below row. It also returns what sets one
// value apart from another there: their slots, their meaningful attributes, and being struck out.
func (e *element) marks(row *element) (marks []string, slots string) {
	for _, a := range e.node.Attr {
		if meaningfulKey.MatchString(a.Key) && a.Key != "rel" && !generatedName.MatchString(a.Val) {
			slots += a.Val
		}
	}
	for ; e != row; e = e.parent {
		marks = append(append(marks, e.tag()), e.words...)
		slots += e.slot() + strings.Repeat("-", oneIf(e.is("del s strike")))
	}
	return marks, slots
}

// judgeRows wants the rows of r, and nothing else.
func (p *page) judgeRows(r reading) judge {
	if len(r.rows) == 1 {
		return p.judgeOne(r.row, p.root)
	}
	roles := map[*element]role{}
	for _, row := range r.rows {
		roles[row] = item
	}
	judgeList := p.judgeList([]*element{r.row}, roles)
	return func(selector *sizzle.Selector) (verdict, bool) {
		v, ok := judgeList(selector)
		v.penalty += costWrongValue * oneIf(v.penalty > 0)
		before, isPlain := strings.CutSuffix(selector.String(), " "+r.row.tag())
		v.penalty += costLooseRow * oneIf(isPlain && r.row.is("li div") && !strings.HasSuffix(before, ">"))
		return v, ok
	}
}

// judgeField wants the counterpart of target first in each row, and nothing in a row that has none.
func (p *page) judgeField(r reading, target hit) judge {
	wanted, absent := map[*element]*element{}, 0
	for _, row := range r.rows {
		wanted[row] = p.counterpart(target, r.row, row)
		absent += oneIf(wanted[row] == nil && target.words == nil)
	}
	inOwnRow := p.judgeOne(target.element, r.row)
	return func(selector *sizzle.Selector) (verdict, bool) {
		v, ok := inOwnRow(selector)
		if !ok {
			return v, false
		}
		selector, v.found = sizzle.MustCompile(selector.String()+v.suffix), nil
		wrong, several := 0, 0
		for _, row := range r.rows {
			found := p.find(selector, row)
			several += oneIf(len(found) > 1)
			if first := append(found, nil)[0]; first != wanted[row] {
				wrong, v.unwanted = wrong+1, cmp.Or(v.unwanted, first)
			}
		}
		n := len(r.rows)
		v.penalty += shared(costWrongValue, wrong, n) + shared(costSeveral, several, n) + shared(costNoValue, absent, n)
		return v, true
	}
}
