// Domq prints the parts of pages and feeds that match a jQuery selector, and
// finds such selectors from examples.
//
// Usage:
//
//	domq [flags] SELECTOR [FILE|URL]...
//	domq --page [flags] [FILE|URL]...
//	domq --like TEXT... [flags] [FILE|URL]...
//	domq --like-row name=TEXT... [--go] [flags] [FILE|URL]...
//
// It reads standard input if no source is given. As with grep, the exit status is
// 0 if anything matched, 1 if nothing did, and 2 on an error. Run domq --help for
// the flags.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

const (
	exitMatched = 0
	exitNoMatch = 1
	exitError   = 2
)

// A command is one run of the program.
type command struct {
	config
	stdin    io.Reader
	stdout   *bufio.Writer // keeps any error for the next flush
	stderr   io.Writer
	terminal bool // a person reads stderr

	outputIsShown bool // stdout is a terminal too
	midLine       bool // and its last line is not finished
	showsProgress bool
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func main() {
	c := command{
		stdin: os.Stdin, stdout: bufio.NewWriter(os.Stdout), stderr: os.Stderr,
		terminal: isTerminal(os.Stderr), outputIsShown: isTerminal(os.Stdout),
	}
	os.Exit(c.run(os.Args[1:]))
}

func (c *command) run(args []string) int {
	if err := c.parse(args); err != nil {
		c.complain(describe(err))
		return exitError
	}
	status := exitMatched
	switch {
	case c.help:
		c.write([]byte(help + "\n"))
	case c.version:
		c.write([]byte("domq " + version() + "\n"))
	case c.explain:
		c.write([]byte(c.selector.Explain()))
	default:
		status = c.searchAll()
	}
	if err := c.flush(); err != nil {
		c.complain(err.Error())
		return exitError
	}
	return status
}

func (c *command) write(output []byte) {
	if c.outputIsShown {
		c.hideProgress()
		c.midLine = !bytes.HasSuffix(output, []byte("\n"))
	}
	_, _ = c.stdout.Write(output)
}

func (c *command) flush() error {
	c.hideProgress()
	return c.stdout.Flush()
}

func (c *command) complain(text string) {
	_ = c.flush() // so that the two streams stay in order
	_, _ = fmt.Fprintln(c.stderr, "domq: "+withoutPassword(text))
}

func (c *command) showProgress(text string) {
	if !c.midLine {
		_, _ = io.WriteString(c.stderr, "domq: "+text)
		c.showsProgress = true
	}
}

func (c *command) hideProgress() {
	const clearLine = "\r\x1b[K"
	if c.showsProgress {
		_, _ = io.WriteString(c.stderr, clearLine)
		c.showsProgress = false
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
