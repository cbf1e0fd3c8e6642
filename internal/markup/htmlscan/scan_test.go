package htmlscan

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

// tokens returns the source of each token, with a bar between them.
func tokens(s *Scanner) string {
	var found []string
	for s.Next() {
		found = append(found, s.Source[s.Start:s.End])
	}
	return strings.Join(found, "|")
}

func TestTokens(t *testing.T) {
	for source, want := range map[string]string{
		`a < b <P title=">">c</p x>`:                   `<P title=">">|</p x>`,
		"<!doctype html><!-- > --><!--><?x></ y>":      "<!doctype html>|<!-- > -->|<!-->|<?x>|</ y>",
		"<script>a<b></SCRIPT ><i>":                    "<script>a<b></SCRIPT >|<i>",
		"<script><!--<script></script>--></script><i>": "<script><!--<script></script>--></script>|<i>",
		"<plaintext></plaintext>":                      "<plaintext></plaintext>",
		"<i><b title='>":                               "<i>",
		"<![CDATA[>]]>":                                "<![CDATA[>",
	} {
		assert.Equal(t, want, tokens(&Scanner{Source: source}))
	}
}

func TestOptions(t *testing.T) {
	assert.Equal(t, "<noscript>|<i>", tokens(&Scanner{Source: "<noscript><i>", Scriptless: true}))
	assert.Equal(t, "<svg>|<style><g>", tokens(&Scanner{Source: "<svg><style><g>", NeverForeign: true}))
	assert.Equal(t, "<title>|<é>", tokens(&Scanner{Source: "<title><é>", XML: true}))
}

func TestGuessAtForeignContent(t *testing.T) {
	for _, c := range []struct {
		source, want string
	}{
		{"<svg><style><g></style>", "<svg>|<style>|<g>|</style>"},
		{"<math><![CDATA[>]]>", "<math>|<![CDATA[>]]>"},
		{"<svg><title>a</title>", "<svg>|<title>|</title>"},
		{"<svg></svg><style><g>", "<svg>|</svg>|<style><g>"},
		{"<svg a='1'/><style><g>", "<svg a='1'/>|<style><g>"},
		{"<svg a=1/><style><g>", "<svg a=1/>|<style>|<g>"},
		{"<svg><foreignObject></foreignObject><style><g>", "<svg>|<foreignObject>|</foreignObject>|<style>|<g>"},
		{"</foreignObject><style><g>", "</foreignObject>|<style><g>"},
		{"<svg><p><style><g>", "<svg>|<p>|<style><g>"},
		{"<svg><foreignObject><style><g>", "<svg>|<foreignObject>|<style><g>"},
	} {
		s := &Scanner{Source: c.source}
		assert.Equal(t, c.want, tokens(s))
	}
}

func TestAmbiguousTokensHaveTwoEnds(t *testing.T) {
	for source, want := range map[string][]string{
		"<style><g></style><![CDATA[>]]>":    nil,
		"<svg><g><style><g>":                 nil,
		"<svg><title>a</title>":              nil,
		"<svg></g><style><g></style>a":       {"<style>", "<style><g></style>"},
		"<svg></svg><xmp><g>":                nil,
		"<svg><desc><xmp><g>":                {"<xmp>", "<xmp><g>"},
		"<svg></g><plaintext></plaintext>a":  {"<plaintext>", "<plaintext></plaintext>a"},
		"<math><p><![CDATA[a>b]]>c<![IF]>]]": {"<![CDATA[a>", "<![CDATA[a>b]]>"},
	} {
		var got []string
		for s := (Scanner{Source: source, Undecided: true}); s.Next(); {
			if s.IsAmbiguous {
				got = append(got, source[s.Start:s.End], source[s.Start:s.EndAsText()])
			}
		}
		assert.Equal(t, want, got, source)
	}
}

func TestPartsOfATag(t *testing.T) {
	s := Scanner{Source: `<A Href = "x"title=y/ =z hidden>`}
	require.True(t, s.Next())
	assert.Equal(t, "a", s.Name)
	assert.Equal(t, Formatting, s.Kind)
	var parts []string
	for _, a := range s.Attrs {
		parts = append(parts, s.Source[a.Start:a.NameEnd], s.Source[a.ValueStart:a.End])
	}
	assert.Equal(t, []string{"Href", `"x"`, "title", "y/", "=z", "", "hidden", ""}, parts)
}

func TestTagsStartWhereTheTokenizersDo(t *testing.T) {
	parts := strings.Split(`<a|<B x|</a|<script>|</script|<title>|</title>|<!--|--|!|-|>|>|<|</|<!|<?|"|'|=|/| |x`, "|")
	r := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var source string
		for range r.IntN(12) {
			source += parts[r.IntN(len(parts))]
		}
		var want, got []int
		z := html.NewTokenizer(strings.NewReader(source))
		for offset := 0; ; offset += len(z.Raw()) {
			kind := z.Next()
			if kind == html.ErrorToken {
				break
			}
			if kind != html.TextToken && kind != html.EndTagToken {
				want = append(want, offset)
			}
		}
		for s := (Scanner{Source: source}); s.Next(); {
			if !s.IsEnd {
				got = append(got, s.Start)
			}
		}
		require.Equal(t, want, got, "%q", source)
	}
}
