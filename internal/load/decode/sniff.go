package decode

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// sniffLength is how much of the input is looked at to tell its kind.
const sniffLength = 512

// formats names the kinds whose signature no text begins with.
var formats = map[string]string{
	"application/x-gzip": "gzip data; decompress it first",
	"application/zip":    "a zip archive",
	"application/pdf":    "a PDF file",
	"image/gif":          "a GIF image",
	"image/jpeg":         "a JPEG image",
	"image/png":          "a PNG image",
	"image/webp":         "a WebP image",
}

func refuseBinary(data string) error {
	head := data[:min(len(data), sniffLength)]
	if strings.HasPrefix(strings.TrimLeft(head, dom.Space+"\x00"), "<") {
		return nil
	}
	kind := http.DetectContentType([]byte(head))
	name := formats[kind]
	if name == "" && isFullOfControls(head) {
		name = "binary data (" + kind + ")"
	}
	if name == "" {
		return nil
	}
	return fmt.Errorf("the input is not markup: it looks like %s", name)
}

// isFullOfControls allows text a few control bytes. Compressed data has one in ten.
func isFullOfControls(head string) bool {
	const few, rare = 3, 20
	controls := 0
	for _, c := range []byte(head) {
		if c < ' ' && !dom.IsSpace(c) && c != '\x1b' { // ISO-2022-JP uses the escape
			controls++
		}
	}
	return controls > few && controls > len(head)/rare
}

// guessUTF16 knows UTF-16 by markup's first "<" having a zero byte beside it.
func guessUTF16(data string) (charset, bool) {
	for _, c := range []charset{utf16LE, utf16BE} {
		if len(data) >= 4 && (data[0] == 0) != (data[1] == 0) && (data[2] == 0) != (data[3] == 0) {
			head, _ := c.encoding.NewDecoder().String(data[:min(len(data), sniffLength)])
			if strings.HasPrefix(strings.TrimLeft(head, dom.Space), "<") {
				return c, true
			}
		}
	}
	return charset{}, false
}

// MediaType returns a content type in lower case and without its parameters.
func MediaType(contentType string) string {
	mediaType, _, _ := strings.Cut(contentType, ";")
	return dom.Lower(strings.TrimSpace(mediaType))
}

// IsXMLType reports whether a browser would parse this content type as XML.
func IsXMLType(contentType string) bool {
	mediaType := MediaType(contentType)
	return strings.HasSuffix(mediaType, "/xml") || strings.HasSuffix(mediaType, "+xml")
}

// LongestProlog is how far into its input LooksLikeXML looks for an element.
const LongestProlog = 8 << 10

var rootElement = regexp.MustCompile(`(?s)^\s*(<\?xml\s)?(?:[^<]|<!--.*?-->|<\?|<![^-])*<([^\s/>!?]+)`)

// LooksLikeXML reports whether data starts as a feed or a sitemap does, or with
// an XML declaration that is not followed by HTML.
func LooksLikeXML(data string) bool {
	r, err := Decode(data[:min(len(data), LongestProlog)], Hints{XML: true})
	found := rootElement.FindStringSubmatch(r.Text)
	if err != nil || found == nil {
		return false
	}
	declared, root := found[1] != "", found[2]
	return dom.HasWord("rss feed rdf:RDF urlset sitemapindex opml", root) ||
		declared && !dom.HasWord("html head body", dom.Lower(root))
}
