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

func TestTableIsSafeInASpreadsheet(t *testing.T) {
	got := run(t, `<table><tr><td>=1+1<td>-2+3<td>@a<td>-1,299.5<td>+5%<td>-<td>a"b</table><table><tr><td></table>`, "--table", "table")
	assert.Equal(t, `'=1+1,'-2+3,'@a,"-1,299.5",+5%,-,"a""b"`+"\n\n"+`""`+"\n", got.stdout)
}

func TestMistakes(t *testing.T) {
	for says, args := range map[string][]string{
		"did you mean :first?\n  #東 li:frist\n        ^\n": {"#東 li:frist"},
		"no selector":             {},
		"unknown flag":            {"a", "--nope"},
		"cannot be used together": {"a", "--text", "--count"},
		"not an absolute URL":     {"a", "--base", "example.com"},
		"unknown encoding":        {"a", "--encoding", "klingon"},
		"name=SELECTOR":           {"a", "--field", "a[b=c]"},
		":nope":                   {"a", "--remove", ":nope"},
		"not <table>":             {"a", "--table"},
		"XML syntax error":        {"a", "--xml"},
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
		case "/slow":
			_, _ = io.WriteString(w, "<p>half")
			w.(http.Flusher).Flush()
			<-r.Context().Done()
		default:
			http.Error(w, "<p>gone", http.StatusNotFound)
		}
	}))
	defer server.Close()

	assert.Equal(t, outcome{exitMatched, "<p>да</p>\n", ""}, run(t, "", "p", server.URL+"/page"))
	assert.Equal(t, outcome{exitError, "", fmt.Sprintf("domq: %s/x: HTTP status 404 Not Found\n", server.URL)}, run(t, "", "p", server.URL+"/x"))
	got := run(t, "", "p", "--timeout=100ms", server.URL+"/slow")
	assert.Equal(t, outcome{exitError, "", got.stderr}, got)
	assert.Contains(t, got.stderr, "Timeout")
}

func TestTerminalIsToldWhichStepRanDry(t *testing.T) {
	var stderr strings.Builder
	c := command{stdin: strings.NewReader(page), stdout: bufio.NewWriter(io.Discard), stderr: &stderr, terminal: true}

	assert.Equal(t, exitNoMatch, c.run([]string{"ul > li.x a , table td"}))
	assert.Equal(t, `domq: standard input: no match: "ul > li" finds 2, but "ul > li.x" finds nothing`+"\n"+
		`domq: standard input: no match: "table" finds nothing`+"\n", stderr.String())
}
