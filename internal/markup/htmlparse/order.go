package htmlparse

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// The parser sorts the attributes of formatting elements, to compare them quickly. A
// browser keeps them as written. Lifted attributes (attrs.go) keep their order anyway. Any
// other tag that is not sorted gets a mark, with the rank that each attribute has once sorted:
//
//	<b title=t id=i>        the source
//	<b §10 title=t id=i>    what the parser gets: title has rank 1, and id rank 0
//	<b §10 id=i title=t>    its tree, and any copy that it makes of the element
//
// This file can go once x/net/html keeps the order. Until then it does not rely on the sorting,
// since a user's build chooses its own version of that package.

// firstRank is the character for rank 0. From there on none ends a name or has a case.
const firstRank = 0x10000

// fewAttrs is how many attributes are handled without allocating.
const fewAttrs = 8

func (m *marker) markOrder(t *htmlscan.Token) {
	names := make([]string, 0, fewAttrs)
	for _, a := range t.Attrs {
		name := dom.Lower(m.source[a.Start:a.NameEnd])
		names = append(names, strings.ReplaceAll(name, "\x00", "\uFFFD")) // as the parser reads it
	}
	if slices.IsSorted(names) {
		return
	}
	sorted := append(make([]string, 0, fewAttrs), names...)
	slices.Sort(sorted)
	sorted = slices.Compact(sorted) // the parser drops an attribute that is repeated
	ranks := make([]byte, 0, fewAttrs*utf8.UTFMax)
	for _, name := range names {
		rank, _ := slices.BinarySearch(sorted, name)
		ranks = utf8.AppendRune(ranks, rune(firstRank+rank))
	}
	m.addAttr(t, ranks, 0)
	m.made.orders++
}

func restoreOrder(n *html.Node, ranks string) {
	if ranks == "" || n.Namespace != "" { // the a of SVG is not sorted
		return
	}
	if !slices.IsSortedFunc(n.Attr, compareKeys) { // this version of the parser has kept the order
		return
	}
	unplaced := append(make([]html.Attribute, 0, fewAttrs), n.Attr...)
	placed := n.Attr[:0]
	for _, rank := range ranks {
		if i := int(rank - firstRank); i < len(unplaced) && unplaced[i].Key != "" {
			placed = append(placed, unplaced[i])
			unplaced[i].Key = ""
		}
	}
}

// Order marks have one side effect. Of equal formatting elements that are left unclosed,
// the parser copies only the last three into later blocks. <b x y> and <b y x> are equal,
// but not once they are marked, so it may copy too many. A page on which that can have
// happened is parsed again without order marks, and takes only the order from the first tree.

// An orderLog holds the first order that each formatting element was written in, by its
// name and sorted attributes. It is nil if too few can have been open for that to matter.
type orderLog map[string]string

func newOrderLog(cost *htmlscan.Cost) orderLog {
	if cost.MostOpen() <= htmlscan.MaxIdentical {
		return nil
	}
	return orderLog{}
}

// differs notes the order of n, and reports whether an equal element had another one.
func (log orderLog) differs(n *html.Node, ranks string) bool {
	if log == nil || len(n.Attr) < 2 || !htmlscan.IsFormatting(n.Data) || n.Data == "a" { // one a closes another
		return false
	}
	key := fmt.Sprint(n.Data, sortedAttrs(n))
	first, seen := log[key]
	if !seen {
		log[key] = ranks
	}
	return seen && first != ranks
}

// copyOrder gives the formatting elements of one tree the order that they have in
// another, which may have more copies of them. Those copies lie around the others, so the
// elements are paired from the inside out, and those that do not fit are passed over.
func copyOrder(ordered, sorted *html.Node) {
	candidates := elementsByEnd(ordered)
	for _, n := range elementsByEnd(sorted) {
		for len(candidates) > 0 && htmlscan.IsFormatting(candidates[0].Data) && !isEqualButForOrder(candidates[0], n) {
			candidates = candidates[1:]
		}
		if len(candidates) > 0 && isEqualButForOrder(candidates[0], n) {
			n.Attr = candidates[0].Attr
			candidates = candidates[1:]
		}
	}
}

// elementsByEnd lists elements in the order of their end tags.
func elementsByEnd(root *html.Node) (elements []*html.Node) {
	for w := dom.Walk(root); w.Next(); {
		if w.Leaving && w.Node.Type == html.ElementNode {
			elements = append(elements, w.Node)
		}
	}
	return elements
}

func isEqualButForOrder(a, b *html.Node) bool {
	return a.Data == b.Data && a.Namespace == b.Namespace && len(a.Attr) == len(b.Attr) && slices.Equal(sortedAttrs(a), sortedAttrs(b))
}

func sortedAttrs(n *html.Node) []html.Attribute {
	return slices.SortedFunc(slices.Values(n.Attr), compareKeys)
}

func compareKeys(a, b html.Attribute) int { return strings.Compare(a.Key, b.Key) }
