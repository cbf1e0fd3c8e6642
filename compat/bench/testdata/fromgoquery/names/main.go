// This program uses every exported name of goquery, where domq is to give the same answer.
package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing/iotest"

	"github.com/PuerkitoBio/goquery"
	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

const page = `<div id=box><h2>Tea</h2><p id=a class=x>one <i>it's</i><br></p><p id=b>two</p><hr id=c><p id=d class=x>four</p></div>` +
	`<u id=spare></u><noscript><b>off</b></noscript>`

var (
	doc                  *goquery.Document
	box, a, b, d, all, u *goquery.Selection

	marked, heading, rule, spare, body = cascadia.MustCompile(".x"), cascadia.MustCompile("h2"), cascadia.MustCompile("hr"),
		cascadia.MustCompile("u"), cascadia.MustCompile("body")
)

func reload() {
	doc = must(goquery.NewDocumentFromReader(strings.NewReader(page)))
	box, a, b, d, all, u = doc.Find("#box"), doc.Find("#a"), doc.Find("#b"), doc.Find("#d"), doc.Find("p"), doc.Find("u")
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func describe(_ int, s *goquery.Selection) string {
	return goquery.NodeName(s) + "#" + s.AttrOr("id", "")
}

func show(selections ...*goquery.Selection) {
	for _, s := range selections {
		fmt.Print(s.Map(describe))
	}
	fmt.Println()
}

func edited(result *goquery.Selection) {
	fmt.Println(goquery.Map(result, describe), must(doc.Find("body").Html()))
	reload()
}

func isSecond(i int, _ *goquery.Selection) bool { return i == 1 }

func main() {
	reload()
	loading()
	values()
	filters()
	walks()
	edits()
}

func loading() {
	for _, raw := range []string{"<meta charset=iso-8859-1>caf\xe9", "<meta charset=koi8-r>café", "%PDF-1.4\x00\xff", "\uFEFF<title>t</title>", "\x1f\x8b<p>", "%PDF-1.4\n", "<\x00p\x00>\x00"} {
		fmt.Printf("%q\n", must(must(goquery.NewDocumentFromReader(bytes.NewReader([]byte(raw)))).Html()))
	}
	_, err := goquery.NewDocumentFromReader(iotest.ErrReader(os.ErrClosed))
	fmt.Println(err == os.ErrClosed)

	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, page) }))
	defer server.Close()
	fetched := must(goquery.NewDocument(server.URL + "/one"))
	fmt.Println(goquery.CloneDocument(fetched).Url.Path, must(goquery.NewDocumentFromResponse(must(http.Get(server.URL+"/two")))).Url.Path)
	show(
		goquery.CloneDocument(fetched).Find("p"),
		must(goquery.NewDocumentFromReader(bytes.NewReader([]byte(page)))).Find("p"),
		must(goquery.NewDocumentFromReaderWithOptions(strings.NewReader(page), html.ParseOptionEnableScripting(false))).Find("b"),
		goquery.NewDocumentFromNode(a.Get(0)).Find("i"),
	)
}

func values() {
	fmt.Println(must(goquery.OuterHtml(a)), must(a.Html()), goquery.Render(os.Stdout, b), a.Text(), all.Size(), all.Length(), len(all.Nodes))
	notItalic := func(n *html.Node) bool { return n.Parent.Data != "i" }
	fmt.Println(goquery.Text(box, nil), goquery.Text(box, &goquery.TextOptions{Separator: "|", Trim: true, Keep: notItalic}))
	fmt.Println(a.Attr("id"))
	fmt.Println(a.HasClass("x"), b.Index(), d.IndexSelector("p"), d.IndexMatcher(marked), all.IndexOfNode(b.Get(0)), all.IndexOfSelection(d))
	fmt.Println(box.Contains(a.Get(0)), a.Contains(a.Get(0)), a.Is("p"), a.IsMatcher(marked), all.IsFunction(isSecond), a.IsSelection(b), all.IsNodes(b.Nodes...))
	all.Each(func(i int, s *goquery.Selection) { fmt.Print(i, s.Text()) })
	show(all.EachWithBreak(func(i int, s *goquery.Selection) bool { fmt.Print(s.Text()); return i < 1 }))
	for i, s := range all.EachIter() {
		fmt.Print(i, s.Text())
	}
}

func filters() {
	var first goquery.Matcher = goquery.Single("h2, p")
	end := goquery.ToEnd
	show(all.First(), all.Last(), all.Eq(1), all.Slice(0, 2), all.Slice(1, goquery.ToEnd), all.Slice(2, end), all.First().End())
	show(doc.FindMatcher(marked), doc.FindMatcher(first), doc.FindMatcher(goquery.SingleMatcher(marked)), box.FindSelection(b), box.FindNodes(d.Nodes...))
	show(all.Filter(".x"), all.FilterMatcher(marked), all.FilterFunction(isSecond), all.FilterSelection(b), all.Intersection(d), all.FilterNodes(a.Get(0), b.Get(0)))
	show(all.Not(".x"), all.NotMatcher(marked), all.NotFunction(isSecond), all.NotSelection(b), all.NotNodes(a.Get(0)), a.Contents().Not("i"))
	show(all.Has("i"), box.HasMatcher(marked), box.HasSelection(b), all.HasNodes(b.Get(0)))
	show(a.Closest("div"), a.ClosestMatcher(body), a.ClosestSelection(box), a.ClosestNodes(box.Get(0)))
	show(a.Add("u"), a.AddMatcher(spare), a.AddSelection(b), d.Union(a), a.AddNodes(d.Get(0)))
	show(d.Prev().AddBack(), d.Prev().AndSelf(), d.Prev().AddBackFiltered("hr"), d.Prev().AddBackMatcher(marked))
}

func walks() {
	h2, hr, root := doc.Find("h2"), doc.Find("hr"), doc.Find("html")
	show(a.Contents(), a.ContentsFiltered("i"), box.ContentsMatcher(marked), box.Children(), box.ChildrenFiltered("p"), box.ChildrenMatcher(marked))
	show(a.Parent(), root.Parent(), a.ParentFiltered("p"), box.ParentMatcher(body), a.Parents(), a.ParentsFiltered("div"), a.ParentsMatcher(body))
	show(b.Siblings(), b.SiblingsFiltered("p"), b.SiblingsMatcher(rule))
	show(a.Next(), all.NextFiltered("p"), all.NextMatcher(rule), a.NextAll(), a.NextAllFiltered("p"), a.NextAllMatcher(marked))
	show(d.Prev(), all.PrevFiltered("p"), all.PrevMatcher(rule), d.PrevAll(), d.PrevAllFiltered("p"), d.PrevAllMatcher(marked))

	show(a.ParentsUntil("html"), a.ParentsUntilMatcher(body), a.ParentsUntilSelection(root), a.ParentsUntilNodes(root.Get(0)))
	show(a.ParentsFilteredUntil("div", "html"), a.ParentsFilteredUntilSelection("div", root), a.ParentsFilteredUntilNodes("div", root.Nodes...))
	show(a.ParentsFilteredUntilMatcher(body, rule), a.ParentsMatcherUntilSelection(body, root), a.ParentsMatcherUntilNodes(body))
	show(h2.NextUntil("hr"), h2.NextUntilMatcher(rule), h2.NextUntilSelection(hr), h2.NextUntilNodes(hr.Get(0)))
	show(h2.NextFilteredUntil(".x", "hr"), h2.NextFilteredUntilSelection(".x", hr), h2.NextFilteredUntilNodes(".x", hr.Get(0), d.Get(0)))
	show(h2.NextFilteredUntilMatcher(marked, rule), h2.NextMatcherUntilSelection(marked, hr), h2.NextMatcherUntilNodes(marked, hr.Get(0)))
	show(d.PrevUntil("h2"), d.PrevUntilMatcher(heading), d.PrevUntilSelection(h2), d.PrevUntilNodes(h2.Get(0)))
	show(d.PrevFilteredUntil("p", "h2"), d.PrevFilteredUntilSelection("p", h2), d.PrevFilteredUntilNodes("p", h2.Get(0)))
	show(d.PrevFilteredUntilMatcher(marked, heading), d.PrevMatcherUntilSelection(marked, h2), d.PrevMatcherUntilNodes(marked, h2.Get(0)))
}

func edits() {
	edited(a.SetAttr("title", "t").AddClass("y z").RemoveClass("x").ToggleClass("z").RemoveAttr("title"))
	edited(b.SetText("<&>"))
	edited(b.SetHtml("<em>new</em>"))
	edited(b.Remove())
	edited(all.RemoveFiltered(".x"))
	edited(all.RemoveMatcher(marked))
	a.Empty()
	edited(a)
	edited(a.Unwrap())
	edited(a.Clone())

	edited(b.Append("u"))
	edited(b.AppendMatcher(spare))
	edited(b.AppendHtml("<em></em>"))
	edited(b.AppendSelection(u))
	edited(b.AppendNodes(u.Get(0)))
	edited(b.AppendSelection(goquery.CloneDocument(doc).Selection).Parent().Find("p"))

	edited(b.Prepend("u"))
	edited(b.PrependMatcher(spare))
	edited(b.PrependHtml("<em></em>"))
	edited(b.PrependSelection(u))
	edited(b.PrependNodes(u.Get(0)))

	edited(b.Before("u"))
	edited(b.BeforeMatcher(spare))
	edited(b.BeforeHtml("<em></em>"))
	edited(b.BeforeSelection(u))
	edited(b.BeforeNodes(u.Get(0)))

	edited(b.After("u"))
	edited(b.AfterMatcher(spare))
	edited(b.AfterHtml("<em></em>"))
	edited(b.AfterSelection(u))
	edited(b.AfterNodes(u.Get(0)))

	edited(b.ReplaceWith("u"))
	edited(b.ReplaceWithMatcher(spare))
	edited(b.ReplaceWithHtml("<em></em>"))
	edited(b.ReplaceWithSelection(u))
	edited(b.ReplaceWithNodes(u.Get(0)))

	edited(b.Wrap("u"))
	edited(b.WrapMatcher(spare))
	edited(b.WrapHtml("<em></em>"))
	edited(b.WrapSelection(u))
	edited(b.WrapNode(u.Get(0)))

	edited(b.WrapAll("u"))
	edited(b.WrapAllMatcher(spare))
	edited(b.WrapAllHtml("<em></em>"))
	edited(b.WrapAllSelection(u))
	edited(b.WrapAllNode(u.Get(0)))

	edited(b.WrapInner("u"))
	edited(b.WrapInnerMatcher(spare))
	edited(b.WrapInnerHtml("<em></em>"))
	edited(b.WrapInnerSelection(u))
	edited(b.WrapInnerNode(u.Get(0)))
}
