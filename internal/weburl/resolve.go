// Package weburl resolves the links of real pages as a browser does, on top of
// net/url, which refuses or misreads many of them.
package weburl

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
)

var (
	schemePrefix = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`)
	lineBreaks   = strings.NewReplacer("\t", "", "\n", "", "\r", "")
	defaultPorts = map[string]string{"http": ":80", "https": ":443", "ws": ":80", "wss": ":443", "ftp": ":21"}
)

// Resolve returns link as an absolute URL. A link that cannot be made one, for
// want of a base or because it is malformed, comes back merely trimmed.
func Resolve(base *url.URL, link string) string {
	link = lineBreaks.Replace(strings.TrimFunc(link, func(r rune) bool { return r <= ' ' }))
	prefix := schemePrefix.FindString(link)
	scheme, rest := strings.ToLower(strings.TrimSuffix(prefix, ":")), link[len(prefix):]
	switch {
	case scheme != "" && defaultPorts[scheme] == "":
		return scheme + ":" + rest // mailto:, data: and the like have rules of their own
	case scheme == "" && (base == nil || !base.IsAbs() || base.Opaque != ""):
		return link
	}

	rest, fragment, hasFragment := strings.Cut(rest, "#")
	path, query, hasQuery := strings.Cut(rest, "?")
	reference := "./" // keeps a colon in the first segment from reading as a scheme
	switch path = strings.ReplaceAll(path, `\`, "/"); {
	case strings.HasPrefix(path, "//") || scheme != "" && (base == nil || base.Scheme != scheme):
		var host string
		host, path, _ = strings.Cut(strings.TrimLeft(path, "/"), "/")
		if reference = "//" + host + "/"; scheme != "" {
			reference, base = scheme+":"+reference, new(url.URL)
		}
		if host == "" {
			return link
		}
	case path == "" || path[0] == '/':
		reference = ""
	}
	if reference += encode(path, "\"<>^`{|}", true); hasQuery {
		reference += "?" + encode(query, `"<>'`, false)
	}
	u, err := base.Parse(reference)
	if err != nil {
		return link
	}
	u.Host = strings.TrimSuffix(strings.ToLower(u.Host), defaultPorts[u.Scheme])
	if u.Fragment, u.RawFragment = "", ""; u.Path == "" {
		u.Path = "/"
	}
	if hasFragment {
		return u.String() + "#" + encode(fragment, "\"<>`", true)
	}
	return u.String()
}

// encode escapes spaces, controls, bytes beyond ASCII and the unsafe ones. A
// browser leaves a stray "%" alone, but net/url takes one only in a query.
func encode(part, unsafe string, strayPercent bool) string {
	var b []byte
	for i, c := range []byte(part) {
		if c <= ' ' || c >= 0x7f || strings.IndexByte(unsafe, c) >= 0 || c == '%' && strayPercent && !startsWithEscape(part[i:]) {
			b = fmt.Appendf(b, "%%%02X", c)
		} else {
			b = append(b, c)
		}
	}
	return string(b)
}

func startsWithEscape(s string) bool {
	_, err := url.PathUnescape(s[:min(len(s), len("%20"))])
	return err == nil
}
