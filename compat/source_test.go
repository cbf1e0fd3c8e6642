package compat

import (
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// An edit changes an element, and returns about how many bytes that has to touch.
type edit func(s, other *domq.Selection) (size int)

var edits = []edit{
	func(s, _ *domq.Selection) int { return s.SetAttr("title", `é "<&'`).Length() },
	func(s, _ *domq.Selection) int { return len(s.AddClass("new").AttrOr("class", "")) },
	func(s, _ *domq.Selection) int {
		for name, value := range s.Attributes() {
			return s.RemoveAttr(name).Length() + len(name+value)
		}
		return 0
	},
	func(s, _ *domq.Selection) int {
		return len(s.TextNodes().First().NodeValue()) + s.TextNodes().First().SetNodeValue("<b>東 &amp;").Length()
	},
	func(s, _ *domq.Selection) int { return len(s.OuterHTML()) + s.SetText("lt; a > b").Length() },
	func(s, _ *domq.Selection) int { return len(s.Remove().OuterHTML()) },
	func(s, _ *domq.Selection) int { return s.Append(domq.HTML("<span>new</span>")).Length() },
	func(s, _ *domq.Selection) int { return s.Before(domq.HTML("<!--new-->")).Length() },
	func(s, _ *domq.Selection) int { return s.After(domq.Text("b>new")).Length() },
	func(s, _ *domq.Selection) int { return s.SetTagName("section").Length() },
	func(s, _ *domq.Selection) int { return s.Wrap(domq.HTML("<span/>")).Length() },
	func(s, _ *domq.Selection) int { return s.Contents().Unwrap().Length() },
	func(s, other *domq.Selection) int { return 2 * len(s.InsertAfter(other).OuterHTML()) },
}

// templateCode is what the generated pages have. No edit of a real page may be refused for its code.
var templateCode = regexp.MustCompile(`\{\{ a < b \}\}|\{\{if \.\}\}|\{\{end\}\}|<%= a %>|<\?php (\$a->b )?\?>`)

type loader func(io.Reader, ...domq.Option) (*domq.Document, error)

func (load loader) text(t *testing.T, data string) *domq.Document {
	doc, err := load(strings.NewReader(data), domq.WithSource(), domq.WithRepair())
	require.NoError(t, err, data)
	return doc
}

// editAndSave makes random edits, and requires that both ways of saving give one tree.
func (load loader) editAndSave(t *testing.T, r *rand.Rand, data string, count int) (saved string, size int) {
	doc := load.text(t, data)
	var output, rendered strings.Builder
	require.NoError(t, doc.RenderSource(&output))
	require.Equal(t, data, output.String())
	loaded := doc.OuterHTML()
	for range count {
		all := doc.Find(":root *")
		pick := func() *domq.Selection { return all.Eq(r.IntN(max(all.Length(), 1))) }
		size += edits[r.IntN(len(edits))](pick(), pick())
	}
	output.Reset()
	err := doc.RenderSource(&output)
	switch {
	case doc.OuterHTML() == loaded, err != nil && strings.Contains(err.Error(), "lacks the character"):
		return data, size
	case err != nil && templateCode.MatchString(data) && strings.Contains(err.Error(), ": template code "):
		return data, size
	case doc.Render(&rendered) != nil:
		require.Error(t, err)
		return data, size
	}
	require.NoError(t, err, "%.2000s", data)
	normalized := func(data string) string {
		var b strings.Builder
		_ = load.text(t, data).Render(&b) // which makes both declare UTF-8
		return b.String()
	}
	require.True(t, normalized(rendered.String()) == normalized(output.String()), "%.2000q\nwas saved as %.2000q\nrendered as %.2000q", data, output.String(), rendered.String())
	return output.String(), size
}

func TestEditsOfGeneratedPagesAreSaved(t *testing.T) {
	t.Parallel()
	const markup = `<DIV :A='1' b>|</div>|<p>|</P>|<b x=1>|</b>|<a href="&amp;">|</a>|<ul><li>|<li>|</ul>|<table>|<tr>|<td>|</table>|{{ a < b }}|&copy;|&| |` + "\r\n|" +
		`<pre>|<!--c-->|<br/>|<svg><g/>|</svg>|<script>a<b</script>|<textarea>|</textarea>|<select><option>|</body>|<form>|<template>|</template>|<?php ?>|` +
		`<?php $a->b ?>|<i <%= a %>>|{{if .}}|{{end}}|</head>|<colgroup>`
	const xml = `<i k='1'>|</i>|<j  k="&#9;" />|<k>|</k >|a &amp; b|<![CDATA[<]]>|<!--c-->|<?p?>|&e;|&| |` + "\r\n"
	for seed := range uint64(amount(3000)) {
		r := rand.New(rand.NewPCG(seed, 0))
		load, page, parts := loader(domq.Parse), "", strings.Split(markup, "|")
		if seed%4 == 0 {
			load, page, parts = domq.ParseXML, "<?xml version='1.0'?>\n<!DOCTYPE r [<!ENTITY e '<j/>'>]><r>", strings.Split(xml, "|")
		}
		for range r.IntN(25) {
			page += parts[r.IntN(len(parts))]
		}
		load.editAndSave(t, r, page, 1+r.IntN(4))
	}
}

// changedBytes counts the words that only one of the texts has, however they have moved.
func changedBytes(a, b string) (count int) {
	words := map[string]int{}
	for i, text := range []string{a, b} {
		for word := range strings.SplitAfterSeq(strings.NewReplacer("<", " <", ">", "> ", "\n", "\n ").Replace(text), " ") {
			words[word] += 2*i - 1
		}
	}
	for word, difference := range words {
		count += min(len(word), 32) * max(difference, -difference)
	}
	return count
}

func TestEditsOfRealPagesStayLocal(t *testing.T) {
	t.Parallel()
	const slack = 256 // the edit's own markup, and tags that were left out
	local, all := 0, 0
	for i, name := range realPages(t) {
		data, err := os.ReadFile(filepath.Join("pages", name))
		require.NoError(t, err)
		for seed := range uint64(1) {
			saved, size := loader(domq.Parse).editAndSave(t, rand.New(rand.NewPCG(uint64(i), seed)), string(data), 1)
			if saved == string(data) {
				continue
			}
			if all++; changedBytes(string(data), saved) <= 2*size+slack {
				local++
			}
		}
	}
	t.Logf("%d of %d single edits stayed local", local, all)
	assert.GreaterOrEqual(t, 100*local, 98*all)
}

func TestPositionsOnRealPages(t *testing.T) {
	t.Parallel()
	for _, name := range realPages(t) {
		data, err := os.ReadFile(filepath.Join("pages", name))
		require.NoError(t, err)
		for _, s := range loader(domq.Parse).text(t, string(data)).Find("*").All() {
			p, ok := s.Position()
			if !ok {
				require.True(t, s.Is("html, head, body, tbody, colgroup, tr, p:empty, br"), "%s in %s", s.Path(), name)
				continue
			}
			tag := "<" + s.TagName()
			written := string(data[p.Offset : p.Offset+len(tag)])
			require.True(t, strings.EqualFold(tag, written) || tag == "<img", "%s in %s", s.Path(), name)
		}
	}
}
