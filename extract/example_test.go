package extract_test

import (
	"fmt"
	"log"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

func ExampleUnmarshal() {
	type Product struct {
		Name  string   `find:"h2" required:"true"`
		Price float64  `find:".price" decimal:"."`
		Tags  []string `find:".tag"`
	}
	items := domq.Fragment(`<li><h2>Kettle</h2><p class="price">$1,299.50</p><i class="tag">iron</i></li>`)
	var products []Product
	if err := extract.Unmarshal(items, &products); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", products)
	// Output: [{Name:Kettle Price:1299.5 Tags:[iron]}]
}

func ExampleTable() {
	rows, err := extract.Table(domq.Fragment(`<table><tr><th rowspan="2">Tea<td>green<tr><td>black</table>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rows)
	// Output: [[Tea green] [Tea black]]
}

func ExampleUnmarshalSchema() {
	page := domq.Fragment(`<script type="application/ld+json">{"@graph": [
		{"@type": "Organization", "@id": "#hill", "name": "Hill &amp; Co"},
		{"@type": "Product", "name": "Kettle", "brand": {"@id": "#hill"}, "offers": {"price": "24.50"}}
	]}</script>`)
	var product struct {
		Name, Brand string
		Offers      []struct{ Price float64 }
	}
	if err := extract.UnmarshalSchema(page, &product, "Product"); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", product)
	// Output: {Name:Kettle Brand:Hill & Co Offers:[{Price:24.5}]}
}
