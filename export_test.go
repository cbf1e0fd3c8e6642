package domq

import "golang.org/x/net/html"

// NodesOf is s.Nodes, except that it leaves the index on.
func NodesOf(s *Selection) []*html.Node { return s.list() }

// Uncached returns the same nodes in a selection that has worked nothing out, and keeps nothing.
func Uncached(s *Selection) *Selection {
	handle := s.handle.Branch()
	handle.Expose(nil)
	return &Selection{nodes: s.nodes, handle: handle}
}

// FormsOf returns something that stays the same while doc keeps its index.
func FormsOf(doc *Document) any { return doc.handle.Forms() }
