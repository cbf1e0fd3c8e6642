package main

import (
	"os"
	"testing/fstest"
)

func Example() {
	_ = report(os.Stdout, fstest.MapFS{
		"index.html":      {Data: []byte("<h1 id=tea>Tea</h1>\n<a href=#tea>up</a> <a href=shop/#prices>prices</a>\n<a href=shop/#hours>hours</a>")},
		"shop/index.html": {Data: []byte("<a name=prices></a>\n\n  <a href='../gone.html'>old</a> <a href=https://example.com/#x>away</a>")},
	})
	// Output:
	// index.html:3:1: shop/#hours: no such anchor
	// shop/index.html:3:3: ../gone.html: no such file
}
