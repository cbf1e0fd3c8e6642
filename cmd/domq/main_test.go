package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "domq")
	if err != nil {
		panic(err)
	}
	binary = filepath.Join(dir, "domq.exe")
	if out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		panic(string(out))
	}
	status := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

type outcome struct {
	status         int
	stdout, stderr string
}

func run(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.Command(binary, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err, exit := cmd.Run(), new(exec.ExitError); !errors.As(err, &exit) {
		require.NoError(t, err)
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

const page = `<ul><li><a title="a@b" href="x">One  <b>&</b></a><li><img srcset="a.png 1x, /b,c.png 2x">Two</ul>`

func TestOutputs(t *testing.T) {
	const base = "--base=https://example.com/d/"
	for want, args := range map[string][]string{
		`<a title="a@b" href="x">One  <b>&amp;</b></a>`: {"a"},
		"One &\nTwo":              {"li", "--text"},
		"One\nTwo":                {"-t", "li", "--remove", "b", "-"},
		"x":                       {"--attr", "href", "*"},
		"https://example.com/d/x": {"-a", "href", "a", base},
		"a@b":                     {"-a", "title", "a", base},
		"2":                       {"--count", "li"},
		"li:nth-child(2)":         {"--path", "li:last"},
		`<li><img srcset="https://example.com/d/a.png 1x, https://example.com/b,c.png 2x">Two</li>`: {base, "li:last"},
		`{"tag":"b","attrs":{},"text":"&","html":"<b>&amp;</b>"}`:                                   {"--json", "b"},
		`{"z":"One &","link":"https://example.com/d/x","b":"&"}` + "\n" + `{"z":"Two","link":null,"b":null}`: {
			"li", "-f", "z=", "-f", "link=a[href^='x']@href", "--field", `b=[title="a@b"] b, u`, base,
		},
	} {
		assert.Equal(t, outcome{exitMatched, want + "\n", ""}, run(t, page, args...), args)
	}
	assert.Equal(t, outcome{exitNoMatch, "", ""}, run(t, page, "p"))
	assert.Equal(t, outcome{exitNoMatch, "0\n", ""}, run(t, page, "-c", "p"))
	assert.Contains(t, run(t, "", "--explain", "a.b").stdout, "class .b")
	assert.Contains(t, run(t, "", "--help").stdout, "Examples:")
	assert.Contains(t, run(t, "", "--version").stdout, "domq ")
}

func TestOutputsOfSeveralThings(t *testing.T) {
	const (
		list  = "<ul>\n<li><b>Born</b> 1980<a href=x title='a\tb'>x</a><a href=y>y</a>\n<li><p>a<p>b<noscript><img src=z></noscript></ul>"
		table = "<table><tr><th>A<th>A<th>line<th>\n<tr><td>1<td>2<td>3<td>4</table>"
		feed  = "<r>\n<i><t>a</t><x/></i><i k='1'><t>b</t></i></r>"
	)
	for _, c := range []struct{ stdin, args, want string }{
		{list, "a,b -a title -a href", "a b\tx\n\ty"},
		{list, "-Hn li:last -t", "standard input:3:a\nstandard input:3:\nstandard input:3:b"},
		{list, "-n body -a id -a id", ""},
		{list, "-n body --path", "1:body"},
		{list, "-Hc a", "standard input:2"},
		{list, "--noscript img -a src", "z"},
		{list, "--pretty li:last -r noscript", "<li>\n  <p>a</p>\n  <p>b</p>\n</li>"},
		{list, "-Hn li:first -f l[]=a@href -f t[]=a -f no[]=p -f b=b::next -f h=b::html -f o=a:last::outer -b http://h/",
			`{"source":"standard input","line":2,"l":["http://h/x","http://h/y"],"t":["x","y"],"no":[],"b":"1980","h":"Born","o":"<a href=\"http://h/y\">y</a>"}`},
		{table, "table --table --json -n", `{"line":2,"A":"1","A 2":"2","line 2":"3","column 4":"4"}`},
		{table, "table --table -Hn", "standard input,1,A,A,line,\nstandard input,2,1,2,3,4"},
		{"<!-- c --><TR><td>\xef\xbc\x91</td></tr>\n<tr><td>2", "-t td", "１\n2"},
		{"<option>a<option selected>b", "-t :selected", "b"},
		{feed, "--stream i -r x -r [k]", "<i><t>a</t></i>"},
		{"<!doctype html>\r\n<P #ref><A HREF='x'>&copy;</A><script></script>\n", "--page -r script -b http://h/", "<!doctype html>\r\n<P #ref><A HREF='http://h/x'>&copy;</A>"},
		{"<meta charset=cp1251><p>\xe4\xe0", "--page --pretty", "<html>\n  <head>\n    <meta charset=\"utf-8\">\n  </head>\n  <body>\n    <p>да</p>\n  </body>\n</html>"},
		{"<?xml version='1.0'?><r><i/></r>", "--page --pretty", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<r>\n  <i/>\n</r>"},
	} {
		got := run(t, c.stdin, strings.Fields(c.args)...)
		assert.Equal(t, outcome{exitMatched, c.want, ""}, outcome{got.status, strings.TrimSuffix(got.stdout, "\n"), got.stderr}, c.args)
	}
}

func TestBaseChangesOnlyLinks(t *testing.T) {
	const untouched = `<img src="" data-src="a"><div action="a" data="a" cite="a" href="a"></div><form action=""></form><svg><use href="#i"></use></svg>`
	const links = `<base href="@s/"><a href="@s/#x" ping="@s/a @s/b"></a><q cite="@s/a"></q><object data="@s/a"></object><svg><use xlink:href="@s/a#i"></use></svg>`
	page := untouched + strings.NewReplacer(`"@s/"`, `"s/"`, "@s/", "").Replace(links)
	assert.Equal(t, untouched+strings.ReplaceAll(links, "@", "http://h/"), run(t, page, "--page", "-b", "http://h/").stdout)
	assert.Equal(t, "http://h/s/a\n", run(t, page, "img", "-a", "data-src", "-b", "http://h/").stdout)
	assert.Equal(t, `<e url="http://h/a"/>`+"\n", run(t, "<rss><e url='a'/></rss>", "e", "-b", "http://h/").stdout)
}

func TestHelpFitsOneScreen(t *testing.T) {
	lines := strings.Split(help, "\n")
	assert.Less(t, len(lines), 24)
	for _, line := range lines {
		assert.Less(t, len(line), 80, line)
	}
	var c config
	require.NoError(t, c.parse([]string{"--help"}))
	manual, err := os.ReadFile("../../docs/command.md")
	require.NoError(t, err)
	c.flags.VisitAll(func(f *pflag.Flag) {
		assert.Contains(t, help, "--"+f.Name)
		assert.Contains(t, string(manual), "`--"+f.Name)
	})
}

func TestMistakes(t *testing.T) {
	for says, args := range map[string][]string{
		"did you mean :first?\n  #東 li:frist\n        ^\n": {"#東 li:frist"},
		"no selector":                {},
		"unknown flag":               {"a", "--nope"},
		"cannot be used together":    {"a", "--text", "--count"},
		"not an absolute URL":        {"a", "--base", "example.com"},
		"unknown encoding":           {"a", "--encoding", "klingon"},
		"name=SELECTOR":              {"a", "--field", "a[b=c]"},
		":nope":                      {"a", "--remove", ":nope"},
		"not <table>":                {"a", "--table"},
		"use --attr href":            {"a::attr(href)"},
		"use --attr id":              {"a attr{id}"},
		"use --text":                 {"a::text"},
		"write SELECTOR@id":          {"a", "-f", "x=b::attr(id)"},
		"(--repair would mend":       {"a", "--xml"},
		"a stream cannot test :last": {"a:last", "--stream"},
		"'Name: value'":              {"a", "--header", "no name"},
		"needs another name":         {"a", "-H", "-f", "source=b"},
		"--csv needs its columns":    {"a", "--csv"},
		"--json and --csv":           {"a", "--csv", "--json", "-f", "a="},
		"--until and --page":         {"--page", "--until", "head"},
		"--until and --stream":       {"a", "--stream", "--until", "head"},
		"--until needs a selector":   {"a", "--until", ""},
		"--until has the limits":     {"a", "--until", "p:last"},
		"XML syntax error":           {"a", "--xml"},
	} {
		got := run(t, page, args...)
		assert.Equal(t, exitError, got.status, args)
		assert.Empty(t, got.stdout)
		assert.Contains(t, got.stderr, says)
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string) string {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
		return filepath.Join(dir, name)
	}
	legacy, feed := write("a.html", "<title>\xe4\xe0</title>"), write("feed", "<rss><link>b</link></rss>")

	got := run(t, "", "-t", "title, link", legacy, filepath.Join(dir, "missing"), dir, write("z", "\x1f\x8b\x08"), feed)
	assert.Equal(t, exitError, got.status)
	assert.Equal(t, "äà\nb\n", got.stdout)
	for _, says := range []string{"a.html: warning: ", "missing: ", "gzip"} {
		assert.Contains(t, got.stderr, says)
	}
	assert.Equal(t, outcome{exitMatched, "да\n", ""}, run(t, "", "-t", "title", legacy, "--encoding=cp1251"))
	assert.Equal(t, "<link>\n", run(t, "", "link", feed, "--xml=false").stdout)
}

func TestURLs(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/page":
			w.Header().Set("Content-Type", "text/html; charset=windows-1251")
			_, _ = io.WriteString(w, "<p>\xe4\xe0")
		default:
			http.Error(w, "<p>gone", http.StatusNotFound)
		}
	}))
	defer server.Close()

	assert.Equal(t, outcome{exitMatched, "<p>да</p>\n", ""}, run(t, "", "p", server.URL+"/page"))
	assert.Equal(t, outcome{exitError, "", fmt.Sprintf("domq: %s/x: HTTP status 404 Not Found\n", server.URL)}, run(t, "", "p", server.URL+"/x"))
}

func TestTerminalIsToldWhichStepFoundNothing(t *testing.T) {
	for _, test := range []struct{ input, selector, want string }{
		{page, "ul > li.x a, table td", `: "ul > li" finds 2`},
		{page, "li [herf]", `: "li" finds 2; did you mean "li [href]"?`},
		{"<dc:creator>", "creator", `; did you mean "dc\:creator"?`},
		{"<noscript><img></noscript>", "img", "; the match is inside a noscript: add --noscript"},
		{"<template><img></template>", "img", "; the match is inside a template: add --templates"},
	} {
		var stderr strings.Builder
		c := command{stdin: strings.NewReader(test.input), stdout: bufio.NewWriter(io.Discard), stderr: &stderr, terminal: true}
		assert.Equal(t, exitNoMatch, c.run([]string{test.selector}))
		assert.Equal(t, `domq: standard input: "`+test.selector+`" found nothing`+test.want+"\n", stderr.String())
	}
}

func TestTerminalIsToldOfAnAttributeThatNoMatchHas(t *testing.T) {
	var stderr strings.Builder
	c := command{stdin: strings.NewReader(page), stdout: bufio.NewWriter(io.Discard), stderr: &stderr, terminal: true}

	assert.Equal(t, exitMatched, c.run([]string{"a, img", "-a", "herf", "-a", "TITLE", "-a", "x"}))
	assert.Equal(t, "domq: no match has the attribute herf; did you mean href?\ndomq: no match has the attribute x\n", stderr.String())
}
