// Renameclass renames a class in pages and templates, and changes no other byte.
//
//	go run ./examples/renameclass old new file...
package main

import (
	"bytes"
	"errors"
	"log"
	"os"
	"regexp"

	"github.com/go-domq/domq"
)

func main() {
	if len(os.Args) < 4 {
		log.Fatal("usage: renameclass old new file...")
	}
	for _, name := range os.Args[3:] {
		if err := renameInFile(name, os.Args[1], os.Args[2]); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func renameInFile(name, from, to string) error {
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	renamed, err := rename(data, from, to)
	if err != nil || bytes.Equal(renamed, data) {
		return err
	}
	return os.WriteFile(name, renamed, 0o600)
}

var (
	wholePage = regexp.MustCompile(`(?i)<(html|body)\b`)
	className = regexp.MustCompile(`[^\s{}]+`) // which may touch a template's braces
)

func rename(data []byte, from, to string) ([]byte, error) {
	doc, err := load(data)
	if err != nil {
		return nil, err
	}
	// Only Contents enters a template element, as Vue's files have.
	for level := doc.Contents(); level.Exists(); level = level.Contents() {
		for _, s := range level.Filter("[class]").All() {
			s.SetAttr("class", className.ReplaceAllStringFunc(s.AttrOr("class", ""), func(class string) string {
				if class == from {
					return to
				}
				return class
			}))
		}
	}
	var out bytes.Buffer
	err = errors.Join(doc.Err(), doc.RenderSource(&out))
	return out.Bytes(), err
}

func load(data []byte) (*domq.Document, error) {
	if wholePage.Match(data) {
		return domq.Parse(bytes.NewReader(data), domq.WithSource(), domq.WithNoscript())
	}
	return domq.ParseFragment(string(data), domq.WithSource(), domq.WithNoscript()) // which may start with a row
}
