// Interop uses a Selection with libraries for XPath, Markdown and sanitizing. It is a
// module of its own, so that domq depends on none of them.
package main

import (
	"fmt"
	"log"

	markdown "github.com/JohannesKaufmann/html-to-markdown/v2"
	"github.com/antchfx/htmlquery"
	"github.com/microcosm-cc/bluemonday"

	"github.com/go-domq/domq"
)

const page = `<nav><a href="/">Home</a></nav><article><h1>Sencha</h1>
<p onclick="track()">A <b>green</b> tea from <a href="/japan">Japan</a>.</p><script>track()</script></article>`

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	doc, err := domq.ParseString(page)
	if err != nil {
		return err
	}
	article := doc.Find("article")

	// XPath finds nodes of the same tree, and FindSelection brings them back into the chain.
	nodes, err := htmlquery.QueryAll(article.Node(0), "//b/following-sibling::a")
	if err != nil {
		return err
	}
	fmt.Println(article.FindSelection(domq.FromNodes(nodes...)).Attrs("href"))

	// The converter edits the tree that it is given, so it gets a copy.
	text, err := markdown.ConvertNode(article.Clone().Node(0))
	if err != nil {
		return err
	}
	fmt.Println(string(text))

	// Sanitize last, and do not edit what comes out.
	fmt.Println(bluemonday.UGCPolicy().Sanitize(article.HTML()))
	return doc.Err()
}
