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

func TestXMLStartsAfterJunk(t *testing.T) {
	for before, isJunk := range map[string]bool{
		"\n": true, "<br />\n<b>Warning</b>: a < b<br>": true, "<title>t</title>": true, "<!-- c -->": true,
		"<b>": false, "<doc/>": false, "<!-- ": false, "<!ENTITY e '": false, "<table></table>": false,
	} {
		assert.Equal(t, isJunk, XMLStart(before+"<?xml version='1.0'?><table/>") == len(before), before)
	}
}
