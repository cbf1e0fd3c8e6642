package main

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

// extracts counts the work of reading a page. The limit on repeated work may end that early.
func extracts(name string, read func(*domq.Selection) error, page func(size int) string) {
	sized("extract "+name, func(size int) func() {
		doc, err := domq.ParseString(page(size))
		check(err)
		return func() {
			if err := read(doc.Selection); err != nil && !strings.Contains(err.Error(), "exceed the limit") {
				check(err)
			}
		}
	})
}

func init() {
	items := func(s *domq.Selection) error { return extract.UnmarshalSchema(s, &[]struct{ Image []url.URL }{}) }
	columns := func(s *domq.Selection) error {
		_, _, err := extract.Columns(s.Find("table"))
		return err
	}
	jsonLD := func(text string) string { return "<script type=application/ld+json>" + text + "</script>" }
	const referrer = "<i itemscope itemref=r></i>"

	extracts("many names", items, func(size int) string {
		return `<p id=r itemprop="` + numbered(size, "a%d\n") + `"></p>` + numbered(size, referrer)
	})
	extracts("a long name", items, func(size int) string {
		return "<p id=r itemprop=" + numbered(10*size, "Word") + "></p>" + numbered(size, referrer)
	})
	extracts("a long base", items, func(size int) string {
		return "<base href=/" + numbered(size, "word") + ">" + jsonLD("["+numbered(size, `{"@id":"#n"},`)+"{}]")
	})
	extracts("many types", items, func(size int) string {
		return jsonLD(`{"@id":"a","@type":[`+numbered(size, `"A%d",`)+`"A"]}`) + jsonLD(`{"@id":"a","@type":[`+numbered(size, `"B%d",`)+`"B"]}`)
	})
	extracts("a tall cell", columns, func(size int) string {
		return "<table><tr><th>A<th>B<tr><td rowspan=0>" + numbered(size, "<b>word</b> ") + numbered(size, "<tr><td>1")
	})
	extracts("a wide name", columns, func(size int) string {
		return fmt.Sprintf("<table><tr><th colspan=%d>%s<th>B<tr><td>1", size/10, numbered(size, "word "))
	})
}
