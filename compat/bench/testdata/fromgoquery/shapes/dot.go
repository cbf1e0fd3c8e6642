package main

import (
	"fmt"

	. "github.com/PuerkitoBio/goquery"
)

func dotImport() {
	var first *Selection = shop.Find("ul").Slice(0, ToEnd)
	fmt.Println(NodeName(first))
}
