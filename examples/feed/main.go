// Feed reads an RSS feed, and the HTML that its items hold.
package main

import (
	"fmt"
	"log"
	"strings"

	"github.com/go-domq/domq"
)

const feed = `<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"><channel>
<item>
  <title>Tea & biscuits&hellip;</title>
  <link>https://example.com/biscuits</link>
  <pubDate>Tue, 05 Mar 2024 09:00:00 GMT</pubDate>
  <dc:creator>The editors</dc:creator>
  <description><![CDATA[<p>Dunk for <b>three</b> seconds.</p>]]></description>
</item>
</channel></rss>`

func main() {
	doc, err := domq.ParseXML(strings.NewReader(feed))
	if err != nil {
		log.Fatal(err)
	}
	for _, item := range doc.Find("item").All() {
		fmt.Println(item.Find("title").CleanText(), item.Find("link").CleanText())
		fmt.Println(item.Find(`dc\:creator`).CleanText(), "on", item.Find("pubDate").CleanText())
		description, err := domq.ParseFragment(item.Find("description").CleanText()) // it holds HTML as text
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(description.CleanText())
	}
	if err := doc.Err(); err != nil {
		log.Fatal(err)
	}
}
