package domq_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestEngineIsHonouredEverywhere(t *testing.T) {
	engine := sizzle.NewEngine(
		sizzle.WithPseudo("says", func(text string) (func(*html.Node) bool, error) {
			return func(n *html.Node) bool { return sizzle.Text(n) == text }, nil
		}),
		sizzle.WithPositional("second", func(string) (func(int, int) bool, error) {
			return func(i, _ int) bool { return i == 1 }, nil
		}),
	)
	doc := parse(t, "<ul><li>a<li>b<li>c</ul>", domq.WithEngine(engine))
	items := doc.Find("li")

	assert.Equal(t, "ac", items.Not(":second").Text())
	assert.Equal(t, "b", items.Closest(":says(b)").Text())
	assert.Equal(t, "b", items.First().NextUntil(":says(c)").Text())
	assert.Equal(t, "c", items.Clone().Filter(":says(c)").Text())
	assert.Equal(t, "b", items.Last().Siblings(":second").Text())
	assert.True(t, items.Is("li:second"))
	assert.True(t, domq.Fragment("<li>d").AppendTo(doc.Find("ul")).Is(":says(d)"))
	assert.NoError(t, doc.Err())
}

func TestTarget(t *testing.T) {
	const page = `<a name=é>1</a><p id=é>2<p id=é>3</p><a name=n>4</a><a name=n>5</a>`
	for fragment, want := range map[string]string{"é": "2", "n": "4", "": "", "none": ""} {
		doc := parse(t, page, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Fragment: fragment}))
		assert.Equal(t, want, doc.Find(":target").Text(), fragment)
	}
}

func TestFuncsAndSeveralFilters(t *testing.T) {
	items := parse(t, "<p>a<p class=x>b<p id=y>c").Find("p")
	isOdd := func(i int, _ *domq.Selection) bool { return i%2 == 1 }

	assert.Equal(t, "b", items.FilterFunc(isOdd).Text())
	assert.Equal(t, "ac", items.NotFunc(isOdd).Text())
	assert.True(t, items.IsFunc(isOdd))
	assert.False(t, items.First().IsFunc(isOdd))
	assert.Equal(t, "bc", items.Parent().Children(".x", "", "#y").Text())
	assert.Equal(t, "ab", new(domq.Selection).AddSelection(items.Slice(0, -1)).Text())
}

func TestTemplateContentIsApart(t *testing.T) {
	doc := parse(t, "<div><template><p><b>x</b></p></template></div>")
	content := doc.Find("template").Contents()

	assert.Equal(t, "x", content.AddSelection(doc.Find("div")).Find("b").Text())
	assert.Equal(t, 1, content.Find("b").Parents().Length())
	assert.False(t, content.Is("div p"))
	assert.False(t, doc.Find("div").HasSelection(content).Exists())
}
