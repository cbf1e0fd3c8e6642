package htmldeep

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// graft moves a piece's nodes to the real tree, and takes on its state.
func (ps *pieces) graft(p *piece) {
	opened := ps.takeState(p)
	for i, comment := range p.adopted {
		ps.adopt(p, i, comment)
	}
	for _, mark := range p.marks {
		dom.Detach(mark)
	}
	for i := len(p.positions) - 1; i > 0; i-- {
		if p.twins[i] != nil {
			ps.dissolveTwin(p, i)
		}
	}
	kept := p.stillOpen()
	if len(p.positions) > 0 {
		dom.MoveChildren(p.root, ps.open.entries[0].node, nil)
	}
	if p.place == nil && len(p.positions) > 0 {
		return
	}
	// A form whose end tag has passed stays around its open children, but is not open itself.
	endedForm := -1
	if !ps.state.inForm {
		endedForm = slices.IndexFunc(opened[:len(opened)-1], func(e entry) bool { return dom.Tag(e.node) == "form" })
	}
	if endedForm > 0 && endedForm >= p.gap {
		kept = min(kept, endedForm)
	}
	if kept < len(p.positions) {
		ps.open.cutTo(ps.firstClosed(p, kept))
	}
	for i, e := range opened {
		if i < kept {
			ps.open.entries[p.positions[i]].pending = e.pending
		} else if i != endedForm {
			ps.open.push(e)
		}
	}
}

// takeState removes the probes, and returns an entry for each element of the chain.
func (ps *pieces) takeState(p *piece) []entry {
	if p.place == nil {
		return []entry{{node: p.root}}
	}
	opened := make([]entry, len(p.chain))
	for i, n := range p.chain {
		opened[i].node = n
		if twin := slices.Index(p.twins, n); twin >= 0 && len(p.positions) > 0 {
			opened[i] = ps.open.entries[p.positions[twin]]
		}
	}
	var afterTable [probedTables][]*html.Node
	for i := range slices.Backward(afterTable[:]) {
		afterTable[i] = p.removeProbe(strconv.Itoa(i + 1))
	}
	p.removeProbe(rowProbe)
	p.removeProbe(formProbe)
	ps.state.pending = p.removeProbe(pendingProbe)
	if !slices.ContainsFunc(p.chain, dom.IsTemplate) {
		ps.state.inForm = p.probes[formProbe] == nil
	}
	tables, inCell := 0, false
	for i, n := range slices.Backward(p.chain) {
		switch tag := dom.Tag(n); {
		case tag == "td" || tag == "th" || tag == "caption":
			inCell = true
		case tag == "table" && tables < probedTables:
			if opened[i].pending = nil; inCell {
				opened[i].pending = afterTable[tables]
			}
			tables, inCell = tables+1, false
		}
	}
	return opened
}

// firstClosed returns the position in the stack from which on nothing is open any more.
func (ps *pieces) firstClosed(p *piece, kept int) int {
	if holdsOnlyTableParts(p.twins[kept-1]) {
		return p.positions[kept-1] + 1 // a row or a cell ends all that was moved out of its table
	}
	return p.positions[kept]
}

func holdsOnlyTableParts(n *html.Node) bool {
	return dom.HasWord("table tbody tfoot thead tr", dom.Tag(n))
}

// adopt moves what an element held before this piece to where the parser moved the
// comment that stands for it.
func (ps *pieces) adopt(p *piece, i int, comment *html.Node) {
	element := ps.open.entries[p.positions[i]].node
	var openChild *html.Node
	if next := p.positions[i] + 1; next < len(ps.open.entries) {
		if openChild = ps.open.entries[next].node; p.positions[i+1] != next || openChild.Parent != element {
			return
		}
	}
	for n := element.FirstChild; n != openChild; n = element.FirstChild {
		element.RemoveChild(n)
		comment.Parent.InsertBefore(n, comment)
	}
}

// dissolveTwin gives a twin's content to the real element. Inner twins must be gone.
func (ps *pieces) dissolveTwin(p *piece, i int) {
	twin, outer := p.twins[i], p.twins[i-1]
	element := ps.open.entries[p.positions[i]].node
	dom.MoveChildren(twin, element, nil)
	if htmlscan.KindOf(p.names[i]) == htmlscan.Merged {
		ps.mergeAttrs(element, twin)
	}
	parent := twin.Parent
	switch {
	case parent == outer:
		for n := parent.FirstChild; n != twin; n = parent.FirstChild {
			parent.RemoveChild(n)
			if n.Type != html.DoctypeNode && dom.Tag(n) != "head" { // which only the reopening made
				element.Parent.InsertBefore(n, element)
			}
		}
		parent.RemoveChild(twin)
		if !holdsOnlyTableParts(outer) {
			dom.MoveChildren(parent, ps.open.entries[p.positions[i]-1].node, nil)
		}
	case outer != nil && holdsOnlyTableParts(outer): // both stand before their table
		parent.RemoveChild(twin)
	default: // the parser moved it, to close a misnested formatting element
		dom.Detach(element)
		parent.InsertBefore(element, twin)
		parent.RemoveChild(twin)
	}
}

func (ps *pieces) mergeAttrs(element, twin *html.Node) {
	if ps.merged == nil {
		ps.merged = map[*html.Node]map[string]bool{}
	}
	if ps.merged[element] == nil {
		ps.merged[element] = map[string]bool{}
		for _, a := range element.Attr {
			ps.merged[element][a.Key] = true
		}
	}
	for _, a := range twin.Attr {
		if !ps.merged[element][a.Key] {
			ps.merged[element][a.Key] = true
			element.Attr = append(element.Attr, a)
		}
	}
}
