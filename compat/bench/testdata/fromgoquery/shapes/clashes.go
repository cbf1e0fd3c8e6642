package main

import "fmt"

// The names that the rewrite would like to use are taken.
var innerHTML, io = "inner", "io"

func withoutImport() {
	domq, strings := "local", "local"
	shop.Title().AppendHtml("<b>!</b>")
	markup, _ := shop.Title().Html()
	fmt.Println(markup, domq, strings, innerHTML, io, shop.Title().Size())
}
