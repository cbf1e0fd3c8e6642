package domqutil

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// Attr is s.Attr(name), except that name minds case, "href" also finds the xlink:href of SVG,
// and an attribute such as checked has its value as written.
func Attr(s *domq.Selection, name string) (string, bool) {
	for key, value := range s.First().Attributes() {
		switch {
		case key == name && !strings.Contains(key, ":"):
			return value, true
		case key == name || strings.HasSuffix(key, ":"+name):
			// Only the raw node shows whether the prefix is part of the key. Asking for it turns the index off.
			n := s.Node(0)
			if i := attrIndex(n, name); i >= 0 {
				return n.Attr[i].Val, true
			}
		}
	}
	return "", false
}

// AttrOr is s.AttrOr(name, fallback), with the rules of Attr.
func AttrOr(s *domq.Selection, name, fallback string) string {
	if value, ok := Attr(s, name); ok {
		return value
	}
	return fallback
}

// SetAttr is s.SetAttr(name, value), except that it writes any name and value as they are, and "href" also sets xlink:href.
func SetAttr(s *domq.Selection, name, value string) *domq.Selection {
	return eachElement(s, func(n *html.Node) { setAttr(n, name, value) })
}

// RemoveAttr is s.RemoveAttr(name), except that the last attribute moves into the gap, and name is one name as for Attr.
func RemoveAttr(s *domq.Selection, name string) *domq.Selection {
	return eachElement(s, func(n *html.Node) { removeAttr(n, name) })
}

func eachElement(s *domq.Selection, edit func(*html.Node)) *domq.Selection {
	for _, n := range s.Nodes() {
		if n.Type == html.ElementNode {
			edit(n)
		}
	}
	return s
}

func attrIndex(n *html.Node, name string) int {
	return slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name })
}

func setAttr(n *html.Node, name, value string) {
	if i := attrIndex(n, name); i >= 0 {
		n.Attr[i].Val = value
	} else {
		n.Attr = append(n.Attr, html.Attribute{Key: name, Val: value})
	}
}

func removeAttr(n *html.Node, name string) {
	if i := attrIndex(n, name); i >= 0 {
		last := len(n.Attr) - 1
		n.Attr[i] = n.Attr[last]
		n.Attr = n.Attr[:last]
	}
}

// HasClass is s.HasClass(name), except that a name which is not one word must match space for space.
func HasClass(s *domq.Selection, name string) bool {
	if name != "" && !strings.ContainsAny(name, " \t\n\f\r") {
		return s.HasClass(name)
	}
	return s.IsFunc(func(_ int, each *domq.Selection) bool {
		classes, ok := each.Attr("class")
		return ok && strings.Contains(classes, name) && strings.Contains(" "+strings.Join(splitClasses(classes), " ")+" ", " "+name+" ")
	})
}

// AddClass is s.AddClass(names...), except that it keeps a run of spaces between classes.
func AddClass(s *domq.Selection, names ...string) *domq.Selection {
	return editClasses(s, names, func(bool) bool { return true })
}

// RemoveClass is s.RemoveClass(names...), except that it removes an emptied attribute, "" removes all classes,
// and it keeps a run of spaces between classes.
func RemoveClass(s *domq.Selection, names ...string) *domq.Selection {
	if len(classNames(names)) == 0 {
		return RemoveAttr(s, "class")
	}
	return editClasses(s, names, func(bool) bool { return false })
}

// ToggleClass is s.ToggleClass(names...), except that it removes an emptied attribute, does nothing
// without a name, and keeps a run of spaces between classes.
func ToggleClass(s *domq.Selection, names ...string) *domq.Selection {
	return editClasses(s, names, func(has bool) bool { return !has })
}

// editClasses asks shouldHave, for each element and class, whether the one is to have the other.
func editClasses(s *domq.Selection, names []string, shouldHave func(has bool) bool) *domq.Selection {
	if names = classNames(names); len(names) == 0 {
		return s
	}
	return eachElement(s, func(n *html.Node) {
		var classes []string
		if i := attrIndex(n, "class"); i >= 0 {
			classes = splitClasses(n.Attr[i].Val)
		}
		for _, name := range names {
			if has := slices.Contains(classes, name); !shouldHave(has) {
				classes = slices.DeleteFunc(classes, func(class string) bool { return class == name })
			} else if !has {
				classes = append(classes, name)
			}
		}
		if text := strings.Trim(strings.Join(classes, " "), " "); text != "" {
			setAttr(n, "class", text)
		} else {
			removeAttr(n, "class")
		}
	})
}

var toSpaces = strings.NewReplacer("\t", " ", "\n", " ", "\f", " ", "\r", " ")

// splitClasses cuts text at each character of white space, so a run of them leaves empty strings.
func splitClasses(text string) []string { return strings.Split(toSpaces.Replace(text), " ") }

func classNames(arguments []string) []string {
	return slices.DeleteFunc(splitClasses(strings.Join(arguments, " ")), func(name string) bool { return name == "" })
}
