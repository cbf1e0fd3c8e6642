package domq_test

import (
	"net/url"
	"runtime"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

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
