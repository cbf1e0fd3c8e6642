package serialize

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func parse(t *testing.T, page string) *html.Node {
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	return root
}

func TestOuterIsTheBrowsers(t *testing.T) {
	for source, want := range map[string]string{
		`<p title='"<&nbsp;'>"'>&nbsp;¢`:       `<p title="&quot;&lt;&nbsp;">"'&gt;&nbsp;¢</p>`,
		"<input disabled/>":                    `<input disabled="">`,
		"<pre>\n\na&#13;":                      "<pre>\na\r</pre>",
		"<xmp>a<b&amp;":                        "<xmp>a<b&amp;</xmp>",
		"<svg><a xlink:href=x /><style>&lt;":   `<svg><a xlink:href="x"></a><style>&lt;</style></svg>`,
		"<template><tr><td>a</template><p>not": "<template><tr><td>a</td></tr></template>",
	} {
		got, err := Outer(parse(t, "<body>"+source).FirstChild.LastChild.FirstChild, Options{})
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestRenderParsesBackToTheSameTree(t *testing.T) {
	const frame = "<!DOCTYPE html><html><head></head><body>"
	for _, page := range []string{
		frame + "<pre>\n\na</pre><textarea>\n\nb</textarea><listing>c\n</listing></body></html>",
		frame + `<p title="&#13;&quot;&lt;'">a&#13;b&nbsp;"¢"</p><br><!-- c --></body></html>`,
		frame + "<script><!--<script></script>--> a < b</script><svg><style>a&lt;b</style></svg></body></html>",
		frame + "<plaintext></plaintext><b>",
		frame + "<script><!--<script>cut short",
		`<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN" 'a"b'><!--c--><html><head></head><body></body></html>`,
	} {
		var b strings.Builder
		require.NoError(t, Render(&b, parse(t, page), Options{}))
		assert.Equal(t, page, b.String())
	}
}

type countingWriter struct {
	writes, failAt int
}

var errFull = errors.New("disk full")

func (w *countingWriter) Write(p []byte) (int, error) {
	w.writes++
	if w.writes == w.failAt {
		return 0, errFull
	}
	return len(p), nil
}

func TestRenderStreamsAndReportsTheWritersError(t *testing.T) {
	w := &countingWriter{failAt: 3}

	require.ErrorIs(t, Render(w, parse(t, strings.Repeat("<p>some text", 20_000)), Options{}), errFull)
	assert.Equal(t, 3, w.writes)
}
