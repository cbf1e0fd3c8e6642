package htmlparse

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// The parser sorts the attributes of formatting elements. A page mostly writes each set of
// names in one order, so the first order seen is noted, and only others need a mark.

// maxUsualNames bounds the work of putting names in order one by one.
const maxUsualNames = 12

// addToSetKey hashes a set of names, in any order and case. A collision costs only a mark.
func addToSetKey(key uint64, name string) uint64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	h := (uint64(len(name))<<16 | uint64(name[0]|0x20)<<8 | uint64(name[len(name)-1]|0x20)) * goldenRatio
	return key + (h ^ h>>32)
}

// isUsualOrder reports whether names, of which there are several, need no mark.
func (m *marks) isUsualOrder(names []string) bool {
	var key uint64
	for _, name := range names {
		key = addToSetKey(key, name)
	}
	if usual, known := m.usual[key]; known {
		return slices.EqualFunc(usual, names, dom.EqualFold)
	}
	usual := make([]string, 0, min(len(names), maxUsualNames))
	for _, name := range names {
		name = dom.Lower(name)
		if len(usual) == maxUsualNames || slices.Contains(usual, name) || strings.IndexByte(name, 0) >= 0 {
			return false
		}
		usual = append(usual, name)
	}
	if m.usual == nil {
		m.usual = map[uint64][]string{}
	}
	m.usual[key] = usual
	return true
}

func (m *marks) restoreUsualOrder(attrs []html.Attribute) {
	var key uint64
	for i := range attrs {
		key = addToSetKey(key, attrs[i].Key)
	}
	for place, name := range m.usual[key] {
		for i := place + 1; i < len(attrs); i++ {
			if attrs[i].Key == name {
				attrs[place], attrs[i] = attrs[i], attrs[place]
			}
		}
	}
}

// firstRank is the character for rank 0. From there on none ends a name or has a case.
const firstRank = 0x10000

// markOrder adds an attribute whose name gives, for each of names, its rank once sorted.
// Equal tags get equal marks, so the parser still knows them for equal.
func (m *marks) markOrder(names []string) {
	for i, name := range names {
		names[i] = dom.Lower(name)
	}
	m.sorted = append(m.sorted[:0], names...)
	slices.Sort(m.sorted)
	m.sorted = slices.Compact(m.sorted)
	m.text = append(m.text, ' ', m.sign)
	seen := make([]bool, len(m.sorted))
	for _, name := range names {
		if rank, _ := slices.BinarySearch(m.sorted, name); !seen[rank] {
			seen[rank] = true
			m.text = utf8.AppendRune(m.text, rune(firstRank+rank))
		}
	}
	m.text = append(m.text, `=""`...)
	m.ordered++
}

// restoreOrder reports whether n had a mark.
func (m *marks) restoreOrder(n *html.Node) bool {
	ranks, marked := m.takeMark(n)
	if !marked && n.Namespace == "" {
		m.restoreUsualOrder(n.Attr)
	}
	if !marked || n.Namespace != "" || utf8.RuneCountInString(ranks) != len(n.Attr) {
		return marked
	}
	sorted := append(make([]html.Attribute, 0, 8), n.Attr...)
	n.Attr = n.Attr[:0]
	for _, rank := range ranks {
		n.Attr = append(n.Attr, sorted[rank-firstRank])
	}
	return true
}
