package domq_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/style"
	"github.com/go-domq/domq/sizzle"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Documents, fragments and clones exchange nodes, through selections of any age. After each
// edit, every one of those selections must answer as one that remembers nothing.
func TestRandomEditsLeaveNothingStale(t *testing.T) {
	page := `<div class=a><p>1<b id=x>2</b><base></p><table><tr><td>3</table></div>` +
		`<form><ul><li class=a>4<li><input type=radio name=r checked><input type=radio name=r value=a checked></ul>` +
		`<select name=s><option>a<option>b</select></form><template><base href=/t/></template><ol>` + strings.Repeat("<li>", 36)
	selectors := []string{"div", "p", "b", ".a", "#x", "li", "td", "table", "div *", ":checked", "[title]", "u", "body", "base", "form", "select", "template"}
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		docs := []*domq.Document{parse(t, page, address), parse(t, page, address), parse(t, page)}
		held := []*domq.Selection{domq.Fragment("<u class=a><b></b></u>x"), docs[0].Find("form").Clone(), docs[1].Find("ol li:last")}
		some := func() *domq.Selection {
			if r.IntN(3) == 0 {
				return pick(r, held...)
			}
			found := pick(r, pick(r, docs...).Selection, pick(r, docs...).Selection, pick(r, held...)).Find(pick(r, selectors...)).Slice(0, 3)
			held = append(held, pick(r, found, found, found.Contents().Slice(0, 3), found.Clone()))
			return held[len(held)-1]
		}
		renderAll := func() string { return render(t, docs[0]) + render(t, docs[1]) + render(t, docs[2]) }
		for step := range 12 {
			before := renderAll()
			if result := randomEdit(r, some); result.Err() != nil {
				require.Equal(t, before, renderAll(), "seed %d", seed)
			} else {
				held = append(held, result.Slice(0, 3))
			}
			for _, s := range held {
				require.Equal(t, answers(domq.Uncached(s)), answers(s), "seed %d, step %d", seed, step)
			}
			for _, doc := range docs {
				require.Equal(t, answers(domq.Uncached(doc.Selection)), answers(doc.Selection), "seed %d, step %d", seed, step)
				for _, selector := range selectors { // enough searches to build the index again
					want := domq.NodesOf(domq.Uncached(doc.Selection).Find(selector))
					require.True(t, slices.Equal(want, domq.NodesOf(doc.Find(selector))), "seed %d, step %d: %s", seed, step, selector)
				}
			}
		}
		for _, s := range append(held, docs[0].Selection, docs[1].Selection, docs[2].Selection) {
			for _, n := range s.Nodes() {
				requireLinked(t, n)
			}
		}
	}
}

// answers asks s each kind of question whose answer a document keeps.
func answers(s *domq.Selection) string {
	return fmt.Sprint(s.ResolveURL("x"), s.Path(), s.Serialize(), s.Find(":checked").Length(), s.Vals(),
		s.IndexIn("li, b"), domq.Map(s.Find("ol > *").AddBack(), func(_ int, s *domq.Selection) int { return s.Index() }))
}

func randomEdit(r *rand.Rand, some func() *domq.Selection) *domq.Selection {
	type sel = *domq.Selection
	s := some()
	content := pick[domq.Content](r, some(), some(), domq.Text("t"), domq.HTML("<u title>"), domq.HTML("<tr><td class=a>"), domq.HTML("<i><base href=/i/>"))
	switch r.IntN(7) {
	case 0, 1:
		return pick(r, s.Append, s.Prepend, s.Before, s.After, s.ReplaceWith)(content, pick[domq.Content](r, nil, some()))
	case 2:
		return pick(r, s.AppendTo, s.PrependTo, s.InsertBefore, s.InsertAfter, s.ReplaceAll, s.AddSelection)(some())
	case 3:
		return pick(r, s.Wrap, s.WrapAll, s.WrapInner)(content)
	case 4:
		return pick(r, s.Unwrap, s.Remove, s.AddClass, s.ToggleClass, s.RemoveClass, s.SetVal)(pick(r, "a", "*", "on"))
	case 5:
		if r.IntN(2) == 0 {
			return s.SetTagName(pick(r, "base", "template", "u"))
		}
		return s.SetAttr(pick(r, "id", "title", "href", "href"), pick(r, "x", "/y/"))
	}
	return pick(r, s.Empty, s.Clone, s.Hide,
		func() sel { return s.RemoveAttr("id class href") }, func() sel { return s.Add("b") },
		func() sel { return s.SetHTML("<b id=x>") }, func() sel { return s.SetText("t") }, func() sel { return s.SetProp("checked", false) })()
}

func TestEveryElementMatchesItsOwnCleanText(t *testing.T) {
	tags := strings.Fields("div p b pre code h2 q button details summary textarea select option table td svg text template script br img nobr li")
	attributes := []string{
		"", "", "", "hidden", "open", "style=text-transform:uppercase", "style=text-transform:lowercase", "style=text-transform:capitalize",
		"style=text-transform:none", "style=white-space:pre", "style=white-space:pre-line", "style=display:inline-block", "style=float:left",
	}
	texts := []string{"Tea", " time ", "straße", "İı", "ΟΔΟΣ", "\n", "&nbsp;", "&shy;", "(", `"'\`, ""}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 2))
		var page strings.Builder
		for range 12 {
			fmt.Fprintf(&page, "<%s %s>%s%s", pick(r, tags...), pick(r, attributes...), pick(r, texts...), pick(r, texts...))
			fmt.Fprintf(&page, "</%s>%s", pick(r, tags...), pick(r, texts...))
		}
		doc := parse(t, page.String())
		for _, s := range doc.Find("*").AddSelection(doc.Find("template").Contents().Filter("*")).All() {
			require.True(t, s.Is(":text-is("+sizzle.Quote(s.CleanText())+")"), "seed %d: %q of %s", seed, s.CleanText(), s.OuterHTML())
		}
	}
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
