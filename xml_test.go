package domq_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

const feed = `<?xml version="1.0" encoding="ISO-8859-1"?>
<?xml-stylesheet href="a&b"?>
<!DOCTYPE rss [<!ENTITY secret SYSTEM "secret.txt"><!ENTITY big "big">]>
<rss xmlns:atom="http://www.w3.org/2005/Atom"><atom:link href="self?a&b"/><item isNew="1" checked="no">
<title>caf` + "\xe9" + ` &amp; R&D&nbsp;&hellip; &secret;&big;&notes;</title><link>/a</link><pubDate>today</pubDate>
<dc:creator>x</dc:creator><template><description>a<![CDATA[<b>&amp;</b>]]></description></template></item></rss>`

func parseXML(t testing.TB, source string) *domq.Document {
	t.Helper()
	doc, err := domq.ParseXML(strings.NewReader(source))
	require.NoError(t, err)
	return doc
}

func TestFeed(t *testing.T) {
	for _, doc := range []*domq.Document{parseXML(t, feed), indexed(parseXML(t, feed))} {
		for selector, want := range map[string]int{
			"link": 1, `atom\:link`: 1, "*|link": 2, "|link": 1, "|creator": 0, `dc\:creator`: 1,
			"pubDate": 1, "item pubdate": 0, "[isNew]": 1, "[isnew]": 0, "rss:root": 1, "title:visible": 1,
		} {
			assert.Equal(t, want, doc.Find(selector).Length(), selector)
		}
		assert.Equal(t, "café & R&D\u00a0… &secret;big&notes;", doc.Find("title").Text())
		assert.Equal(t, "a<b>&amp;</b>", doc.Find("description").Text())
		assert.Equal(t, []string{"self?a&b"}, doc.Find("*|link").Attrs("href"))
		assert.Equal(t, "no", doc.Find("item").AttrOr("checked", ""))
		assert.Equal(t, `atom\:link`, doc.Find("*|link").Path())
		assert.Len(t, doc.Warnings(), 3)
	}
}

func TestXMLIsEditedAndRenderedAsXML(t *testing.T) {
	doc := parseXML(t, `<?xml version="1.0" encoding="latin1"?><a><br>x</br><script/></a>`)
	doc.Find("a").Append(domq.HTML("<newTag k='1'/>&lt;"), domq.Text("\u00a0\r")).SetAttr("myKey", "\n\"")
	doc.Find("script").SetText("</script>").Wrap(domq.HTML("<W/>"))
	require.NoError(t, doc.Err())
	const want = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
		`<a myKey="&#10;&quot;"><br>x</br><W><script>&lt;/script&gt;</script></W><newTag k="1"/>&lt;` + "\u00a0&#13;</a>"
	assert.Equal(t, want, render(t, doc))

	require.Error(t, doc.Find("a").SetHTML("<open>").Err())
	require.Error(t, doc.Find("a").SetText("\x01").Err())
	require.Error(t, doc.Find("a").SetAttr("@x", "").Err())
	assert.Equal(t, want, render(t, doc))
}

func TestXHTMLKeepsTheMeaningOfHTML(t *testing.T) {
	doc := parseXML(t, `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>t</title></head><body><p>a<br/>b</p><form/></body></html>`)
	doc.Find("form").Append(domq.HTML(`<input name="q" value="v"/><div/>`))

	assert.Equal(t, "a\nb", doc.InnerText())
	assert.Equal(t, "q=v", doc.Find("form").Serialize())
	assert.Equal(t, `<input name="q" value="v" /><div></div>`, doc.Find("form").HTML())
}

func TestMalformedXMLNamesItsLine(t *testing.T) {
	for _, rest := range []string{"<b></a>", "<b>", "</a><a/>", "<b k='>", "<b <c/></a>"} {
		_, err := domq.ParseXML(strings.NewReader("<a>\n&\n" + rest))
		var bad *xml.SyntaxError
		require.ErrorAs(t, err, &bad, rest)
		assert.Equal(t, 3, bad.Line, rest)
	}
}

func FuzzParseXML(f *testing.F) {
	f.Add(feed)
	f.Add(`<a xmlns="u" xmlns:b="svg"><!--c--><b:c b:d='&#9;'>&#x3c;</b:c><?p i?></a>`)
	f.Fuzz(func(t *testing.T, source string) {
		doc, err := domq.ParseXML(strings.NewReader(source))
		if err != nil {
			return
		}
		once := render(t, doc)
		again := parseXML(t, once)
		require.Equal(t, doc.Text(), again.Text())
		require.Equal(t, doc.Find(":root").OuterHTML(), again.Find(":root").OuterHTML())
	})
}
