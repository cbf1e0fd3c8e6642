package form

import (
	"crypto/rand"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
)

var (
	toCRLF       = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n", "\r", "\r\n")
	headerEscape = strings.NewReplacer(`"`, "%22", "\r", "%0D", "\n", "%0A")
)

// Encode returns the body and the content type for entries. An unknown enctype means
// that of a query, and a nil encoding UTF-8.
func Encode(entries []Entry, enctype string, e encoding.Encoding) (body, contentType string) {
	encode := func(text string) string {
		if text = toCRLF.Replace(text); e != nil {
			text, _ = encoding.HTMLEscapeUnsupported(e.NewEncoder()).String(text) // which leaves nothing to fail on
		}
		return text
	}
	var b strings.Builder
	switch enctype = dom.Lower(enctype); enctype {
	case "multipart/form-data":
		boundary := "----FormBoundary" + rand.Text()
		for _, entry := range entries {
			fmt.Fprintf(&b, "--%s\r\nContent-Disposition: form-data; name=\"%s\"", boundary, headerEscape.Replace(encode(entry.Name)))
			if entry.IsFile {
				b.WriteString("; filename=\"\"\r\nContent-Type: application/octet-stream")
			}
			fmt.Fprintf(&b, "\r\n\r\n%s\r\n", encode(entry.Value))
		}
		return b.String() + "--" + boundary + "--\r\n", enctype + "; boundary=" + boundary
	case "text/plain":
		for _, entry := range entries {
			fmt.Fprintf(&b, "%s=%s\r\n", encode(entry.Name), encode(entry.Value))
		}
		return b.String(), enctype
	}
	for _, entry := range entries {
		fmt.Fprintf(&b, "&%s=%s", weburl.FormEscape(encode(entry.Name)), weburl.FormEscape(encode(entry.Value)))
	}
	return strings.TrimPrefix(b.String(), "&"), "application/x-www-form-urlencoded"
}
