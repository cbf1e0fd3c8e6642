package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/cmd/domq/internal/like"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A job is the work on one source. It runs in a goroutine of its own, and sends its output
// and remarks as messages to the printer, searchAll.
type job struct {
	*config
	source   string
	stdin    io.Reader
	hosts    *hosts
	terminal bool // a person reads stderr

	messages chan message // closed at the end
	pending  []byte       // output not yet sent
	rows     csvWriter    // writes to the job
	matches  atomic.Int64
	failed   bool
	names    map[string]bool // of the matches' attributes, for a remark
	loaded   []like.Source   // the page, for --like and --like-row

	// How the source was read.
	isXML, isMislabelled bool
	fragmentEncoding     string // "" unless it is a fragment
}

// A message has one of its fields set.
type message struct {
	output      []byte
	remark      string
	startsTable bool
}

// A job that is ahead of the printer blocks once it has queued maxMessages, of about messageSize bytes each.
const (
	messageSize = 32 << 10
	maxMessages = 64
)

func (j *job) run() {
	defer close(j.messages)
	j.rows = newCSVWriter(j)
	j.names = map[string]bool{}
	search := j.searchDocument
	if j.stream {
		search = j.searchStream
	}
	if err := search(); err != nil {
		j.failed = true
		j.remark(describe(err))
	} else if j.count && j.withFilename {
		j.print(nil, fmt.Sprint(j.matches.Load()))
	}
	j.flush()
}

func (j *job) searchDocument() error {
	doc, err := j.load()
	if err != nil {
		return err
	}
	j.warn(doc.Warnings())
	for _, selector := range j.remove {
		doc.Find(selector).Remove()
	}
	if j.hasExamples() {
		j.loaded = []like.Source{{
			Doc: doc, XML: j.isXML, Fragment: j.fragmentEncoding != "", Repair: j.repair || j.isMislabelled, Noscript: j.noscript, Templates: j.templates,
			Encoding: j.givenEncoding(doc), Until: j.until, Remove: j.remove,
		}}
		return doc.Err()
	}
	if j.page {
		return cmp.Or(j.printPage(doc), doc.Err())
	}
	found := doc.Find(j.selector.String())
	if !found.Exists() && j.terminal {
		j.remark(explainNoMatch(doc, j.selector.String()))
	}
	return cmp.Or(j.printMatches(found), doc.Err())
}

func (j *job) searchStream() error {
	in, err := j.open()
	if err != nil {
		return err
	}
	defer in.close()
	j.isXML = true
	documentOf := func(s *domq.Selection) *domq.Selection { return s.Parents().AddBack().First().Parent() }
	last, warned := new(domq.Document), map[string]bool{}
	defer func() { j.warnOnce(last.Warnings(), warned) }() // it gets those for the rest of the input
	for match, err := range domq.StreamXML(in, j.selector.String(), j.options(in)...) {
		if err != nil {
			return err
		}
		last.Selection = match
		j.warnOnce(last.Warnings(), warned)
		for _, selector := range j.remove {
			documentOf(match).Find(selector).Remove()
		}
		if j.remove != nil && !documentOf(match).Exists() {
			continue
		}
		if err := j.printMatches(match); err != nil {
			return err
		}
	}
	return nil
}

// Write only queues output, so it never fails. The printer reports a failed write.
func (j *job) Write(output []byte) (int, error) {
	if j.pending = append(j.pending, output...); len(j.pending) >= messageSize {
		j.flush()
	}
	return len(output), nil
}

func (j *job) flush() {
	if len(j.pending) > 0 {
		j.messages <- message{output: j.pending}
		j.pending = nil
	}
}

func (j *job) send(m message) {
	j.flush()
	j.messages <- m
}

func (j *job) remark(text string) { j.send(message{remark: displayName(j.source) + ": " + text}) }

// warnOnce is for a stream, which may have the same fault in each of a million matches. It leaves
// out a warning's count, which is only for one of them.
func (j *job) warnOnce(warnings []string, warned map[string]bool) {
	for _, warning := range warnings {
		if kind := faultCount().ReplaceAllString(warning, ""); !warned[kind] {
			warned[kind] = true
			j.warn([]string{kind})
		}
	}
}

var faultCount = lazy.Regexp(`: \d+ in all$`)

func (j *job) warn(warnings []string) {
	for _, warning := range warnings {
		j.remark("warning: " + strings.Replace(warning, "load it with WithTemplates", "add --templates", 1))
	}
}
