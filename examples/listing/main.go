// Listing reads a page of products into structs.
package main

import (
	"fmt"
	"log"
	"net/url"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

const page = `<base href="https://example.com/"><h1>New this week</h1>
<article><h2><a href="kettle">Iron kettle</a></h2><p class="price">1.299,00 €</p>
  <time datetime="2024-03-05">Tuesday</time><i class="tag">iron</i><i class="tag">gift</i></article>
<article><h2><a href="cup">Cup</a></h2><p class="price">7,50 €</p><p class="sold-out">Sold out</p>
  <time datetime="2024-03-07">Thursday</time></article>`

type product struct {
	Name    string    `find:"h2" required:"true"`
	Link    *url.URL  `find:"h2 a" attr:"href"`
	Price   float64   `find:".price" decimal:","`
	Added   time.Time `find:"time"`
	Tags    []string  `find:".tag"`
	SoldOut bool      `find:".sold-out"`
}

func main() {
	doc, err := domq.ParseString(page)
	if err != nil {
		log.Fatal(err)
	}
	var listing struct {
		Title    string    `find:"h1"`
		Products []product `find:"article"`
	}
	if err := extract.Unmarshal(doc.Selection, &listing); err != nil {
		log.Fatal(err)
	}
	fmt.Println(listing.Title)
	for _, p := range listing.Products {
		fmt.Println(p.Name, p.Link, p.Price, p.Added.Format("2 Jan"), p.Tags, p.SoldOut)
	}
}
