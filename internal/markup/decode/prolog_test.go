package decode

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRootOfAProlog(t *testing.T) {
	for data, want := range map[string]string{
		"<?xml version='1.0'?><!-- <a> --><!DOCTYPE r><rdf:RDF>": "rdf:RDF",
		"<каталог><item>":                                        "каталог",
		"<feed xmlns='" + strings.Repeat("x", LongestProlog):     "feed",
		"</p><feed>": "",
		"text":       "",
	} {
		assert.Equal(t, want, PrologOf(data).Root, "%.60s", data)
	}
}

func TestAPrologIsWholeOnceItCannotBeJunk(t *testing.T) {
	for data, want := range map[string]bool{
		"<rss>": true, "<?xml version='1.0'?><table>": true, "<table><row>": true, "<a><item>": true,
		"": false, "<?xml version='1.0'?>": false, "<table><tr>": false, "<br><tabl": false,
	} {
		assert.Equal(t, want, HasWholeProlog(data), data)
	}
}

func TestXMLStartsAfterJunk(t *testing.T) {
	for before, isJunk := range map[string]bool{
		"\n": true, "<br />\n<b>Warning</b>: a < b<br>": true, "<title>t</title>": true, "<!-- c -->": true,
		"<b>": false, "<doc/>": false, "<!-- ": false, "<!ENTITY e '": false, "<table></table>": false,
	} {
		assert.Equal(t, isJunk, XMLStart(before+"<?xml version='1.0'?><table/>") == len(before), before)
	}
}

func TestTheChoiceOfXML(t *testing.T) {
	const declaration = "<?xml version='1.0'?>"
	for _, c := range []struct {
		contentType, data    string
		isXML, isMislabelled bool
	}{
		{"", "<rss>", true, false},
		{"", "\xef\xbb\xbf\n<!-- <p> --><feed x='y'>", true, false},
		{"text/plain", declaration + "<?s?><catalog/>", true, false},
		{"", declaration + "<!DOCTYPE html><html>", false, false},
		{"", "<p><rss>", false, false},
		{"", "", false, false},
		{"Application/XHTML+XML; charset=utf-8", "<html>", true, false},
		{"text/html", declaration + "<DIV>", false, false},
		{"text/html", "<rdf:RDF>", true, true},
		{"text/html", declaration + "<a10:feed>", true, true},
	} {
		isXML, isMislabelled := PrologOf(c.data).IsXML(c.contentType)
		assert.Equal(t, c.isXML, isXML, c)
		assert.Equal(t, c.isMislabelled, isMislabelled, c)
	}
}
