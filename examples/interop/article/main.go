// Article prints the main content of a page as Markdown, for a search index or a language
// model. Give it the page's address, against which links are resolved:
//
//	go run ./article https://example.com/story < story.html
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"net/url"
	"os"

	"codeberg.org/readeck/go-readability/v2"
	"github.com/JohannesKaufmann/html-to-markdown/v2/converter"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/base"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/commonmark"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/strikethrough"
	"github.com/JohannesKaufmann/html-to-markdown/v2/plugin/table"

	"github.com/go-domq/domq"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: article URL < page.html")
	}
	text, err := mainContent(os.Stdin, os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
}

func mainContent(page io.Reader, address string) (string, error) {
	pageURL, err := url.Parse(address)
	if err != nil {
		return "", err
	}
	doc, err := domq.Parse(page, domq.WithURL(pageURL))
	if err != nil {
		return "", err
	}
	// Markdown cannot hold every table, and the cells of such a table would run together.
	doc.Find("td, th").Append(domq.Text(" "))

	// Readability does not know of <base href>, and an empty link resolves to that.
	baseURL, err := url.Parse(doc.ResolveURL(""))
	if err != nil {
		return "", err
	}
	article, err := readability.FromDocument(doc.Node(0), baseURL) // works on a copy
	if err != nil {
		return "", err
	}
	if article.Node == nil {
		return "", errors.New("the page has no main content")
	}
	// Without their plugins, a table loses its columns, and a price that is struck out looks current.
	text, err := converter.NewConverter(converter.WithPlugins(
		base.NewBasePlugin(),
		commonmark.NewCommonmarkPlugin(),
		table.NewTablePlugin(table.WithNewlineBehavior(table.NewlineBehaviorPreserve)),
		strikethrough.NewStrikethroughPlugin(),
	)).ConvertNode(article.Node)
	return fmt.Sprintf("# %s\n\n%s", article.Title(), text), err
}
