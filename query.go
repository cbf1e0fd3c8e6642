package domq

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// commaList joins filter arguments into one selector: "h1", "" and "h2" give "h1, h2".
func commaList(filter []string) string {
	if slices.Contains(filter, "") {
		filter = slices.DeleteFunc(slices.Clone(filter), func(f string) bool { return f == "" })
	}
	return strings.Join(filter, ", ")
}

// Find selects the elements below the nodes of s that match selector, in the order of the document.
// The whole selector must match below one node: from a table's row, "td" finds its cells, and "tr td"
// does not. A selector may start with ">" for the node's children, or with "+" or "~" for its next
// sibling or all later ones.
//
// A positional is a pseudo-class that picks from the matches so far by their position, counted from 0:
// :first, :last, :eq(2), :lt(2), :gt(2), :even or :odd. Find counts for each node on its own, so from
// three rows "td:first" finds three cells.
func (s *Selection) Find(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	return s.derive(s.searchEnv().Select(compiled, s.list()...)).searchedBy("Find", (*Selection).Find, selector)
}

// FindSelection selects the nodes of other that lie below a node of s.
func (s *Selection) FindSelection(other *Selection) *Selection {
	if err := other.Err(); err != nil {
		return s.fail(err)
	}
	const slotInside = 1
	ancestors := newNodeSet(s.list())
	defer ancestors.release()
	return s.derive(other.keep(func(_ int, n *html.Node) bool {
		return dom.Inherited(ancestors.table, slotInside, n, func(n *html.Node) (bool, bool) {
			inside := ancestors.has(dom.Parent(n))
			return inside, inside
		})
	}).nodes).madeBy("FindSelection", unwritten)
}

// Filter selects the elements of s that themselves match selector. A positional (see [Selection.Find])
// counts among the elements of s: of three rows, ":first" keeps one.
func (s *Selection) Filter(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	return s.derive(s.env().Filter(compiled, s.list())).searchedBy("Filter", (*Selection).Filter, selector)
}

// Not selects the elements of s that do not match selector. A positional (see [Selection.Find]) counts
// among the elements of s: of three rows, ":first" leaves the last two.
func (s *Selection) Not(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	ahead := s.env().Filter(compiled, s.list()) // the matches not yet passed, in the order of s
	return s.keep(func(_ int, n *html.Node) bool {
		if len(ahead) > 0 && ahead[0] == n {
			ahead = ahead[1:]
			return false
		}
		return dom.IsElement(n)
	}).madeBy("Not", "", selector)
}

// filterBy applies the optional selectors of a method such as Children. With none, it returns s.
func (s *Selection) filterBy(filter []string) *Selection {
	if selector := commaList(filter); selector != "" {
		return s.Filter(selector)
	}
	return s
}

// FilterSelection selects the nodes of s that are also in other.
func (s *Selection) FilterSelection(other *Selection) *Selection {
	return s.intersect(other, true).madeBy("FilterSelection", unwritten)
}

// NotSelection selects the nodes of s that are not in other.
func (s *Selection) NotSelection(other *Selection) *Selection {
	return s.intersect(other, false).madeBy("NotSelection", unwritten)
}

func (s *Selection) intersect(other *Selection, want bool) *Selection {
	if err := other.Err(); err != nil {
		return s.fail(err)
	}
	set := newNodeSet(other.list())
	defer set.release()
	return s.keep(func(_ int, n *html.Node) bool { return set.has(n) == want })
}

// FilterFunc selects the nodes for which f returns true. It calls f with the position of each node in
// s, from 0, and a selection of that node alone.
func (s *Selection) FilterFunc(f func(int, *Selection) bool) *Selection {
	return s.filterFunc(f, true).madeBy("FilterFunc", unwritten)
}

// NotFunc selects the nodes for which f, given the position of a node and that node, returns false.
func (s *Selection) NotFunc(f func(int, *Selection) bool) *Selection {
	return s.filterFunc(f, false).madeBy("NotFunc", unwritten)
}

func (s *Selection) filterFunc(f func(int, *Selection) bool, want bool) *Selection {
	if f == nil {
		return s.fail(errNilFunc)
	}
	return s.keep(func(i int, _ *html.Node) bool { return f(i, s.at(i)) == want })
}

func (s *Selection) keep(wanted func(int, *html.Node) bool) *Selection {
	var kept []*html.Node
	for i, n := range s.list() {
		if wanted(i, n) {
			kept = append(kept, n)
		}
	}
	return s.derive(kept)
}

// Eq selects the node at position i of s: 0 is the first, and -1 the last. If there is no such node,
// the result is empty.
func (s *Selection) Eq(i int) *Selection {
	if i < -s.Length() || i >= s.Length() {
		return s.derive(nil).madeBy("Eq", strconv.Itoa(i))
	}
	if i < 0 {
		i += s.Length()
	}
	return s.derive(s.nodes[i : i+1 : i+1])
}

// First selects the first node.
func (s *Selection) First() *Selection { return s.Eq(0) }

// Last selects the last node.
func (s *Selection) Last() *Selection { return s.Eq(-1) }

// Even selects the nodes at positions 0, 2, 4 and so on: the first, the third, the fifth.
func (s *Selection) Even() *Selection {
	return s.keep(func(i int, _ *html.Node) bool { return i%2 == 0 })
}

// Odd selects the nodes at positions 1, 3, 5 and so on: the second, the fourth, the sixth.
func (s *Selection) Odd() *Selection {
	return s.keep(func(i int, _ *html.Node) bool { return i%2 == 1 }).madeBy("Odd", "")
}

// Slice selects the nodes from position start up to but not including end, or through the last if end
// is not given. A negative position counts from the end, so Slice(1, -1) drops the first and the last
// node. A position out of range stands for the nearest end.
func (s *Selection) Slice(start int, end ...int) *Selection {
	clamp := func(i int) int {
		if i < 0 {
			return max(i+s.Length(), 0)
		}
		return min(i, s.Length())
	}
	from, to := clamp(start), s.Length()
	if len(end) > 0 {
		to = max(clamp(end[0]), from)
	}
	result := s.derive(s.list()[from:to:to])
	if result.isFirstEmpty() {
		arguments := strconv.Itoa(start)
		if len(end) > 0 {
			arguments += ", " + strconv.Itoa(end[0])
		}
		result.madeBy("Slice", arguments)
	}
	return result
}

// Has selects the nodes of s that have an element below them which matches selector. Of a list's
// items, Has("a") keeps those with a link, where Find("a") would select the links.
func (s *Selection) Has(selector string) *Selection {
	return s.HasSelection(s.Find(selector)).searchedBy("Has", (*Selection).Has, selector)
}

// HasSelection selects the nodes that contain a node of other.
func (s *Selection) HasSelection(other *Selection) *Selection {
	if err := other.Err(); err != nil {
		return s.fail(err)
	}
	ancestors := newNodeSet(nil)
	defer ancestors.release()
	for _, n := range other.list() {
		for n = dom.Parent(n); n != nil && ancestors.add(n); {
			n = dom.Parent(n)
		}
	}
	return s.keep(func(_ int, n *html.Node) bool { return ancestors.has(n) }).madeBy("HasSelection", unwritten)
}

// Closest selects, for each node, the nearest element that matches selector: the node itself, or else
// its parent, and so on upwards. From a cell, Closest("table") is the table that it is in. A selector
// with a positional (see [Selection.Find]) or a leading ">", "+" or "~" matches nothing.
func (s *Selection) Closest(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	var found []*html.Node
	if !compiled.NeedsContext() {
		s.env().Matching(compiled, func(matches func(*html.Node) bool) { found = s.closest(matches) })
	}
	return s.derive(found).searchedBy("Closest", (*Selection).Closest, selector)
}

// ClosestSelection selects, for each node, the nearest of itself and its
// ancestors that is in other.
func (s *Selection) ClosestSelection(other *Selection) *Selection {
	if err := other.Err(); err != nil {
		return s.fail(err)
	}
	set := newNodeSet(other.list())
	defer set.release()
	return s.derive(s.closest(set.has)).madeBy("ClosestSelection", unwritten)
}

func (s *Selection) closest(matches func(*html.Node) bool) (found []*html.Node) {
	seen := newNodeSet(nil)
	defer seen.release()
	for _, n := range s.list() {
		for ; n != nil && seen.add(n); n = dom.Parent(n) {
			if matches(n) {
				found = append(found, n)
				break
			}
		}
	}
	return dom.UniqueSort(found)
}

// Is reports whether any element of s matches selector. A positional (see [Selection.Find]) counts in
// the whole document: Is("li:first") asks whether s has the first li of the page.
func (s *Selection) Is(selector string) (is bool) {
	s.withTest(selector, func(matches func(*html.Node) bool) { is = slices.ContainsFunc(s.list(), matches) })
	return is
}

// withTest calls use with a function that tests one node against selector, counting positionals in the
// whole document. If selector is bad, it returns the failed selection and does not call use.
func (s *Selection) withTest(selector string, use func(matches func(*html.Node) bool)) (failed *Selection) {
	compiled, failed := s.compile(selector)
	switch {
	case failed != nil:
	case compiled.NeedsContext() && s.Exists():
		set := newNodeSet(s.document().Find(selector).nodes)
		defer set.release()
		use(set.has)
	default:
		s.env().Matching(compiled, use)
	}
	return failed
}

// IsSelection reports whether s and other have a node in common.
func (s *Selection) IsSelection(other *Selection) bool { return s.intersect(other, true).Exists() }

// IsFunc reports whether f, given the position of a node and that node, returns true for any node of
// s. It stops at the first for which f does.
func (s *Selection) IsFunc(f func(int, *Selection) bool) bool {
	if f == nil {
		return s.fail(errNilFunc).Exists()
	}
	for i, each := range s.All() {
		if f(i, each) {
			return true
		}
	}
	return false
}

// A nodeSet is a set of nodes in a table from a pool. The method that makes one must release it.
type nodeSet struct{ table *memo.Table }

func newNodeSet(nodes []*html.Node) nodeSet {
	set := nodeSet{memo.Borrow()}
	for _, n := range nodes {
		set.add(n)
	}
	return set
}

// add reports whether n is new to the set.
func (s nodeSet) add(n *html.Node) bool { return s.table.Add(0, n) }
func (s nodeSet) has(n *html.Node) bool { return s.table.Has(0, n) }
func (s nodeSet) release()              { s.table.Release() }
