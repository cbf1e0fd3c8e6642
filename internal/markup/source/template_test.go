package source

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlparse"
	"github.com/go-domq/domq/internal/markup/serialize"
)

func setClass(value string) edit { return func(n *html.Node) { dom.SetAttr(n, "class", value) } }
func removeAttr(key string) edit { return func(n *html.Node) { dom.RemoveAttr(n, key) } }
func prependHR(n *html.Node)     { n.InsertBefore(htmlparse.Element("hr"), n.FirstChild) }
func appendHR(n *html.Node)      { n.AppendChild(htmlparse.Element("hr")) }
func hrBefore(n *html.Node)      { n.Parent.InsertBefore(htmlparse.Element("hr"), n) }
func hrAfter(n *html.Node)       { n.Parent.InsertBefore(htmlparse.Element("hr"), n.NextSibling) }
func duplicate(n *html.Node)     { n.Parent.AppendChild(dom.Clone(n)) }

const (
	actionInHead = "<head>{{template .}}<title></title></head><body><p>a</p></body>"
	loopInTable  = "<div><table>{{range .}}<tr><td>a</td></tr>{{end}}</table></div>"
)

func TestEditsThatWouldBreakATemplateAreRefused(t *testing.T) {
	for _, c := range []struct {
		data, name string
		change     edit
		want       string
	}{
		{"<li <?php echo $a; ?>>", "li", setClass("o"), "cut it"},
		{"<li <%= a %> id=b>c", "li", prependHR, "cut it"},
		{"<img {% if n > 1 %}a{% endif %}>", "img", dom.Detach, "cut it"},
		{"<script <?= $a ?>>b</script>", "script", setText("c"), "cut it"},
		{`<a x="{{ f "b" }}">`, "a", setX("c"), "cut it"},
		{"<a x={{ b }}>", "a", setX("c"), "cut it"},
		{"<input {% if off %}disabled{% endif %}>", "input", removeAttr("off"), "cut it"},
		{`<?php echo '<br><a x="b">' ?>`, "a", setX("it's"), "cut it"},
		{`<?php echo '<br><p>b</p>' ?>`, "p", setText("it's"), "cut it"},

		{"<p><?php a() ?></p>", "p", duplicate, "escapes"},
		{"<p><%= a %></p>", "p", duplicate, "escapes"},
		{"<p {{.Attrs}}></p>", "p", duplicate, "escapes"},
		{"<p>{{ a }}", "p", setText("{{ a > b }}"), "escapes"},
		{"<p><?php $a->b();", "p", appendHR, "end of the file"},

		{"<ul>{{range .}}<li>a{{end}}</ul>", "li", dom.Detach, "half of a block"},
		{`<a {{if .On}}class="on"{{end}}>`, "a", setClass("o"), "a second class"},
		{`<a class="{% if on %} on {% endif %}">`, "a", setClass("{% if %} {% endif %}"), "as a class"},

		{actionInHead, "body", prependHR, "move or lose"},
		{actionInHead, "body", dom.Empty, "move or lose"},
		{actionInHead, "head", dom.Detach, "move or lose"},
		{"{% load a %}<head></head>", "head", setX("1"), "a head that has no tag"},
		{"<body></body></html>{{end}}", "body", appendHR, "move or lose"},
		{loopInTable, "table", hrBefore, "move or lose"},
		{loopInTable, "table", dom.Detach, "move or lose"},
		{loopInTable, "div", func(n *html.Node) { dom.Detach(n.FirstChild) }, "move or lose"},
		{loopInTable, "tbody", setX("1"), "a tbody that has no tag"},
		{loopInTable, "tbody", add(htmlparse.Element("tr")), "on which side"},
		{"<table><?php foreach ($a as $b => $c): ?><tr></tr></table>", "table", dom.Detach, "move or lose"},
		{"<table><colgroup>{{range .}}<col>{{end}}</colgroup></table>", "colgroup", dom.Detach, "move or lose"},
	} {
		_, err := save(t, "<!doctype html>\r\n\r"+c.data, c.name, c.change)
		assert.ErrorContains(t, err, "line 3: template code ", c.data)
		assert.ErrorContains(t, err, c.want, c.data)
	}
}

func TestEditsOfATemplateThatAreSaved(t *testing.T) {
	for _, c := range []struct {
		data, name string
		change     edit
		want       string
	}{
		{"<li <?= $a ?>>b</li>", "li", appendHR, "<li <?= $a ?>>b<hr></li>"},
		{"<li <?= $a ?>>b</li>c", "li", dom.Detach, "c"},
		{"<li x=1 <?= $a ?>>", "li", setX("2"), "<li x=2 <?= $a ?>>"},
		{`<a href="{% url "b" %}">`, "a", setX("1"), `<a href="{% url "b" %}" x="1">`},
		{`<a x="{{ .Old }}">`, "a", setX("{{ .New }}"), `<a x="{{ .New }}">`},
		{`<a class="b {% if on %} on {% endif %}">`, "a", setClass("{% if on %} on {% endif %}"), `<a class="{% if on %} on {% endif %}">`},
		{`<?php echo '<br><a x="b">' ?>`, "a", setX("c"), `<?php echo '<br><a x="c">' ?>`},
		{"<p>{{if .A}}b{{end}}</p>", "p", setText("c"), "<p>c</p>"},
		{"<p><%end%></p>", "p", unwrap, "<%end%>"},
		{"<p>{{ a }}</p>", "p", duplicate, "<p>{{ a }}</p><p>{{ a }}</p>"},
		{"<p>{{ a }}</p>", "p", setText("<% b %>"), "<p>&lt;% b %&gt;</p>"},
		{"<p>a</p>", "p", setText("{{ b > c }}"), "<p>{{ b &gt; c }}</p>"},
		{actionInHead, "body", appendHR, "<head>{{template .}}<title></title></head><body><p>a</p><hr></body>"},
		{actionInHead, "title", dom.Detach, "<head>{{template .}}</head><body><p>a</p></body>"},
		{loopInTable, "table", hrAfter, "<div><table>{{range .}}<tr><td>a</td></tr>{{end}}</table><hr></div>"},
		{loopInTable, "div", dom.Empty, "<div></div>"},
	} {
		got, err := save(t, c.data, c.name, c.change)
		require.NoError(t, err, c.data)
		assert.Equal(t, c.want, got)
	}
}

func TestANewRowGoesWhereItWasAskedTo(t *testing.T) {
	const row, added = "<tr><td>a</td></tr>", "<tr></tr>"
	for _, c := range []struct {
		isInside, atEnd bool
		want            string
	}{
		{true, false, added + "{{range .}}" + row + "{{end}}"},
		{false, false, "{{range .}}" + added + row + "{{end}}"},
		{false, true, "{{range .}}" + row + added + "{{end}}"},
		{true, true, "{{range .}}" + row + "{{end}}" + added},
	} {
		s := load(t, "<template><table><tbody>{{range .}}"+row+"{{end}}</tbody></table>")
		old, n := named(s, "template")[0].FirstChild.NextSibling.FirstChild.FirstChild, htmlparse.Element("tr")
		sibling, next := old, old
		if c.isInside {
			sibling = nil
		}
		if c.atEnd {
			next = nil
		}
		old.Parent.InsertBefore(n, next)
		s.NotePlace([]*html.Node{n}, sibling, c.atEnd)
		got, err := s.Render(serialize.Options{})
		require.NoError(t, err)
		assert.Equal(t, "<template><table><tbody>"+c.want+"</tbody></table>", got)
	}
}
