// Pseudo adds a pseudo-class, :host(name), that tests where a link leads.
package main

import (
	"errors"
	"fmt"
	"log"
	"net/url"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

const page = `<a href="https://example.com/a">ours</a> <a href="https://example.org/?example.com">theirs</a>`

func host(name string) (func(*html.Node) bool, error) {
	if name == "" {
		return nil, errors.New("expected a host name")
	}
	return func(n *html.Node) bool {
		href, _ := sizzle.Attr(n, "href")
		link, err := url.Parse(href)
		return err == nil && link.Hostname() == name
	}, nil
}

func main() {
	doc, err := domq.ParseString(page, domq.WithEngine(sizzle.NewEngine(sizzle.WithPseudo("host", host))))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("a").Not(":host(example.com)").CleanTexts())
	fmt.Println(doc.Find("a:host").Err())
}
