package domq_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/style"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func TestRandomEditsKeepTreeAndIndexSound(t *testing.T) {
	const page = `<div class=a><p>1<b id=x>2</b></p><table><tr><td>3</table></div><ul><li class=a>4<li><input type=radio name=r checked></ul>`
	selectors := []string{"div", "p", "b", ".a", "#x", "li", "td", "table", "div *", ":checked", "[title]", "u", "body"}
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		// The second world gets the same edits but never indexes.
		var worlds [2]struct {
			docs []*domq.Document
			held []*domq.Selection
		}
		for i := range worlds {
			worlds[i].docs = []*domq.Document{parse(t, page), parse(t, page)}
			worlds[i].held = []*domq.Selection{domq.Fragment("<u class=a><b></b></u>x")}
		}
		roots := []*html.Node{worlds[1].docs[0].Node(0), worlds[1].docs[1].Node(0)}
		for range 12 {
			turn := r.Uint64()
			for i := range worlds {
				w, r := &worlds[i], rand.New(rand.NewPCG(turn, 0))
				some := func() *domq.Selection {
					if r.IntN(3) == 0 {
						return pick(r, w.held...)
					}
					found := pick(r, w.docs...).Find(pick(r, selectors...)).Slice(0, 3)
					w.held = append(w.held, pick(r, found, found, found.Contents().Slice(0, 3)))
					return w.held[len(w.held)-1]
				}
				before := render(t, w.docs[0]) + render(t, w.docs[1])
				if result := randomEdit(r, some); result.Err() != nil {
					require.Equal(t, before, render(t, w.docs[0])+render(t, w.docs[1]), "seed %d", seed)
				} else {
					w.held = append(w.held, result.Slice(0, 3))
				}
			}
			for _, n := range roots {
				requireLinked(t, n)
			}
			for _, s := range worlds[1].held {
				for _, n := range s.Nodes() {
					requireLinked(t, n)
				}
			}
			for d, doc := range worlds[0].docs {
				for _, selector := range selectors { // enough searches to build the index again
					require.Equal(t, outlines(worlds[1].docs[d].Find(selector)), outlines(doc.Find(selector)), "seed %d: %s", seed, selector)
				}
			}
		}
	}
}

func outlines(s *domq.Selection) []string {
	return domq.Map(s, func(_ int, s *domq.Selection) string { return s.OuterHTML() })
}

func randomEdit(r *rand.Rand, some func() *domq.Selection) *domq.Selection {
	type sel = *domq.Selection
	s := some()
	content := pick[domq.Content](r, some(), some(), domq.Text("t"), domq.HTML("<u title>"), domq.HTML("<tr><td class=a>"))
	switch r.IntN(6) {
	case 0, 1:
		return pick(r, s.Append, s.Prepend, s.Before, s.After, s.ReplaceWith)(content, pick[domq.Content](r, nil, some()))
	case 2:
		return pick(r, s.AppendTo, s.PrependTo, s.InsertBefore, s.InsertAfter, s.ReplaceAll)(some())
	case 3:
		return pick(r, s.Wrap, s.WrapAll, s.WrapInner)(content)
	case 4:
		return pick(r, s.Unwrap, s.Remove, s.AddClass, s.ToggleClass, s.RemoveClass, s.SetVal)(pick(r, "a", "*", "on"))
	}
	return pick(r, s.Empty, s.Clone, s.Hide,
		func() sel { return s.SetAttr(pick(r, "id", "title"), "x") }, func() sel { return s.RemoveAttr("id class") },
		func() sel { return s.SetHTML("<b id=x>") }, func() sel { return s.SetText("t") }, func() sel { return s.SetProp("checked", false) })()
}

func requireLinked(t *testing.T, n *html.Node) {
	if n.Parent == nil && (n.PrevSibling != nil || n.NextSibling != nil) {
		require.Fail(t, "a node without a parent has siblings")
	}
	var previous *html.Node
	for c := n.FirstChild; c != nil; previous, c = c, c.NextSibling {
		if c.Parent != n || c.PrevSibling != previous {
			require.Fail(t, "a child's links disagree with its parent's")
		}
		requireLinked(t, c)
	}
	if n.LastChild != previous {
		require.Fail(t, "LastChild is not the last child")
	}
}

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
