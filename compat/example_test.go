package compat_test

import (
	"fmt"
	"log"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/compat"
	"github.com/go-domq/domq/sizzle"
)

func ExampleCompare() {
	root, err := html.Parse(strings.NewReader(`<li>Green tea</li><li>Tea cakes</li>`))
	if err != nil {
		log.Fatal(err)
	}
	differences, err := compat.Compare(root, "li:contains(Tea)")
	if err != nil {
		log.Fatal(err)
	}
	// Both engines find "Tea cakes", so that is no difference.
	for _, difference := range differences {
		engine := "cascadia"
		if difference.InDomq {
			engine = "domq"
		}
		fmt.Printf("only %s finds %q: %s\n", engine, sizzle.Text(difference.Node), difference.Reason)
	}
	// Output: only cascadia finds "Green tea": jQuery's :contains minds case
}
