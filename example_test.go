package domq_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func Example() {
	doc, err := domq.ParseString(`
		<base href="https://example.com/shop/">
		<table class="prices">
			<tr><th>Tea</th><th>Price</th></tr>
			<tr><td><a href="sencha">Sencha</a></td><td>€4.50</td></tr>
			<tr class="ad"><td colspan="2">Kettles at half price!</td></tr>
			<tr><td><a href="assam">Assam</a></td><td>€3.80</td></tr>
		</table>`)
	if err != nil {
		log.Fatal(err)
	}

	// Each call returns a selection, which is a list of nodes, for the next call to work on.
	rows := doc.Find("table.prices tr").Has("td").Not(".ad")
	for _, row := range rows.All() {
		link, price := row.Find("a"), row.Find("td").Eq(1)
		fmt.Println(link.CleanText(), price.CleanText(), link.AbsURL("href"))
	}

	// A mistyped selector in any call above is reported here.
	if err := doc.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Sencha €4.50 https://example.com/shop/sencha
	// Assam €3.80 https://example.com/shop/assam
}

// Loading

func ExampleParse() {
	// These bytes are not UTF-8. Parse finds their encoding in the page.
	file := strings.NewReader("<meta charset=windows-1252><h1>Caf\xe9</h1>")
	doc, err := domq.Parse(file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("h1").CleanText(), doc.Encoding())
	// Output: Café windows-1252
}

func ExampleParseString() {
	doc, err := domq.ParseString(`<title>Teas</title><p>Sencha<p>Assam`)
	if err != nil {
		log.Fatal(err)
	}
	// Missing tags are added as in a browser.
	fmt.Println(doc.HTML())
	// Output: <html><head><title>Teas</title></head><body><p>Sencha</p><p>Assam</p></body></html>
}

func ExampleParseFragment() {
	post, err := domq.ParseFragment(`<p>New teas</p><img src="tea.jpg">`)
	if err != nil {
		log.Fatal(err)
	}
	post.Find("img").SetAttr("loading", "lazy")
	// No html, head or body is added.
	fmt.Println(post.HTML())
	// Output: <p>New teas</p><img src="tea.jpg" loading="lazy">
}

func ExampleParseResponse() {
	// This stands in for the result of http.Get("https://example.com/shop/").
	res := &http.Response{
		Request: httptest.NewRequest(http.MethodGet, "https://example.com/shop/", nil),
		Header:  http.Header{"Content-Type": {"text/html; charset=windows-1252"}},
		Body:    io.NopCloser(strings.NewReader("<a href=mate>Mat\xe9</a>")),
	}

	// ParseResponse takes the encoding and the page's URL from res, and closes its body.
	doc, err := domq.ParseResponse(res)
	if err != nil {
		log.Fatal(err)
	}
	link := doc.Find("a")
	fmt.Println(link.CleanText(), link.AbsURL("href"))
	// Output: Maté https://example.com/shop/mate
}

func ExampleParseXML() {
	feed := strings.NewReader(`
		<item xmlns:dc="http://purl.org/dc/elements/1.1/">
			<pubDate>Tue, 05 Mar 2024 09:00:00 GMT</pubDate>
			<dc:creator>Hill Farm</dc:creator>
		</item>`)
	doc, err := domq.ParseXML(feed)
	if err != nil {
		log.Fatal(err)
	}
	// Names keep their case. The colon after a prefix needs a backslash.
	fmt.Println(doc.Find("pubDate").CleanText())
	fmt.Println(doc.Find(`dc\:creator`).CleanText())
	// Output:
	// Tue, 05 Mar 2024 09:00:00 GMT
	// Hill Farm
}

func ExampleStreamXML() {
	sitemap := strings.NewReader(`
		<urlset>
			<url><loc>https://example.com/sencha</loc></url>
			<url><loc>https://example.com/assam</loc></url>
		</urlset>`)
	// The file is read as the loop goes on, so it may be larger than memory.
	for entry, err := range domq.StreamXML(sitemap, "url") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(entry.Find("loc").CleanText())
	}
	// Output:
	// https://example.com/sencha
	// https://example.com/assam
}

func ExampleNewDocument() {
	root, err := html.Parse(strings.NewReader(`<h1>Teas</h1>`))
	if err != nil {
		log.Fatal(err)
	}
	// The document uses the tree itself, so an edit shows in root.
	domq.NewDocument(root).Find("h1").SetText("Green teas")
	if err := html.Render(os.Stdout, root); err != nil {
		log.Fatal(err)
	}
	// Output: <html><head></head><body><h1>Green teas</h1></body></html>
}

func ExampleFromNodes() {
	// A node may come from any library that uses golang.org/x/net/html.
	link := &html.Node{Type: html.ElementNode, Data: "a"}
	domq.FromNodes(link).SetAttr("href", "/sencha").SetText("Sencha")
	fmt.Println(link.Attr[0].Val, link.FirstChild.Data)
	// Output: /sencha Sencha
}

func ExampleFragment() {
	doc, _ := domq.ParseString(`<ul><li>Sencha</li></ul>`)
	item := domq.Fragment("<li>").AddClass("new").SetText("Assam")
	doc.Find("ul").Append(item)
	fmt.Println(doc.Find("ul").HTML())
	// Output: <li>Sencha</li><li class="new">Assam</li>
}

func ExampleDocument_Fragment() {
	feed, err := domq.ParseXML(strings.NewReader(`<channel></channel>`))
	if err != nil {
		log.Fatal(err)
	}
	// The feed is XML, so its fragments are too. In HTML, a link element could hold no text.
	item := feed.Fragment(`<item><link/></item>`)
	item.Find("link").SetText("https://example.com/sencha")
	feed.Find("channel").Append(item)
	fmt.Println(feed.HTML())
	// Output: <channel><item><link>https://example.com/sencha</link></item></channel>
}

// Options

func ExampleWithEncoding() {
	// This page is in windows-1251, but does not say so.
	file := strings.NewReader("<h1>\xd7\xe0\xe9</h1>")
	doc, err := domq.Parse(file, domq.WithEncoding("windows-1251"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("h1").CleanText())
	// Output: Чай
}

func ExampleWithEngine() {
	// The selector :numeric is to match an element whose text is all digits.
	isNumeric := func(n *html.Node) bool {
		text := sizzle.Text(n)
		return text != "" && strings.Trim(text, "0123456789") == ""
	}
	engine := sizzle.NewEngine(sizzle.WithPseudo("numeric", func(string) (func(*html.Node) bool, error) {
		return isNumeric, nil
	}))

	doc, _ := domq.ParseString(`<a>Back</a> <a>1</a> <a>2</a> <a>Next</a>`, domq.WithEngine(engine))
	fmt.Println(doc.Find("a:numeric").CleanTexts())
	// Output: [1 2]
}

func ExampleWithMaxBytes() {
	upload := strings.NewReader(strings.Repeat("<p>tea</p>", 1000))
	_, err := domq.Parse(upload, domq.WithMaxBytes(4096))
	if tooLarge, ok := errors.AsType[*domq.TooLargeError](err); ok {
		fmt.Println("the page has more than", tooLarge.Limit, "bytes")
	}
	// Output: the page has more than 4096 bytes
}

func ExampleWithNoscript() {
	const page = `<body><noscript><img src="tea.jpg"></noscript>`
	plain, _ := domq.ParseString(page)
	withNoscript, _ := domq.ParseString(page, domq.WithNoscript())
	fmt.Println(plain.Find("img").Attrs("src"))
	fmt.Println(withNoscript.Find("img").Attrs("src"))
	// Output:
	// []
	// [tea.jpg]
}

func ExampleWithRepair() {
	const truncated = `<rss><item><title>Sencha</title></item><item><title>Assam`
	_, err := domq.ParseXML(strings.NewReader(truncated))
	fmt.Println("loads without repair:", err == nil)

	doc, err := domq.ParseXML(strings.NewReader(truncated), domq.WithRepair())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("title").CleanTexts())
	// Output:
	// loads without repair: false
	// [Sencha Assam]
}

func ExampleWithURL() {
	address, err := url.Parse("https://example.com/shop/")
	if err != nil {
		log.Fatal(err)
	}
	doc, _ := domq.ParseString(`<a href="sencha">Sencha</a>`, domq.WithURL(address))
	fmt.Println(doc.Find("a").AbsURL("href"))
	// Output: https://example.com/shop/sencha
}

// Documents and errors

func ExampleDocument_Err() {
	doc, _ := domq.ParseString(`<p>Sencha</p>`)
	// CleanText has no error to return, so the document keeps it.
	fmt.Printf("%q\n", doc.Find("p:frist").CleanText())
	fmt.Println(doc.Err())
	// Output:
	// ""
	// domq: selector "p:frist", offset 1: unknown pseudo-class :frist; did you mean :first?
}

func ExampleSelection_Err() {
	doc, _ := domq.ParseString(`<p>Sencha</p>`)
	// An error passes through the later calls of its chain, which do nothing.
	fmt.Println(doc.Find("p:frist").Parent().Remove().Err())
	// To find nothing is no error.
	fmt.Println(doc.Find("table").Err())
	// Output:
	// domq: selector "p:frist", offset 1: unknown pseudo-class :frist; did you mean :first?
	// <nil>
}

func ExampleSelection_Require() {
	doc, _ := domq.ParseString(`<ul class="cart-items"><li>Sencha</li></ul>`)
	// Require makes an error of an empty selection, and names the call that found nothing.
	items := doc.Find("ul.cart-item").Find("li").Require()
	fmt.Println(items.Err())
	// Output: domq: Find("ul.cart-item") found nothing: "ul" finds 1; did you mean "ul.cart-items"?
}

func ExampleNoMatchError() {
	doc, _ := domq.ParseString(`<p class="price">€4.50</p>`)
	doc.Find("#price").Require().CleanText()
	if noMatch, ok := errors.AsType[*domq.NoMatchError](doc.Err()); ok {
		fmt.Println("step:", noMatch.Step)
		fmt.Println("suggestion:", noMatch.Suggestion)
	}
	// Output:
	// step: Find("#price")
	// suggestion: .price
}

func ExampleDocument_Warnings() {
	doc, err := domq.ParseXML(strings.NewReader(`<title>Tea & cake</title>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("title").CleanText())
	fmt.Println(doc.Warnings())
	// Output:
	// Tea & cake
	// [a bare "&" was read as text: 1 in all]
}

func ExampleDocument_Render() {
	doc, _ := domq.ParseString(`<!doctype html><p>Sencha`)
	doc.Find("p").AddClass("green")
	if err := doc.Render(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output: <!DOCTYPE html><html><head></head><body><p class="green">Sencha</p></body></html>
}

func ExampleDocument_RenderSource() {
	doc, _ := domq.ParseString(`<P ALIGN=center>See our <a href='/old'>teas</a>`, domq.WithSource())
	doc.Find("a").SetAttr("href", "/new")
	// All but the edited attribute stays as it was written.
	if err := doc.RenderSource(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output: <P ALIGN=center>See our <a href='/new'>teas</a>
}

// Finding and filtering

func ExampleSelection_Find() {
	doc, _ := domq.ParseString(`
		<ul id="green"><li>Sencha</li><li class="new">Matcha</li></ul>
		<ul id="black"><li>Assam</li></ul>`)
	fmt.Println(doc.Find("li").CleanTexts())
	fmt.Println(doc.Find("li.new").CleanTexts())

	// Find searches inside the selected elements, so it never finds where it starts.
	green := doc.Find("#green")
	fmt.Println(green.Find("li").CleanTexts())
	fmt.Println(green.Find("ul").Length())
	// Output:
	// [Sencha Matcha Assam]
	// [Matcha]
	// [Sencha Matcha]
	// 0
}

// A positional, such as :first, :last, :eq(n) or :gt(n), picks from the list of
// matches so far by position, counting from 0.
func ExampleSelection_Find_positional() {
	doc, _ := domq.ParseString(`
		<ul><li>Sencha</li><li>Matcha</li></ul>
		<ul><li>Assam</li><li>Ceylon</li></ul>`)
	fmt.Println(doc.Find("li:first").CleanTexts())
	fmt.Println(doc.Find("li:gt(1)").CleanTexts())

	// A search from two lists counts in each on its own.
	fmt.Println(doc.Find("ul").Find("li:first").CleanTexts())
	// Output:
	// [Sencha]
	// [Assam Ceylon]
	// [Sencha Assam]
}

func ExampleSelection_Find_text() {
	doc, _ := domq.ParseString(`<dl>
		<dt>Price per kg</dt><dd>€45.00</dd>
		<dt>Price</dt><dd>€4.50</dd>
	</dl>`)
	// :contains matches a part of the text, and :text-is all of it.
	fmt.Println(doc.Find("dt:contains(Price) + dd").CleanTexts())
	fmt.Println(doc.Find("dt:text-is(Price) + dd").CleanTexts())
	// Output:
	// [€45.00 €4.50]
	// [€4.50]
}

func ExampleSelection_Filter() {
	doc, _ := domq.ParseString(`<li class="green">Sencha</li><li>Assam</li><li class="green">Matcha</li>`)
	teas := doc.Find("li")
	// Filter tests the selected elements themselves, where Find would search inside them.
	fmt.Println(teas.Filter(".green").CleanTexts())
	fmt.Println(teas.CleanTexts())
	// Output:
	// [Sencha Matcha]
	// [Sencha Assam Matcha]
}

func ExampleSelection_Eq() {
	doc, _ := domq.ParseString(`<li>Sencha</li><li>Assam</li><li>Matcha</li>`)
	teas := doc.Find("li")
	fmt.Println(teas.Eq(0).CleanText())
	fmt.Println(teas.Eq(1).CleanText())
	fmt.Println(teas.Eq(-1).CleanText())
	fmt.Println(teas.Eq(3).Exists())
	// Output:
	// Sencha
	// Assam
	// Matcha
	// false
}

func ExampleSelection_Not() {
	doc, _ := domq.ParseString(`<li>Sencha</li><li class="ad">Kettles!</li><li class="sold-out">Assam</li>`)
	fmt.Println(doc.Find("li").Not(".ad").CleanTexts())
	fmt.Println(doc.Find("li").Not(".ad, .sold-out").CleanTexts())
	// Output:
	// [Sencha Assam]
	// [Sencha]
}

func ExampleSelection_Has() {
	doc, _ := domq.ParseString(`<li>Sencha <b class="sale">-20%</b></li><li>Assam</li>`)
	// Has keeps the outer elements, where Find gives the inner ones.
	fmt.Println(doc.Find("li").Has(".sale").CleanTexts())
	fmt.Println(doc.Find("li").Find(".sale").CleanTexts())
	// Output:
	// [Sencha -20%]
	// [-20%]
}

func ExampleSelection_FilterFunc() {
	doc, _ := domq.ParseString(`<a href="/teas">Teas</a> <a href="/Prices.PDF">Prices</a>`)
	documents := doc.Find("a").FilterFunc(func(_ int, link *domq.Selection) bool {
		return strings.HasSuffix(strings.ToLower(link.AttrOr("href", "")), ".pdf")
	})
	fmt.Println(documents.CleanTexts())
	// Output: [Prices]
}

func ExampleSelection_FindSelection() {
	doc, _ := domq.ParseString(`<nav><a>Home</a></nav><main><a>Sencha</a></main>`)
	links := doc.Find("a")
	fmt.Println(doc.Find("main").FindSelection(links).CleanTexts())
	// Output: [Sencha]
}

func ExampleSelection_HasSelection() {
	doc, _ := domq.ParseString(`<ul id="green"><li>Sencha</li></ul><ul id="black"><li>Assam</li></ul>`)
	assam := doc.Find("li:contains(Assam)")
	fmt.Println(doc.Find("ul").HasSelection(assam).Attrs("id"))
	// Output: [black]
}

func ExampleSelection_Is() {
	doc, _ := domq.ParseString(`<li>Sencha</li><li class="sold-out">Assam</li>`)
	teas := doc.Find("li")
	fmt.Println(teas.First().Is(".sold-out"))
	// Of several elements, one that matches is enough.
	fmt.Println(teas.Is(".sold-out"))
	// Output:
	// false
	// true
}

func ExampleSelection_Slice() {
	doc, _ := domq.ParseString(`<li>Mon</li><li>Tue</li><li>Wed</li><li>Thu</li>`)
	days := doc.Find("li")
	fmt.Println(days.Slice(1).CleanTexts())
	fmt.Println(days.Slice(1, 3).CleanTexts())
	fmt.Println(days.Slice(-2).CleanTexts())
	// Output:
	// [Tue Wed Thu]
	// [Tue Wed]
	// [Wed Thu]
}

func ExampleSelection_Even() {
	doc, _ := domq.ParseString(`<li>first</li><li>second</li><li>third</li>`)
	// Positions count from 0, so the first element is an even one.
	fmt.Println(doc.Find("li").Even().CleanTexts())
	fmt.Println(doc.Find("li").Odd().CleanTexts())
	// Output:
	// [first third]
	// [second]
}

func ExampleSelection_Add() {
	doc, _ := domq.ParseString(`<h1>Teas</h1><p>Sencha</p><p>Assam</p>`)
	// Add makes a larger selection, in the order of the page. It inserts nothing.
	fmt.Println(doc.Find("p").Add("h1").CleanTexts())
	// Output: [Teas Sencha Assam]
}

func ExampleSelection_AddSelection() {
	doc, _ := domq.ParseString(`<dl><dt>Origin</dt><dd>Japan</dd><dt>Price</dt><dd>€4.50</dd></dl>`)
	label := doc.Find("dt:contains(Price)")
	label.AddSelection(label.Next()).Remove()
	fmt.Println(doc.Find("dl").HTML())
	// Output: <dt>Origin</dt><dd>Japan</dd>
}

func ExampleSelection_AddBack() {
	doc, _ := domq.ParseString(`<h2>Green</h2><p>Sencha</p><p>Matcha</p>`)
	heading := doc.Find("h2")
	fmt.Println(heading.NextAll().CleanTexts())
	fmt.Println(heading.NextAll().AddBack().CleanTexts())
	// Output:
	// [Sencha Matcha]
	// [Green Sencha Matcha]
}

func ExampleSelection_End() {
	doc, _ := domq.ParseString(`<p>Sencha<sup>[1]</sup> is steamed.</p>`)
	// End goes back from the sup to the p in which it was found.
	fmt.Println(doc.Find("p").Find("sup").Remove().End().CleanText())
	// Output: Sencha is steamed.
}

func ExampleSelection_Index() {
	doc, _ := domq.ParseString(`<table>
		<tr><th>Tea</th><th>Origin</th><th>Price</th></tr>
		<tr><td>Sencha</td><td>Japan</td><td>€4.50</td></tr>
	</table>`)
	column := doc.Find("th:text-is(Origin)").Index()
	fmt.Println(column, doc.Find("td").Eq(column).CleanText())
	// Output: 1 Japan
}

func ExampleSelection_IndexIn() {
	doc, _ := domq.ParseString(`<h2>Green</h2><p>Sencha</p><h2 id="black">Black</h2>`)
	black := doc.Find("#black")
	fmt.Println("among the headings:", black.IndexIn("h2"))
	fmt.Println("among its siblings:", black.Index())
	// Output:
	// among the headings: 1
	// among its siblings: 2
}

func ExampleSelection_IndexOf() {
	doc, _ := domq.ParseString(`<li>Cart</li><li class="current">Address</li><li>Payment</li>`)
	steps := doc.Find("li")
	fmt.Println("step", steps.IndexOf(doc.Find(".current"))+1, "of", steps.Length())
	// Output: step 2 of 3
}

func ExampleSelection_Node() {
	doc, _ := domq.ParseString(`<li>Sencha</li><li>Assam</li>`)
	// Node gives an *html.Node, for code that works on those.
	if err := html.Render(os.Stdout, doc.Find("li").Node(-1)); err != nil {
		log.Fatal(err)
	}
	// Output: <li>Assam</li>
}

// Moving through the tree

func ExampleSelection_Children() {
	doc, _ := domq.ParseString(`<ul id="menu"><li id="teas"><ul><li id="green"></li></ul></li><li id="cups"></li></ul>`)
	// Children goes one level down, and Find to any depth.
	fmt.Println(doc.Find("#menu").Children().Attrs("id"))
	fmt.Println(doc.Find("#menu").Find("li").Attrs("id"))
	// Output:
	// [teas cups]
	// [teas green cups]
}

func ExampleSelection_Contents() {
	doc, _ := domq.ParseString(`<p>Only <b>€4.50</b><!-- was €5 --></p>`)
	for _, node := range doc.Find("p").Contents().All() {
		fmt.Printf("%s %q\n", node.NodeName(), node.OuterHTML())
	}
	// Output:
	// #text "Only "
	// b "<b>€4.50</b>"
	// #comment "<!-- was €5 -->"
}

func ExampleSelection_Closest() {
	doc, _ := domq.ParseString(`
		<article id="sencha"><p><b class="sale">-20%</b></p></article>
		<article id="assam"><p>€3.80</p></article>`)
	// Closest goes up from each element to the nearest one that matches.
	fmt.Println(doc.Find(".sale").Closest("article").Attrs("id"))
	// Output: [sencha]
}

func ExampleSelection_Parents() {
	doc, _ := domq.ParseString(`<main><p><a>Sencha</a></p></main>`)
	fmt.Println(doc.Find("a").Parent())
	fmt.Println(doc.Find("a").Parents("p, main, body"))
	// Output:
	// [p]
	// [p main body]
}

func ExampleSelection_ParentsUntil() {
	doc, _ := domq.ParseString(`<main><article><p><a>Sencha</a></p></article></main>`)
	fmt.Println(doc.Find("a").ParentsUntil("main"))
	// Output: [p article]
}

func ExampleSelection_Siblings() {
	doc, _ := domq.ParseString(`<li>Small</li><li class="chosen">Medium</li><li>Large</li>`)
	fmt.Println(doc.Find(".chosen").Siblings().CleanTexts())
	// Output: [Small Large]
}

func ExampleSelection_Next() {
	doc, _ := domq.ParseString(`<h2>Sencha</h2><img src="sencha.jpg"><p>Steamed</p>`)
	heading := doc.Find("h2")
	fmt.Println(heading.Next())
	// A filter tests that one element. To look further, use NextAll.
	fmt.Println(heading.Next("p"))
	fmt.Println(heading.NextAll("p").First())
	// Output:
	// [img]
	// []
	// [p]
}

func ExampleSelection_NextAll() {
	doc, _ := domq.ParseString(`<li>Cart</li><li class="current">Address</li><li>Payment</li><li>Done</li>`)
	fmt.Println(doc.Find(".current").NextAll().CleanTexts())
	// Output: [Payment Done]
}

func ExampleSelection_NextUntil() {
	doc, _ := domq.ParseString(`
		<h2>Green</h2><p>Sencha</p><p>Matcha</p>
		<h2>Black</h2><p>Assam</p>`)
	for _, heading := range doc.Find("h2").All() {
		fmt.Println(heading.CleanText(), heading.NextUntil("h2").CleanTexts())
	}
	// Output:
	// Green [Sencha Matcha]
	// Black [Assam]
}

func ExampleSelection_NextUntilSelection() {
	doc, _ := domq.ParseString(`<h2>Green</h2><p>Sencha</p><h2>Black</h2><p>Assam</p><h2>Contact</h2>`)
	headings := doc.Find("h2")
	fmt.Println(headings.First().NextUntilSelection(headings.Last()).CleanTexts())
	// Output: [Sencha Black Assam]
}

func ExampleSelection_PrevAll() {
	doc, _ := domq.ParseString(`
		<h2>Green</h2><p>Sencha</p>
		<h2>Black</h2><p>Assam</p><p id="ceylon">Ceylon</p>`)
	// The nearest comes first, so the first heading is that of the paragraph's section.
	fmt.Println(doc.Find("#ceylon").PrevAll("h2").CleanTexts())
	// Output: [Black Green]
}

func ExampleSelection_PrevUntil() {
	doc, _ := domq.ParseString(`<p>Sencha</p><hr><p>Assam</p><p>Ceylon</p><p id="total">2 teas</p>`)
	// The nearest comes first. Reverse gives the order of the page.
	items := doc.Find("#total").PrevUntil("hr")
	fmt.Println(items.CleanTexts())
	fmt.Println(items.Reverse().CleanTexts())
	// Output:
	// [Ceylon Assam]
	// [Assam Ceylon]
}

// Looping

func ExampleSelection_All() {
	doc, _ := domq.ParseString(`<a href="/sencha">Sencha</a> <a href="/assam">Assam</a>`)
	for i, link := range doc.Find("a").All() {
		fmt.Println(i, link.CleanText(), link.AttrOr("href", ""))
	}
	// Output:
	// 0 Sencha /sencha
	// 1 Assam /assam
}

func ExampleSelection_Each() {
	doc, _ := domq.ParseFragment(`<h2>Green</h2><h2>Black</h2>`)
	doc.Find("h2").Each(func(i int, heading *domq.Selection) {
		heading.SetAttr("id", fmt.Sprintf("part-%d", i+1))
	})
	fmt.Println(doc.HTML())
	// Output: <h2 id="part-1">Green</h2><h2 id="part-2">Black</h2>
}

func ExampleMap() {
	type Tea struct{ Name, Origin string }
	doc, _ := domq.ParseString(`<li><b>Sencha</b> <i>Japan</i></li><li><b>Assam</b> <i>India</i></li>`)
	teas := domq.Map(doc.Find("li"), func(_ int, item *domq.Selection) Tea {
		return Tea{Name: item.Find("b").CleanText(), Origin: item.Find("i").CleanText()}
	})
	fmt.Printf("%+v\n", teas)
	// Output: [{Name:Sencha Origin:Japan} {Name:Assam Origin:India}]
}

func ExampleSelection_SortFunc() {
	doc, _ := domq.ParseString(`<ul><li>Sencha</li><li>Assam</li><li>Matcha</li></ul>`)
	sorted := doc.Find("li").SortFunc(func(a, b *domq.Selection) int {
		return strings.Compare(a.CleanText(), b.CleanText())
	})
	// Only the selection is sorted. Appending it puts the page in that order too.
	doc.Find("ul").Append(sorted)
	fmt.Println(doc.Find("ul").HTML())
	// Output: <li>Assam</li><li>Matcha</li><li>Sencha</li>
}

// Reading text and markup

func ExampleSelection_CleanText() {
	doc, _ := domq.ParseString(`<address>
		Hill&nbsp;Farm,   Uji<br>Japan
		<script>showMap()</script>
	</address>`)
	fmt.Printf("%q\n", doc.Find("address").CleanText())
	// Output: "Hill Farm, Uji\nJapan"
}

func ExampleSelection_CleanTexts() {
	doc, _ := domq.ParseString(`<li> Green tea </li><li> Black <b>tea</b> </li>`)
	fmt.Printf("%q\n", doc.Find("li").CleanTexts())
	// CleanText reads only the first element.
	fmt.Printf("%q\n", doc.Find("li").CleanText())
	// Output:
	// ["Green tea" "Black tea"]
	// "Green tea"
}

func ExampleSelection_Text() {
	doc, _ := domq.ParseString(`<p> Sencha </p><p>Assam<script>track()</script></p>`)
	// Text joins the text of all elements, as it is in the source.
	fmt.Printf("%q\n", doc.Find("p").Text())
	fmt.Printf("%q\n", doc.Find("p").CleanTexts())
	// Output:
	// " Sencha Assamtrack()"
	// ["Sencha" "Assam"]
}

func ExampleSelection_InnerText() {
	doc, _ := domq.ParseString(`<details><summary>Brewing</summary><p>Use soft water.</p></details>`)
	// InnerText is what a browser shows, and this details element is closed.
	fmt.Printf("%q\n", doc.Find("details").InnerText())
	fmt.Printf("%q\n", doc.Find("p").InnerText())
	fmt.Printf("%q\n", doc.Find("p").CleanText())
	// Output:
	// "Brewing"
	// ""
	// "Use soft water."
}

func ExampleSelection_OwnText() {
	doc, _ := domq.ParseString(`<h2>Sencha <span class="badge">New</span></h2>`)
	fmt.Println(doc.Find("h2").OwnText())
	fmt.Println(doc.Find("h2").CleanText())
	// Output:
	// Sencha
	// Sencha New
}

func ExampleSelection_NextText() {
	doc, _ := domq.ParseString(`<p><b>Origin:</b> Japan<br><b>Picked:</b> May</p>`)
	fmt.Println(doc.Find("b:contains(Origin)").NextText())
	// Output: Japan
}

func ExampleSelection_NextTextUntil() {
	doc, _ := domq.ParseString(`<p><b>Origin:</b> <a href="/uji">Uji</a>, Japan <b>Picked:</b> May</p>`)
	// NextText would stop at the link.
	for _, label := range doc.Find("b").All() {
		fmt.Printf("%s %q\n", label.CleanText(), label.NextTextUntil("b"))
	}
	// Output:
	// Origin: "Uji, Japan"
	// Picked: "May"
}

func ExampleSelection_HTML() {
	doc, _ := domq.ParseString(`<p class="price">Only <b>€4.50</b></p>`)
	fmt.Println(doc.Find("p").HTML())
	fmt.Println(doc.Find("p").OuterHTML())
	// Output:
	// Only <b>€4.50</b>
	// <p class="price">Only <b>€4.50</b></p>
}

func ExampleSelection_IndentedHTML() {
	doc, _ := domq.ParseString(`<ul><li>Sencha <b>new</b></li><li>Assam</li></ul>`)
	fmt.Println(doc.Find("ul").IndentedHTML())
	// Output:
	// <ul>
	//   <li>Sencha <b>new</b></li>
	//   <li>Assam</li>
	// </ul>
}

// Text nodes and comments

func ExampleSelection_TextNodes() {
	doc, _ := domq.ParseString(`<p>More tea: <a href="/tea">green tea</a></p>`)
	// Replacing in each text node leaves the tags and attributes alone.
	for _, text := range doc.Find("p").TextNodes().All() {
		text.SetNodeValue(strings.ReplaceAll(text.NodeValue(), "tea", "coffee"))
	}
	fmt.Println(doc.Find("p").HTML())
	// Output: More coffee: <a href="/tea">green coffee</a>
}

func ExampleSelection_Comments() {
	doc, _ := domq.ParseString(`<p>Sencha<!-- stock: 12 --></p>`)
	fmt.Printf("%q\n", doc.Comments().NodeValue())
	doc.Comments().Remove()
	fmt.Println(doc.Find("p").OuterHTML())
	// Output:
	// " stock: 12 "
	// <p>Sencha</p>
}

// Attributes, classes and styles

func ExampleSelection_Attr() {
	doc, _ := domq.ParseString(`<img src="tea.jpg" alt="">`)
	for _, name := range []string{"src", "alt", "title"} {
		value, ok := doc.Find("img").Attr(name)
		fmt.Printf("%s: %q %t\n", name, value, ok)
	}
	// Output:
	// src: "tea.jpg" true
	// alt: "" true
	// title: "" false
}

func ExampleSelection_AttrOr() {
	doc, _ := domq.ParseString(`<form action="/search"></form>`)
	fmt.Println(doc.Find("form").AttrOr("action", "/"))
	fmt.Println(doc.Find("form").AttrOr("method", "get"))
	// Output:
	// /search
	// get
}

func ExampleSelection_Attrs() {
	doc, _ := domq.ParseString(`<a href="/sencha">Sencha</a> <a>Matcha</a> <a href="/assam">Assam</a>`)
	fmt.Printf("%q\n", doc.Find("a").Attrs("href"))
	// Output: ["/sencha" "/assam"]
}

func ExampleSelection_Attributes() {
	doc, _ := domq.ParseString(`<img src="tea.jpg" alt="A cup of tea">`)
	for name, value := range doc.Find("img").Attributes() {
		fmt.Printf("%s: %s\n", name, value)
	}
	// Output:
	// src: tea.jpg
	// alt: A cup of tea
}

func ExampleSelection_Data() {
	doc, _ := domq.ParseString(`<li data-item-id="133769227" data-sizes='["S","L"]'>Teapot</li>`)
	item := doc.Find("li")
	sizes, _ := item.Data("sizes")
	fmt.Printf("%T %v\n", sizes, sizes)

	// A number becomes a float64. For the text itself, read the attribute.
	id, _ := item.Data("itemId")
	fmt.Printf("%T %v\n", id, id)
	fmt.Println(item.AttrOr("data-item-id", ""))
	// Output:
	// []interface {} [S L]
	// float64 1.33769227e+08
	// 133769227
}

func ExampleSelection_ToggleClass() {
	doc, _ := domq.ParseString(`<p class="tab open">Green</p><p class="tab">Black</p>`)
	fmt.Printf("%q\n", doc.Find("p").ToggleClass("open").Attrs("class"))
	// Output: ["tab" "tab open"]
}

func ExampleSelection_CSS() {
	doc, _ := domq.ParseString(`<style>p { color: green }</style><p style="font-size: 12px">Sencha</p>`)
	// Only the style attribute is read, and no style sheet.
	fmt.Printf("%q\n", doc.Find("p").CSS("font-size"))
	fmt.Printf("%q\n", doc.Find("p").CSS("color"))
	// Output:
	// "12px"
	// ""
}

func ExampleSelection_SetCSS() {
	doc, _ := domq.ParseString(`<p style="color: red; float: left">Sencha</p>`)
	// An empty value removes the property.
	doc.Find("p").SetCSS("color", "green").SetCSS("float", "")
	fmt.Println(doc.Find("p").OuterHTML())
	// Output: <p style="color: green;">Sencha</p>
}

func ExampleSelection_Hide() {
	doc, _ := domq.ParseString(`<p style="display: flex">Sold out</p>`)
	fmt.Println(doc.Find("p").Hide().OuterHTML())
	fmt.Println(doc.Find("p").Show().OuterHTML())
	// Output:
	// <p style="display: none;">Sold out</p>
	// <p style="display: flex;">Sold out</p>
}

// Links

func ExampleSelection_AbsURL() {
	// The page's address may also come from ParseResponse or WithURL.
	doc, _ := domq.ParseString(`<base href="https://example.com/shop/new/"><a href="../green tea">Green tea</a>`)
	fmt.Println(doc.Find("a").AttrOr("href", ""))
	fmt.Println(doc.Find("a").AbsURL("href"))
	// Output:
	// ../green tea
	// https://example.com/shop/green%20tea
}

func ExampleSelection_AbsURLs() {
	doc, _ := domq.ParseString(`<base href="https://example.com/">
		<img src="cup.jpg">
		<img src="pot.jpg" srcset="pot-400.jpg 400w, pot-800.jpg 800w">`)
	fmt.Println(doc.Find("img").AbsURLs("src"))
	fmt.Println(doc.Find("img").AbsURLs("srcset"))
	// Output:
	// [https://example.com/cup.jpg https://example.com/pot.jpg]
	// [https://example.com/pot-400.jpg https://example.com/pot-800.jpg]
}

func ExampleSelection_ResolveURL() {
	doc, _ := domq.ParseString(`<base href="https://example.com/shop/"><p>Our list is at <code>prices.pdf</code></p>`)
	code := doc.Find("code")
	fmt.Println(code.ResolveURL(code.CleanText()))
	// Output: https://example.com/shop/prices.pdf
}

// Forms

func ExampleSelection_Val() {
	doc, _ := domq.ParseString(`
		<input value="green tea">
		<select><option value="s">Small</option><option value="l" selected>Large</option></select>
		<textarea>Wrap it, please.</textarea>`)
	fmt.Println(doc.Find("input").Val())
	fmt.Println(doc.Find("select").Val())
	fmt.Println(doc.Find("textarea").Val())
	// Output:
	// green tea
	// l
	// Wrap it, please.
}

func ExampleSelection_Vals() {
	doc, _ := domq.ParseString(`<select multiple><option selected>milk<option>lemon<option selected>sugar</select>`)
	fmt.Println(doc.Find("select").Vals())
	// Output: [milk sugar]
}

func ExampleSelection_SetVal() {
	doc, _ := domq.ParseString(`<form>
		<input name="tea">
		<input name="with" type="checkbox" value="milk" checked>
		<input name="with" type="checkbox" value="lemon">
	</form>`)
	doc.Find("[name=tea]").SetVal("Assam")
	// Checkboxes keep their values. Those that are named are checked, and the others cleared.
	doc.Find("[name=with]").SetVal("lemon")
	fmt.Println(doc.Find("form").Serialize())
	// Output: tea=Assam&with=lemon
}

func ExampleSelection_Prop() {
	doc, _ := domq.ParseString(`<select><option>Small</option><option>Large</option></select>`)
	// A browser selects the first option, although no attribute says so.
	small := doc.Find("option").First()
	_, hasAttribute := small.Attr("selected")
	fmt.Println(small.Prop("selected"), hasAttribute)
	// Output: true false
}

func ExampleSelection_SetProp() {
	doc, _ := domq.ParseString(`
		<input type="radio" name="size" value="small" checked>
		<input type="radio" name="size" value="large">`)
	// Checking one radio button clears the others of its name.
	doc.Find("[value=large]").SetProp("checked", true)
	fmt.Println(doc.Find(":checked").Attrs("value"))
	// Output: [large]
}

func ExampleSelection_Serialize() {
	doc, _ := domq.ParseString(`<form>
		<input name="q" value="green tea">
		<input name="organic" type="checkbox">
		<select name="sort"><option>price</option><option>name</option></select>
	</form>`)
	// A checkbox that is not checked is left out.
	fmt.Println(doc.Find("form").Serialize())
	// Output: q=green%20tea&sort=price
}

func ExampleSelection_SerializeArray() {
	doc, _ := domq.ParseString(`<form><input name="q" value="green tea"><input name="page" type="hidden" value="2"></form>`)
	for _, field := range doc.Find("form").SerializeArray() {
		fmt.Printf("%s: %s\n", field.Name, field.Value)
	}
	// Output:
	// q: green tea
	// page: 2
}

func ExampleSelection_Controls() {
	doc, _ := domq.ParseString(`<form id="order"><input name="tea"></form><input name="coupon" form="order">`)
	// The coupon belongs to the form without being inside it.
	fmt.Println(doc.Find("form").Controls().Attrs("name"))
	fmt.Println(doc.Find("form").Find("input").Attrs("name"))
	// Output:
	// [tea coupon]
	// [tea]
}

func ExampleSelection_Form() {
	// In this old style of markup, the parser ends the form element before the row.
	doc, _ := domq.ParseString(`<table><form action="/login"><tr><td><input name="user"></td></tr></form></table>`)
	fmt.Println(doc.Find("input").Form().Attrs("action"))
	fmt.Println(doc.Find("input").Closest("form").Attrs("action"))
	// Output:
	// [/login]
	// []
}

func ExampleSelection_Request() {
	doc, _ := domq.ParseString(`<base href="https://example.com/">
		<form action="search">
			<input name="q">
			<button name="in" value="shop">Search</button>
		</form>`)
	form := doc.Find("form")
	form.Controls("[name=q]").SetVal("green tea")
	request, err := form.Request(context.Background(), form.Controls("button"))
	if err != nil {
		log.Fatal(err)
	}
	// Nothing is sent until the request is given to an http.Client.
	fmt.Println(request.Method, request.URL)
	// Output: GET https://example.com/search?q=green+tea&in=shop
}

// Editing

func ExampleContent() {
	doc, _ := domq.ParseString(`<p></p>`)
	// HTML is parsed. Text is not, so it is the one to use for what a visitor wrote.
	doc.Find("p").Append(domq.HTML("<b>Review:</b> "), domq.Text("I <3 <tea>"))
	fmt.Println(doc.Find("p").HTML())
	// Output: <b>Review:</b> I &lt;3 &lt;tea&gt;
}

func ExampleSelection_Append() {
	doc, _ := domq.ParseString(`<ul id="stock"><li>Assam</li></ul><ul id="cart"></ul>`)
	stock, cart := doc.Find("#stock"), doc.Find("#cart")
	cart.Append(domq.HTML("<li>Sencha</li>"))
	// Elements of the page are moved, not copied.
	cart.Append(stock.Find("li"))
	fmt.Println(stock.OuterHTML())
	fmt.Println(cart.OuterHTML())
	// Output:
	// <ul id="stock"></ul>
	// <ul id="cart"><li>Sencha</li><li>Assam</li></ul>
}

func ExampleSelection_AppendTo() {
	doc, _ := domq.ParseString(`<ul><li>Sencha</li></ul>`)
	// The chain goes on with the new item. After Append it would go on with the list.
	domq.Fragment("<li>Assam</li>").AppendTo(doc.Find("ul")).AddClass("new")
	fmt.Println(doc.Find("ul").OuterHTML())
	// Output: <ul><li>Sencha</li><li class="new">Assam</li></ul>
}

func ExampleSelection_Before() {
	doc, _ := domq.ParseFragment(`<p>tea</p>`)
	// Before and After insert beside an element, and Prepend and Append inside it.
	doc.Find("p").Before(domq.Text("before")).After(domq.Text("after"))
	doc.Find("p").Prepend(domq.Text("prepend ")).Append(domq.Text(" append"))
	fmt.Println(doc.HTML())
	// Output: before<p>prepend tea append</p>after
}

func ExampleSelection_InsertAfter() {
	doc, _ := domq.ParseFragment(`<img src="cup.jpg"><h1>Cup</h1>`)
	// The selection is what moves, and the argument says where to.
	doc.Find("img").InsertAfter(doc.Find("h1"))
	fmt.Println(doc.HTML())
	// Output: <h1>Cup</h1><img src="cup.jpg">
}

func ExampleSelection_SetText() {
	doc, _ := domq.ParseString(`<h1>Old <i>title</i></h1>`)
	fmt.Println(doc.Find("h1").SetText("<b>Teas</b>").OuterHTML())
	fmt.Println(doc.Find("h1").SetHTML("<b>Teas</b>").OuterHTML())
	// Output:
	// <h1>&lt;b&gt;Teas&lt;/b&gt;</h1>
	// <h1><b>Teas</b></h1>
}

func ExampleSelection_SetTagName() {
	doc, _ := domq.ParseFragment(`<b class="sale">Half <i>price</i></b>`)
	doc.Find("b").SetTagName("strong")
	fmt.Println(doc.HTML())
	// Output: <strong class="sale">Half <i>price</i></strong>
}

func ExampleSelection_Remove() {
	doc, _ := domq.ParseFragment(`<p>Sencha</p><p class="ad">Kettles!</p>`)
	ads := doc.Find(".ad").Remove()
	fmt.Println(doc.HTML())
	// What was removed can still be read, or inserted again.
	fmt.Println(ads.CleanText())
	// Output:
	// <p>Sencha</p>
	// Kettles!
}

func ExampleSelection_Empty() {
	doc, _ := domq.ParseFragment(`<ul id="cart"><li>Sencha</li><li>Assam</li></ul>`)
	doc.Find("#cart").Empty()
	fmt.Println(doc.HTML())
	// Output: <ul id="cart"></ul>
}

func ExampleSelection_ReplaceWith() {
	doc, _ := domq.ParseFragment(`<p>Rated <img src="stars.png" alt="5 stars"></p>`)
	for _, image := range doc.Find("img").All() {
		image.ReplaceWith(domq.Text(image.AttrOr("alt", "")))
	}
	fmt.Println(doc.HTML())
	// Output: <p>Rated 5 stars</p>
}

func ExampleSelection_ReplaceWithContents() {
	doc, _ := domq.ParseFragment(`<p><font color="red">Half <font size="5"><b>price</b></font></font></p>`)
	doc.Find("font").ReplaceWithContents()
	fmt.Println(doc.HTML())
	// Output: <p>Half <b>price</b></p>
}

func ExampleSelection_ReplaceAll() {
	doc, _ := domq.ParseFragment(`<p>Sencha</p><div class="ad">Kettles!</div><p>Assam</p><div class="ad">Cups!</div>`)
	// The argument is what goes away.
	domq.Fragment("<hr>").ReplaceAll(doc.Find(".ad"))
	fmt.Println(doc.HTML())
	// Output: <p>Sencha</p><hr><p>Assam</p><hr>
}

func ExampleSelection_Clone() {
	doc, _ := domq.ParseString(`<p>Sencha<sup>[1]</sup></p>`)
	// Editing a copy leaves the page as it is.
	copied := doc.Find("p").Clone()
	copied.Find("sup").Remove()
	fmt.Println(copied.CleanText())
	fmt.Println(doc.Find("p").CleanText())
	// Output:
	// Sencha
	// Sencha[1]
}

func ExampleSelection_Wrap() {
	doc, _ := domq.ParseFragment(`<img src="cup.jpg"><img src="pot.jpg">`)
	doc.Find("img").Wrap(domq.HTML("<figure>"))
	fmt.Println(doc.HTML())
	// Output: <figure><img src="cup.jpg"></figure><figure><img src="pot.jpg"></figure>
}

func ExampleSelection_WrapAll() {
	doc, _ := domq.ParseFragment(`<img src="cup.jpg"><img src="pot.jpg">`)
	doc.Find("img").WrapAll(domq.HTML("<figure>"))
	fmt.Println(doc.HTML())
	// Output: <figure><img src="cup.jpg"><img src="pot.jpg"></figure>
}

func ExampleSelection_WrapInner() {
	doc, _ := domq.ParseFragment(`<h2>Sencha</h2>`)
	doc.Find("h2").WrapInner(domq.HTML(`<a href="/sencha">`))
	fmt.Println(doc.HTML())
	// Output: <h2><a href="/sencha">Sencha</a></h2>
}

func ExampleSelection_Unwrap() {
	doc, _ := domq.ParseFragment(`<p><a href="/zoom"><img src="cup.jpg"></a></p>`)
	// What goes away is the parent of the selected element.
	doc.Find("img").Unwrap()
	fmt.Println(doc.HTML())
	// Output: <p><img src="cup.jpg"></p>
}

// Saying where an element is

func ExampleSelection_String() {
	doc, _ := domq.ParseString(`<p id="intro" class="lead">Try our <a href="/sencha">Sencha</a></p>`)
	fmt.Println(doc.Find("p, a"))
	// Output: [p#intro.lead a]
}

func ExampleSelection_Path() {
	doc, _ := domq.ParseString(`<ul id="green"><li>Sencha</li><li>Matcha</li></ul><ul><li>Assam</li><li>Ceylon</li></ul>`)
	path := doc.Find("li:contains(Matcha)").Path()
	fmt.Println(path)
	fmt.Println(doc.Find(path).CleanTexts())
	// Output:
	// #green > li:nth-child(2)
	// [Matcha]
}

func ExampleSelection_Position() {
	doc, _ := domq.ParseString("<h1>Teas</h1>\n<p><img src=cup.jpg></p>", domq.WithSource())
	for _, image := range doc.Find("img:not([alt])").All() {
		if position, ok := image.Position(); ok {
			fmt.Printf("line %d, column %d: the image has no alt\n", position.Line, position.Column)
		}
	}
	// Output: line 2, column 4: the image has no alt
}
