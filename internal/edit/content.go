package edit

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/snippet"
)

// A Content is something to insert: nodes to move, or markup to parse.
type Content struct {
	Nodes  []*html.Node
	Markup string
}

// A source makes a copy of some content for each place that it goes to.
type source struct {
	markup string
	parsed map[string]*html.Node // by dialect
	nodes  *html.Node            // a fragment
}

// take lifts content out of its tree. As in jQuery, nodes that are targets
// themselves stay where they are, and are returned as kept.
func (e *Edit) take(content []Content, targets []*html.Node) (sources []source, kept map[*html.Node]bool) {
	var isTarget map[*html.Node]bool
	for _, c := range content {
		if c.Nodes == nil {
			sources = append(sources, source{markup: c.Markup, parsed: map[string]*html.Node{}})
			continue
		}
		if isTarget == nil {
			isTarget, kept = make(map[*html.Node]bool, len(targets)), map[*html.Node]bool{}
			for _, n := range targets {
				isTarget[n] = true
			}
		}
		e.TookContent = true
		holder := dom.NewFragment()
		for _, n := range c.Nodes {
			if isTarget[n] {
				kept[n] = true
			} else {
				e.move(n, holder, nil)
			}
		}
		sources = append(sources, source{nodes: holder})
	}
	return sources, kept
}

// assemble returns a fragment for parent. The last parent gets the originals.
func (e *Edit) assemble(sources []source, parent *html.Node, last bool) *html.Node {
	fragment := dom.NewFragment()
	for _, s := range sources {
		nodes := s.nodes
		if nodes == nil {
			key := dialect(parent)
			if s.parsed[key] == nil {
				s.parsed[key] = e.parse(s.markup, parent)
			}
			nodes = s.parsed[key]
		}
		if !last {
			for n := range nodes.ChildNodes() {
				fragment.AppendChild(Clone(n))
			}
			continue
		}
		for nodes.FirstChild != nil && e.err == nil {
			e.move(nodes.FirstChild, fragment, nil)
		}
	}
	return fragment
}

// dialect is the same for parents in which markup parses alike.
func dialect(parent *html.Node) string {
	if dom.IsXML(parent) || !dom.HoldsHTML(parent) {
		return parent.Namespace
	}
	return ""
}

func (e *Edit) parse(markup string, parent *html.Node) *html.Node {
	return e.parsed(snippet.Parse(markup, parent, e.Noscript))
}

func (e *Edit) parsed(fragment *html.Node, err error) *html.Node {
	if e.fail(err); err != nil {
		return dom.NewFragment()
	}
	return fragment
}
