package main

import (
	"bufio"
	"go/format"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLike(t *testing.T) {
	const cake = "<ul class=ingredients><li>200 g flour<li>2 eggs<li>1\ttsp\x1b salt<li>milk</ul><ul><li>Home</ul>"
	got := run(t, cake, "--like", "200 g flour", "--like", "2 eggs")
	assert.Equal(t, exitMatched, got.status)
	assert.Equal(t, ".ingredients li\t4\t200 g flour · 2 eggs · 1 tsp salt · …", strings.Split(got.stdout, "\n")[0])

	assert.Equal(t, outcome{exitNoMatch, "", `domq: "2 egs" is not in the page; the nearest text is "2 eggs"` + "\n"}, run(t, cake, "--like", "2 egs"))
	assert.Contains(t, run(t, "<noscript><img class=photo src=a.png></noscript>", "--like", "a.png", "--noscript").stdout, ".photo@src\t1\ta.png\n")

	got = run(t, cake, "--like", "milk", "-", "missing.html")
	assert.Equal(t, exitError, got.status)
	assert.Contains(t, got.stdout, "\t1\tmilk\n")
}

func TestLikeMistakes(t *testing.T) {
	for args, says := range map[string]string{
		"--like=":                       "--like needs a text",
		"--like-row a":                  "name=TEXT",
		"--like-row a[]=b":              "name=TEXT",
		"--like-row a=b --like-row a=c": "given twice",
		"--like a --go":                 "--go needs the values of a row",
		"--like a --like-row a=b":       "--like and --like-row cannot",
		"--like a --stream":             "--like and --stream cannot",
		"--like-row a=b --page":         "--like-row and --page cannot",
	} {
		got := run(t, page, strings.Fields(args)...)
		assert.Equal(t, exitError, got.status, args)
		assert.Contains(t, got.stderr, says)
	}
}

// awkwardShop has quotes, backquotes and dollars in the labels that selectors must use, and in its values.
const awkwardShop = "<ul class=teas><li class=ad>Sale" +
	"<li><a href=one>`id` \"$HOME\"</a><dl><dt>It's `a` \"$b\" \\<dd>$1,299.50<dt>x<dd>y</dl><time datetime=2024-03-01>Friday</time>" +
	"<li><a href=b>O'Long %s</a><dl><dt>x<dd>y<dt>It's `a` \"$b\" \\<dd>$2000000</dl><time datetime=2024-03-02>Saturday</time></ul>"

var awkwardRow = []string{
	"--like-row", "it's `$(name)`=`id` \"$HOME\"", "--like-row", `"$price"=$1,299.50`, "--like-row", "link=one", "--like-row", "Link=Friday",
	"--base", "http://h/$x/", "--remove", `[title="'"]`,
}

func TestThePrintedCommandRuns(t *testing.T) {
	shell, err := exec.LookPath("sh")
	if err != nil {
		t.Skip("it needs a POSIX shell")
	}
	file := filepath.Join(t.TempDir(), "it's $a `b`.html")
	require.NoError(t, os.WriteFile(file, []byte(awkwardShop), 0o600))
	got := run(t, "", append(awkwardRow, file)...)
	require.Equal(t, outcome{exitMatched, got.stdout, ""}, got)

	rows, err := exec.Command(shell, "-c", `domq() { "$0" "$@"; }; `+got.stdout, binary).CombinedOutput()
	require.NoError(t, err, string(rows))
	assert.Equal(t, strings.ReplaceAll(`{"it's ~$(name)~":"~id~ \"$HOME\"","\"$price\"":"$1,299.50","link":"http://h/$x/one","Link":"Friday"}
{"it's ~$(name)~":"O'Long %s","\"$price\"":"$2000000","link":"http://h/$x/b","Link":"Saturday"}
`, "~", "`"), string(rows))
}

func TestThePrintedProgramRuns(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds programs")
	}
	for _, c := range []struct {
		page string
		args []string
		want string
	}{
		{awkwardShop, awkwardRow, "`id` \"$HOME\"\t1299.5\thttp://h/$x/one\t2024-03-01 00:00:00 +0000 UTC\n" +
			"O'Long %s\t2000000\thttp://h/$x/b\t2024-03-02 00:00:00 +0000 UTC\n"},
		{"<li>\xe4\xe0<li>b", []string{"--like-row", "a=да", "--encoding=cp1251"}, "да\nb\n"},
		{"<tr><td>a<tr><td>b", []string{"--like-row", "a=a"}, "a\nb\n"},
		{"<rss><item><link>a&b</link></item><item><link>c</link></item>", []string{"--like-row", "a=c", "--repair"}, "a&b\nc\n"},
	} {
		got := run(t, c.page, append(c.args, "--go")...)
		require.Equal(t, exitMatched, got.status, got.stderr)
		formatted, err := format.Source([]byte(got.stdout))
		require.NoError(t, err)
		assert.Equal(t, string(formatted), got.stdout)

		file := filepath.Join(t.TempDir(), "main.go")
		require.NoError(t, os.WriteFile(file, formatted, 0o600))
		program := exec.Command("go", "run", file)
		program.Stdin = strings.NewReader(c.page)
		rows, err := program.CombinedOutput()
		require.NoError(t, err, string(rows))
		assert.Equal(t, c.want, string(rows), got.stdout)
	}
}

func TestLikeRowPrintsNoSecret(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "<li>a<li>b")
	}))
	defer server.Close()
	args := []string{"--like-row", "x=a", "--header", "Cookie: secret", strings.Replace(server.URL, "//", "//me:secret@", 1)}
	for _, got := range []outcome{run(t, "", args...), run(t, "", append(args, "--go")...)} {
		assert.Equal(t, exitMatched, got.status)
		assert.Contains(t, got.stdout, strings.TrimPrefix(server.URL, "http://"))
		assert.NotContains(t, got.stdout+got.stderr, "secret")
	}
	assert.Contains(t, run(t, "", args...).stderr, "add yours to the command")
}

func TestTerminalIsToldHowManyRows(t *testing.T) {
	var stderr strings.Builder
	c := command{stdin: strings.NewReader("<li><b>a</b><i>1</i><li><b>b</b>"), stdout: bufio.NewWriter(io.Discard), stderr: &stderr, terminal: true}
	assert.Equal(t, exitMatched, c.run([]string{"--like-row", "name=a", "--like-row", "size=1"}))
	assert.Equal(t, "domq: 2 rows, 1 without size\n", stderr.String())
}

// TestTheManualsSession runs each command of docs/finding.md, and compares its output with the lines below it.
func TestTheManualsSession(t *testing.T) {
	shell, err := exec.LookPath("sh")
	if err != nil || testing.Short() {
		t.Skip("it needs a POSIX shell, and builds a program")
	}
	data, err := os.ReadFile("../../docs/finding.md")
	require.NoError(t, err)
	manual := strings.ReplaceAll(string(data), "\r\n", "\n")
	module, err := os.Getwd()
	require.NoError(t, err)
	dir := t.TempDir()
	page := regexp.MustCompile("(?s)```html\n(.*?)```").FindStringSubmatch(manual)[1]
	require.NoError(t, os.WriteFile(filepath.Join(dir, "shop.html"), []byte(page), 0o600))

	const functions = `module=$1; domq() { "$0" "$@"; }; go() { command go -C "$module" "$1" "$PWD/$2"; }; `
	steps := regexp.MustCompile(`(?m)^    \$ (.*)\n((?:    [^$].*\n)*)`).FindAllStringSubmatch(manual, -1)
	require.Len(t, steps, strings.Count(manual, "    $ "))
	for _, step := range steps {
		cmd := exec.Command(shell, "-c", functions+step[1], binary, module)
		cmd.Dir = dir
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, string(output))
		assert.Equal(t, strings.ReplaceAll(step[2], "    ", ""), string(output), step[1])
	}
}

func TestTheREADMEsExample(t *testing.T) {
	page, err := os.ReadFile("../../examples/prices/prices.html")
	require.NoError(t, err)
	readme, err := os.ReadFile("../../README.md")
	require.NoError(t, err)
	best, _, _ := strings.Cut(run(t, string(page), "--like", "€4.50", "--like", "€3.80").stdout, "\n")
	require.NotEmpty(t, best)
	assert.Contains(t, string(readme), "    "+best)
}

func TestThePrintedProgramMakesUpNoZero(t *testing.T) {
	program := run(t, "<li><b>a</b><i>1</i><li><b>b</b><i>2</i>", "--like-row", "name=a", "--like-row", "size=1", "--go").stdout
	assert.Contains(t, program, "Name string  `find:\"b\"`\n\tSize float64 `find:\"i\" decimal:\".\" required:\"true\"`\n")
}
