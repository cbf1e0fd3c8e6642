package main

import (
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestSelectorIsAGoqueryMatcher(t *testing.T) {
	doc, err := goquery.NewDocumentFromReader(strings.NewReader(`<h2>Tea</h2><ul><li>a<li hidden>b<li>c</ul><p>d`))
	require.NoError(t, err)

	assert.Equal(t, "Teaac", doc.FindMatcher(sizzle.MustCompile(":header, li:visible")).Text())
	assert.Equal(t, "abc", doc.Find("ul").FindMatcher(sizzle.MustCompile("body li")).Text(), "ancestors may lie outside")
	assert.Equal(t, "c", doc.Find("li").FilterMatcher(sizzle.MustCompile(":last")).Text())
	assert.True(t, doc.Find("p").IsMatcher(sizzle.MustCompile("ul + :contains(d)")))
}

func TestOnlyNewDocumentKnowsTheContext(t *testing.T) {
	doc, err := goquery.NewDocumentFromReader(strings.NewReader(`<div id=b><p><a>1</a><a>2</a></p><p><a>3</a></p></div>`))
	require.NoError(t, err)
	box := doc.Find("#b")
	for selector, want := range map[string][2]string{"a:first": {"13", "1"}, "p:eq(1)": {"", "3"}, "> p": {"", "123"}, ":scope > p": {"", "123"}} {
		assert.Equal(t, want[0], box.FindMatcher(sizzle.MustCompile(selector)).Text(), selector)
		assert.Equal(t, want[1], domq.NewDocument(box.Get(0)).Find(selector).Text(), selector)
	}
}
