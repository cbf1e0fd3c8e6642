package compat

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

var caseFiles = flag.String("cases", "testdata/*.json", "the files of recorded cases to replay")

type recording struct {
	HTML  string
	Page  string
	Cases []struct {
		Steps []step
		Want  map[string]any
	}
}

// modes prepares a document to be searched in each of the two ways.
var modes = map[string]func(*domq.Document){
	"walking": func(doc *domq.Document) { doc.Nodes() },
	"indexed": func(doc *domq.Document) {
		for range 6 {
			doc.Find("#any.of[each]")
		}
	},
}

func TestRecordedCases(t *testing.T) {
	files, err := filepath.Glob(*caseFiles)
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		var recordings []recording
		require.NoError(t, json.Unmarshal(data, &recordings))
		for mode, prepare := range modes {
			t.Run(filepath.Base(file)+"/"+mode, func(t *testing.T) {
				t.Parallel()
				for _, r := range recordings {
					if r.Page == "" || !testing.Short() {
						r.replay(t, prepare)
					}
				}
			})
		}
	}
}

func (r recording) replay(t *testing.T, prepare func(*domq.Document)) {
	source, name := r.HTML, r.HTML
	if r.Page != "" {
		source, name = readPage(t, r.Page), r.Page
	}
	var doc *domq.Document
	for _, c := range r.Cases {
		// Real pages are too slow to parse for each case, and no case edits one.
		if doc == nil || r.Page == "" {
			var err error
			doc, err = domq.ParseString(source)
			require.NoError(t, err)
			prepare(doc)
		}
		got := answer(doc, c.Steps)
		if _, ok := c.Want["body"]; ok && got["error"] == nil {
			got["body"] = doc.Find("html > body").HTML()
		}
		steps, _ := json.Marshal(c.Steps)
		assert.Equal(t, c.Want, got, "steps %s\non %s", steps, name)
	}
}

func answer(doc *domq.Document, steps []step) map[string]any {
	s, failedBefore := doc.Selection, doc.Err() != nil
	for _, st := range steps {
		results := st.apply(doc, s)
		next, chains := results[0].Interface().(*domq.Selection)
		switch {
		case chains && next.Err() != nil, !failedBefore && doc.Err() != nil:
			return map[string]any{"error": true}
		case !chains:
			return map[string]any{"value": asJSON(results)}
		}
		s = next
	}
	return map[string]any{"nodes": describe(doc, s)}
}

// describe asks for raw nodes only when it must, since that turns the index off.
func describe(doc *domq.Document, s *domq.Selection) []any {
	all := doc.Find("*")
	return domq.Map(s, func(_ int, each *domq.Selection) any {
		if position := all.IndexOf(each); position >= 0 {
			return float64(position)
		}
		switch n := each.Node(0); n.Type {
		case html.TextNode:
			return "#text:" + n.Data
		case html.CommentNode:
			return "#comment:" + n.Data
		case html.DocumentNode:
			return "#document"
		case html.DoctypeNode:
			return n.Data
		}
		return each.OuterHTML()
	})
}

// realPages returns the names of the pages, or of a few under -short. It skips the test
// if they are absent.
func realPages(t *testing.T) []string {
	entries, err := os.ReadDir("pages")
	if err != nil && os.Getenv("DOMQ_REQUIRE_PAGES") == "" {
		t.Skip("run compat/fetch-pages.sh to test on the real pages")
	}
	require.NoError(t, err)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	if testing.Short() {
		return names[:min(len(names), pagesInShortMode)]
	}
	return names
}

const pagesInShortMode = 4

// readPage returns a page as it was given to the browser.
func readPage(t *testing.T, name string) string {
	realPages(t)
	data, err := os.ReadFile(filepath.Join("pages", name))
	require.NoError(t, err)
	return "<!doctype html>" + strings.TrimPrefix(string(data), "\uFEFF")
}
