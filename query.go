package domq

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/memo"
)

// commaList joins a method's filter arguments into one selector.
func commaList(filter []string) string {
	if slices.Contains(filter, "") {
		filter = slices.DeleteFunc(slices.Clone(filter), func(f string) bool { return f == "" })
	}
	return strings.Join(filter, ", ")
}

// Find selects the elements below the nodes that match selector, in document
// order. Every step of the selector lies below the same node, unless it starts
// with "+" or "~". A positional such as :first counts for each node on its own.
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

// Filter selects the elements of s that match selector. A positional counts
// within s.
func (s *Selection) Filter(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	return s.derive(s.env().Filter(compiled, s.list())).searchedBy("Filter", (*Selection).Filter, selector)
}

// Not selects the elements of s that Filter would not.
func (s *Selection) Not(selector string) *Selection {
	compiled, failed := s.compile(selector)
	if failed != nil {
		return failed
	}
	ahead := s.env().Filter(compiled, s.list()) // in the order of s
	return s.keep(func(_ int, n *html.Node) bool {
		if len(ahead) > 0 && ahead[0] == n {
			ahead = ahead[1:]
			return false
		}
		return dom.IsElement(n)
	}).madeBy("Not", "", selector)
}

// filterBy applies a method's optional filter.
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

// FilterFunc selects the nodes for which f returns true.
func (s *Selection) FilterFunc(f func(int, *Selection) bool) *Selection {
	return s.filterFunc(f, true).madeBy("FilterFunc", unwritten)
}

// NotFunc selects the nodes for which f returns false.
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

// Eq selects node i, counted from the end if negative.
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

// Even selects the nodes at 0, 2, 4 and so on.
func (s *Selection) Even() *Selection {
	return s.keep(func(i int, _ *html.Node) bool { return i%2 == 0 })
}

// Odd selects the nodes at 1, 3, 5 and so on.
func (s *Selection) Odd() *Selection {
	return s.keep(func(i int, _ *html.Node) bool { return i%2 == 1 }).madeBy("Odd", "")
}

// Slice selects the nodes from start up to end, or to the last if end is not
// given. Negative values count from the end, and values out of range are clamped.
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

// Has selects the nodes that contain something which Find(selector) finds.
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

// Closest selects, for each node, the nearest of itself and its ancestors that
// matches selector. As in jQuery, a selector with a positional matches nothing.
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

// Is reports whether any element matches selector. A positional counts within
// the whole document.
func (s *Selection) Is(selector string) (is bool) {
	s.withTest(selector, func(matches func(*html.Node) bool) { is = slices.ContainsFunc(s.list(), matches) })
	return is
}

// withTest calls use with jQuery's is for one node, unless selector is bad.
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

// IsFunc reports whether f returns true for any node. It stops at the first.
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

// A nodeSet lasts for one method call, and is released at its end.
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
