package custom // want package:"custom"

import (
	"io"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/sizzle"
)

func use(doc *domq.Document, r io.Reader) {
	doc.Find("a:host(example.com):not(:HOST):third")
	doc.Find("li:eq(last)")
	doc.Find("a:hots")         // want `did you mean :host\?`
	doc.Find("a:host(x) > [=") // want `offset 13`
	domq.StreamXML(r, "a:host")

	var v struct {
		A string `find:"a:host(x)" else:"li:third"`
		B string `find:"a:thrid"` // want `did you mean :third\?`
	}
	extract.Unmarshal(doc.Selection, &v)
}

const third = "third"

var Engine = sizzle.NewEngine(sizzle.WithPseudo("Host", nil), sizzle.WithPositional(third, nil), sizzle.WithPositional("eq", nil))
