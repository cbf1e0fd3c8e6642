package importer // want package:"importer"

import (
	"github.com/go-domq/domq"
	"github.com/go-domq/domq/vet/testdata/custom"
)

func Load(markup string) (*domq.Document, error) {
	return domq.ParseString(markup, domq.WithEngine(custom.Engine))
}
