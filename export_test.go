package domq

import "golang.org/x/net/html"

// RootOf is doc.Node(0), except that it leaves the index on.
func RootOf(doc *Document) *html.Node { return doc.first() }
