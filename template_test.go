package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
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
