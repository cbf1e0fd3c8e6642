package like

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle"
)

// maxKinds is how many kinds of element the examples of one list may be.
const maxKinds = 3

// A role is what an element is to the list of the examples.
type role int

const (
	stranger role = iota
	item          // of the list itself
	cousin        // an item of a later list that is just like it
	doubtful      // one of an earlier list, or an element with the items' tag and class in another kind of place
	repeat        // a further copy of an example
	roleCount
)

// runList searches for the list that has target and a hit of each other example. If they are of
// several kinds, as a heading and a paragraph are, it also joins the best selector for each kind.
func (s *search) runList(target hit, hits [][]hit) {
	examples := nearestOfEach(target, hits[1:])
	if examples == nil {
		return
	}
	slices.SortFunc(examples, func(a, b *element) int { return a.index - b.index })
	list := examples[0].parent
	for !list.holds(examples[len(examples)-1]) {
		list = list.parent
	}
	roles := map[*element]role{}
	for _, h := range slices.Concat(hits...) {
		roles[h.element] = repeat
	}
	var kinds []*element // the first example of each
	for _, e := range examples {
		if roles[e] != item {
			kinds = append(kinds, e)
			for kin, role := range s.roles(e, examples, list) {
				if role == item || roles[kin] == stranger {
					roles[kin] = role
				}
			}
		}
	}
	target.cost += costApart * (target.depth - list.depth)
	judgeAll := s.judgeList(examples, roles)
	s.run(target, s.root, judgeAll)
	if len(kinds) == 1 || len(kinds) > maxKinds {
		return
	}
	union := &candidate{step: step{hasMeaning: true}}
	for _, e := range kinds {
		part := &search{page: s.page, examples: s.examples, others: s.others}
		part.run(hit{e, target.attribute, 0}, s.root, s.judgeList([]*element{e}, s.roles(e, examples, list)))
		best := part.results[0]
		union.parts = append(union.parts, best.text)
		union.cost += best.cost + costOnlyTags*oneIf(!best.hasMeaning)
	}
	union.text = strings.Join(union.parts, ", ")
	s.try([]*candidate{union}, judgeAll)
}

// nearestOfEach returns first and, for each other example, the hit that is most like it and nearest
// to it. It returns nil if an example has no hit of its own.
func nearestOfEach(first hit, others [][]hit) []*element {
	chosen := []*element{first.element}
	distance := func(h hit) []int {
		apart := max(h.index-first.index, first.index-h.index)
		return []int{oneIf(h.tag() != first.tag()), oneIf(h.depth != first.depth), oneIf(!shareClass(h.element, first.element)), h.cost, apart}
	}
	for _, hits := range others {
		free := slices.DeleteFunc(slices.Clone(hits), func(h hit) bool {
			return h.attribute != first.attribute || slices.ContainsFunc(chosen, func(e *element) bool { return h.holds(e) && h.text == e.text })
		})
		if len(free) == 0 {
			return nil
		}
		chosen = append(chosen, slices.MinFunc(free, func(a, b hit) int { return slices.Compare(distance(a), distance(b)) }).element)
	}
	return chosen
}

// isTwin reports whether a and b, which have one tag, look like two uses of one piece of a template.
func isTwin(a, b *element) bool {
	isSameID := a.attr("id") == b.attr("id") || generatedName.MatchString(a.attr("id"))
	return slices.Equal(a.words, b.words) && isSameID && (a.header == nil || a.slot() == b.slot())
}

// roles returns the elements that are like model, which is one of the examples. Those are in
// document order, and list is the smallest element around them.
func (p *page) roles(model *element, examples []*element, list *element) map[*element]role {
	first, last := examples[0], examples[len(examples)-1]
	// Examples that are in one column, or under one label, or each the second of like parts, mean only such elements.
	bySlot, byPosition := map[int]bool{}, map[int]bool{}
	for a, b := first, last; a.depth == b.depth && a.parent != list && a != b; a, b = a.parent, b.parent {
		bySlot[a.depth] = a.slot() != "" && a.slot() == b.slot()
		isPart := a.parent.children > 1 && a.is("div span") && a.words == nil
		byPosition[a.depth] = isPart && a.position == b.position && !bySlot[a.depth]
	}
	anyClass := first.tag() == last.tag() && !shareClass(first, last)
	kin := p.kin(model, func(e, like *element) bool {
		switch {
		case e.depth <= list.depth:
			return isTwin(e, like)
		case bySlot[e.depth]:
			return e.slot() == like.slot()
		case byPosition[e.depth]:
			return e.position == like.position
		}
		return anyClass || like.words == nil || shareWord(e, like) || e.parent == list && like != model
	})

	// Unless a heading is an example, headings divide the list. An h2 ends one whose items no class names.
	from, to, end := list.index, list.end, len(p.elements)
	isNamed := slices.ContainsFunc(model.line()[list.depth:], func(e *element) bool { return e.words != nil })
	if !slices.ContainsFunc(examples, func(e *element) bool { return e.is(headings) }) {
		for _, e := range p.elements {
			divides := e.parent == list && e.is(headings)
			if divides && e.end <= first.index {
				from = e.index
			}
			if divides && e.index >= last.end {
				to = min(to, e.index)
			}
			if !isNamed && e.index >= last.end && e.is("h2") {
				end = min(end, e.index)
			}
		}
	}
	roles := map[*element]role{}
	for _, e := range kin {
		switch {
		case e.text == "" && model.text != "", e.index >= max(to, end): // a stranger
		case e.index < from:
			roles[e] = doubtful
		case e.index >= to:
			roles[e] = cousin
		default:
			roles[e] = item
		}
	}
	return roles
}

// judgeList wants the examples, and with them the items and the cousins.
func (p *page) judgeList(examples []*element, roles map[*element]role) judge {
	var all [roleCount]int
	for _, role := range roles {
		all[role]++
	}
	return func(selector *sizzle.Selector) (verdict, bool) {
		v := verdict{found: p.find(selector, p.root)}
		if slices.ContainsFunc(examples, func(e *element) bool { return !slices.Contains(v.found, e) }) {
			return v, false
		}
		var got [roleCount]int
		nested, end := 0, 0
		for _, e := range v.found {
			role := roles[e]
			if role == stranger && e.tag() == examples[0].tag() && shareWord(e, examples[0]) {
				role = doubtful
			}
			if role != item && role != cousin {
				v.unwanted = cmp.Or(v.unwanted, e)
			}
			got[role]++
			nested += oneIf(e.index < end)
			end = max(end, e.end)
		}
		v.penalty += shared(costMissedItem, all[item]-got[item], all[item])
		v.penalty += shared(costMissedCousin, all[cousin]-got[cousin], all[cousin]+all[item])
		v.penalty += shared(costDoubtful, got[doubtful], len(v.found))
		v.penalty += shared(costStranger, got[stranger]+got[repeat], len(v.found))
		v.penalty += shared(costNested, nested, len(v.found))
		return v, true
	}
}
