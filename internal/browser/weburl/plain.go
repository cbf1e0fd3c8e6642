package weburl

import "strings"

// resolvePlain resolves, by joining strings, a link in which nothing needs escaping
// or normalizing. Most links are such, and the full parser takes microseconds.
func (b Base) resolvePlain(link string) (absolute string, ok bool) {
	if rest, ok := cutWebScheme(link); ok {
		host, _, hasPath := strings.Cut(rest, "/")
		return link, hasPath && isPlainHost(host) && isPlainPath(rest[len(host):])
	}
	if b.origin == "" || link == "" || !isPlainPath(link) {
		return "", false
	}
	if link[0] == '/' {
		return b.origin + link, !strings.HasPrefix(link, "//")
	}
	return b.folder + link, isAlphanumeric(link[0]) && !strings.Contains(link, ":")
}

func cutWebScheme(link string) (rest string, ok bool) {
	if rest, ok = strings.CutPrefix(link, "https://"); ok {
		return rest, true
	}
	return strings.CutPrefix(link, "http://")
}

func isAlphanumeric(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' }

// isPlainHost leaves out ports, capitals, international names and IP addresses.
func isPlainHost(host string) bool {
	for i := range len(host) {
		if c := host[i]; !isAlphanumeric(c) && c != '.' && c != '-' || 'A' <= c && c <= 'Z' {
			return false
		}
	}
	last := host[strings.LastIndexByte(host, '.')+1:]
	return last != "" && last[0] >= 'a' && !strings.Contains(host, "xn--")
}

// isPlainPath is for a path with any query and fragment.
func isPlainPath(path string) bool {
	for i := range len(path) {
		switch c := path[i]; c {
		case '/', '-', '_', '~', '?', '#', '=', '&', '+', ',', ';', ':', '@', '(', ')', '!', '*', '$':
		case '.':
			if i == 0 || path[i-1] == '/' {
				return false
			}
		case '%':
			if !startsWithEscape(path[i:]) || strings.EqualFold(path[i:i+3], "%2e") {
				return false
			}
		default:
			if !isAlphanumeric(c) {
				return false
			}
		}
	}
	return true
}
