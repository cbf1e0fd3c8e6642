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

type edit = func(*html.Node)

func setX(value string) edit   { return func(n *html.Node) { dom.SetAttr(n, "x", value) } }
func setText(text string) edit { return func(n *html.Node) { n.FirstChild.Data = text } }
func rename(name string) edit  { return func(n *html.Node) { n.Data = name } }
func add(child *html.Node) edit {
	return func(n *html.Node) { n.AppendChild(child) }
}

func moveToEnd(n *html.Node) {
	parent := n.Parent
	parent.RemoveChild(n)
	parent.AppendChild(n)
}

func unwrap(n *html.Node) {
	dom.MoveChildren(n, n.Parent, n)
	dom.Detach(n)
}

// save edits the first element of a name.
func save(t *testing.T, data, name string, change edit) (string, error) {
	s := load(t, data)
	change(named(s, name)[0])
	return s.Render(serialize.Options{XML: s.XML})
}

func TestRender(t *testing.T) {
	const xml = "<?xml version='1.0'?>"
	for _, c := range []struct {
		why, data, name string
		change          edit
		want            string
	}{
		{"no edit", "<P a = 1>a</x>", "p", func(*html.Node) {}, "<P a = 1>a</x>"},

		{"quotes stay", "<P X = 'a &copy;'>", "p", setX("it's ©"), "<P X = 'it&#39;s &copy;'>"},
		{"so does their lack", "<p x=1>", "p", setX("2"), "<p x=2>"},
		{"unless they are needed", "<p x=1>", "p", setX("a b"), `<p x="a b">`},
		{"a new attribute comes last", "<p A\n>", "p", setX("<"), "<p A x=\"&lt;\"\n>"},
		{"an attribute takes its space along", "<p  x=1 A>", "p", func(n *html.Node) { dom.RemoveAttr(n, "x") }, "<p A>"},
		{"an implied tag is written", "<table><TR></table>", "tbody", setX("1"), `<table><tbody x="1"><TR></table>`},
		{"both tags are renamed", "<B Z>a</B>", "b", rename("em"), "<em Z>a</em>"},

		{"words stay", "<p>&copy; {{ a < b }} 2020", "p", setText("© {{ a < b }} 2021"), "<p>&copy; {{ a < b }} 2021"},
		{"raw text is not escaped", "<script>a</script>", "script", setText("a < b"), "<script>a < b</script>"},
		{"line ends are the file's", "<p>a\r\nb", "p", setText("a\nb\nc"), "<p>a\r\nb\r\nc"},
		{"a pre needs a second line end", "<pre>a</pre>", "pre", setText("\na"), "<pre>\n\na</pre>"},
		{"the encoding stays", "<meta charset=latin1><p>\xe9", "p", setText("é ü東"), "<meta charset=latin1><p>\xe9 \xfc&#26481;"},

		{"source moves with its node", "<B>&copy;</B><I></I><U></U>", "b", moveToEnd, "<I></I><U></U><B>&copy;</B>"},
		{"moved text does too", "<p><B>&copy; </B>", "b", unwrap, "<p>&copy; "},
		{"a new node is written as by Render", "<UL><LI>a</UL>", "ul", add(htmlparse.Element("li")), "<UL><LI>a<li></li></UL>"},
		{"an empty tag opens", xml + "<r A='1' />", "r", add(dom.NewText("a")), xml + "<r A='1'>a</r>"},

		{"repair by an end tag", "<P>a<div>b</div>c", "div", dom.Detach, "<P>a</p>c"},
		{"repair by spelling out", "<P>a</P><DIV>&am<I></I>p;</DIV>", "i", dom.Detach, "<P>a</P><DIV>&amp;amp;</DIV>"},
		{"a lost declaration", "<meta charset=cp1251>\xe4\xe0", "meta", dom.Detach, "\uFEFFда"},
	} {
		got, err := save(t, c.data, c.name, c.change)
		require.NoError(t, err, c.why)
		assert.Equal(t, c.want, got, c.why)
	}
}

func TestRenderRefusesWhatTheEncodingLacks(t *testing.T) {
	for _, change := range []edit{setText("東"), rename("a東"), func(n *html.Node) { dom.SetAttr(n, "東", "") }} {
		_, err := save(t, "<meta charset=latin1><script>a</script>", "script", change)
		assert.ErrorContains(t, err, "windows-1252 lacks the character U+6771")
	}
}

func TestRenderWritesAControlAsAReferenceOnlyInXML(t *testing.T) {
	const latin1 = "<?xml version='1.0' encoding='ISO-8859-1'?>"
	got, err := save(t, latin1+"<r>&#146;<a>\xe9</a></r>", "a", func(n *html.Node) {
		setText("é\u0085…")(n)
		setX("\u0096")(n)
	})
	require.NoError(t, err)
	assert.Equal(t, latin1+"<r>&#146;<a x=\"&#150;\">\xe9&#133;\x85</a></r>", got)

	got, err = save(t, latin1+"<r><![CDATA[a]]></r>", "r", setText("\u0085"))
	require.NoError(t, err)
	assert.Equal(t, latin1+"<r>&#133;</r>", got)

	_, err = save(t, "<meta charset=latin1><p>a", "p", setText("\u0085"))
	assert.ErrorContains(t, err, "neither windows-1252 nor a reference", "a browser reads the reference as another character")
}
