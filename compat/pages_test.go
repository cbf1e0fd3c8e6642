package compat

import (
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
