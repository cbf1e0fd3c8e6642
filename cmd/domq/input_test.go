package main

import (
	"bufio"
	"context"
	"io"
	"os/exec"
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
