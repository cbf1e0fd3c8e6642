package domq

import (
	"fmt"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// CSS returns a property of the first node's style attribute, as written and
// without any !important. The name may be "font-size" or "fontSize".
func (s *Selection) CSS(property string) string {
	inline, _ := dom.Attr(s.first(), "style")
	return style.Get(inline, style.PropertyName(property))
}

// SetCSS sets a property in each element's style attribute, or removes it if value
// is "". The change takes effect also against a shorthand or an !important in that
// attribute. It fails on a value that would end the declaration or swallow the next.
func (s *Selection) SetCSS(property, value string) *Selection {
	declaration, err := style.NewDeclaration(property, value)
	if err == nil {
		err = s.checkText(property, value)
	}
	if err != nil {
		return s.fail(fmt.Errorf("domq: SetCSS: %w", err))
	}
	return s.editElements(func(n *html.Node) { setStyle(n, declaration) })
}

func setStyle(n *html.Node, d style.Declaration) {
	before := dom.AttrValue(n, "style")
	if after := style.Set(before, d); after != before {
		dom.SetAttr(n, "style", after)
	}
}

func setDisplay(n *html.Node, display string) {
	setStyle(n, style.Declaration{Property: "display", Value: display})
}

// hiddenDisplays is the inline display that Hide replaced on each element.
var hiddenDisplays weakmap.Map[string]

// Hide gives each element the inline style "display: none".
func (s *Selection) Hide() *Selection {
	return s.editElements(func(n *html.Node) {
		switch display := style.Keyword(n, "display"); display {
		case "none":
			return
		case "":
			hiddenDisplays.Clear(n)
		default:
			hiddenDisplays.Set(n, display)
		}
		setDisplay(n, "none")
	})
}

// Show removes an inline "display: none", and puts back what Hide replaced. An
// element that is hidden otherwise, as by the hidden attribute, gets an inline
// display that overrides that.
func (s *Selection) Show() *Selection {
	return s.editElements(func(n *html.Node) {
		if style.Keyword(n, "display") == "none" {
			setDisplay(n, hiddenDisplays.Get(n))
		}
		if style.Keyword(n, "display") == "" && style.Display(n) == "none" {
			display := style.DefaultDisplay(n)
			if display == "none" {
				display = "block"
			}
			setDisplay(n, display)
		}
	})
}
