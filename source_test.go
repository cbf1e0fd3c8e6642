package domq_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

func withSource(t testing.TB, data string, opts ...domq.Option) *domq.Document {
	t.Helper()
	load := domq.Parse
	if strings.Contains(data, "<?xml") {
		load = domq.ParseXML
	}
	doc, err := load(strings.NewReader(data), append(opts, domq.WithSource())...)
	require.NoError(t, err)
	return doc
}

func saved(t testing.TB, doc *domq.Document) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, doc.RenderSource(&b))
	return b.String()
}

func positions(s *domq.Selection) string {
	return strings.Join(domq.Map(s, func(_ int, each *domq.Selection) string {
		if p, ok := each.Position(); ok {
			return fmt.Sprintf("%d:%d@%d", p.Line, p.Column, p.Offset)
		}
		return "-"
	}), " ")
}

func TestPosition(t *testing.T) {
	for _, c := range [][3]string{
		{"\uFEFF<p>\r\n😀é<i>\r<i>\n<i>", "p, i", "1:1@3 2:3@14 3:1@18 4:1@22"},
		{"<meta charset=gbk>\xc4\xe3\xba\xc3\x81<i>\x81\x30\x84\x38<i>", "i", "1:22@23 1:26@30"},
		{"\xff\xfe\x3d\xd8\x00\xde\n\x00<\x00i\x00>\x00", "i", "2:1@8"},
		{"<meta charset=iso-2022-jp>\x1b$B$\"\x1b(B<i>", "i", "1:28@34"},
		{"東京 caf\xe9<i>", "i", "1:8@11"},
		{"<table><i></i><td></table>x<body a>", "*", "- - - 1:8@7 1:1@0 - - 1:15@14"},
		{"<p><b>1<b>2</b><p>3", "b", "1:4@3 1:8@7 1:4@3"},
		{"<p><b><b><b><b>1<p>2<b>3", "p:first b, b:last", "1:4@3 1:7@6 1:10@9 1:13@12 1:21@20"},
		{"<script>'<i>'</script><svg><style><g/></style></svg><textarea><i></textarea><i>", "g, i", "1:35@34 1:77@76"},
		{"<?xml version='1.0'?>\n<!DOCTYPE r [<!ENTITY e '<i/>'>]>\n<r>é&e;<![CDATA[<i>]]><i/></r>", "*", "3:1@56 - 3:23@79"},
	} {
		doc := withSource(t, c[0])
		assert.Equal(t, c[2], positions(doc.Find(c[1])), c[0])
		assert.Equal(t, c[0], saved(t, doc))
	}
	doc := withSource(t, "<noscript><img></noscript><p>", domq.WithNoscript())
	doc.Find("img").AppendTo(doc.Find("p")).SetTagName("br").After(domq.HTML("<b>"), doc.Find("p").Clone())
	assert.Equal(t, "1:11@10 - - -", positions(doc.Find("p *")))
}

func TestSourceNeedsItsOption(t *testing.T) {
	doc := parse(t, "<p>")
	assert.Equal(t, "-", positions(doc.Find("p")))
	require.ErrorContains(t, doc.RenderSource(io.Discard), "WithSource")
}

type editOf = func(*domq.Selection)

// Each case marks what the edit removes as [-so-] and what it adds as [+so+].
func TestOnlyTheEditChanges(t *testing.T) {
	const xml = "<?xml version='1.0' encoding='latin1'?>\n"
	setX := func(value string) editOf { return func(s *domq.Selection) { s.SetAttr("x", value) } }
	setText := func(text string) editOf { return func(s *domq.Selection) { s.SetText(text) } }
	appends := func(markup domq.HTML) editOf { return func(s *domq.Selection) { s.Append(markup) } }
	remove, rename := func(s *domq.Selection) { s.Remove() }, func(s *domq.Selection) { s.SetTagName("em") }
	for _, c := range []struct {
		diff string
		edit editOf
	}{
		{`<DIV *ngIf="a"  #ref id=e X = '[-1-][+it&#39;s+]' @click="a && b">`, setX("it's")},
		{`<p id=e x=[-1-][+2+]>`, setX("2")},
		{`<p id=e x=[-1-][+"a b"+]>`, setX("a b")},
		{`<p x[+="1"+] id=e>`, setX("1")},
		{"<img id=e[+ x=\"&lt;&amp;\"+]\n/>", setX("<&")},
		{`<p id=e x="[-a-][+b+] {{ x && y }} &eacute; [-a-][+b+]">`, setX("b {{ x && y }} é b")},
		{"<p[-\n  x=1-] id=e[- X-]>", func(s *domq.Selection) { s.RemoveAttr("x") }},
		{`<table>{% for r in rows %}<tr><td id=e[+ x="1"+]>{{ r }}{% endfor %}</table>`, setX("1")},
		{"<p id=e>a&nbsp;[-b-][+&lt;+]\r\n{{ 1 < 2 }}[+\r\nc+]</p>", setText("a\u00a0<\n{{ 1 < 2 }}\nc")},
		{"<script id=e>a < [-b-][+c && d+]</script>", setText("a < c && d")},
		{"<pre id=e>[-a-][+\n\nb+]</pre>", setText("\nb")},
		{"<meta charset=latin1><p id=e>\xe9 [-a-][+\xfc&#26481;+]", setText("é ü東")},
		{"<meta charset=iso-2022-jp><p id=e>\x1b$B[-$\"-][+$$+]\x1b(B", setText("い")},
		{"<ul id=e>\n<li>a\n<li>b\n[+<li>c</li>+]</ul>", appends("<li>c")},
		{"<!doctype html>\n<BR id=e>", appends("<i>")},
		{"<ul id=e><li>a[+</li>b+]</ul>", appends("b")},
		{"<body id=e><P>a</P>\n[+\n\n<hr>+]</body>[-\n-]</html>[-\n-]", appends("<hr>")},
		{"<ul><li>a[-<li id=e>b<I>c</I>-]<li>d</ul>", remove},
		{"<p>a[+</p>+][-<div id=e>b</div>-]c", remove},
		{"<[-B-][+em+] id=e Z>a</[-B-][+em+]>", rename},
		{"[+<div>+]<P id=e :A='1'>&copy;</P>[+</div>+]", func(s *domq.Selection) { s.Wrap(domq.HTML("<div>")) }},
		{"[-<div>-]<P id=e :A='1'>&copy;</P> &amp;[-</div>-] ", func(s *domq.Selection) { s.Unwrap() }},
		{"[-<B id=e>&copy;</B>-]<I>1</I><U>2</U>[+<B id=e>&copy;</B>+]", func(s *domq.Selection) { s.AppendTo(s.Parent()) }},
		{"<table>[+<tbody x=\"1\">+]<tr id=e><td>a</table>", func(s *domq.Selection) { s.Parent().SetAttr("x", "1") }},
		{"<p id=e>[-a-][+b+]<!--[-c-][+d+]--><BR>", func(s *domq.Selection) { s.Node(0).FirstChild.Data, s.Node(0).FirstChild.NextSibling.Data = "b", "d" }},
		{"<p id=e[+ x=\"1\"+]>", func(s *domq.Selection) { s.Node(0).Attr = append(s.Node(0).Attr, html.Attribute{Key: "x", Val: "1"}) }},
		{xml + "<r>\n <a id='e' x='[-1-][+&#10;&#26481;+]'/>\n</r>\n", setX("\n東")},
		{xml + "<r><a id='e'[- /-]>[+<b/></a>+]</r>", appends("<b/>")},
		{xml + "<r><[-a-][+em+] id='e'><![CDATA[<]]></[-a -][+em+]></r>", rename},
		{xml + "<r><a id='e'>[-<![CDATA[a]]>-][+&#26481;+]</a></r>", func(s *domq.Selection) { s.TextNodes().SetNodeValue("東") }},
	} {
		before, after := sides(c.diff)
		doc := withSource(t, before)
		c.edit(doc.Find("#e"))
		require.NoError(t, doc.Err(), before)
		assert.Equal(t, after, saved(t, doc))
	}
}

func sides(diff string) (before, after string) {
	without := func(opener, closer string) (text string) {
		for rest, found := diff, true; found; {
			var kept string
			kept, rest, found = strings.Cut(rest, opener)
			_, rest, _ = strings.Cut(rest, closer)
			text += kept
		}
		return strings.NewReplacer("[-", "", "-]", "", "[+", "", "+]", "").Replace(text)
	}
	return without("[+", "+]"), without("[-", "-]")
}

func TestSourceKeepsWhatItsEncodingCannot(t *testing.T) {
	const page = "<meta charset=cp1251><script></script><p>\xe4\xe0"
	doc := withSource(t, page)
	doc.Find("script").SetText("東")
	var b strings.Builder
	require.ErrorContains(t, doc.RenderSource(&b), "windows-1251 lacks the character U+6771")
	assert.Empty(t, b.String())

	doc = withSource(t, page)
	doc.Find("meta").Remove()
	assert.Equal(t, "да", withSource(t, saved(t, doc)).Text())
}

func TestSourceOfAFragment(t *testing.T) {
	doc := fragment(t, "\uFEFF<TR><td>a\n<TR><td>b", domq.WithSource())
	doc.Find("td:last").AddClass("x")
	assert.Equal(t, "1:1@3 2:1@13", positions(doc.Find("tr")))
	assert.Equal(t, "\uFEFF<TR><td>a\n<TR><td class=\"x\">b", saved(t, doc))
}

func TestTemplateActionsInATable(t *testing.T) {
	const bare, commented = "<table>{{range .}}<tr><td>1</tr>{{end}}</table>", "<table><!--{{range .}}--><tr><td>1</tr><!--{{end}}--></table>"
	doc := withSource(t, "<body>"+bare)
	doc.Find("table").Wrap(domq.HTML("<div>"))
	require.ErrorContains(t, doc.RenderSource(io.Discard), `line 1: template code "{{range .}}"`)

	doc = withSource(t, "<body>"+commented)
	doc.Find("table").Wrap(domq.HTML("<div>"))
	assert.Equal(t, "<body><div>"+commented+"</div>", saved(t, doc))

	doc = withSource(t, "<h1>t</h1>\n"+bare)
	doc.Find("h1").After(domq.HTML("<hr>"))
	assert.Equal(t, "<h1>t</h1><hr>\n"+bare, saved(t, doc))
}
