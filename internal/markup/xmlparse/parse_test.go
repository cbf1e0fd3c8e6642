package xmlparse

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// parseBorrowed wipes the source afterwards, as the next load does, so that no test passes
// on a result that holds a part of it.
func parseBorrowed(source string, opts Options) (*html.Node, []string, error) {
	data := []byte(source)
	defer clear(data)
	return Document(unsafe.String(unsafe.SliceData(data), len(data)), opts)
}

func parsed(t testing.TB, source string, opts Options) (saved string, warnings []string) {
	root, warnings, err := parseBorrowed(source, opts)
	require.NoError(t, err, source)
	return save(t, root), warnings
}

func save(t testing.TB, n *html.Node) string {
	saved, err := serialize.Outer(n, serialize.Options{XML: true, XML11: dom.AttrValue(n, dom.XMLVersion) == "1.1"})
	require.NoError(t, err)
	return saved
}

var wellFormed = map[string]string{
	`<価格（税込） 通貨="円">1</価格（税込）>`:                                                                                "",
	"<a k='1\r\n2\t3&#10;'>1\r\n2\r3&#13;</a >":                                                                "<a k=\"1 2 3&#10;\">1\n2\n3&#13;</a>",
	"<a>x<![CDATA[<b>&amp;]]]]><![CDATA[>]]><![CDATA[]]><?p a > b?><!-- - --></a>":                             "",
	`<?xml version="1.1" encoding="UTF-8" standalone="yes"?>` + "\n<a k=\"&#8;\">&#1;&#133;</a>":               "",
	"<?xml version='1.1'?><a>1\u00852\r\u00853\u2028</a>":                                                      "<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<a>1\n2\n3\n</a>",
	`<!DOCTYPE a [<!-- ]'> <!ENTITY part "no"> --><!ENTITY part "Part One"><!ENTITY part "no">]><a>&part;</a>`: `<!DOCTYPE a [<!-- ]'> <!ENTITY part "no"> --><!ENTITY part "Part One"><!ENTITY part "no">]><a>Part One</a>`,
	`<!DOCTYPE a [<!ENTITY n 'u:"'><!ENTITY m "<b k='&n;'>&#38;#60;&n;</b>">]><a xmlns="&n;">1&m;2</a>`: `<!DOCTYPE a [<!ENTITY n 'u:"'><!ENTITY m "<b k='&n;'>&#38;#60;&n;</b>">]>` +
		`<a xmlns="u:&quot;">1<b k="u:&quot;">&lt;u:"</b>2</a>`,
}

func TestWellFormedFilesLoadAndSave(t *testing.T) {
	for source, want := range wellFormed {
		saved, warnings := parsed(t, source, Options{})
		assert.Equal(t, cmp.Or(want, source), saved)
		assert.Empty(t, warnings, source)
	}
}

var harmless = map[string]string{
	"<a k='\x01'>1\x08<![CDATA[2\x0c]]>&#8;&#0;\uFFFF</a>":                   `<a k="">1<![CDATA[2]]></a>`,
	"<a>&#146;&#55357;&#xDE00;</a>":                                          "<a>’😀</a>",
	"<a>&#55357;&#99999999999;</a>":                                          "<a>\uFFFD\uFFFD</a>",
	"<a>R&D &#; &nbsp;&notes;</a>":                                           "<a>R&amp;D &amp;#; \u00a0&amp;notes;</a>",
	"<a>1 < 2 <3 <me@x.org> <! </ x<y z</a>":                                 "<a>1 &lt; 2 &lt;3 &lt;me@x.org&gt; &lt;! &lt;/ x&lt;y z</a>",
	"<a><!----\x01>--></a>":                                                  "<a><!--- - >--></a>",
	"<a>]]></a>":                                                             "<a>]]&gt;</a>",
	"<a><!-- 1 --- 2 ---></a>":                                               "<a><!-- 1 - - - 2 - --></a>",
	"<a k=1 on><b u=x/><b u=x/>y</b></a>":                                    `<a k="1" on=""><b u="x"/><b u="x/">y</b></a>`,
	"<a t='<b k=\"1\">2</b><br/>' u='a>b<c='/>":                              `<a t="&lt;b k=&quot;1&quot;&gt;2&lt;/b&gt;&lt;br/&gt;" u="a&gt;b&lt;c="/>`,
	"<a k='1' k='2' t='1<2'/>":                                               `<a k="1" t="1&lt;2"/>`,
	"<r><title/></r><BR><b>Warning</b><!DOCTYPE html><html><title>t</title>": "<r><title/></r>",
	"<html/><script>for (i=0; i<n && a<b; i++) s+='<p>'</script>":            "<html/>",
	"junk <a/><!--c--> junk </b>":                                            "<a/><!--c-->",
	"<a/></a><a!><":                                                          "<a/>",
	"<br />\n<b>Warning</b>: x<br><?xml version='1.0'?><a/>":                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<a/>",
	`<!DOCTYPE a [<!ENTITY part SYSTEM "f">]><a>&part;</a>`:                  `<!DOCTYPE a [<!ENTITY part SYSTEM "f">]><a>&amp;part;</a>`,
}

func TestHarmlessFaultsOnlyWarn(t *testing.T) {
	for source, want := range harmless {
		saved, warnings := parsed(t, source, Options{})
		assert.Equal(t, want, saved)
		assert.NotEmpty(t, warnings, source)
	}
}

var broken = map[string]string{
	"<r><i><t>1<l>u</l></i><i/></r>":               "<r><i><t>1</t><l>u</l></i><i/></r>",
	"<r><i><t>1</x><l>u</l></i></r>":               "<r><i><t>1</t><l>u</l></i></r>",
	"<r><i><t>1</t><i><t>2</t><i><t>3</t></i></r>": "<r><i><t>1</t></i><i><t>2</t></i><i><t>3</t></i></r>",
	"<r><i><m><x/><i>2</i><i>3</i></r>":            "<r><i><m><x/></m></i><i>2</i><i>3</i></r>",
	"<r><i>1<br>2<br>3</p></i><i/></r>":            "<r><i>1<br/>2<br/>3</i><i/></r>",
	"<r><i><b><u>1</b></u></i></r>":                "<r><i><b><u>1</u></b></i></r>",
	"<r><i u='x>1</i><i u='y'>2</i></r>":           `<r><i u="x">1</i><i u="y">2</i></r>`,
	"<r><i u='1/><i u='/></r>":                     `<r><i u="1"/><i u=""/></r>`,
	"<r><i u='1>2</i><i u='/x'/></r>":              `<r><i u="1">2</i><i u="/x"/></r>`,
	"<r><i u='1/><i u=2'/></r>":                    `<r><i u="1"/><i u="2'"/></r>`,
	"<r><i <t>1</t</i></r>":                        "<r><i><t>1</t></i></r>",
	"<r><i><![CDATA[1</i><i>2</i></r>":             "<r><i><![CDATA[1]]></i><i>2</i></r>",
	"<r><i>1</i><i>2<t k='":                        "<r><i>1</i><i>2</i></r>",
	"<r><i>1</i><i><![CDATA[2":                     "<r><i>1</i><i><![CDATA[2]]></i></r>",
	"<r><i>1</i></r>x<?xml?><r k='1'><i>2</i></r>": `<r k="1"><i>1</i><i>2</i></r>`,
	"<r/><i>1</i>":                                 "<r><i>1</i></r>",
	"<r><i>1</r></i><i>2</i></r>":                  "<r><i>1</i><i>2</i></r>",
}

func TestBrokenStructureNeedsRepair(t *testing.T) {
	for source, want := range broken {
		_, _, err := parseBorrowed(source, Options{})
		require.ErrorAs(t, err, new(*xml.SyntaxError), source)
		require.ErrorIs(t, err, ErrRepairable, source)
		saved, warnings := parsed(t, source, Options{Repair: true})
		assert.Equal(t, want, saved)
		assert.NotEmpty(t, warnings, source)
	}
}

func TestHTMLThatAServerAppendsOnlyWarns(t *testing.T) {
	for document, appended := range map[string]string{
		"<feed><entry><content><div>x</div></content></entry></feed>": "<div>ad</div>",
		"<rss><channel/></rss>":                   "<meta name=a><div><ad-slot></ad-slot><fb:like/></div>",
		"<feed><div>x</div></feed>":               "<div>ad</div>",
		"<svg><script>1</script></svg>":           "<script>if (a<b) c()</script>",
		"<svg><style/><a/></svg>":                 "<style>a{}</style><a href=x>ad</a>",
		"<html><head><script/></head></html>":     "<script src=x></script>",
		"<shop><item><b>x</b><br/></item></shop>": "<br />\n<b>Warning</b>: x",
		`<shop style="x"/>`:                       "<style></style>",
	} {
		for _, opts := range []Options{{}, {Repair: true}} {
			saved, warnings := parsed(t, document+appended, opts)
			assert.Equal(t, document, saved)
			require.Len(t, warnings, 1, document)
			assert.Contains(t, warnings[0], descriptions[junk])

			_, err := streamed(t, document+appended, Stream{Options: opts}, "entry")
			require.NoError(t, err, document)
		}
	}
}

func TestHTMLAfterAnXHTMLPageIsKeptOnlyByRepair(t *testing.T) {
	const source = "<html><body><p>1</p></body></html><p>2</p>"
	saved, warnings := parsed(t, source, Options{})
	assert.Equal(t, "<html><body><p>1</p></body></html>", saved)
	assert.NotEmpty(t, warnings)
	saved, _ = parsed(t, source, Options{Repair: true})
	assert.Equal(t, "<html><body><p>1</p></body><p>2</p></html>", saved)
}

func TestContentAfterTheRootIsNeverDropped(t *testing.T) {
	for source, want := range map[string]string{
		"<d/><e>text</e>":            "<d><e>text</e></d>",
		"<d/>junk</x><e>text</e>":    "<d><e>text</e></d>",
		"<d/><br><item>1</item>":     "<d><item>1</item></d>",
		"<d/><title>text</title>":    "<d><title>text</title></d>",
		"<d/><e k='1>text</e>":       `<d><e k="1">text</e></d>`,
		"<d><p>1</p></d><p>2</p>":    "<d><p>1</p><p>2</p></d>",
		"<div>1</div><span>2</span>": "<div>1<span>2</span></div>",

		"<feed><entry><div/></entry></feed><entry/>":              "<feed><entry><div/></entry><entry/></feed>",
		"<feed><entry><div/></entry></feed><div>ad</div><entry/>": "<feed><entry><div/></entry><entry/></feed>",
	} {
		_, _, err := parseBorrowed(source, Options{})
		require.ErrorIs(t, err, ErrRepairable, source)
		_, err = streamed(t, source, Stream{}, "none")
		require.ErrorIs(t, err, ErrRepairable, source)

		saved, warnings := parsed(t, source, Options{Repair: true})
		assert.Equal(t, want, saved)
		assert.Contains(t, warnings, descriptions[secondRoot]+": 1 in all", source)
		assert.NotContains(t, warnings, descriptions[cutShort], source)
	}
}

// The rule is in section 3.3.3 of the XML standard.
func TestWhiteSpaceFromAnEntityBecomesSpacesInAnAttribute(t *testing.T) {
	for _, c := range []struct{ literal, inAttr, inContent string }{
		{"1&#10;2&#9;3&#13;&#10;4", "1 2 3  4", "1\n2\t3\r\n4"},
		{"1\r\n2\r&#10;3", "1 2  3", "1\n2\n\n3"},
		{"&inner;", "1 2", "1\n2"},
		{"1&#38;#10;2", "1\n2", "1\n2"},
	} {
		root, warnings, err := parseBorrowed(`<!DOCTYPE a [<!ENTITY inner "1&#xA;2"><!ENTITY e "`+c.literal+`">]><a k="&e;">&e;</a>`, Options{})
		require.NoError(t, err)
		assert.Empty(t, warnings)
		assert.Equal(t, c.inAttr, dom.AttrValue(root.LastChild, "k"), c.literal)
		assert.Equal(t, c.inContent, dom.Text(root), c.literal)
	}
}

func TestEntitiesAreBounded(t *testing.T) {
	laughs := `<!ENTITY e0 "">`
	for i := range 40 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	for content, want := range map[string]string{
		"&e9;": "beyond the limit of 1048576", "<b k='&e9;'/>": "beyond the limit of 1048576", "&e40;": "limit of 32",
		"&loop;": "contains itself", "&open;": "incomplete", "&close;": "closes nothing",
	} {
		_, _, err := Document(`<!DOCTYPE a [<!ENTITY loop "<b>&loop;</b>"><!ENTITY open "<b>"><!ENTITY close "</a>">`+laughs+"]><a>"+content+"</a>", Options{Repair: true})
		require.ErrorAs(t, err, new(*xml.SyntaxError), content)
		require.ErrorContains(t, err, want)
	}
}

// standardEvents is what encoding/xml reads, if it takes source for one well-formed element.
func standardEvents(source string) (events string, ok bool) {
	if xml.Unmarshal([]byte(source), new(struct{})) != nil {
		return "", false
	}
	name := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":", ":") + n.Local }
	d, depth := xml.NewDecoder(strings.NewReader(source)), 0
	for token, err := d.RawToken(); err == nil; token, err = d.RawToken() {
		switch t := token.(type) {
		case xml.StartElement:
			depth, events = depth+1, events+"<"+name(t.Name)
			for _, a := range t.Attr {
				events += " " + name(a.Name) + "=" + dom.Collapse(a.Value)
			}
			events += ">"
		case xml.EndElement:
			if depth, events = depth-1, events+"</>"; depth == 0 {
				return events, true
			}
		case xml.CharData:
			if depth > 0 {
				events += string(t)
			}
		}
	}
	return "", false
}

func ownEvents(root *html.Node) (events string) {
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case dom.IsElement(n) && w.Leaving:
			events += "</>"
		case dom.IsElement(n):
			events += "<" + n.Data
			for _, a := range n.Attr {
				events += " " + a.Key + "=" + dom.Collapse(a.Val)
			}
			events += ">"
		case n.Type == html.TextNode && !w.Leaving:
			events += n.Data
		}
	}
	return events
}

func FuzzDocument(f *testing.F) {
	for _, sources := range []map[string]string{wellFormed, harmless, broken} {
		for source := range sources {
			f.Add(source, true)
			f.Add(source, false)
		}
	}
	f.Fuzz(func(t *testing.T, source string, repair bool) {
		source = strings.ToValidUTF8(source, "?")
		root, warnings, err := parseBorrowed(source, Options{Repair: repair})
		if err != nil {
			require.ErrorAs(t, err, new(*xml.SyntaxError))
			return
		}
		if want, ok := standardEvents(source); ok && warnings == nil && !strings.Contains(dom.Lower(source), "<!doctype") && root.Attr == nil {
			require.Equal(t, want, ownEvents(root))
		}
		again, _, err := Document(save(t, root), Options{})
		require.NoError(t, err)
		require.Equal(t, ownEvents(root), ownEvents(again))
	})
}

func TestANameFollowsTheDeclarationsAroundIt(t *testing.T) {
	root, _, err := parseBorrowed(`<r xmlns:p="1"><p:a/><b xmlns:p="2"><p:a/><p:a xmlns:p="3"/><p:a/></b><p:a/></r>`, Options{})
	require.NoError(t, err)
	var namespaces []string
	for n := range dom.Elements(root) {
		if n.Data == "p:a" {
			namespaces = append(namespaces, n.Namespace)
		}
	}
	assert.Equal(t, []string{"1", "2", "3", "2", "1"}, namespaces)
}
