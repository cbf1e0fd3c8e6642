package selectors

import (
	"io"

	q "github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

const (
	item   = "li.item"
	broken = item + ":frist"
)

type page struct{ *q.Document }

func mistakes(doc *q.Document, p page, engine *sizzle.Engine, r io.Reader, variable string) {
	doc.Find("p.error:visble") // want `^selector "p.error:visble", offset 7: unknown pseudo-class :visble; .*did you mean :visible\?$`
	doc.Find("ul").
		Filter(broken). // want `"li.item:frist", offset 7`
		Not(item).
		Closest("//div") // want `looks like XPath`
	p.Is("a:hovr")                            // want `:hovr`
	(*q.Selection).Find(doc.Selection, "a>>") // want `"a>>"`
	defer doc.Remove("[=]")                   // want `"\[=\]"`
	doc.NextUntil(
		"h2:x", // want `"h2:x"`
		"p",
		variable,
		"", "b:y", // want `"p, b:y, i"`
		"i",
	)
	doc.NextTextUntil("b:x")  // want `:x`
	doc.Children("a", " ")    // want `"a,  "`
	sizzle.MustCompile("a:x") // want `:x`
	sizzle.Compile("a:x")     // want `:x`
	engine.Compile("a:x")     // want `:x`
	sizzle.Tokenize("a[=")    // want `"a\[="`
	q.StreamXML(r, "a:x")     // want `:x`
	q.StreamXML(r, "a + b")   // want `a stream cannot test \+`
}

type other struct{}

func (other) Find(selector string) {}

func two() (string, string) { return "a", "b" }

func sound(doc *q.Document, r io.Reader, id string, filters []string) {
	doc.Find(item).Find("").Find("> a:first").Find("a + b").Find("a[href")
	doc.Find("a[id=" + id + "]:x")
	doc.Children().Children("").Children("", "a", "").Children(filters...).Children(nil...)
	doc.Children(":is(a:first", "b)")
	doc.NextUntil(two())
	doc.NextUntil("")
	doc.SetAttr("[", "[").AddClass("a:x").HasClass("[")
	sizzle.Tokenize("a:x")
	sizzle.Escape("[")
	q.StreamXML(r, "feed > entry:has(title)")
	other{}.Find("[")
	_ = doc.Err().Error()
}
