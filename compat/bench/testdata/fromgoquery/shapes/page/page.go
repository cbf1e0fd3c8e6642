// Package page embeds goquery's types, and hands them to files that do not import goquery.
package page

import (
	"strings"

	gq "github.com/PuerkitoBio/goquery"
)

// A Page has members with the names that domq gives to goquery's.
type Page struct {
	*gq.Document
	URL    string
	Length int
}

type Row struct{ gq.Selection }

type Visitor interface{ Visit(*gq.Selection) string }

type List = []*gq.Selection

func Load(markup string) Page {
	doc, _ := gq.NewDocumentFromReader(strings.NewReader(markup))
	return Page{doc, "own URL", -1}
}

func (p Page) Title() *gq.Selection { return p.Find("h1") }
