package main

import (
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/compat"
)

const shop = `<table><tr><td>Tea<td class=note> </table><select><option>S<option>M</select>`

// cssdiff runs the command in a folder that holds selectors.txt and shop.html.
func cssdiff(t *testing.T, selectors, page string, args ...string) (status int, stdout, stderr string) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("selectors.txt", []byte(selectors), 0o600))
	require.NoError(t, os.WriteFile("shop.html", []byte(page), 0o600))
	if args == nil {
		args = []string{"selectors.txt", "shop.html"}
	}
	var out, complaints strings.Builder
	status = run(args, log.New(&out, "", 0), log.New(&complaints, "", 0))
	return status, out.String(), complaints.String()
}

func TestOutputIsAsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/differential.md")
	require.NoError(t, err)
	status, stdout, stderr := cssdiff(t, "tr > td\ntd:empty\noption:checked\nli:first\n", shop)
	assert.Zero(t, status)
	assert.Empty(t, stderr)
	assert.Contains(t, strings.ReplaceAll(string(manual), "\r\n", "\n"), "```text\n"+stdout+"```")
}

func TestSelectorsAreCountedOnceForAllPages(t *testing.T) {
	const selectors = "\uFEFFtd:empty\r\n\r\n#a\r\n \r\na/**/b"
	status, stdout, _ := cssdiff(t, selectors, shop, "selectors.txt", "shop.html", "shop.html")
	assert.Zero(t, status)
	assert.Contains(t, stdout, `selectors.txt:5: domq cannot compile selector "a/**/b"`)
	assert.Contains(t, stdout, "1 agree, 1 differ, 1 compile in only one engine\nunexplained differences: 0\n")
}

func TestFromEachElement(t *testing.T) {
	const selectors, page = "table tr td\ntr td", "<table id=a><tr><td id=b></table><table id=c><tr><td id=d></table>"
	_, stdout, _ := cssdiff(t, selectors, page)
	assert.Contains(t, stdout, "2 agree, 0 differ")

	status, stdout, _ := cssdiff(t, selectors, page, "-from", "table", "selectors.txt", "shop.html")
	assert.Zero(t, status)
	assert.Contains(t, stdout, "shop.html: from #a: table tr td: only cascadia finds #b: every step lies inside")
	assert.Contains(t, stdout, "shop.html: from #c: table tr td: only cascadia finds #d: every step lies inside")
	assert.Contains(t, stdout, "1 agree, 1 differ")
}

func TestPathInsideATemplate(t *testing.T) {
	_, stdout, _ := cssdiff(t, "b", "<template id=row><p></p><p><b></b></template>")
	assert.Contains(t, stdout, "only cascadia finds #row > p:nth-child(2) > b:nth-child(1): a template's")
}

func TestUnexplainedDifference(t *testing.T) {
	t.Cleanup(func() { compare = compat.Compare })
	compare = func(root *html.Node, selector string) ([]compat.Difference, error) {
		differences, err := compat.Compare(root, selector)
		for i := range differences {
			differences[i].Reason = ""
		}
		return differences, err
	}
	status, stdout, _ := cssdiff(t, "td:empty\n:checked", shop)
	assert.Equal(t, 1, status)
	assert.Contains(t, stdout, "shop.html: td:empty: only cascadia finds td.note: UNEXPLAINED\n")
	assert.Contains(t, stdout, "unexplained differences: 2")
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		selectors      string
		args           []string
		stderr, stdout string
	}{
		{"p", []string{"selectors.txt"}, "usage: cssdiff", ""},
		{"p", []string{"absent.txt", "shop.html"}, "absent.txt", ""},
		{" \n", nil, "selectors.txt has no selector", ""},
		{"td:empty", []string{"selectors.txt", "shop.html", "absent.html"}, "absent.html", "td.note"},
		{"a[\ntd:empty", nil, "selectors.txt:1: domq cannot compile", "td.note"},
		{"a[\np\nb(", nil, "selectors.txt:3: domq cannot compile", "1 agree, 0 differ, 0 compile in only one engine, 2 in neither\n"},
		{"p", []string{"-form", "td", "selectors.txt", "shop.html"}, "not defined: -form\nusage", ""},
		{"p", []string{"-from", "td[", "selectors.txt", "shop.html"}, `-from: selector "td["`, ""},
		{"p", []string{"-from", "ul", "selectors.txt", "shop.html"}, `-from "ul" matches nothing`, ""},
	} {
		status, stdout, stderr := cssdiff(t, c.selectors, shop, c.args...)
		assert.Equal(t, 2, status, c.stderr)
		assert.Contains(t, stderr, c.stderr)
		assert.Contains(t, stdout, c.stdout)
	}
}
