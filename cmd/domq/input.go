package main

import (
	"bufio"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/unpack"
)

const stdinSource = "-"

func displayName(source string) string {
	switch {
	case source == stdinSource:
		return "standard input"
	case isURL(source):
		return withoutPassword(source)
	}
	return source
}

// An input is an open source, and what is known of it.
type input struct {
	io.Reader
	close       func()
	url         *url.URL
	contentType string
	head        string // the first bytes, decompressed; they are still to be read
}

// open decompresses the source, and warns if it is empty.
func (j *job) open() (*input, error) {
	in, err := j.openRaw()
	if err != nil {
		return nil, err
	}
	if err := j.readHead(in); err != nil {
		in.close()
		return nil, err
	}
	if in.isEmpty() {
		j.warn([]string{"the input is empty"})
	}
	return in, nil
}

func (j *job) readHead(in *input) error {
	unpacked, _, err := unpack.Gzip(in.Reader)
	if err != nil {
		return err
	}
	r := bufio.NewReaderSize(unpacked, decode.LongestProlog)
	in.Reader = r
	step, needsMore := decode.LongestProlog, in.isEmpty
	switch { // input that may be slow, or stall, is read no further than it must be
	case j.stream:
		in.Reader, step = flushingReader{r, j}, utf8.UTFMax
	case j.until != "":
		step, needsMore = 1, in.lacksFirstTag
	}
	for err == nil && needsMore() {
		var head []byte
		head, err = r.Peek(min(max(len(in.head)+step, r.Buffered()), r.Size()))
		in.head = string(head)
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// A flushingReader prints what a job has found before it waits for more input.
type flushingReader struct {
	source io.Reader
	job    *job
}

func (r flushingReader) Read(p []byte) (int, error) {
	r.job.flush()
	return r.source.Read(p)
}

// isEmpty allows white space and a byte-order mark.
func (in *input) isEmpty() bool {
	if len(in.head) == decode.LongestProlog {
		return false
	}
	decoded, err := decode.Decode(in.head, decode.Hints{})
	return err == nil && dom.IsBlank(decoded.Text)
}

// lacksFirstTag reports whether more input is needed to tell HTML, a fragment and XML apart.
func (in *input) lacksFirstTag() bool {
	wholeTags := in.head[:strings.LastIndexByte(in.head, '>')+1]
	return len(in.head) < decode.LongestProlog && decode.PrologOf(wholeTags).Root == ""
}

func (j *job) openRaw() (*input, error) {
	switch {
	case j.source == stdinSource:
		return &input{Reader: j.stdin, close: func() {}}, nil
	case isURL(j.source):
		return j.fetch()
	}
	file, err := os.Open(j.source)
	if err != nil {
		return nil, errors.Unwrap(err) // the caller names the file
	}
	in := &input{Reader: file, close: func() { _ = file.Close() }}
	if filepath.Ext(strings.TrimSuffix(dom.Lower(j.source), ".gz")) == ".xml" {
		in.contentType = "application/xml"
	}
	return in, nil
}

func (j *job) options(in *input) []domq.Option {
	opts := []domq.Option{domq.WithEncoding(j.encoding), domq.WithContentType(in.contentType), domq.WithURL(j.address(in))}
	if j.repair {
		opts = append(opts, domq.WithRepair())
	}
	if j.noscript {
		opts = append(opts, domq.WithNoscript())
	}
	if j.templates {
		opts = append(opts, domq.WithTemplates())
	}
	if j.until != "" {
		opts = append(opts, domq.WithUntil(j.until))
	}
	if j.page || j.lineNumber {
		opts = append(opts, domq.WithSource())
	}
	return opts
}

// address lets --base replace a page's URL, but for the fragment that :target needs.
func (j *job) address(in *input) *url.URL {
	if j.base == nil {
		return in.url
	}
	address := *j.base
	if in.url != nil && address.Fragment == "" {
		address.Fragment = in.url.Fragment
	}
	return &address
}

// fragmentStarts are the tags that a page would drop or misplace, and that an earlier
// domq in a pipeline may have printed.
const fragmentStarts = "caption col colgroup optgroup option tbody td tfoot th thead tr"

// load parses the source. Without --xml it chooses between HTML and XML as ParseResponse does,
// except that declared data is XML under any type.
func (j *job) load() (*domq.Document, error) {
	in, err := j.open()
	if err != nil {
		return nil, err
	}
	defer in.close()
	prolog := decode.PrologOf(in.head)
	isXML, isMislabelled := prolog.IsXML(in.contentType)
	switch {
	case j.flags.Changed("xml"):
		isXML, isMislabelled = j.xml, false
	case !isXML && prolog.DeclaresData(): // scripts rely on this for APIs that answer as text/html
		isXML, isMislabelled = true, true
	}
	j.isXML, j.isMislabelled = isXML, isMislabelled
	if isXML && j.until != "" && j.terminal {
		j.remark("XML is read whole, in spite of --until")
	}
	switch {
	case isMislabelled:
		return domq.ParseXML(in, append(j.options(in), domq.WithRepair())...)
	case isXML:
		return domq.ParseXML(in, j.options(in)...)
	case dom.HasWord(fragmentStarts, dom.Lower(prolog.Root)):
		return j.loadFragment(in)
	}
	return domq.Parse(in, j.options(in)...)
}

// maxFragmentBytes is the library's own limit, which ParseFragment applies only to text already read.
const maxFragmentBytes = 256 << 20

func (j *job) loadFragment(in *input) (*domq.Document, error) {
	var data strings.Builder
	if _, err := io.Copy(&data, io.LimitReader(in, maxFragmentBytes+1)); err != nil {
		return nil, err
	}
	if data.Len() > maxFragmentBytes {
		return nil, &domq.TooLargeError{Limit: maxFragmentBytes}
	}
	decoded, err := decode.Decode(data.String(), decode.Hints{Label: j.encoding, ContentType: in.contentType})
	if err != nil {
		return nil, err
	}
	j.fragmentEncoding = decoded.Encoding
	j.warn(decoded.Warnings) // too few to block on the channel while the job holds a semaphore slot
	return domq.ParseFragment(decoded.Text, j.options(in)...)
}
