package indirect // want package:"indirect"

import "github.com/go-domq/domq/vet/testdata/importer"

func use() {
	doc, _ := importer.Load("")
	doc.Find("a:host(x)")
	doc.Find("a:x") // want `:x`
}
