//go:build ignore

package main

import (
	"fmt"

	"example.com/user/page"
)

func main() { fmt.Println(page.Load("<br>").Html()) }
