package serialize

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func TestSingleTagsEscapeOnlyWhatTheyMust(t *testing.T) {
	const value = "<&>\"'\r\n\u00a0"
	attrs := []html.Attribute{{Namespace: "xlink", Key: "href", Val: value}}

	assert.Equal(t, "<a xlink:href=\"&lt;&amp;>&quot;'&#13;\n\u00a0\">", Options{}.StartTag("a", attrs))
	assert.Equal(t, "&lt;&amp;>\"&#39;&#13;&#10;\u00a0", Options{XML: true}.EscapeValue(value, '\''))
}
