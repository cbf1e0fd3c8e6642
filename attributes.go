package domq

import (
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// Attr returns the value of an attribute of the first node, and whether the node has it. The name
// ignores case on HTML elements. A boolean attribute has its own name for a value, as in jQuery:
// for <input checked>, Attr("checked") is "checked".
func (s *Selection) Attr(name string) (string, bool) { return dom.ScriptAttr(s.first(), name) }

// AttrOr returns the value of an attribute of the first node, or fallback if the node lacks it.
// It reads names and values as [Selection.Attr] does.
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

// SetAttr sets an attribute on each element. It fails on a name that markup cannot hold. A boolean
// attribute such as checked gets its own name for a value, whatever value is given, as in jQuery.
func (s *Selection) SetAttr(name, value string) *Selection {
	inXML := slices.ContainsFunc(s.list(), dom.IsXML)
	err := serialize.CheckAttrName(name, inXML)
	if err == nil && inXML {
		err = serialize.CheckXMLText(value)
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

// RemoveAttr removes attributes from each element. names may have several, as in "width height".
func (s *Selection) RemoveAttr(names string) *Selection {
	for name := range dom.Words(names) {
		s.editElements(func(n *html.Node) { dom.RemoveAttr(n, name) })
	}
	return s.same()
}

// HasClass reports whether any of the elements has the class, which is written without a dot.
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

// RemoveClass removes classes from each element. An argument may name several, with spaces between
// them. With no argument it removes all classes, and so does RemoveClass(names...) if names is empty.
func (s *Selection) RemoveClass(names ...string) *Selection {
	if len(names) == 0 {
		return s.SetAttr("class", "")
	}
	return s.editClasses("RemoveClass", names, withoutClass)
}

// toggledClasses is what ToggleClass took from each element, to put it back.
var toggledClasses weakmap.Map[string]

// ToggleClass removes each class from the elements that have it and adds it to the others. With no
// argument it removes all of an element's classes, and the next such call puts them back.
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

// Data returns a data-* attribute of the first node, and whether the node has it. The key
// "itemCode" or "item-code" reads data-item-code.
//
// The text is converted, by jQuery's rules: "true" and "false" to a bool, "null" to nil, a number to
// a float64 if that prints back as the same text ("1.5", but not "1.50"), and a JSON object or array
// to a map[string]any or []any. Anything else stays a string. For the text itself, use [Selection.AttrOr].
func (s *Selection) Data(key string) (any, bool) {
	name := []byte("data-")
	for _, c := range []byte(key) {
		if 'A' <= c && c <= 'Z' {
			name = append(name, '-')
		}
		name = append(name, c)
	}
	text, ok := dom.Attr(s.first(), dom.Lower(string(name)))
	if !ok {
		return nil, false
	}
	return convertData(text), true
}

func convertData(text string) any {
	switch text {
	case "true", "false":
		return text == "true"
	case "null":
		return nil
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && dom.ScriptNumber(number) == text {
		return number
	}
	bracketed := strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") || strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
	if value := any(nil); bracketed && json.Unmarshal([]byte(text), &value) == nil {
		return value
	}
	return text
}
