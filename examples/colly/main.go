// Colly crawls a small site on the loopback interface with Colly, and reads each
// page with domq. It is a module of its own, so that domq does not depend on Colly.
package main

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/gocolly/colly/v2"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

var site = map[string]string{
	"/":           `<ul><li><a href="tea/sencha">Sencha</a><li><a href="tea/assam">Assam</a><li hidden><a href="draft">Draft</a></ul>`,
	"/tea/sencha": `<h1>Sencha</h1><dl><dt>Origin<dd>Japan<dt>Price<dd>€4.50</dl><a href="assam">Next</a>`,
	"/tea/assam":  `<h1>Assam</h1><dl><dt>Price<dd>€3.80<dt>Origin<dd>India</dl>`,
}

type tea struct {
	Name   string  `find:"h1"`
	Origin string  `find:"dt:contains(Origin) + dd"`
	Price  float64 `find:"dt:contains(Price) + dd" match:"[0-9.]+"`
}

func main() {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = fmt.Fprint(w, site[r.URL.Path])
	}))
	defer server.Close()

	crawler := colly.NewCollector()
	crawler.OnHTML("body", func(e *colly.HTMLElement) {
		if err := scrape(e); err != nil {
			log.Print(err)
		}
	})
	if err := crawler.Visit(server.URL + "/"); err != nil {
		log.Print(err)
	}
}

func scrape(e *colly.HTMLElement) error {
	// The tree is Colly's own: nothing is parsed twice.
	doc := domq.NewDocument(e.DOM.Get(0), domq.WithURL(e.Request.URL))
	if doc.Find("dl").Exists() {
		var t tea
		if err := extract.Unmarshal(doc.Selection, &t); err != nil {
			return err
		}
		fmt.Printf("%s %+v\n", e.Request.URL.Path, t)
	}
	for _, link := range doc.Find("a[href]:visible").All() {
		_ = e.Request.Visit(link.AbsURL("href")) // refuses pages that it has seen
	}
	return doc.Err()
}
