package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Contains reports whether node is a descendant of ancestor. A node does not
// contain itself, nor a template its content.
func Contains(ancestor, node *html.Node) bool { return node != nil && dom.Contains(ancestor, node) }

// UniqueSort returns nodes in document order, without repeats or nils, in a new
// slice. Nodes of documents come before detached ones; otherwise separate trees
// keep the order in which they first appear.
func UniqueSort(nodes []*html.Node) []*html.Node {
	return dom.UniqueSort(slices.DeleteFunc(slices.Clone(nodes), func(n *html.Node) bool { return n == nil }))
}

// Text joins all text at or below the nodes, with white space as it is and scripts included.
func Text(nodes ...*html.Node) string { return dom.Text(nodes...) }

// Attr returns an attribute's value and whether n has it. The name ignores case
// on HTML elements, and includes any prefix, as in "xlink:href".
func Attr(n *html.Node, name string) (string, bool) { return dom.Attr(n, name) }
