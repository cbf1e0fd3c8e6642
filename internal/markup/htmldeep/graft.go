package htmldeep

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// A piece's tree has three kinds of nodes. Its own move to the real tree. Stand-ins give
// their content to the real elements, and go. Probes say what the next piece must reopen,
// and go too.

// graft moves a piece's nodes to the real tree, and takes on its state.
func (b *builder) graft(p *piece) {
	opened := b.takeState(p)
	for i, comment := range p.adopted {
		b.adopt(p, i, comment)
	}
	for _, mark := range p.marks {
		dom.Detach(mark)
	}
	for i := len(p.positions) - 1; i > 0; i-- {
		if p.standIns[i] != nil {
			b.dissolveStandIn(p, i)
		}
	}
	kept := p.stillOpen()
	if len(p.positions) > 0 {
		dom.MoveChildren(p.root, b.open.entries[0].node, nil)
	}
	if p.endComment == nil && len(p.positions) > 0 {
		return
	}
	// A form whose end tag has passed stays around its open children, but is not open itself.
	endedForm := -1
	if !b.state.inForm {
		endedForm = slices.IndexFunc(opened[:len(opened)-1], func(e entry) bool { return dom.Tag(e.node) == "form" })
	}
	if endedForm > 0 && endedForm >= p.gap {
		kept = min(kept, endedForm)
	}
	if kept < len(p.positions) {
		b.open.cutTo(b.firstClosed(p, kept))
	}
	for i, e := range opened {
		if i < kept {
			b.open.entries[p.positions[i]].pending = e.pending
		} else if i != endedForm {
			b.open.push(e)
		}
	}
}

// takeState removes the probes, and returns an entry for each element that is open.
func (b *builder) takeState(p *piece) []entry {
	if p.endComment == nil {
		return []entry{{node: p.root}}
	}
	opened := make([]entry, len(p.openAtEnd))
	for i, n := range p.openAtEnd {
		opened[i].node = n
		if standIn := slices.Index(p.standIns, n); standIn >= 0 && len(p.positions) > 0 {
			opened[i] = b.open.entries[p.positions[standIn]]
		}
	}
	var afterTable [probedTables][]*html.Node
	for i := range slices.Backward(afterTable[:]) {
		afterTable[i] = p.removeProbe(strconv.Itoa(i + 1))
	}
	p.removeProbe(rowProbe)
	p.removeProbe(formProbe)
	b.state.pending = p.removeProbe(pendingProbe)
	if !slices.ContainsFunc(p.openAtEnd, dom.IsTemplate) {
		b.state.inForm = p.probes[formProbe] == nil
	}
	tables, inCell := 0, false
	for i, n := range slices.Backward(p.openAtEnd) {
		switch tag := dom.Tag(n); {
		case tag == "td" || tag == "th" || tag == "caption":
			inCell = true
		case tag == "table" && tables < probedTables:
			opened[i].pending = nil
			if inCell {
				opened[i].pending = afterTable[tables]
			}
			tables++
			inCell = false
		}
	}
	return opened
}

// firstClosed returns the position in the stack from which on nothing is open any more.
func (b *builder) firstClosed(p *piece, kept int) int {
	if holdsOnlyTableParts(p.standIns[kept-1]) {
		return p.positions[kept-1] + 1 // a row or a cell ends all that was moved out of its table
	}
	return p.positions[kept]
}

func holdsOnlyTableParts(n *html.Node) bool {
	return dom.HasWord("table tbody tfoot thead tr", dom.Tag(n))
}

// adopt moves what an element held before this piece to where the parser moved the
// comment that stands for it.
func (b *builder) adopt(p *piece, i int, comment *html.Node) {
	element := b.open.entries[p.positions[i]].node
	var openChild *html.Node
	if next := p.positions[i] + 1; next < len(b.open.entries) {
		openChild = b.open.entries[next].node
		if p.positions[i+1] != next || openChild.Parent != element {
			return
		}
	}
	for n := element.FirstChild; n != openChild; n = element.FirstChild {
		element.RemoveChild(n)
		comment.Parent.InsertBefore(n, comment)
	}
}

// dissolveStandIn gives a stand-in's content to the real element. Inner stand-ins must be gone.
func (b *builder) dissolveStandIn(p *piece, i int) {
	standIn, outer := p.standIns[i], p.standIns[i-1]
	element := b.open.entries[p.positions[i]].node
	dom.MoveChildren(standIn, element, nil)
	if htmlscan.KindOf(p.names[i]) == htmlscan.Merged {
		b.mergeAttrs(element, standIn)
	}
	parent := standIn.Parent
	switch {
	case parent == outer:
		for n := parent.FirstChild; n != standIn; n = parent.FirstChild {
			parent.RemoveChild(n)
			if n.Type != html.DoctypeNode && dom.Tag(n) != "head" { // which only the reopening made
				element.Parent.InsertBefore(n, element)
			}
		}
		parent.RemoveChild(standIn)
		if !holdsOnlyTableParts(outer) {
			dom.MoveChildren(parent, b.open.entries[p.positions[i]-1].node, nil)
		}
	case outer != nil && holdsOnlyTableParts(outer): // both stand before their table
		parent.RemoveChild(standIn)
	default: // the parser moved it, to close a misnested formatting element
		dom.Detach(element)
		parent.InsertBefore(element, standIn)
		parent.RemoveChild(standIn)
	}
}

// mergeAttrs does for the real html or body what a second start tag did for its stand-in.
func (b *builder) mergeAttrs(element, standIn *html.Node) {
	if b.merged == nil {
		b.merged = map[*html.Node]map[string]bool{}
	}
	if b.merged[element] == nil {
		b.merged[element] = map[string]bool{}
		for _, a := range element.Attr {
			b.merged[element][a.Key] = true
		}
	}
	for _, a := range standIn.Attr {
		if !b.merged[element][a.Key] {
			b.merged[element][a.Key] = true
			element.Attr = append(element.Attr, a)
		}
	}
}
