package main

import (
	"fmt"
	. "strings"
)

func withoutImport() {
	shop.Title().AppendHtml("<b>!</b>")
	markup, _ := shop.Title().Html()
	fmt.Println(ToUpper(markup), shop.Title().Size())
}
