package domq_test

import (
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func parse(t testing.TB, markup string, opts ...domq.Option) *domq.Document {
	t.Helper()
	doc, err := domq.ParseString("<!doctype html>"+markup, opts...)
	require.NoError(t, err)
	return doc
}

// indexed searches doc until it has built its index.
func indexed(doc *domq.Document) *domq.Document {
	for range 6 {
		doc.Find("#any.of[each]")
	}
	return doc
}

func body(doc *domq.Document) string { return doc.Find("body").HTML() }

func render(t testing.TB, doc *domq.Document) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, doc.Render(&b))
	return b.String()
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

var address = domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Path: "/a/b"})
