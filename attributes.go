package domq

import (
	"fmt"
	"iter"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup"
)

// Attr returns an attribute of the first node, and whether it has it. The name
// ignores case on HTML elements. As in jQuery, a boolean attribute such as
// checked has its own name for a value.
func (s *Selection) Attr(name string) (string, bool) { return dom.ScriptAttr(s.first(), name) }

// AttrOr is like [Selection.Attr], with fallback for a missing attribute.
func (s *Selection) AttrOr(name, fallback string) string {
	if value, ok := s.Attr(name); ok {
		return value
	}
	return fallback
}

// Attrs returns one attribute's value for each element that has it. For all attributes of
// one element, use [Selection.Attributes].
func (s *Selection) Attrs(name string) []string {
	var values []string
	for _, n := range s.list() {
		if value, ok := dom.ScriptAttr(n, name); ok {
			values = append(values, value)
		}
	}
	return values
}

// Attributes yields the name and value of each attribute of the first element, as
// written and in order. The loop may edit them. For one attribute of all elements, use
// [Selection.Attrs].
func (s *Selection) Attributes() iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		first := slices.IndexFunc(s.list(), dom.IsElement)
		if first < 0 {
			return
		}
		for _, a := range slices.Clone(s.nodes[first].Attr) {
			if !yield(dom.AttrName(&a), a.Val) {
				return
			}
		}
	}
}

// SetAttr sets an attribute on each element. It fails on a name that markup
// cannot hold. As in jQuery, a boolean attribute gets its name for a value.
func (s *Selection) SetAttr(name, value string) *Selection {
	inXML := slices.ContainsFunc(s.list(), dom.IsXML)
	err := markup.CheckAttrName(name, inXML)
	if err == nil && inXML {
		err = markup.CheckXMLText(value)
	}
	if err != nil {
		return s.fail(fmt.Errorf("domq: SetAttr: %w", err))
	}
	isBoolean := dom.IsBooleanAttr(name)
	return s.editElements(func(n *html.Node) {
		if isBoolean && !dom.IsXML(n) {
			dom.SetAttr(n, name, name)
		} else {
			dom.SetAttr(n, name, value)
		}
	})
}

// RemoveAttr removes attributes, named with spaces between them.
func (s *Selection) RemoveAttr(names string) *Selection {
	for name := range dom.Words(names) {
		s.editElements(func(n *html.Node) { dom.RemoveAttr(n, name) })
	}
	return s.same()
}
