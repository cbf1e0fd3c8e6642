// Anchors reports the links in a folder of HTML files that lead to no file or to no
// anchor, as file:line:column.
//
//	go run ./examples/anchors folder
package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"net/url"
	"os"
	"path"
	"slices"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: anchors folder")
	}
	if err := report(os.Stdout, os.DirFS(os.Args[1])); err != nil {
		log.Fatal(err)
	}
}

func report(w io.Writer, site fs.FS) error {
	pages := map[string]*domq.Document{}
	err := fs.WalkDir(site, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".html" {
			return err
		}
		data, err := fs.ReadFile(site, name)
		if err == nil {
			pages[name], err = domq.Parse(bytes.NewReader(data), domq.WithSource(), domq.WithURL(&url.URL{Scheme: "file", Path: "/" + name}))
		}
		return err
	})
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		for _, link := range pages[name].Find("a[href]").All() {
			if problem := check(link.AbsURL("href"), site, pages); problem != "" && err == nil {
				at, _ := link.Position()
				_, err = fmt.Fprintf(w, "%s:%d:%d: %s: %s\n", name, at.Line, at.Column, link.AttrOr("href", ""), problem)
			}
		}
	}
	return err
}

func check(link string, site fs.FS, pages map[string]*domq.Document) (problem string) {
	target, err := url.Parse(link)
	if err != nil || target.Scheme != "file" || target.Host != "" {
		return ""
	}
	name := path.Join(".", target.Path)
	info, err := fs.Stat(site, name)
	if err != nil {
		return "no such file"
	}
	if info.IsDir() {
		name = path.Join(name, "index.html")
	}
	page, anchor := pages[name], sizzle.Quote(target.Fragment)
	if page == nil || target.Fragment == "" || target.Fragment == "top" || page.Find("[id="+anchor+"], a[name="+anchor+"]").Exists() {
		return ""
	}
	return "no such anchor"
}
