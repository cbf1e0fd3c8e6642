// Package scrape holds what package extract and the command both do with a
// selection.
package scrape

import (
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
)

// Text returns the InnerText of s for use as a value: without the white space
// around it, unless its first indent is likely to matter.
func Text(s *domq.Selection) string {
	if tag := s.TagName(); tag == "pre" || tag == "code" || tag == "textarea" {
		return s.InnerText()
	}
	return strings.Trim(s.InnerText(), dom.Space)
}

// Resolve makes a link absolute as if it stood in the document of s.
func Resolve(s *domq.Selection, link string) string {
	// AbsURL reads only attributes, so the link visits the document in one.
	return s.Slice(0, 0).AddSelection(domq.Fragment("<a>").SetAttr("href", link)).AbsURL("href")
}
