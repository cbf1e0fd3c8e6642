package domq

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/innertext"
)

func init() {
	innertext.FirstNode = func(selection any) *html.Node { return selection.(*Selection).first() }
}
