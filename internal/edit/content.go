package edit

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/internal/markup/snippet"
)

// A Content is something to insert: nodes to move, or markup to parse.
type Content struct {
	Nodes  []*html.Node
	Markup snippet.Snippet
}

// Clone returns a deep copy of n that can be inserted into any tree.
func (e *Edit) Clone(n *html.Node) *html.Node {
	clone := e.copyOf(n)
	e.noteOrigin(clone, n)
	if e.NotesEveryCopy {
		for copies, originals := dom.Walk(clone), dom.Walk(n); copies.Next() && originals.Next(); {
			if !copies.Leaving && copies.Node != clone {
				e.noteOrigin(copies.Node, originals.Node)
			}
		}
	}
	return clone
}

func (e *Edit) copyOf(n *html.Node) *html.Node {
	clone := form.Clone(n)
	e.namespaces.Remember(clone, n)
	return clone
}

// take lifts the nodes of content out of their trees, and returns the targets that are left
// to replace. As in jQuery, a node that is a target itself stays where it is, and one that
// is given twice counts where it comes last. It changes content to say so.
func (e *Edit) take(content []Content, targets []*html.Node) (notInContent []*html.Node) {
	if !slices.ContainsFunc(content, func(c Content) bool { return c.Nodes != nil }) {
		return targets
	}
	if len(content) > 1 || overlap(content[0].Nodes, targets) {
		targets = sortOut(content, targets)
	}
	for _, c := range content {
		for _, n := range c.Nodes {
			e.Remove(n)
			e.TookContent = true
		}
	}
	return targets
}

// overlap may err towards true, but is quick for the usual single target or single node.
func overlap(a, b []*html.Node) bool {
	switch {
	case len(a) == 1:
		return slices.Contains(b, a[0])
	case len(b) == 1:
		return slices.Contains(a, b[0])
	}
	return true
}

// sortOut drops targets and repeats from content, and returns the targets that it did not have.
func sortOut(content []Content, targets []*html.Node) []*html.Node {
	const isTarget, inContent memo.Slot = 0, 1
	known := memo.Borrow()
	defer known.Release()
	for _, n := range targets {
		known.Add(isTarget, n)
	}
	for i := range slices.Backward(content) {
		content[i].Nodes = slices.DeleteFunc(slices.Clone(content[i].Nodes), func(n *html.Node) bool {
			isNew := known.Add(inContent, n)
			return !isNew || known.Has(isTarget, n)
		})
	}
	return slices.DeleteFunc(slices.Clone(targets), func(n *html.Node) bool { return known.Has(inContent, n) })
}

// assemble returns the nodes for one target, good until the next call. The last target gets
// the originals, and the others get copies.
func (e *Edit) assemble(content []Content, place Place, target *html.Node, isLast bool) []*html.Node {
	nodes, parent := e.startBatch(), place.parent(target)
	for i := range content {
		c := &content[i]
		count := len(nodes)
		nodes = e.appendParsed(nodes, &c.Markup, parent)
		for _, n := range nodes[count:] {
			e.noteOrigin(n, target)
		}
		if isLast {
			e.refuseCycle(c.Nodes, parent)
			nodes = append(nodes, c.Nodes...)
			continue
		}
		for _, n := range c.Nodes {
			nodes = append(nodes, e.Clone(n))
		}
	}
	e.batch = nodes
	return nodes
}

func (e *Edit) startBatch() []*html.Node {
	clear(e.batch)
	return e.batch[:0]
}

func (e *Edit) appendParsed(nodes []*html.Node, markup *snippet.Snippet, parent *html.Node) []*html.Node {
	markup.Noscript, markup.Namespaces = e.Noscript, &e.namespaces
	if dom.Tag(parent) == "noscript" {
		markup.Noscript = dom.IsParsedNoscript(parent)
	}
	nodes, err := markup.AppendNodes(nodes, parent)
	e.fail(err)
	return nodes
}

// refuseCycle fails if parent lies inside one of the detached nodes. It climbs no more levels
// than those have nodes, so putting something small into a deep tree stays cheap.
func (e *Edit) refuseCycle(detached []*html.Node, parent *html.Node) {
	for _, root := range detached {
		for w := dom.Walk(root); w.Next(); parent = parent.Parent {
			if parent.Parent != nil {
				continue
			}
			if slices.Contains(detached, parent) {
				e.fail(errCycle)
			}
			return
		}
	}
}
