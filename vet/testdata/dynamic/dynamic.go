package dynamic // want package:"dynamic"

import (
	"io"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/sizzle"
)

func register(name string) sizzle.Option { return sizzle.WithPseudo(name, nil) }

func apply(name string, with any) {}

func use(doc *domq.Document, r io.Reader) {
	apply("not-a-name", sizzle.WithPositional)
	doc.Find("a:anything(x):größe:eq(last)")
	doc.Find("a:anything > [=") // want `offset 14`
	domq.StreamXML(r, "html:lang(en) item")

	var v struct {
		A string `find:"a:größe"`
		B string `find:"a:x[="` // want `offset 4`
	}
	extract.Unmarshal(doc.Selection, &v)
}
