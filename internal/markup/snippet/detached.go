package snippet

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
)

// Detached returns the nodes that jQuery's $(markup, document) makes. root is the top of that
// document, or nil. If it is XML, the markup is parsed as content of its root element.
func Detached(markup string, root *html.Node, noscript bool) ([]*html.Node, error) {
	if trimmed := strings.Trim(markup, dom.Space); strings.HasPrefix(trimmed, "<") && strings.HasSuffix(trimmed, ">") {
		markup = trimmed
	}
	s, isLone := Snippet{Markup: markup, Noscript: noscript}, IsLoneTag(markup)
	var context *html.Node
	if root != nil && dom.IsXML(root) {
		context, s.Namespaces = root, new(xmlns.Reader)
		if !dom.IsElement(root) {
			context = cmp.Or(dom.FirstElement(root), root)
		}
		if isLone && !strings.Contains(markup, "/") { // "<item>" needs no end tag
			s.Markup = strings.TrimSuffix(markup, ">") + "/>"
		}
	}
	nodes, err := s.AppendNodes(nil, context)
	if err != nil || len(nodes) == 0 {
		return nil, err
	}
	top := nodes[0] // jQuery creates a lone element without a fragment around it
	if len(nodes) > 1 || !isLone {
		top = dom.NewFragment()
		for _, n := range nodes {
			top.AppendChild(n)
		}
	}
	if context != nil {
		top.Namespace = cmp.Or(top.Namespace, dom.NoNamespace)
		s.Namespaces.RememberInside(top, context)
	}
	return nodes, nil
}
