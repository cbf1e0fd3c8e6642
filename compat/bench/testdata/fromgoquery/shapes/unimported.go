package main

import "fmt"

func withoutImport() {
	shop.Title().AppendHtml("<b>!</b>")
	markup, _ := shop.Title().Html()
	fmt.Println(markup, shop.Title().Size())
}
