// Package snippet parses markup that is to be inserted into a tree, by jQuery's rules.
package snippet

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlparse"
	"github.com/go-domq/domq/internal/load/xmlparse"
)

var (
	firstTag   = regexp.MustCompile(`<([a-zA-Z][^\s/>\x00]*)`)
	markupSign = regexp.MustCompile(`<|&#?\w+;`)
)

// tableAncestors returns the elements, outermost first, without which the
// parser would drop the first tag of source.
func tableAncestors(source string) []string {
	found := firstTag.FindStringSubmatch(source)
	if found == nil {
		return nil
	}
	switch dom.Lower(found[1]) {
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

// Parse parses markup that is to go into parent, as jQuery's append does. Of
// parent, which may be nil, only the namespace counts. It returns a fragment.
func Parse(source string, parent *html.Node, noscript bool) (*html.Node, error) {
	if parent != nil && dom.IsXML(parent) {
		return xmlparse.Fragment(source, parent)
	}
	p := htmlparse.Parser{Noscript: noscript}
	if !markupSign.MatchString(source) {
		root := dom.NewFragment()
		if source != "" {
			root.AppendChild(dom.NewText(source))
		}
		return root, nil
	}
	if parent != nil && !dom.HoldsHTML(parent) {
		return p.Fragment(source, parent)
	}
	ancestors := tableAncestors(source)
	if ancestors != nil {
		source = "<" + strings.Join(ancestors, "><") + ">" + source
		for i := range ancestors {
			source += "</" + ancestors[len(ancestors)-1-i] + ">"
		}
	}
	holder, err := p.Fragment(source, htmlparse.Element("div"))
	if err != nil || ancestors == nil {
		return holder, err
	}
	for range ancestors {
		if holder.LastChild != nil {
			holder = holder.LastChild
		}
	}
	root := dom.NewFragment()
	dom.MoveChildren(holder, root, nil)
	return root, nil
}

// ParseInner parses markup that is to replace the children of parent, as jQuery's html does.
func ParseInner(source string, parent *html.Node, noscript bool) (*html.Node, error) {
	if dom.IsXML(parent) || !usesContext(source) {
		return Parse(source, parent, noscript)
	}
	p := htmlparse.Parser{Noscript: noscript}
	return p.Fragment(source, parent)
}

// usesContext reports whether jQuery's html parses source in its target's own
// context. With a script, a style or a link, or a part of a table at the start,
// it parses as append does.
func usesContext(source string) bool {
	lower := dom.Lower(source)
	return tableAncestors(source) == nil &&
		!strings.Contains(lower, "<script") && !strings.Contains(lower, "<style") && !strings.Contains(lower, "<link")
}

var loneTag = regexp.MustCompile(`^<[a-zA-Z][^\s/>:]*\s*/?>(</[^>]*>)?$`)

// IsLoneTag reports whether source is one element with no attributes or content.
func IsLoneTag(source string) bool { return loneTag.MatchString(source) }
