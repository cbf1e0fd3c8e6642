package weburl

import (
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// escape escapes spaces, controls, bytes beyond ASCII, a stray "%" and the unsafe.
func escape(part, unsafe string) string {
	return escapeIf(part, func(i int) bool {
		return isUnprintable(part[i]) || strings.IndexByte(unsafe, part[i]) >= 0 || part[i] == '%' && !startsWithEscape(part[i:])
	})
}

// EscapeNonASCII escapes each byte beyond ASCII, whatever encoding it belongs to.
func EscapeNonASCII(link string) string {
	return escapeIf(link, func(i int) bool { return link[i] >= utf8.RuneSelf })
}

func isUnprintable(c byte) bool { return c <= ' ' || c >= 0x7f }

func startsWithEscape(s string) bool {
	_, err := url.PathUnescape(s[:min(len(s), len("%20"))])
	return err == nil
}

func escapeIf(s string, needsEscape func(i int) bool) string {
	const hex = "0123456789ABCDEF"
	var buf []byte
	for i := range len(s) {
		if needsEscape(i) {
			buf = append(buf, '%', hex[s[i]>>4], hex[s[i]&15])
		} else {
			buf = append(buf, s[i])
		}
	}
	return string(buf)
}

// encodeQuery returns a query in an encoding, escaped. A character that the encoding
// lacks becomes a reference, as in a browser.
func encodeQuery(query string, e encoding.Encoding) string {
	var encodable strings.Builder
	encoder := e.NewEncoder()
	for _, r := range query {
		if _, err := encoder.String(string(r)); err != nil {
			fmt.Fprintf(&encodable, "%%26%%23%d%%3B", r)
		} else {
			encodable.WriteRune(r)
		}
	}
	encoded, _ := encoder.String(encodable.String())
	return escapeIf(encoded, func(i int) bool { return isUnprintable(encoded[i]) || encoded[i] == '#' })
}

// FormEscape escapes a name or a value for application/x-www-form-urlencoded.
func FormEscape(s string) string { return likeABrowser.Replace(url.QueryEscape(s)) }

var likeABrowser = strings.NewReplacer("%2A", "*", "~", "%7E")
