package snippet

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlparse"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// parse returns a node whose children are the markup's nodes.
func (k key) parse(parent *html.Node) (*html.Node, error) {
	p := htmlparse.Parser{Noscript: k.noscript}
	if k.inner && usesContext(k.markup) {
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
	source, ancestors := k.markup, tableAncestors(k.markup)
	for _, name := range slices.Backward(ancestors) {
		source = "<" + name + ">" + source + "</" + name + ">"
	}
	holder, err := p.Fragment(source, div)
	if err != nil {
		return nil, err
	}
	for range ancestors {
		if holder.LastChild != nil {
			holder = holder.LastChild
		}
	}
	return holder, nil
}

var div = htmlparse.Element("div")

// usesContext reports whether jQuery's html parses markup in its target's own
// context. With a script, a style or a link, or a part of a table at the start,
// it parses as append does.
func usesContext(markup string) bool {
	return tableAncestors(markup) == nil && !mentions(markup, "script", "style", "link")
}

// isText reports whether jQuery takes markup for plain text, because it has no "<" and
// nothing in the shape of a character reference.
func isText(markup string) bool {
	const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	if strings.Contains(markup, "<") {
		return false
	}
	for _, rest := range strings.Split(markup, "&")[1:] {
		name := strings.TrimPrefix(rest, "#")
		after := strings.TrimLeft(name, nameCharacters)
		if after != name && strings.HasPrefix(after, ";") {
			return false
		}
	}
	return true
}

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

// IsLoneTag reports whether markup is one element with no prefix, attributes or content.
func IsLoneTag(markup string) bool {
	s := htmlscan.Scanner{Source: markup}
	if !s.Next() || s.Start > 0 || s.Name == "" || s.IsEnd {
		return false
	}
	if len(s.Attrs) > 0 || s.Text.Start < s.Text.End || strings.Contains(s.Name, ":") {
		return false
	}
	end := s.End
	return end == len(markup) || s.Next() && s.IsEnd && s.Start == end && s.End == len(markup)
}
