package domqutil

import (
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// InnerHTML is s.HTML() in the spelling of x/net/html, which writes <br/> for <br>.
func InnerHTML(s *domq.Selection) (string, error) {
	var markup strings.Builder
	for _, child := range s.First().Contents().Nodes() {
		if err := html.Render(&markup, child); err != nil {
			return "", err
		}
	}
	return markup.String(), nil
}

// InnerHTMLFunc returns a function that calls InnerHTML with s.
func InnerHTMLFunc(s *domq.Selection) func() (string, error) {
	return func() (string, error) { return InnerHTML(s) }
}

// OuterHTML is s.OuterHTML() in the spelling of x/net/html, which writes <br/> for <br>.
func OuterHTML(s *domq.Selection) (string, error) {
	var markup strings.Builder
	if err := RenderHTML(&markup, s); err != nil {
		return "", err
	}
	return markup.String(), nil
}

// RenderHTML writes the first node of s, if there is one.
func RenderHTML(w io.Writer, s *domq.Selection) error {
	if !s.Exists() {
		return nil
	}
	return html.Render(w, s.Node(0))
}

// TextOptions say which text nodes JoinText takes, and what it puts between them.
type TextOptions struct {
	Separator string
	Trim      bool // trim each text, and leave out the blank ones
	Keep      func(*html.Node) bool
}

// JoinText joins the text nodes in and below s. The options may be nil.
func JoinText(s *domq.Selection, options *TextOptions) string {
	if options == nil {
		return s.Text()
	}
	var texts []string
	for _, each := range s.All() {
		n := each.Node(0)
		text := JoinText(each.Contents(), options)
		if n.Type == html.TextNode && (options.Keep == nil || options.Keep(n)) {
			text = n.Data
		}
		if options.Trim {
			text = strings.TrimSpace(text)
		}
		if text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, options.Separator)
}
