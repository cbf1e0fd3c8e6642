package compat

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func eachRealPage(t *testing.T, check func(name string, doc *domq.Document)) {
	t.Parallel()
	for _, name := range realPages(t) {
		doc, err := domq.ParseString(readPage(t, name))
		require.NoError(t, err)
		check(name, doc)
	}
}

func TestPathFindsEveryElementOfRealPages(t *testing.T) {
	eachRealPage(t, func(name string, doc *domq.Document) {
		for _, s := range doc.Find("*").All() {
			path := s.Path()
			found := doc.Find(path)
			require.True(t, found.Length() == 1 && found.IsSelection(s), "%s in %s", path, name)
		}
	})
}

func TestRealPagesSurviveRendering(t *testing.T) {
	eachRealPage(t, func(name string, doc *domq.Document) {
		var rendered strings.Builder
		require.NoError(t, doc.Render(&rendered), name)
		again, err := domq.Parse(strings.NewReader(rendered.String()))
		require.NoError(t, err)
		require.Equal(t, "utf-8", again.Encoding(), name)
		require.Equal(t, doc.Text(), again.Text(), name)
	})
}

func requireIndentsShowNothing(t *testing.T, name string, doc *domq.Document) {
	shown := func(markup string) string {
		again, err := domq.ParseString(markup)
		require.NoError(t, err)
		return again.Find("body").InnerText()
	}
	require.Equal(t, shown(doc.OuterHTML()), shown(doc.IndentedHTML()), name)
}

func TestIndentsChangeNoShownText(t *testing.T) {
	var generated []recording
	data, err := os.ReadFile("testdata/innertext.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &generated))
	for _, r := range generated {
		doc, err := domq.ParseString(r.HTML)
		require.NoError(t, err)
		requireIndentsShowNothing(t, r.HTML, doc)
	}
	eachRealPage(t, func(name string, doc *domq.Document) { requireIndentsShowNothing(t, name, doc) })
}
