//go:build !extra

package main

import "fmt"

func constrained() {
	fmt.Println("plain", shop.Title().Contains(shop.Find("br").Get(0)), shop.Title().Append("i").Size())
}
