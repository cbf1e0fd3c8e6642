package extract_test

import (
	"errors"
	"fmt"
	"log"
	"net/url"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

func Example() {
	doc, err := domq.ParseString(`
		<base href="https://example.com/shop/">
		<article>
			<h2><a href="kettle">Iron kettle</a></h2>
			<p class="price">$1,299.00</p>
			<i class="tag">iron</i> <i class="tag">gift</i>
		</article>
		<article>
			<h2><a href="cup">Cup</a></h2>
			<p class="price">Now only $7.50</p>
			<b class="sold-out">Sold out</b>
		</article>`)
	if err != nil {
		log.Fatal(err)
	}

	// The slice gets an item for each article. Each find tag searches inside that article.
	var products []struct {
		Name    string   `find:"h2" required:"true"`
		Link    *url.URL `find:"a" attr:"href"`
		Price   float64  `find:".price" decimal:"."`
		Tags    []string `find:".tag"`
		SoldOut bool     `find:".sold-out"`
	}
	if err := extract.Unmarshal(doc.Find("article"), &products); err != nil {
		log.Fatal(err)
	}
	for _, product := range products {
		fmt.Printf("%+v\n", product)
	}
	// Output:
	// {Name:Iron kettle Link:https://example.com/shop/kettle Price:1299 Tags:[iron gift] SoldOut:false}
	// {Name:Cup Link:https://example.com/shop/cup Price:7.5 Tags:[] SoldOut:true}
}

func ExampleUnmarshal() {
	doc, _ := domq.ParseString(`
		<h1>Iron kettle</h1>
		<div class="review"><b>5</b> <p>Pours well.</p></div>
		<div class="review"><b>3</b> <p>Heavy.</p></div>`)
	type Review struct {
		Stars int    `find:"b"`
		Text  string `find:"p"`
	}
	var product struct {
		Name    string   `find:"h1"`
		Reviews []Review `find:".review"`
	}
	if err := extract.Unmarshal(doc.Selection, &product); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", product)
	// Output: {Name:Iron kettle Reviews:[{Stars:5 Text:Pours well.} {Stars:3 Text:Heavy.}]}
}

// The decimal tag lets a number have separators, a currency and a label.
// The match tag picks one number of several, or leaves out a unit.
func ExampleUnmarshal_numbers() {
	doc, _ := domq.ParseString(`
		<p class="price">Preis: 1.299,50 €</p>
		<p class="rating">4.5 out of 5</p>`)
	var product struct {
		Price  float64 `find:".price" decimal:","`
		Rating float64 `find:".rating" match:"(.+) out of"`
	}
	if err := extract.Unmarshal(doc.Selection, &product); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", product)
	// Output: {Price:1299.5 Rating:4.5}
}

// A time or a duration needs a layout only if its text is unusual, or has two meanings.
func ExampleUnmarshal_times() {
	doc, _ := domq.ParseString(`
		<p class="published">March 5, 2024</p>
		<p class="updated">03/04/2024</p>
		<p class="length">1 hr 30 mins</p>`)
	var episode struct {
		Published time.Time     `find:".published"`
		Updated   time.Time     `find:".updated" layout:"02/01/2006"`
		Length    time.Duration `find:".length"`
	}
	if err := extract.Unmarshal(doc.Selection, &episode); err != nil {
		log.Fatal(err)
	}
	fmt.Println(episode.Published.Format(time.DateOnly))
	fmt.Println(episode.Updated.Format(time.DateOnly))
	fmt.Println(episode.Length)
	// Output:
	// 2024-03-05
	// 2024-04-03
	// 1h30m0s
}

// With as:"json", the match tag says where the value starts. The code after it is ignored.
func ExampleUnmarshal_json() {
	doc, _ := domq.ParseString(`<script>var stock = {"sencha": 12, "assam": 0}; show(stock);</script>`)
	var page struct {
		Stock map[string]int `find:"script" as:"json" match:"stock = (.)"`
	}
	if err := extract.Unmarshal(doc.Selection, &page); err != nil {
		log.Fatal(err)
	}
	fmt.Println(page.Stock)
	// Output: map[assam:0 sencha:12]
}

// With as:"js", the value may be any JavaScript literal. No code is run.
func ExampleUnmarshal_js() {
	doc, _ := domq.ParseString(`<script>show({name: 'Sencha', sizes: [50, 1e3,], sold: !1})</script>`)
	var page struct {
		Tea struct {
			Name  string
			Sizes []int
			Sold  bool
		} `find:"script" as:"js" match:"show[(]()"`
	}
	if err := extract.Unmarshal(doc.Selection, &page); err != nil {
		log.Fatal(err)
	}
	fmt.Println(page.Tea)
	// Output: {Sencha [50 1000] false}
}

// A value that does not fit, or a required one that is missing, is an error.
// Everything else is still filled.
func ExampleUnmarshal_errors() {
	doc, _ := domq.ParseString(`
		<li><b>Kettle</b> <i>call us</i></li>
		<li><b>Teapot</b></li>
		<li><b>Cup</b> <i>$7.50</i></li>`)
	var shop struct {
		Items []struct {
			Name  string  `find:"b"`
			Price float64 `find:"i" decimal:"." required:"true"`
		} `find:"li"`
	}
	err := extract.Unmarshal(doc.Selection, &shop)
	fmt.Println(shop.Items)
	fmt.Println(err)
	// Output:
	// [{Kettle 0} {Teapot 0} {Cup 7.5}]
	// extract: Items[0].Price (i): cannot read "call us" as float64: it holds no number
	// extract: Items[1].Price (i): required, but no element matches
}

func ExampleUnmarshalTable() {
	doc, _ := domq.ParseString(`<table>
		<tr><th>Tea</th><th>Origin</th><th>Price per kg</th></tr>
		<tr><td>Sencha</td><td>Japan</td><td>€45.00</td></tr>
		<tr><td>Gyokuro</td><td>Japan</td><td>€1,200.00</td></tr>
	</table>`)
	// A field reads the column of its own name, or the one in its col tag.
	var teas []struct {
		Tea   string
		Price float64 `col:"Price per kg" decimal:"."`
	}
	if err := extract.UnmarshalTable(doc.Find("table"), &teas); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", teas)
	// Output: [{Tea:Sencha Price:45} {Tea:Gyokuro Price:1200}]
}

func ExampleTable() {
	doc, _ := domq.ParseString(`<table>
		<tr><th>Origin</th><th>Tea</th></tr>
		<tr><td rowspan="2">Japan</td><td>Sencha</td></tr>
		<tr><td>Matcha</td></tr>
	</table>`)
	rows, err := extract.Table(doc.Find("table"))
	if err != nil {
		log.Fatal(err)
	}
	// The cell that spans two rows is in both.
	for _, row := range rows {
		fmt.Println(row)
	}
	// Output:
	// [Origin Tea]
	// [Japan Sencha]
	// [Japan Matcha]
}

func ExampleCells() {
	doc, _ := domq.ParseString(`<table>
		<tr><td rowspan="2">Japan</td><td><a href="/sencha">Sencha</a></td></tr>
		<tr><td><a href="/matcha">Matcha</a></td></tr>
	</table>`)
	rows, err := extract.Cells(doc.Find("table"))
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		fmt.Println(row[0].CleanText(), row[1].Find("a").AttrOr("href", ""))
	}
	// Output:
	// Japan /sencha
	// Japan /matcha
}

func ExampleColumns() {
	doc, _ := domq.ParseString(`<table>
		<tr><th rowspan="2">Tea</th><th colspan="2">Price</th></tr>
		<tr><th>100 g</th><th>1 kg</th></tr>
		<tr><td>Sencha</td><td>€4.50</td><td>€39.00</td></tr>
	</table>`)
	names, rows, err := extract.Columns(doc.Find("table"))
	if err != nil {
		log.Fatal(err)
	}
	for i, name := range names {
		fmt.Printf("%s: %s\n", name, rows[0][i].CleanText())
	}
	// Output:
	// Tea: Sencha
	// Price 100 g: €4.50
	// Price 1 kg: €39.00
}

func ExampleUnmarshalSchema() {
	doc, _ := domq.ParseString(`<script type="application/ld+json">{
		"@type": "Product",
		"name": "Iron kettle",
		"brand": {"@type": "Brand", "name": "Hill & Co"},
		"offers": {"@type": "Offer", "price": "24.50"}
	}</script>`)
	// A field's type says which shape is wanted: a string gets the name of an item,
	// and a slice takes one value as well as many.
	var product struct {
		Name, Brand string
		Offers      []struct{ Price float64 }
	}
	if err := extract.UnmarshalSchema(doc.Selection, &product, "Product"); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", product)
	// Output: {Name:Iron kettle Brand:Hill & Co Offers:[{Price:24.5}]}
}

func ExampleUnmarshalSchema_microdata() {
	doc, _ := domq.ParseString(`<div itemscope itemtype="https://schema.org/Recipe">
		<h1 itemprop="name">Iced sencha</h1>
		<time itemprop="totalTime" datetime="PT2H">two hours</time>
	</div>`)
	var recipe struct {
		Name      string
		TotalTime time.Duration
	}
	if err := extract.UnmarshalSchema(doc.Selection, &recipe, "Recipe"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(recipe.Name, recipe.TotalTime)
	// Output: Iced sencha 2h0m0s
}

func ExampleUnmarshalSchema_noItem() {
	doc, _ := domq.ParseString(`<script type="application/ld+json">{"@type": "NewsArticle", "headline": "Tea prices fall"}</script>`)
	var article struct{ Headline string }

	// A type does not include its subtypes. The error says what the page has.
	err := extract.UnmarshalSchema(doc.Selection, &article, "Article")
	if errors.Is(err, extract.ErrNoItem) {
		fmt.Println(err)
	}
	// Output: extract: no schema.org item of the type Article; the page has NewsArticle
}
