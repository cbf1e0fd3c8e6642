package domq_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

const templatePage = `<div id=d>a<template id=t><h2 id=h class=c>b</h2><template><i>c</i></template></template></div><h2 class=c>d</h2>`

func TestWithTemplatesSearchesAndWalks(t *testing.T) {
	for _, doc := range []*domq.Document{parse(t, templatePage, domq.WithTemplates()), indexed(parse(t, templatePage, domq.WithTemplates()))} {
		assert.Equal(t, "abcd", doc.Text())
		assert.Equal(t, "bd", doc.Find(".c").Text())
		assert.Equal(t, "c", doc.Find("#d > template > template > i").Text())
		assert.Equal(t, "c", doc.Find("#d, #h, #t").Find("i").Text(), "once, from nested nodes")
		assert.True(t, doc.Find("#d").Is(":has(#h):contains(abc)"))
		assert.True(t, doc.Find("#h").Parent().Is("#t:parent"))
		assert.True(t, doc.Find("i").Closest("div").Is("#d"))
		assert.Equal(t, 2, doc.Find("#t").Children().Length())
		assert.Equal(t, "c", doc.Find(doc.Find("i").Path()).Text())
		assert.Equal(t, "a\nd", doc.CleanText())
		assert.Equal(t, "d", doc.Find("h2:visible").Text())
		assert.Equal(t, "b", doc.Find("#h").CleanText(), "a node itself is read even if it is hidden")
		assert.Equal(t, render(t, parse(t, templatePage)), render(t, doc))
		assert.Equal(t, "abc", doc.Find("#d").Clone().Text())
		assert.Equal(t, "abcd", doc.Clone().Text())
	}
	assert.Equal(t, "ad", parse(t, templatePage).Text())
}

func TestTemplatesThatBrowsersShow(t *testing.T) {
	for attrs, isShown := range map[string]bool{
		"shadowrootmode=open": true, "SHADOWROOTMODE=Closed hidden": true, "for=news": true,
		"shadowrootmode=other": false, "shadowroot=open": false, "v-for=x style=display:inline": false, "": false,
	} {
		page := "<div>a <template " + attrs + "><b>b</b><template><b>c</b></template></template> d</div>"
		closed, open := parse(t, page), parse(t, page, domq.WithTemplates())
		assert.Equal(t, isShown, strings.Contains(strings.Join(closed.Warnings(), ""), "WithTemplates"), attrs)
		assert.Equal(t, "a d", closed.CleanText(), attrs)
		assert.Zero(t, closed.Find("template").Contents().Filter(":visible").Length(), attrs)

		want, visible := "a d", ""
		if isShown {
			want, visible = "a b d", "b"
		}
		assert.Empty(t, open.Warnings(), attrs)
		assert.Equal(t, want, open.CleanText(), attrs)
		assert.Equal(t, want, open.Find("div").InnerText(), attrs)
		assert.Equal(t, visible, open.Find("b:visible").Text(), attrs)
		assert.Equal(t, render(t, closed), render(t, open), attrs)
	}
	assert.Empty(t, parse(t, "<template><p><template shadowrootmode=open></template></template>").Warnings())
	assert.Empty(t, parse(t, "<script><template for=a></script>").Warnings())
}

func TestWithTemplatesLeavesLinksAndFormsAlone(t *testing.T) {
	const page = `<template><base href=/no/><meta name=referrer content=no-referrer><form id=g><input name=inner required></form></template>
		<form id=f action=send><fieldset><input name=a><input type=radio name=r value=1 checked>
		<div><template shadowrootmode=open><input name=b required><input type=radio name=r value=2 checked></template></div></fieldset>
		<select name=s><template><option>x</template><option>y</select></form><form id=g><input name=c form=g></form>`
	doc := parse(t, page, address, domq.WithTemplates())
	request, err := doc.Find("#f").Request(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, "https://example.com/a/send?a=&r=1&s=y", request.URL.String())
	assert.Equal(t, "https://example.com/a/b", request.Referer())
	assert.True(t, doc.Find("#f").Is(":valid"))
	assert.Equal(t, "a=&r=1", doc.Find("fieldset").Serialize())
	assert.Equal(t, "c=", doc.Find("body > #g").Serialize())
	assert.Equal(t, "inner=", doc.Find("template > #g").Serialize())
}

func TestWithTemplatesKeepsIDsTrueThroughEdits(t *testing.T) {
	doc := indexed(parse(t, templatePage, domq.WithTemplates()))
	for i := range 20 {
		id := "n" + strconv.Itoa(i)
		doc.Find("#t").Append(domq.HTML("<template><b id=" + id + ">x</b></template>"))
		require.Equal(t, "x", doc.Find("#"+id).Text())
	}
	doc.Find("#t").Remove()
	assert.Zero(t, doc.Find("#n3").Length())
}

func TestWithTemplatesSavesAndExtracts(t *testing.T) {
	const page = "<div><template  shadowrootmode=open><H2>a</H2></template></div><template><h2>b</template>"
	doc, err := domq.ParseString(page, domq.WithTemplates(), domq.WithSource())
	require.NoError(t, err)
	var got struct {
		Headings []string `find:"h2"`
	}
	require.NoError(t, extract.Unmarshal(doc.Selection, &got))
	assert.Equal(t, []string{"a", "b"}, got.Headings)

	doc.Find("h2").SetText("c")
	var saved strings.Builder
	require.NoError(t, doc.RenderSource(&saved))
	assert.Equal(t, strings.NewReplacer(">a<", ">c<", ">b<", ">c<").Replace(page), saved.String())
	assert.Equal(t, parse(t, saved.String()).Find("body").IndentedHTML(), doc.Find("body").IndentedHTML())
}

func TestWithTemplatesOpensWhatArrives(t *testing.T) {
	const markup = `<p><template><b>x</b></template></p>`
	for name, edit := range map[string]func(*domq.Document){
		"markup":         func(d *domq.Document) { d.Find("div").Append(domq.HTML(markup)) },
		"SetHTML":        func(d *domq.Document) { d.Find("div").SetHTML(markup) },
		"a Fragment":     func(d *domq.Document) { d.Find("div").Before(domq.Fragment(markup)) },
		"another page's": func(d *domq.Document) { parse(t, markup).Find("p").AppendTo(d.Find("div")) },
		"a wrapper":      func(d *domq.Document) { d.Find("div").Wrap(domq.HTML("<u><i></i><template><b>x</b></template></u>")) },
		"a new name":     func(d *domq.Document) { d.Find("div").SetHTML("<b>x</b>").SetTagName("template") },
	} {
		for range 3 { // repeated markup is copied from a cache that all documents share
			open, closed := indexed(parse(t, "<div></div><div></div>", domq.WithTemplates())), parse(t, "<div></div><div></div>")
			edit(open)
			edit(closed)
			require.NoError(t, open.Err(), name)
			assert.Equal(t, "xx", open.Find("b").Text(), name)
			assert.Empty(t, closed.Find("b").Text(), name)
		}
	}
	assert.Equal(t, "x", parse(t, "", domq.WithTemplates()).Fragment(markup).Find("b").Text())

	other := parse(t, markup)
	require.Error(t, parse(t, "", domq.WithTemplates()).Append(other.Find("p")).Err())
	assert.Empty(t, other.Text(), "an edit that fails opens nothing")
}

func TestNewDocumentWithTemplates(t *testing.T) {
	root, err := html.Parse(strings.NewReader(templatePage))
	require.NoError(t, err)
	lastHeading := root.FirstChild.LastChild.LastChild
	doc := domq.NewDocument(lastHeading, domq.WithTemplates())
	assert.Equal(t, "abcd", doc.Parent().Text())
	assert.Empty(t, doc.Warnings())

	closed := indexed(parse(t, templatePage))
	doc = domq.NewDocument(closed.Nodes()[0], domq.WithTemplates())
	assert.Equal(t, "ad", closed.Text())
	assert.Equal(t, "ad", doc.Text())
	assert.Contains(t, strings.Join(doc.Warnings(), ""), "give it to the loader")

	doc = domq.NewDocument(parse(t, templatePage, domq.WithTemplates()).Find("#d").Nodes()[0], domq.WithTemplates())
	assert.Equal(t, "abc", doc.Text())
	assert.Empty(t, doc.Warnings())
}
