package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// In these lines "+" marks a call that needs a helper, and "-" one that does not.
const markedCalls = `
func receivers(doc *goquery.Document) {
	doc.Find("p").Parent()         // +Parent
	doc.Find("p").First().Parent() // -Parent
	doc.Find("p").Each(func(_ int, p *goquery.Selection) {
		p.Parent() // -Parent
	})
	sum := doc.Find("b")
	sum.Find("i") // +Find
	sum = sum.Union(doc.Find("a"))
	doc.Find("p").Not("i") // -Not
	far(doc.Find("p").Contents(), doc.Find("p").First())
}

func far(contents, one *goquery.Selection) {
	contents.Not("i") // +Not
	one.Not("i")      // -Not
	one.Parent()      // -Parent
}

type row struct{ cells *goquery.Selection }

func throughAField(doc *goquery.Document, r row) {
	r.cells.Find("b") // +Find
	doc.Find("b")     // -Find
	var stored any = doc.Find("td").Union(nil)
	r.cells = stored.(*goquery.Selection)
}

func arguments(doc *goquery.Document, name string) {
	s := doc.Find("a")
	s.Attr("src")             // -Attr
	s.Attr("href")            // +Attr
	s.Attr("onClick")         // +Attr
	s.Attr(name)              // +Attr
	_, _ = s.Attr("checked")  // -Attr
	name, _ = s.Attr("async") // +Attr
	s.Empty()                 // -Empty
	s.Empty().Size()          // +Empty
}
`

func TestOnlyACallThatMayDifferGoesToAHelper(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{"p.go": header + markedCalls, "other.go": "package p\n"})
	marks := 0
	for line := range strings.Lines(texts["p.go"]) {
		if call, mark, ok := strings.Cut(strings.TrimSpace(line), "// "); ok {
			assert.Equal(t, mark[0] == '+', strings.Contains(call, "domqutil."+mark[1:]+"("), line)
			marks++
		}
	}
	assert.Equal(t, strings.Count(markedCalls, "// "), marks)
	assert.Empty(t, notes)
}
