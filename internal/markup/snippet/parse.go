package snippet

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlparse"
	"github.com/go-domq/domq/internal/markup/serialize"
	"github.com/go-domq/domq/internal/text/lazy"
)

// parse returns a node whose children are the markup's nodes. They are those that jQuery
// makes, unless it would lose some of the markup.
func (k key) parse(parent *html.Node) (*html.Node, error) {
	// The parser drops or renames these tags, or misreads their end tag. But jQuery's
	// $("<body/>") creates the element.
	name := dom.Lower(firstName(k.markup))
	if k.parentName == noParent && dom.HasWord("body br frame frameset head html image plaintext", name) && IsLoneTag(k.markup) {
		holder := dom.NewFragment()
		holder.AppendChild(htmlparse.Element(name))
		return holder, nil
	}
	p := htmlparse.Parser{Noscript: k.noscript}
	if k.inner && k.usesContext(parent) {
		return p.Fragment(k.markup, parent)
	}
	if isText(k.markup) {
		holder := dom.NewFragment()
		holder.AppendChild(dom.NewText(k.markup))
		return holder, nil
	}
	if !k.holdsHTML {
		return p.Fragment(k.markup, parent)
	}
	// jQuery parses "<td>a" as "<table><tbody><tr><td>a</tr></tbody></table>", and goes down by
	// the last child. It loses whatever the parser has put anywhere else.
	source, ancestors := k.markup, tableAncestors(k.markup)
	for _, name := range slices.Backward(ancestors) {
		source = "<" + name + ">" + source + "</" + name + ">"
	}
	holder, err := p.Fragment(source, div)
	if err != nil {
		return nil, err
	}
	mayHaveLost := ancestors == nil && htmlparse.NeedsTable(k.markup) || ancestors != nil && mentions(k.markup, "/table")
	for range ancestors {
		mayHaveLost = mayHaveLost || holder.FirstChild != holder.LastChild
		holder = cmp.Or(holder.LastChild, holder)
	}
	if k.inner && ancestors == nil && dom.HasWord("table thead tbody tfoot tr", dom.Tag(parent)) {
		other, err := p.Fragment(k.markup, parent) // a table's own HTML may be "<form></form><tbody>…<script>"
		if err != nil {
			return nil, err
		}
		holder = fuller(holder, other)
	}
	if !mayHaveLost {
		return holder, nil
	}
	other, err := p.Standalone(k.markup)
	if err != nil {
		return nil, err
	}
	return fuller(holder, other), nil
}

var div = htmlparse.Element("div")

// usesContext reports whether SetHTML parses the markup as innerHTML would. jQuery's html parses
// as its append does if there is a script, a style or a link, or a part of a table at the start.
// That would drop a head and a body, and make elements of the text of a script.
func (k key) usesContext(parent *html.Node) bool {
	if dom.HasWord("html frameset", dom.Tag(parent)) || k.holdsHTML && serialize.HoldsOnlyText(parent) {
		return true
	}
	if dom.Tag(parent) == "colgroup" { // where innerHTML drops all text, and nearly every element
		return false
	}
	return tableAncestors(k.markup) == nil && !mentions(k.markup, "script", "style", "link") && !htmlparse.NeedsTable(k.markup)
}

// fuller returns other if that has more of some element or byte of text, or else holder.
func fuller(holder, other *html.Node) *html.Node {
	has := countContent(holder)
	for part, count := range countContent(other) {
		if count > has[part] {
			return other
		}
	}
	return holder
}

func countContent(holder *html.Node) map[string]int {
	counts := map[string]int{}
	for n := range holder.Descendants() {
		switch n.Type {
		case html.ElementNode:
			counts["<"+n.Data]++
		case html.TextNode:
			for i := range len(n.Data) {
				counts[n.Data[i:i+1]]++
			}
		}
	}
	return counts
}

// isText reports whether jQuery takes markup for plain text, because it has no "<" and
// nothing in the shape of a character reference.
func isText(markup string) bool {
	return !strings.Contains(markup, "<") && !referenceShape().MatchString(markup)
}

var referenceShape = lazy.Regexp(`&#?\w+;`)

// tableAncestors returns the elements, outermost first, without which the
// parser would drop the first tag of markup.
func tableAncestors(markup string) []string {
	switch dom.Lower(firstName(markup)) {
	case "caption", "colgroup", "tbody", "tfoot", "thead":
		return []string{"table"}
	case "col":
		return []string{"table", "colgroup"}
	case "tr":
		return []string{"table", "tbody"}
	case "td", "th":
		return []string{"table", "tbody", "tr"}
	}
	return nil
}

// firstName returns the first name that follows a "<". It and mentions do not use the
// scanner, because jQuery's rules go by the text: to them a tag in a comment counts too.
func firstName(markup string) string {
	for {
		_, rest, _ := strings.Cut(markup, "<")
		if rest == "" {
			return ""
		}
		if c := rest[0]; 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
			if end := strings.IndexAny(rest, dom.Space+"/>\x00"); end >= 0 {
				return rest[:end]
			}
			return rest
		}
		markup = rest
	}
}

// mentions reports whether one of the names follows a "<" in markup.
func mentions(markup string, names ...string) bool {
	for markup != "" {
		_, markup, _ = strings.Cut(markup, "<")
		for _, name := range names {
			if dom.HasPrefixFold(markup, name) {
				return true
			}
		}
	}
	return false
}

// IsLoneTag reports whether markup is one element with no prefix, attributes or content:
// "<b>", "<b/>" or "<b></b>".
func IsLoneTag(markup string) bool {
	name := firstName(markup)
	rest, startsWithName := strings.CutPrefix(markup, "<"+name)
	rest = strings.TrimPrefix(strings.TrimLeft(rest, dom.Space), "/")
	isBare := rest == ">" || dom.EqualFold(rest, "></"+name+">")
	return startsWithName && isBare && name != "" && !strings.Contains(name, ":")
}
