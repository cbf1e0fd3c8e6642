// Package crawler is another module that has goquery in its API, as Colly does.
package crawler

import (
	"strings"

	"github.com/PuerkitoBio/goquery"
)

type Element struct{ DOM *goquery.Selection }

type Plugin interface {
	Inspect(*goquery.Selection) string
}

func Visit(markup string, f func(*Element)) {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(markup))
	f(&Element{doc.Selection})
}

func Count(s *goquery.Selection) int { return s.Length() }

func Run(p Plugin) (result string) {
	Visit("<b>plugin</b>", func(e *Element) { result = p.Inspect(e.DOM) })
	return result
}
