package htmldeep

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// x/net/html does not tell its state at the end of the input. But where it puts a few more
// tags shows that state. After <p><b></p><div>, a comment lands in the div, so the div is
// open, and a br lands in a new b, so the b is still pending. Such tags are the probes.

// The values of the marking attribute.
const (
	discard      = "discard" // only there for its effect on the parser
	pendingProbe = "0"       // then 1, 2 and so on, after the end of each table
	formProbe    = "form"
	rowProbe     = "row"
)

// probedTables is how many of the innermost tables keep the formatting around them.
const probedTables = 3

// probes returns the end of a piece. The comment lands in the innermost open element,
// and the end tag before it undoes any </body>. A br lands in copies of the pending
// formatting elements, a form only if one may start, and a cell in the open row.
func (b *builder) probes() string {
	text := "</@><!--@--><br @=0><form @=form><td @=row>"
	for i := range probedTables {
		text += "</table><br @=" + strconv.Itoa(i+1) + ">"
	}
	return strings.ReplaceAll(text, "@", b.sign)
}

// A piece is the parser's tree for some tags, and what its marks say.
type piece struct {
	reopening
	root       *html.Node
	standIns   []*html.Node // for each of positions; nil if the parser made none
	endComment *html.Node   // the comment among the probes
	probes     map[string]*html.Node
	marks      []*html.Node // all that must go

	adopted  map[int]*html.Node // the comments of stand-ins that no longer hold them directly
	lastPart string             // the name of the last start tag for a part of a table

	openAtEnd       []*html.Node // the open elements at the end, from the root
	elements, attrs int          // how many the source made
}

// read finds the marks in the tree of a piece.
func (b *builder) read(root *html.Node, r reopening, lastPart string) *piece {
	p := &piece{reopening: r, root: root, lastPart: lastPart, probes: map[string]*html.Node{}, adopted: map[int]*html.Node{}}
	p.standIns = make([]*html.Node, max(len(r.positions), 1))
	p.standIns[0] = root
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case w.Leaving:
		case n.Type == html.CommentNode && n.Data == b.sign:
			p.endComment = n
			p.marks = append(p.marks, n)
		case n.Type == html.CommentNode && strings.HasPrefix(n.Data, b.sign):
			i, _ := strconv.Atoi(n.Data[len(b.sign):])
			p.findStandIn(i, n)
			p.marks = append(p.marks, n)
		case n.Type != html.ElementNode:
		case len(n.Attr) == 1 && n.Attr[0].Key == b.sign && n.Attr[0].Val == discard:
			p.marks = append(p.marks, n)
			w.Skip()
		case len(n.Attr) == 1 && n.Attr[0].Key == b.sign:
			p.probes[n.Attr[0].Val] = n
		default:
			p.elements++
			p.attrs += weighAttrs(n)
		}
	}
	if p.endComment != nil && p.endComment.Parent.Namespace != "" && p.probes[pendingProbe] == nil {
		p.endComment = nil // the parser gave up in SVG or MathML, where it still takes comments
	}
	if p.endComment != nil {
		p.findOpenAtEnd()
	}
	return p
}

// weighAttrs counts a long attribute as several.
func weighAttrs(n *html.Node) (weight int) {
	for _, a := range n.Attr {
		weight += 1 + (len(a.Key)+len(a.Val))/htmlscan.BytesPerCopy
	}
	return weight
}

// findStandIn climbs from the comment that followed a start tag. Closing a misnested
// formatting element puts a copy of that around the comment.
func (p *piece) findStandIn(i int, comment *html.Node) {
	n := comment.Parent
	for !dom.EqualFold(n.Data, p.names[i]) && htmlscan.IsFormatting(n.Data) {
		n = n.Parent
	}
	if dom.EqualFold(n.Data, p.names[i]) && !slices.Contains(p.standIns, n) {
		p.standIns[i] = n
		p.elements--
		p.attrs -= weighAttrs(n)
		if n != comment.Parent {
			p.adopted[i] = comment
		}
	}
}

// findOpenAtEnd lists the ancestors of the probe. An open element that has a table after it
// was moved out of that table, which is then open too.
func (p *piece) findOpenAtEnd() {
	innermost := p.endComment.Parent
	if br := p.probes[pendingProbe]; br != nil && (dom.IsDocument(innermost) || dom.Tag(innermost) == "html") {
		innermost = br.Parent // the body that the probe implied
	}
	for n := innermost; n != nil; n = n.Parent {
		p.openAtEnd = append(p.openAtEnd, n)
		table := n.NextSibling
		for table != nil && dom.Tag(table) != "table" { // past what the probes added
			table = table.NextSibling
		}
		if table != nil {
			p.openAtEnd = append(p.openAtEnd, p.openParts(table)...)
		}
	}
	slices.Reverse(p.openAtEnd)
}

// openParts returns the open row and section of a table, and the table.
func (p *piece) openParts(table *html.Node) (parts []*html.Node) {
	if cell := p.probes[rowProbe]; cell != nil && dom.Contains(table, cell) {
		for n := cell.Parent; n != table; n = n.Parent {
			if parts == nil && dom.FirstElement(n) == cell && p.mayBeImplied(n) {
				cell = n
			} else {
				parts = append(parts, n)
			}
		}
	}
	return append(parts, table)
}

// mayBeImplied reports whether the probe may have made the row or section n.
func (p *piece) mayBeImplied(n *html.Node) bool {
	return (n.Data == "tr" || n.Data == "tbody") && n.Data != p.lastPart && len(n.Attr) == 0 && !slices.Contains(p.standIns, n)
}

// stillOpen returns how many of the stand-ins, from the root on, are open as they were.
func (p *piece) stillOpen() (count int) {
	for count < min(len(p.positions), len(p.openAtEnd)) && p.standIns[count] == p.openAtEnd[count] {
		count++
	}
	return count
}

// closedPastWindow reports whether the piece closed an element whose parent was not reopened.
// Any tags after that acted on the wrong elements.
func (p *piece) closedPastWindow() bool { return p.gap > 0 && p.stillOpen() <= p.gap }

// removeProbe takes out a probe and what the parser made to hold it. It returns the
// formatting elements among that, outermost first.
func (p *piece) removeProbe(name string) (pending []*html.Node) {
	for n := p.probes[name]; n != nil; {
		parent := n.Parent
		dom.Detach(n)
		if parent == nil || parent.FirstChild != nil || !p.isProbeHolder(parent) {
			break
		}
		n = parent
		if htmlscan.IsFormatting(n.Data) {
			pending = append(pending, n)
		}
	}
	slices.Reverse(pending)
	return pending
}

func (p *piece) isProbeHolder(n *html.Node) bool {
	return !slices.Contains(p.openAtEnd, n) && !slices.Contains(p.standIns, n) && (htmlscan.IsFormatting(n.Data) || len(n.Attr) == 0)
}
