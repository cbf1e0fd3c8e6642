package source

import "golang.org/x/net/html"

// A place is where an insertion was asked to put a node. The tree does not show that: with
// {{end}} behind the last row, After on that row is inside the loop, and Append is outside it.
type place struct {
	anchor          *html.Node
	isInside, atEnd bool
}

// NotePlace hears of nodes that have just been put at the start or the end of a sibling, or of
// their parent's content if sibling is nil. It ignores other trees, such as clones, which other
// goroutines may be editing.
func (s *Source) NotePlace(nodes []*html.Node, sibling *html.Node, atEnd bool) {
	if len(nodes) == 0 || !s.isInTree(nodes[0]) {
		return
	}
	if s.places == nil {
		s.places = map[*html.Node]place{}
	}
	for _, n := range nodes {
		switch earlier, isNoted := s.places[sibling]; {
		case sibling == nil:
			s.places[n] = place{n.Parent, true, atEnd}
		case isNoted:
			s.places[n] = earlier
		default:
			s.places[n] = place{sibling, false, atEnd}
		}
	}
}

// wasPlaced reports whether r was moved in a template. There it matters which of two nodes that
// have changed places is the one that stays.
func (d *draft) wasPlaced(r *record) bool { return d.code != nil && d.places[r.node].anchor != nil }

// offsetOf returns where in the input n was asked to go, or -1.
func (d *draft) offsetOf(n *html.Node) int {
	switch p, r := d.places[n], d.byNode[d.places[n].anchor]; {
	case r == nil:
		return -1
	case p.isInside && p.atEnd:
		return endOfContent(r)
	case p.isInside:
		return r.content
	case p.atEnd:
		return r.extent.end
	default:
		return r.extent.start
	}
}

// insertAroundCode writes the nodes that are added to a gap at the places that were asked for,
// if the gap holds what the tree does not show. It reports whether it has.
func (p *patcher) insertAroundCode(parent *record, g gap) bool {
	if p.code == nil || p.XML || g.added == nil {
		return false
	}
	asked := p.places[g.added[0]]
	if asked.anchor == parent.node && (!asked.atEnd || parent.first == nil) && parent.data != "body" {
		p.checkImpliedStart(parent)
	}
	at, first := span{parent.content, endOfContent(parent)}, parent.first
	for _, restOfTag := range p.codeIn(span{at.start, at.start}) {
		at.start = restOfTag.end
	}
	if g.previous != nil {
		at.start, first = g.previous.extent.end, g.previous.next
	}
	if g.next != nil {
		at.end = g.next.extent.start
	}
	var code []span
	switch {
	case parent.isTablePart():
		code = p.looseCode(at, first, g.next)
	case parent.data == "body" && at.start < p.body.start && p.offsetOf(g.added[0]) >= 0: // the gap may hold <head> or <body>
		code = p.codeIn(span{0, at.start})
	}
	if len(code) == 0 {
		return false
	}
	for _, n := range g.added {
		offset := p.offsetOf(n)
		if offset < at.start || offset > at.end {
			p.refuse(code, "put nodes beside it, with nothing to say on which side")
		}
		p.insert(offset, p.write(n, p.depth+1))
		at.start = offset
	}
	return true
}
