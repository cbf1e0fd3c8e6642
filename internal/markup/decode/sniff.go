package decode

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// sniffLength is how much of the input is looked at to tell its kind.
const sniffLength = 512

// formats names the kinds whose signature no text begins with.
var formats = map[string]string{
	"application/x-gzip": "gzip data, packed more than once",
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

// guessWide knows UTF-16 and UTF-32 by the zero bytes beside markup's first "<".
func guessWide(data string) (charset, bool) {
	if len(data) < 4 || data[0] != 0 && data[1] != 0 {
		return charset{}, false
	}
	for _, c := range []charset{utf32LE, utf32BE, utf16LE, utf16BE} {
		head, _ := c.decoder().String(data[:min(len(data), sniffLength)])
		if strings.HasPrefix(strings.TrimLeft(head, dom.Space), "<") {
			return c, true
		}
	}
	return charset{}, false
}

// MediaType returns a content type in lower case and without its parameters.
func MediaType(contentType string) string {
	mediaType, _, _ := strings.Cut(contentType, ";")
	return dom.Lower(strings.TrimSpace(mediaType))
}
