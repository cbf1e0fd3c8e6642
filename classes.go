package domq

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weakmap"
)

// HasClass reports whether any element has the class.
func (s *Selection) HasClass(name string) bool {
	isWord := name != "" && !strings.ContainsAny(name, dom.Space)
	return slices.ContainsFunc(s.list(), func(n *html.Node) bool {
		classes := dom.AttrValue(n, "class")
		if isWord {
			return dom.HasWord(classes, name)
		}
		// jQuery looks for the text, so "a b" finds those two in a row.
		return dom.IsElement(n) && strings.Contains(" "+dom.Collapse(classes)+" ", " "+name+" ")
	})
}

// AddClass adds classes to each element. An argument may name several, with
// spaces between them.
func (s *Selection) AddClass(names ...string) *Selection {
	return s.editClasses("AddClass", names, withClass)
}

// RemoveClass removes classes from each element or, with no argument, all.
func (s *Selection) RemoveClass(names ...string) *Selection {
	if len(names) == 0 {
		return s.SetAttr("class", "")
	}
	return s.editClasses("RemoveClass", names, withoutClass)
}

// toggledClasses is what ToggleClass took from each element, to put it back.
var toggledClasses weakmap.Map[string]

// ToggleClass removes each class from the elements that have it and adds it to
// the others. With no argument it removes all classes, or puts them back.
func (s *Selection) ToggleClass(names ...string) *Selection {
	if len(names) == 0 {
		return s.editElements(func(n *html.Node) {
			if classes := dom.AttrValue(n, "class"); classes != "" {
				toggledClasses.Set(n, classes)
				dom.SetAttr(n, "class", "")
			} else {
				dom.SetAttr(n, "class", toggledClasses.Get(n))
			}
		})
	}
	return s.editClasses("ToggleClass", names, func(classes, name string) string {
		if dom.HasWord(classes, name) {
			return withoutClass(classes, name)
		}
		return withClass(classes, name)
	})
}

// withClass and withoutClass take and return classes with one space between them.
func withClass(classes, name string) string {
	switch {
	case classes == "":
		return name
	case dom.HasWord(classes, name):
		return classes
	}
	return classes + " " + name
}

func withoutClass(classes, name string) string {
	if !dom.HasWord(classes, name) {
		return classes
	}
	kept := make([]string, 0, usualClassCount)
	for class := range dom.Words(classes) {
		if class != name {
			kept = append(kept, class)
		}
	}
	return strings.Join(kept, " ")
}

// usualClassCount is how many classes need no allocation.
const usualClassCount = 8

func (s *Selection) editClasses(method string, names []string, change func(classes, name string) string) *Selection {
	if err := s.checkText(names...); err != nil {
		return s.fail(fmt.Errorf("domq: %s: %w", method, err))
	}
	for name := range dom.Words(strings.Join(names, " ")) {
		s.editElements(func(n *html.Node) {
			before := dom.AttrValue(n, "class")
			after := change(dom.Collapse(before), name)
			if after != before {
				dom.SetAttr(n, "class", after)
			}
		})
	}
	return s.same()
}
