package domq_test

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestIndexIsNeverStale(t *testing.T) {
	mark := func(n *html.Node) { n.Attr = append(n.Attr, html.Attribute{Key: "class", Val: "new"}) }
	// Each returns an edit to be made once the index has been built again.
	for name, prepare := range map[string]func(doc *domq.Document) func(){
		"Node": func(doc *domq.Document) func() {
			n := doc.Find("p").Node(0)
			return func() { mark(n) }
		},
		"a selection from before a move": func(doc *domq.Document) func() {
			moved := indexed(parse(t, "<b></b>")).Find("b")
			doc.Find("p").Append(moved)
			return func() { moved.AddClass("new") }
		},
		"a node from before a move": func(doc *domq.Document) func() {
			fragment := domq.Fragment("<b>")
			n := fragment.Node(0)
			fragment.AppendTo(doc.Find("p"))
			return func() { mark(n) }
		},
		"a node of the caller's": func(doc *domq.Document) func() {
			n := &html.Node{Type: html.ElementNode, Data: "b"}
			doc.Find("p").After(domq.FromNodes(n))
			return func() { mark(n) }
		},
		"a selection of two documents": func(doc *domq.Document) func() {
			both := parse(t, "").Find("none").AddSelection(doc.Find("p"))
			return func() { both.AddClass("new") }
		},
		"a node that a pseudo-class kept": func(doc *domq.Document) func() {
			doc.Find("p:kept")
			return func() { mark(kept) }
		},
	} {
		doc := indexed(parse(t, "<p></p>", domq.WithEngine(keeper)))
		edit := prepare(doc)
		assert.False(t, indexed(doc).Find(".new").Exists(), name)
		edit()
		assert.Equal(t, 1, doc.Find(".new").Length(), name)
	}
}

var (
	kept   *html.Node
	keeper = sizzle.NewEngine(sizzle.WithPseudo("kept", func(string) (func(*html.Node) bool, error) {
		return func(n *html.Node) bool { kept = n; return true }, nil
	}))
)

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
				require.Equal(t, doc.Clone().ResolveURL("x"), doc.ResolveURL("x"), "seed %d, step %d", seed, step)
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

// The table of ids outlasts all edits, through whichever selection they are made.
func TestRandomEditsLeaveNoIDStale(t *testing.T) {
	page := `<div id=x class=a><p id=y>1<b id=x>2</b></p><p></p></div><ul><li id=z><li class=a></ul><template><u id=t><b></b></u></template><output><i id=y></i></output>`
	selectors := []string{"#x", "#y", "#t", "b#x", "#x b", "#x > p", "#y + *", "#z ~ li", "#x #x", "#y, #x *", "#x :first", "#x:last p", "#x + * li", "*:has(#x:first)"}
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 4))
		docs := []*domq.Document{parse(t, page), parse(t, page)}
		held := []*domq.Selection{domq.Fragment("<u id=y><b id=z></b></u>"), docs[0].Find("div").Clone(), docs[1].Find("template").Contents()}
		some := func() *domq.Selection {
			if r.IntN(3) > 0 {
				all := pick(r, docs...).Find(pick(r, "body *", "[id]"))
				held = append(held, all.Slice(r.IntN(all.Length()+1)).Slice(0, 2))
				return held[len(held)-1]
			}
			return pick(r, held...)
		}
		for step := range 12 {
			randomEdit(r, some)
			for _, context := range []*domq.Selection{docs[0].Selection, docs[1].Selection, some().First()} {
				for _, selector := range selectors {
					context.Find("html, body").SetAttr("lang", "en") // so that no index takes the table's place
					want := domq.NodesOf(domq.Uncached(context).Find(selector))
					require.True(t, slices.Equal(want, domq.NodesOf(context.Find(selector))), "seed %d, step %d: %s", seed, step, selector)
				}
			}
		}
	}
}

// Owners and radio groups outlast most edits, so every kind of edit is tried on a page that has
// each way of giving a control its form.
func TestRandomEditsLeaveNoFormStale(t *testing.T) {
	type sel = *domq.Selection
	const radios = `<input type=radio name=r checked><input type=radio name=r value=y>`
	const page = `<p id=p></p><form id=f>` + radios + `<button></button><input type=submit><select required><option><option>y</select></form>` +
		`<div><form id=g></div>` + radios + `</form><table><form><tr><td>` + radios + `</table><output><b id=g></b></output><template>` + radios + `</template>`
	describe := func(s sel) string {
		return fmt.Sprint(domq.Map(s.Find("*"), func(_ int, n sel) string {
			return fmt.Sprint(domq.NodesOf(n.Form()), n.Controls().Length(), n.Val(), n.Is(":checked"), n.Is(":default"), n.Is(":invalid"))
		}))
	}
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 3))
		doc := parse(t, page+pick(r, "", "<input type=radio name=r form=g checked>"))
		guest := domq.Fragment("<i></i>").Each(func(_ int, s sel) { doc.Find("p").After(s) }).Parent()
		some := func() sel {
			found := pick(r, doc.Selection, doc.Selection, guest).Find(pick(r, "input", "input", "form", "body *", "[id]"))
			return found.Eq(r.IntN(found.Length() + 1))
		}
		for step := range 8 {
			s, on := some(), r.IntN(2) == 0
			pick(r,
				func() sel { return s.SetProp(pick(r, "checked", "checked", "required", "disabled"), on) },
				func() sel { return s.SetVal(pick(r, "y", "on")) },
				func() sel {
					return s.SetAttr(pick(r, "id", "form", "name", "type", "checked", "required"), pick(r, "f", "g", "r", "radio", "submit"))
				},
				func() sel { return s.RemoveAttr(pick(r, "id", "form", "name", "type", "checked")) },
				func() sel { return s.SetTagName(pick(r, "form", "u", "template", "button")) },
				func() sel {
					return pick(r, s.Append, s.Before)(pick[domq.Content](r, some(), domq.Text("t"), domq.HTML("<u id=g>")))
				},
				func() sel { return s.Wrap(domq.HTML(pick(r, "<form>", "<u>"))) },
				s.Empty, s.ReplaceWithContents,
			)()
			for _, s := range []sel{doc.Selection, guest} {
				require.Equal(t, describe(domq.Uncached(s)), describe(s), "seed %d, step %d", seed, step)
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
	return pick(r, s.Empty, s.Clone, s.Hide, s.ReplaceWithContents,
		func() sel { return s.RemoveAttr("id class href") }, func() sel { return s.Add("b") },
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

const (
	templateMarkup = `<div class=card style="display:flex"><a href=x>t</a><select><option>1<option>2</select></div>`
	pageMarkup     = `<p>text</p><p></p>`
)

func TestWhatIsRememberedFollowsTheNode(t *testing.T) {
	for name, source := range map[string]func() *domq.Selection{
		"a fragment":       func() *domq.Selection { return domq.Fragment(templateMarkup) },
		"a clone":          func() *domq.Selection { return parse(t, templateMarkup).Find("div").Clone() },
		"another document": func() *domq.Selection { return parse(t, templateMarkup).Find("div") },
		"raw nodes":        func() *domq.Selection { return domq.FromNodes(domq.Fragment(templateMarkup).Node(0)) },
	} {
		page, card := parse(t, pageMarkup), source()
		card.Hide().ToggleClass().Find("select").SetVal("none of them")
		page.Find("body").Append(card)
		found := page.Find("div").Show().ToggleClass()
		assert.Equal(t, "flex", found.CSS("display"), name)
		assert.True(t, found.HasClass("card"), name)
		assert.Empty(t, page.Find("select").Vals(), name)

		found.SetCSS("display", "grid").Hide()
		assert.Equal(t, "grid", card.Show().CSS("display"), "%s, selected before the move", name)
	}
}

// isFreed reports whether nothing keeps the target of p alive. Pools last for two collections.
func isFreed[T any](p weak.Pointer[T]) bool {
	for range 3 {
		runtime.GC()
	}
	return p.Value() == nil
}

func TestATemplateKeepsNoPageAlive(t *testing.T) {
	type sel = *domq.Selection
	for name, use := range map[string]func(card, body sel){
		"a hidden clone":  func(card, body sel) { body.Append(card.Clone().Hide()) },
		"toggled classes": func(card, body sel) { card.Clone().ToggleClass().AppendTo(body) },
		"a blank select":  func(card, body sel) { body.Append(card.Clone()).Find("select").SetVal("3") },
		"a wrapper":       func(card, body sel) { body.Find("p").Wrap(card).Parents().Hide() },
		"a clone that is read afterwards": func(card, body sel) {
			clone := card.Clone()
			body.Append(clone)
			answers(clone)
		},
		"a node in a mix":   func(card, body sel) { body.Append(parse(t, "").Find("p").AddSelection(card.Children().First())) },
		"a node of its own": func(card, body sel) { body.Append(card.Children().First().Hide()) },
	} {
		template := indexed(parse(t, templateMarkup, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com"})))
		var pages []weak.Pointer[html.Node]
		for range 2 {
			page := parse(t, pageMarkup)
			use(template.Find("div"), page.Find("body"))
			require.NoError(t, page.Err(), name)
			pages = append(pages, weak.Make(domq.NodesOf(page.Selection)[0]))
		}
		for _, page := range pages {
			assert.True(t, isFreed(page), name)
		}
		runtime.KeepAlive(template)
	}
}

func TestAPageKeepsNoTemplateAlive(t *testing.T) {
	page := parse(t, pageMarkup)
	fill := func() weak.Pointer[html.Node] {
		template := parse(t, templateMarkup)
		page.Find("p").Append(template.Find("div").Clone().Hide(), template.Find("a"))
		return weak.Make(domq.NodesOf(template.Selection)[0])
	}
	assert.True(t, isFreed(fill()))
	assert.Equal(t, 4, page.Find("a").Length())
}

func TestPagesThatReceivedCopiesShareNothing(t *testing.T) {
	type sel = *domq.Selection
	for name, use := range map[string]func(card, body sel){
		"Append":    func(card, body sel) { body.Append(card.Clone().Hide()) },
		"AppendTo":  func(card, body sel) { card.Clone().AppendTo(body.Find("p")) },
		"Wrap":      func(card, body sel) { body.Find("p").Wrap(card) },
		"WrapAll":   func(card, body sel) { body.Find("p").WrapAll(card) },
		"WrapInner": func(card, body sel) { body.WrapInner(card) },
		"nothing":   func(card, body sel) { body.Append(card.Find("none")) },
	} {
		template, one, other := parse(t, templateMarkup), parse(t, pageMarkup), parse(t, pageMarkup)
		ofTemplate := domq.FormsOf(template)
		use(template.Find("div"), one.Find("body"))
		use(template.Find("div"), other.Find("body"))
		ofOther := domq.FormsOf(other)

		one.Find("p").AddClass("edited").Node(0)
		assert.Same(t, ofOther, domq.FormsOf(other), name)
		assert.Same(t, ofTemplate, domq.FormsOf(template), name)
	}
}

func TestACloneStillKnowsItsDocument(t *testing.T) {
	doc := parse(t, "<base href=/c/><p><a href=x></a></p>", address, domq.WithEngine(keeper))
	clone := doc.Find("a").Clone().Clone()
	assert.Equal(t, "https://example.com/c/x", clone.AbsURL("href"))
	assert.True(t, clone.Is(":kept"))

	assert.False(t, indexed(doc).Find(".new").Exists())
	clone.Add("p").AddClass("new")
	assert.Equal(t, "p", doc.Find(".new").TagName())

	require.NoError(t, doc.Err())
	clone.Find("[")
	assert.Error(t, doc.Err())
}
