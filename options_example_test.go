package domq_test

import (
	"fmt"
	"strings"

	"github.com/go-domq/domq"
)

func ExampleWithTemplates() {
	const page = `<div><template shadowrootmode="open"><b>shown</b></template></div><template><b>spare</b></template>`
	doc, _ := domq.ParseString(page, domq.WithTemplates())
	fmt.Println(doc.Find("b").CleanTexts())
	fmt.Println(doc.CleanText())
	// Output:
	// [shown spare]
	// shown
}

func ExampleWithUntil() {
	page := strings.NewReader(`<title>Tea</title><h1>Green tea</h1><p>A long article`)
	doc, _ := domq.Parse(page, domq.WithUntil("h1"))
	fmt.Println(doc.HTML())
	// Output: <html><head><title>Tea</title></head><body><h1>Green tea</h1></body></html>
}
