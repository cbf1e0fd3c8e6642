package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestManySourcesComeInOrder(t *testing.T) {
	dir, args := t.TempDir(), []string{"-Ht", "link"}
	var want strings.Builder
	for i := range 40 {
		name, count := filepath.Join(dir, fmt.Sprint(i, ".xml.gz")), 1+(i%7)/6*40_000 // some overflow a job's channel
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := fmt.Fprintf(w, "<r>%s</r>", strings.Repeat(fmt.Sprintf("<link>%d</link>", i), count))
		require.NoError(t, errors.Join(err, w.Close(), os.WriteFile(name, packed.Bytes(), 0o600)))
		args = append(args, name)
		want.WriteString(strings.Repeat(fmt.Sprintf("%s:%d\n", name, i), count))
	}
	for _, flag := range []string{"--repair", "--stream"} {
		got := run(t, "", append(args, flag)...)
		assert.True(t, got == outcome{exitMatched, want.String(), ""}, got.stderr)
	}
}

func TestAHostGetsAFewRequestsAtOnce(t *testing.T) {
	var active, arrived atomic.Int32
	full := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.LessOrEqual(t, int(active.Add(1)), fetchesPerHost)
		defer active.Add(-1)
		if arrived.Add(1) == fetchesPerHost {
			close(full)
		}
		select {
		case <-full:
		case <-r.Context().Done():
		}
		_, _ = io.WriteString(w, "<p>"+r.URL.RawQuery)
	}))
	defer server.Close()

	args, want := []string{"-t", "p"}, ""
	for i := range 30 {
		args, want = append(args, fmt.Sprint(server.URL, "/?", i)), want+fmt.Sprintln(i)
	}
	assert.Equal(t, outcome{exitMatched, want, ""}, run(t, "", args...))
}

func TestRedirects(t *testing.T) {
	show := func(w http.ResponseWriter, r *http.Request) {
		_, _ = fmt.Fprintf(w, "<a id=x href=y>%s|%s|%s</a>", r.URL.RawQuery, r.Header.Get("X-Key"), r.UserAgent())
	}
	other := httptest.NewServer(http.HandlerFunc(show))
	defer other.Close()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch _, err := r.Cookie("seen"); {
		case r.URL.Path == "/away":
			http.Redirect(w, r, other.URL, http.StatusFound)
		case r.URL.Path == "/loop":
			http.Redirect(w, r, "/loop", http.StatusFound)
		case err != nil:
			http.SetCookie(w, &http.Cookie{Name: "seen", Value: "1"})
			http.Redirect(w, r, "/new/?"+r.URL.RawQuery+"&c d", http.StatusFound)
		default:
			show(w, r)
		}
	}))
	defer server.Close()
	secret := strings.Replace(server.URL, "//", "//me:secret@", 1)

	flags := []string{":target", "--absolute", "--header", "X-Key: k", "--header", "User-Agent: mine"}
	assert.Equal(t, `<a id="x" href="`+server.URL+`/new/y">a%20b&amp;c%20d|k|mine</a>`+"\n", run(t, "", append(flags, secret+"/?a b#x")...).stdout)
	assert.Equal(t, "||domq\n", run(t, "", append(flags, "-t", server.URL+"/away#x")...).stdout)

	got := run(t, "", "-H", "a", secret+"/loop", secret+"x", secret)
	assert.Contains(t, got.stderr, "20 redirects")
	assert.Contains(t, got.stdout, "me:xxxxx@")
	assert.NotContains(t, got.stderr+got.stdout, "secret")
}

func TestAnEmptyInputGetsAWarning(t *testing.T) {
	const warning = "domq: standard input: warning: the input is empty\n"
	for _, input := range []string{"", " \n", "\uFEFF", "\xff\xfe\n\x00", gzipped(t, "")} {
		for _, flag := range []string{"--xml=false", "--xml", "--stream"} {
			assert.Equal(t, outcome{exitNoMatch, "", warning}, run(t, input, "p", flag), "%q %s", input, flag)
		}
	}
	assert.Equal(t, outcome{exitMatched, "<body></body>\n", warning}, run(t, "", "body"))
	assert.Equal(t, outcome{exitNoMatch, "", ""}, run(t, strings.Repeat(" ", 1<<16)+"<hr>", "p"))
}

// A progressWatcher ends the input once progress has been shown.
type progressWatcher struct {
	seen  strings.Builder
	input io.Closer
}

func (w *progressWatcher) Write(text []byte) (int, error) {
	w.seen.Write(text)
	return len(text), w.input.Close()
}

func TestALongRunShowsProgress(t *testing.T) {
	stdin, input := io.Pipe()
	stderr := &progressWatcher{input: input}
	c := command{stdin: io.MultiReader(strings.NewReader("<p>"), stdin), stdout: bufio.NewWriter(io.Discard), stderr: stderr, terminal: true}

	assert.Equal(t, exitMatched, c.run([]string{"body"}))
	assert.Regexp(t, `^(domq: 0 of 1 read, \d found\r\x1b\[K)+$`, stderr.seen.String())
}
