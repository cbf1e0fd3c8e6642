// Package old is written for a version of Go whose go test accepts Errorf with a variable for its format.
package old

import (
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

func TestText(t *testing.T) {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader("<p>tea"))
	if text := doc.Text(); text != "tea" {
		t.Errorf(text)
	}
}
