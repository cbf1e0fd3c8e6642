package source

import (
	"cmp"
	"slices"
	"sort"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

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
	var closings []func()
	for pending := []*record{r}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case next.kind != html.ElementNode && next.kind != html.DocumentNode:
			p.patchLeaf(next)
		case d.spelledOut[next.node]:
			p.put(next.extent, d.spellOut(next.node, depth))
		default:
			kept, finish := p.patchElement(next)
			pending, closings = append(pending, kept...), append(closings, finish)
		}
	}
	// At one offset, what ends an inner element comes before what ends an outer one.
	for _, finish := range slices.Backward(closings) {
		finish()
	}
	return p.apply(r.extent)
}

// apply leaves out a patch that overlaps an earlier one, as those of an element and its copy do.
func (p *patcher) apply(extent span) (out output) {
	slices.SortStableFunc(p.patches, func(a, b patch) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	offset := extent.start
	for _, each := range p.patches {
		if each.start >= offset && each.end <= extent.end {
			out = append(append(out, part{span: span{offset, each.start}}), each.with...)
			offset = each.end
		}
	}
	return append(out, part{span: span{offset, extent.end}})
}

// patchElement patches r's start tag, and returns the children that stay in place. The
// rest is for finish, which is to be called after that of each descendant.
func (p *patcher) patchElement(r *record) (kept []*record, finish func()) {
	n := r.node
	opensUp := r.isSelfClosed() && n.FirstChild != nil
	switch {
	case r.kind == html.DocumentNode, r.hasSameSelf() && !opensUp:
	case r.token != nil:
		if !r.copied {
			p.put(r.token.span, p.editedTag(r))
		}
	default:
		p.insert(r.content, p.startTag(n))
	}
	if p.isVoid(n) && r.first == nil { // any children are never written
		return nil, func() { p.patchEndTag(r, false) }
	}
	if r.hasSameChildren() {
		for child := r.first; child != nil; child = child.next {
			kept = append(kept, child)
		}
		return kept, func() { p.patchEndTag(r, opensUp) }
	}
	kept = p.keptChildren(r)
	return kept, func() {
		p.patchChildren(r, kept)
		p.patchEndTag(r, opensUp)
	}
}

func (p *patcher) patchEndTag(r *record, opensUp bool) {
	if opensUp || r.node.Data != r.data && !r.isSelfClosed() {
		p.put(r.closing, p.endTag(r.node))
	}
}

// keptChildren returns the longest run of r's children that are still there in their order.
func (p *patcher) keptChildren(r *record) (kept []*record) {
	ranks := map[*record]int{}
	for child := r.first; child != nil; child = child.next {
		ranks[child] = len(ranks)
	}
	var tails []*record // the last of the best run of each length
	before := map[*record]*record{}
	for n := range r.node.ChildNodes() {
		if child := p.recordOf(n); child != nil && child.parent == r && !mustMove(child) {
			length := sort.Search(len(tails), func(i int) bool { return ranks[tails[i]] > ranks[child] })
			if length > 0 {
				before[child] = tails[length-1]
			}
			if length == len(tails) {
				tails = append(tails, nil)
			}
			tails[length] = child
		}
	}
	for child := last(tails); child != nil; child = before[child] {
		kept = append(kept, child)
	}
	slices.Reverse(kept)
	return kept
}

func last(records []*record) *record {
	if len(records) == 0 {
		return nil
	}
	return records[len(records)-1]
}

// mustMove reports whether text runs on past </body>, and now has a node after it. That node
// belongs before the end tag, and so then does all of the text.
func mustMove(r *record) bool {
	closing := r.parent.closing
	return r.kind == html.TextNode && r.next == nil && r.node.NextSibling != nil && r.extent.start <= closing.end && closing.end < r.extent.end
}

// patchChildren fills each gap between the kept children with what is there now.
func (p *patcher) patchChildren(r *record, kept []*record) {
	old, n, previous := r.first, r.node.FirstChild, (*record)(nil)
	for _, next := range append(kept[:len(kept):len(kept)], nil) {
		var removed []*record
		var added []*html.Node
		for ; old != next; old = old.next {
			removed = append(removed, old)
		}
		for ; n != nil && (next == nil || n != next.node); n = n.NextSibling {
			added = append(added, n)
		}
		if removed != nil || added != nil {
			p.fillGap(r, previous, removed, added)
		}
		if previous = next; next != nil {
			old, n = old.next, n.NextSibling
		}
	}
}

func (p *patcher) fillGap(parent, previous *record, removed []*record, added []*html.Node) {
	if len(removed) == 1 && len(added) == 1 && removed[0].pieces != nil && added[0].Type == html.TextNode && p.recordOf(added[0]) == nil {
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
			offset = parent.closing.start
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
		for _, piece := range r.pieces {
			p.put(piece, nil)
		}
	}
}

// omittedEndTags closes r, and its last descendants, where the source left that to what followed.
func (d *draft) omittedEndTags(r *record) (out output) {
	for r != nil && r.kind == html.ElementNode && r.closing.isEmpty() && !r.isSelfClosed() && r.node.Data == r.data && !d.spelledOut[r.node] {
		out = append(d.endTag(r.node), out...)
		parent := r
		if r = d.recordOf(r.node.LastChild); r != nil && r.parent != parent {
			break
		}
	}
	return out
}

func (p *patcher) patchLeaf(r *record) {
	switch {
	case r.hasSameSelf() && (r.kind != html.TextNode || p.isRawText(r.parent.node) == p.wasRawText(r.parent)):
	case r.pieces != nil:
		p.patchText(r, r.node)
	default:
		p.put(r.extent, p.anew(r.node))
	}
}

// patchText makes the text of r that of n.
func (p *patcher) patchText(r *record, n *html.Node) {
	if len(r.pieces) == 1 && n.Namespace != dom.CDATA && p.isRawText(n.Parent) == p.wasRawText(r.parent) {
		p.put(r.pieces[0], append(p.firstNewline(n), p.editedText(r.pieces[0], r.data, n.Data, p.dialectIn(n.Parent))...))
		return
	}
	p.put(r.pieces[0], append(p.firstNewline(n), p.anew(n)...))
	for _, piece := range r.pieces[1:] {
		p.put(piece, nil)
	}
}
