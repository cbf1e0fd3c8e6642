package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/decode"
)

func displayName(source string) string {
	if source == "-" {
		return "standard input"
	}
	return source
}

func (c *command) load(source string) (*domq.Document, error) {
	switch {
	case source == "-":
		return c.read(c.stdin, false)
	case dom.HasPrefixFold(source, "http://") || dom.HasPrefixFold(source, "https://"):
		return c.fetch(source)
	}
	file, err := os.Open(source)
	if err != nil {
		return nil, errors.Unwrap(err) // the caller names the file
	}
	defer func() { _ = file.Close() }()
	return c.read(file, dom.EqualFold(filepath.Ext(source), ".xml"))
}

func (c *command) fetch(address string) (*domq.Document, error) {
	request, err := http.NewRequest(http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "domq")
	res, err := (&http.Client{Timeout: c.timeout}).Do(request)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer func() { _ = res.Body.Close() }()
	if res.StatusCode >= http.StatusMultipleChoices {
		return nil, fmt.Errorf("HTTP status %s", res.Status)
	}
	contentType := res.Header.Get("Content-Type")
	return c.read(res.Body, decode.IsXMLType(contentType), domq.WithContentType(contentType), domq.WithURL(res.Request.URL))
}

// read parses r, as XML if it is labelled so or starts like a feed.
func (c *command) read(r io.Reader, labelledXML bool, opts ...domq.Option) (*domq.Document, error) {
	opts = append(opts, domq.WithEncoding(c.encoding))
	if c.base != nil {
		opts = append(opts, domq.WithURL(c.base))
	}
	buffered := bufio.NewReaderSize(r, decode.LongestProlog)
	head, err := buffered.Peek(decode.LongestProlog)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if c.xml || !c.flags.Changed("xml") && (labelledXML || decode.LooksLikeXML(string(head))) {
		return domq.ParseXML(buffered, opts...)
	}
	return domq.Parse(buffered, opts...)
}
