package source

import (
	"cmp"
	"slices"
	"sort"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Patching leaves alone all of the input that no edit has touched. After the second li of
//
//	<UL class=a><li>1<li>2</UL>
//
// is removed and the class is set to b, there are two patches: "a" becomes "b", and "<li>2"
// becomes nothing.

// A patch puts output in the place of a span.
type patch struct {
	span
	with output
}

// A patcher collects the patches for one subtree of the source.
type patcher struct {
	*draft
	patches []patch
	depth   int // of patchers and of nodes being written
}

func (p *patcher) put(at span, with output) { p.patches = append(p.patches, patch{at, with}) }

func (p *patcher) insert(offset int, with output) { p.put(span{offset, offset}, with) }

// patched returns r's extent with all edits in it.
func (d *draft) patched(r *record, depth int) output {
	p := patcher{draft: d, depth: depth}
	var elements []keptElement
	for pending := []*record{r}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case next.kind != html.ElementNode && next.kind != html.DocumentNode:
			p.patchLeaf(next)
		case d.spelledOut[next.node]:
			p.put(next.extent, d.spellOut(next.node, depth))
		default:
			p.patchStartTag(next)
			kept := p.keptChildren(next)
			pending = append(pending, kept...)
			elements = append(elements, keptElement{next, kept})
		}
	}
	// At one offset, what ends an inner element comes before what ends an outer one.
	for _, e := range slices.Backward(elements) {
		p.patchChildren(e.record, e.children)
		p.patchEndTag(e.record)
	}
	return p.apply(r.extent)
}

// A keptElement is one that stays in place, with those of its children that do.
type keptElement struct {
	*record
	children []*record
}

// apply leaves out a patch that overlaps an earlier one, as those of an element and its copy do.
func (p *patcher) apply(extent span) (out output) {
	slices.SortStableFunc(p.patches, func(a, b patch) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	offset := extent.start
	for _, each := range p.patches {
		if each.start >= offset && each.end <= extent.end {
			out = append(out, part{span: span{offset, each.start}})
			out = append(out, each.with...)
			offset = each.end
		}
	}
	return append(out, part{span: span{offset, extent.end}})
}

func (p *patcher) patchStartTag(r *record) {
	switch {
	case r.kind == html.DocumentNode, r.hasSameSelf() && !r.losesItsSlash():
	case r.token == nil:
		p.checkImpliedStart(r)
		p.insert(r.content, p.startTag(r.node))
	case !r.isCopy:
		p.put(r.token.span, p.editedTag(r))
	}
}

func (p *patcher) patchEndTag(r *record) {
	isRenamed := r.node.Data != r.data
	if r.losesItsSlash() || isRenamed && !r.isSelfClosed() {
		p.put(r.closing, p.endTag(r.node))
	}
}

// losesItsSlash reports whether r was written as <a/>, and now has content.
func (r *record) losesItsSlash() bool { return r.isSelfClosed() && r.node.FirstChild != nil }

// keptChildren returns as many as possible of r's children that are still there in their
// order. The others count as moved.
func (p *patcher) keptChildren(r *record) (kept []*record) {
	if r.hasSameChildren() {
		for child := r.first; child != nil; child = child.next {
			kept = append(kept, child)
		}
		return kept
	}
	for n := range r.node.ChildNodes() {
		if child := p.recordOf(n); child != nil && child.parent == r && !mustMove(child) && !p.wasPlaced(child) {
			kept = append(kept, child)
		}
	}
	return longestAscending(kept)
}

// longestAscending returns a longest subsequence of records that is in the order of the source.
func longestAscending(records []*record) []*record {
	var tails []*record // for each length, the earliest record that ends such a subsequence
	before := map[*record]*record{}
	for _, r := range records {
		length := sort.Search(len(tails), func(i int) bool { return tails[i].index > r.index })
		if length > 0 {
			before[r] = tails[length-1]
		}
		if length == len(tails) {
			tails = append(tails, nil)
		}
		tails[length] = r
	}
	for i := len(tails) - 1; i > 0; i-- {
		tails[i-1] = before[tails[i]]
	}
	return tails
}

// mustMove reports whether text runs on past </body>, and now has a node after it. That node
// belongs before the end tag, and so then does all of the text.
func mustMove(r *record) bool {
	closing := r.parent.closing
	return r.kind == html.TextNode && r.next == nil && r.node.NextSibling != nil && r.extent.start <= closing.end && closing.end < r.extent.end
}

// patchChildren fills each gap between the kept children with what is there now.
func (p *patcher) patchChildren(r *record, kept []*record) {
	if r.hasSameChildren() || p.isVoid(r.node) && r.first == nil { // a void's children are never written
		return
	}
	old, n := r.first, r.node.FirstChild
	var previous *record
	for _, next := range append(slices.Clip(kept), nil) { // nil stands for the end
		g := gap{previous: previous, next: next}
		for ; old != next; old = old.next {
			g.removed = append(g.removed, old)
		}
		for ; n != nil && (next == nil || n != next.node); n = n.NextSibling {
			g.added = append(g.added, n)
		}
		if g.removed != nil || g.added != nil {
			p.fillGap(r, g)
		}
		previous = next
		if next != nil {
			old, n = old.next, n.NextSibling
		}
	}
}

// A gap lies between two kept children, which are nil at the start and at the end.
type gap struct {
	previous, next *record
	removed        []*record
	added          []*html.Node
}

// fillGap puts the nodes that were added in the place of those that were removed.
func (p *patcher) fillGap(parent *record, g gap) {
	previous, removed, added := g.previous, g.removed, g.added
	if p.insertAroundCode(parent, g) {
		added = nil
	}
	oneForOne := len(removed) == 1 && len(added) == 1
	if oneForOne && removed[0].textSpans != nil && added[0].Type == html.TextNode && p.recordOf(added[0]) == nil {
		p.patchText(removed[0], added[0]) // as after SetText
		return
	}
	offset := parent.content
	var with output
	if previous != nil {
		offset = previous.extent.end
		if p.closesTags {
			with = p.omittedEndTags(previous)
		}
	}
	if removed != nil && !removed[0].extent.isEmpty() && (with == nil || removed[0].extent.start < offset) {
		offset = removed[0].extent.start
		if offset == parent.closing.end && !parent.closing.isEmpty() {
			offset = parent.closing.start // the parser moved it in from after </body>
		}
	}
	for _, n := range added {
		with = append(with, p.write(n, p.depth+1)...)
	}
	p.insert(offset, with)
	for _, r := range removed {
		if r.kind != html.TextNode {
			p.put(r.extent, nil)
		}
		for _, textSpan := range r.textSpans {
			p.put(textSpan, nil)
		}
	}
}

// omittedEndTags closes r, and its last descendants, where the source left that to what followed.
func (d *draft) omittedEndTags(r *record) (out output) {
	for r != nil && d.lacksEndTag(r) {
		out = append(d.endTag(r.node), out...)
		child := d.recordOf(r.node.LastChild)
		if child != nil && child.parent != r {
			break
		}
		r = child
	}
	return out
}

// lacksEndTag reports whether r has none in the source, and gets none from another patch.
func (d *draft) lacksEndTag(r *record) bool {
	return r.kind == html.ElementNode && r.closing.isEmpty() && !r.isSelfClosed() && r.node.Data == r.data && !d.spelledOut[r.node]
}

func (p *patcher) patchLeaf(r *record) {
	switch {
	case r.hasSameSelf() && (r.kind != html.TextNode || p.isEscapedAsBefore(r, r.parent.node)):
	case r.textSpans != nil:
		p.patchText(r, r.node)
	default:
		p.put(r.extent, p.serialize(r.node))
	}
}

// patchText makes the text of r that of n.
func (p *patcher) patchText(r *record, n *html.Node) {
	with := p.firstNewline(n)
	if len(r.textSpans) == 1 && n.Namespace != dom.CDATA && p.isEscapedAsBefore(r, n.Parent) {
		with = append(with, p.editedText(r.textSpans[0], r.data, n.Data, p.escapingIn(n.Parent))...)
	} else {
		p.refuse(p.misplacedCode(r), movesCode)
		with = append(with, p.serialize(n)...)
	}
	p.put(r.textSpans[0], with)
	for _, textSpan := range r.textSpans[1:] {
		p.put(textSpan, nil)
	}
}
