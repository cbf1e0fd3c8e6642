package xmlns_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

func rootOf(t *testing.T, source string) *html.Node {
	document, _, err := xmlparse.Document(source, xmlparse.Options{})
	require.NoError(t, err)
	return document.FirstChild
}

func TestDeclare(t *testing.T) {
	for _, c := range []struct{ name, from, to, want string }{
		{"only what is used", `<r xmlns:a="A" xmlns:u="U"><i><a:x/></i></r>`, `<f/>`, "xmlns:a=A "},
		{"by an attribute", `<r xmlns:a="A"><i><x a:k="1" xml:lang="en"/></i></r>`, `<f/>`, "xmlns:a=A "},
		{"already in scope", `<r xmlns:a="A"><a:i/></r>`, `<f xmlns:a="A"/>`, ""},
		{"bound otherwise", `<r xmlns:a="A"><a:i/></r>`, `<f xmlns:a="B"/>`, "xmlns:a=A "},
		{"declared inside", `<r xmlns:a="A"><i><a:x xmlns:a="B"/></i></r>`, `<f/>`, ""},
		{"never declared", `<r><a:i/></r>`, `<f xmlns:a="B"/>`, ""},
		{"a default", `<r xmlns="D" xmlns:a="A"><a:i><x/></a:i></r>`, `<f/>`, "xmlns=D xmlns:a=A "},
		{"no default", `<r><i/></r>`, `<f xmlns="D"/>`, "xmlns= "},
		{"attributes have no default", `<r xmlns="D"><a:i xmlns:a="A" k="1"/></r>`, `<f/>`, ""},
	} {
		n, target := rootOf(t, c.from).FirstChild, rootOf(t, c.to)
		var r xmlns.Reader
		r.Remember(n, n)
		dom.Detach(n)
		target.AppendChild(n)
		got := ""
		r.Declare(n, func(on *html.Node, a html.Attribute) {
			assert.Same(t, n, on, c.name)
			got += a.Key + "=" + a.Val + " "
		})
		assert.Equal(t, c.want, got, c.name)
	}
}
