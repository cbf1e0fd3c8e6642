package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASlowStreamIsPrintedAsItComes(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // ends the test if the command stalls
	defer cancel()
	cmd := exec.CommandContext(ctx, binary, "--stream", "-t", "i")
	feed, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	lines := bufio.NewScanner(stdout)
	for _, c := range [][2]string{{"<r><i>1</i>", "1"}, {"<i>é</i></r>", "é"}} {
		_, err := io.WriteString(feed, c[0])
		require.NoError(t, err)
		require.True(t, lines.Scan())
		assert.Equal(t, c[1], lines.Text())
	}
	require.NoError(t, feed.Close())
	require.NoError(t, cmd.Wait())
}

func TestStreamWarnsOfRepairs(t *testing.T) {
	const cutShort = "domq: standard input: warning: the input is cut short, so its last elements may be incomplete\n"
	for feed, want := range map[string]string{"<r><p>5</p><p>12": "5\n12\n", "<r><p>5</p><i>": "5\n"} {
		for _, flag := range []string{"--xml", "--stream"} {
			got := run(t, feed, flag, "--repair", "-t", "p")
			assert.Equal(t, want, got.stdout)
			assert.Contains(t, got.stderr, cutShort, flag)
		}
	}
	got := run(t, "<r><p><b></p><p><b></p></r>", "--stream", "--repair", "-c", "p")
	assert.Equal(t, outcome{exitMatched, "2\n", "domq: standard input: warning: unclosed elements were closed\n"}, got)
}

func TestTemplates(t *testing.T) {
	const page = `<div><template shadowrootmode=open><h2 class=name>Tea</h2></template></div>`
	got := run(t, page, "-t", "h2")
	assert.Equal(t, exitNoMatch, got.status)
	assert.Contains(t, got.stderr, "add --templates")
	assert.NotContains(t, got.stderr, "WithTemplates")

	assert.Equal(t, outcome{exitMatched, "Tea\n", ""}, run(t, page, "--templates", "-t", "div h2"))
	assert.Equal(t, outcome{exitMatched, page, ""}, run(t, page, "--templates", "--page"))
	assert.Contains(t, run(t, page, "--templates", "--like", "Tea").stdout, ".name\t1\tTea\n")
	assert.Contains(t, run(t, page, "--templates", "--like-row", "a=Tea", "--go").stdout, "domq.WithTemplates()")
}

const startOfPage = "<!doctype html>\n<title>Tea</title>\n<p class=ad>Sale</p>\n<p>One</p><p>Two"

func TestUntil(t *testing.T) {
	for args, want := range map[string]string{
		"--until head -c p,title":       "1\n",
		"--until p:not(.ad) -tn p":      "3:Sale\n4:One\n",
		"--until .ad -r .ad -t p,title": "Tea\n",
		"--until nav -c p":              "3\n",
		"--until head --like-row a=Tea": "domq title -f a= --until=head\n",
	} {
		assert.Equal(t, want, run(t, startOfPage, strings.Fields(args)...).stdout, args)
	}
	assert.Equal(t, outcome{exitMatched, "a\n", ""}, run(t, "<tr><td>a<tr><td>b", "--until", "tr", "-t", "td"))
	assert.Equal(t, outcome{exitMatched, "a\nb\n", ""}, run(t, "<rss><link>a</link><link>b</link></rss>", "--until", "link", "-t", "link"))
	assert.Contains(t, run(t, " ", "--until", "p", "p").stderr, "the input is empty")
}

func TestUntilEndsThoughTheInputDoesNot(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, startOfPage)
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	}))
	defer server.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // ends the test if the command stalls
	defer cancel()
	sources := append(slices.Repeat([]string{server.URL}, fetchesPerHost+1), "-")
	cmd := exec.CommandContext(ctx, binary, append([]string{"--until", "head", "--timeout", "1h", "-t", "title"}, sources...)...)
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	_, err = io.WriteString(stdin, startOfPage)
	require.NoError(t, err)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, strings.Repeat("Tea\n", len(sources)), string(output))
}
