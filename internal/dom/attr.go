package dom

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// AttrIndex returns the position in n.Attr of the attribute with exactly this
// qualified name, or -1.
func AttrIndex(n *html.Node, name string) int {
	for i := range n.Attr {
		if a := &n.Attr[i]; a.Namespace == "" && a.Key == name || a.Namespace != "" && hasPrefixedName(a, name) {
			return i
		}
	}
	return -1
}

func hasPrefixedName(a *html.Attribute, name string) bool {
	prefix, local, _ := strings.Cut(name, ":")
	return a.Namespace == prefix && a.Key == local
}

// HasAttr reports whether n has the attribute with exactly this name.
func HasAttr(n *html.Node, name string) bool { return AttrIndex(n, name) >= 0 }

// AttrValue returns the value of the attribute with exactly this name, or "".
func AttrValue(n *html.Node, name string) string {
	if i := AttrIndex(n, name); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

// AttrName returns an attribute's qualified name, such as "xlink:href".
func AttrName(a *html.Attribute) string {
	if a.Namespace == "" {
		return a.Key
	}
	return a.Namespace + ":" + a.Key
}

// storedName folds a caller's attribute name as n's own names were folded.
func storedName(n *html.Node, name string) string {
	if n.Namespace == "" {
		return Lower(name)
	}
	return name
}

// callersAttrIndex is AttrIndex for a name that a caller gives. Another library that shares
// the tree may have stored "myKey" on an HTML element without folding it, so that counts too.
func callersAttrIndex(n *html.Node, name string) int {
	stored := storedName(n, name)
	if i := AttrIndex(n, stored); i >= 0 || stored == name {
		return i
	}
	return AttrIndex(n, name)
}

// Attr is the DOM's getAttribute: the name ignores case on HTML elements.
func Attr(n *html.Node, name string) (string, bool) {
	if IsElement(n) {
		if i := callersAttrIndex(n, name); i >= 0 {
			return n.Attr[i].Val, true
		}
	}
	return "", false
}

// SetAttr is the DOM's setAttribute.
func SetAttr(n *html.Node, name, value string) {
	if i := callersAttrIndex(n, name); i >= 0 {
		n.Attr[i].Val = value
		return
	}
	n.Attr = append(n.Attr, html.Attribute{Key: storedName(n, name), Val: value})
}

// RemoveAttr is the DOM's removeAttribute.
func RemoveAttr(n *html.Node, name string) {
	for i := callersAttrIndex(n, name); i >= 0; i = callersAttrIndex(n, name) {
		n.Attr = slices.Delete(n.Attr, i, i+1)
	}
}

// SetFlag adds or removes a boolean attribute.
func SetFlag(n *html.Node, name string, on bool) {
	if !on {
		RemoveAttr(n, name)
	} else if _, present := Attr(n, name); !present {
		SetAttr(n, name, "")
	}
}

// ScriptAttr is jQuery's attr: Attr, except that a boolean attribute such as
// checked has its own name for a value.
func ScriptAttr(n *html.Node, name string) (string, bool) {
	value, ok := Attr(n, name)
	if ok && IsBooleanAttr(name) && !IsXML(n) {
		value = Lower(name)
	}
	return value, ok
}

// IsBooleanAttr reports whether jQuery reads and writes this attribute as a boolean,
// outside XML.
func IsBooleanAttr(name string) bool {
	switch Lower(name) {
	case "async", "autofocus", "autoplay", "checked", "controls", "defer", "disabled", "hidden",
		"ismap", "loop", "multiple", "open", "readonly", "required", "scoped", "selected":
		return true
	}
	return false
}
