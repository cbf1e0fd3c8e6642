// Domq prints the parts of pages and feeds that match a jQuery selector.
//
// Usage:
//
//	domq [flags] SELECTOR [FILE|URL]...
//
// It reads standard input if no source is given. As with grep, the exit status is
// 0 if anything matched, 1 if nothing did, and 2 on an error. Run domq --help for
// the flags.
package main

import (
	"bufio"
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
	stdout   *bufio.Writer
	stderr   io.Writer
	terminal bool // a person reads stderr
	matches  int
	tables   int
}

func main() {
	info, err := os.Stderr.Stat()
	terminal := err == nil && info.Mode()&os.ModeCharDevice != 0
	c := command{stdin: os.Stdin, stdout: bufio.NewWriter(os.Stdout), stderr: os.Stderr, terminal: terminal}
	os.Exit(c.run(os.Args[1:]))
}

func (c *command) run(args []string) int {
	if err := c.parse(args); err != nil {
		c.complain("%s", describe(err))
		return exitError
	}
	status := exitMatched
	switch {
	case c.help:
		c.print(c.usage())
	case c.version:
		c.print("domq " + version())
	case c.explain:
		_, _ = c.stdout.WriteString(c.selector.Explain())
	default:
		status = c.searchAll()
	}
	if err := c.stdout.Flush(); err != nil {
		c.complain("%v", err)
		return exitError
	}
	return status
}

func (c *command) searchAll() int {
	failed := false
	for _, source := range c.sources {
		if err := c.search(source); err != nil {
			c.complain("%s: %s", displayName(source), describe(err))
			failed = true
		}
	}
	if c.count {
		c.print(fmt.Sprint(c.matches))
	}
	switch {
	case failed:
		return exitError
	case c.matches == 0:
		return exitNoMatch
	}
	return exitMatched
}

func (c *command) search(source string) error {
	doc, err := c.load(source)
	if err != nil {
		return err
	}
	for _, warning := range doc.Warnings() {
		c.complain("%s: warning: %s", displayName(source), warning)
	}
	for _, selector := range c.remove {
		doc.Find(selector).Remove()
	}
	found := doc.Find(c.selector.String())
	if c.matches += found.Length(); !found.Exists() && c.terminal {
		for _, step := range drySteps(doc, c.selector.String()) {
			c.complain("%s: %s", displayName(source), step)
		}
	}
	if err := c.printMatches(found); err != nil {
		return err
	}
	return doc.Err()
}

// print writes a line. The buffer keeps any error for the last Flush.
func (c *command) print(line string) { _, _ = c.stdout.WriteString(line + "\n") }

func (c *command) complain(format string, args ...any) {
	_ = c.stdout.Flush() // so that the two streams stay in order
	_, _ = fmt.Fprintf(c.stderr, "domq: "+format+"\n", args...)
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
