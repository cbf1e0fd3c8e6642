package domq_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/style"
)

// shape lists a document's elements with their attribute names, and its comments.
func shape(doc *domq.Document) (parts []string) {
	for n := range doc.Node(0).Descendants() {
		if n.Type != html.TextNode {
			parts = append(parts, n.Data)
		}
		for _, a := range n.Attr {
			parts = append(parts, "@"+strings.ToLower(a.Key))
		}
	}
	return parts
}

func TestTextStaysText(t *testing.T) {
	const page = `<body><p></p><script></script><style></style><noscript></noscript><xmp></xmp><iframe></iframe><textarea></textarea>` +
		`<title></title><pre></pre><input><svg><style></style><title></title></svg><i>end</i>`
	pieces := []string{
		"<", "</", ">", "/", "script", "SCRIPT", "style", "noscript", "xmp", "iframe", "textarea", "title", "<img src=x>", "<!--", "-->",
		`"`, "'", "&", "&lt;", " ", "\n", "\r", "=", ";", ":", "top:0", "url(", "(", ")", "}", `\`, "/*", "*/", "!important", "a",
	}
	succeeded, refused := 0, 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		hostile := func() string {
			var b strings.Builder
			for range 1 + r.IntN(4) {
				b.WriteString(pick(r, pieces...))
			}
			return b.String()
		}
		opts := []domq.Option{pick(r, nil, domq.WithNoscript())}
		doc := parse(t, page, opts...)
		targets := doc.Find("body *").Not("svg")
		s := targets.Eq(r.IntN(targets.Length()))
		for range 5 {
			text := hostile()
			result := pick(r,
				func() *domq.Selection { return s.SetText(text) },
				func() *domq.Selection { return s.Append(domq.Text(text), domq.Text(hostile())) },
				func() *domq.Selection { return s.Prepend(domq.Text(text)) },
				func() *domq.Selection { return s.Contents().Eq(1).Remove() },
				func() *domq.Selection { return s.SetAttr(pick(r, "title", "x"+text), hostile()) },
				func() *domq.Selection { return s.SetVal(text).AddClass(text) },
				func() *domq.Selection { return s.SetCSS("color", text).SetCSS("left", "1") },
			)()
			if result.Err() != nil {
				refused++
			} else {
				succeeded++
			}
		}
		again := parse(t, strings.TrimPrefix(render(t, doc), "<!DOCTYPE html>"), opts...)
		require.Equal(t, shape(doc), shape(again), "seed %d", seed)
		twin := again.Find("body *").Not("svg").Eq(targets.IndexOf(s))
		if s.Is("p, pre, textarea, title") {
			require.Equal(t, s.Text(), twin.Text(), "seed %d", seed)
		}
		require.Equal(t, s.AttrOr("title", ""), twin.AttrOr("title", ""), "seed %d", seed)
		var properties []string
		for d := range style.Declarations(twin.AttrOr("style", "color:a;left:1")) {
			properties = append(properties, d.Property)
		}
		require.Contains(t, []string{"color left", "left color", "left"}, strings.Join(properties, " "), "seed %d", seed)
	}
	require.Greater(t, succeeded, 5*refused)
	require.Greater(t, refused, 100)
}

func TestValuesAndNamesCannotSmuggleMarkup(t *testing.T) {
	const page = "<b>x</b><p>&lt;/script&gt;&lt;/style&gt;<!--c--></p><div><!--</textarea>--></div><u>&lt;!--&lt;script&gt;</u><script>1</script>"
	doc := fragment(t, page)
	feed := parseXML(t, "<r>a<!--c--><?pi?></r>")
	for i, failed := range []*domq.Selection{
		doc.Find("b, p").SetTagName("script"), doc.Find("p").SetTagName("STYLE"), doc.Find("div").SetTagName("textarea"),
		doc.Find("u").SetTagName("script"), doc.Find("b").SetTagName("br"), doc.Find("b").SetTagName("plaintext"),
		doc.Find("b").SetTagName("img src=x"), doc.Find("b").SetTagName("!--"), doc.Find("b").SetTagName(""),
		doc.Find("p").Contents().SetNodeValue("--><img>"), doc.Comments().SetNodeValue(">"),
		doc.Find("b, script").Contents().SetNodeValue("</script>"),
		feed.Comments().SetNodeValue("a--b"), feed.TextNodes().SetNodeValue("\x01"), feed.Find("r").Contents().SetNodeValue("img"),
		feed.Find("r").SetTagName("1"),
	} {
		require.Error(t, failed.Err(), i)
	}
	assert.Equal(t, page, doc.HTML())
	assert.Equal(t, "<r>a<!--c--><?pi?></r>", feed.HTML())
}

func TestTextThatWouldBecomeMarkupIsNotWritten(t *testing.T) {
	for name, spoil := range map[string]func(p *html.Node){
		"comment":  func(p *html.Node) { p.FirstChild.Data = "--><img>" },
		"script":   func(p *html.Node) { p.LastChild.FirstChild.Data = "</script><img>" },
		"textarea": func(p *html.Node) { p.Data, p.FirstChild.Data = "textarea", "</textarea><img>" },
		"endless":  func(p *html.Node) { p.LastChild.FirstChild.Data = "<!--<script>" },
	} {
		doc := parse(t, "<p><!--c--><script>s</script></p>after")
		spoil(doc.Find("p").Node(0))
		require.Error(t, doc.Render(io.Discard), name)
		assert.Empty(t, body(doc), name)
		assert.Error(t, doc.Err(), name)
	}

	doc := parse(t, "<body><style></style><svg></svg>")
	doc.Find("style").SetText("<img>").AppendTo(doc.Find("svg"))
	assert.False(t, parse(t, render(t, doc)).Find("img").Exists(), "in SVG a style's text is not raw")
}
