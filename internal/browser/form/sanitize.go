package form

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

var (
	lineBreaks = strings.NewReplacer("\r", "", "\n", "")
	colorShape = lazy.Regexp(`^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$`)
)

// inputValue is the value attribute after the HTML standard's sanitization for
// the input's type.
func inputValue(n *html.Node) string {
	value, present := dom.Attr(n, "value")
	switch kind := Type(n); kind {
	case "checkbox", "radio":
		if !present {
			return "on"
		}
	case "text", "search", "tel", "password":
		return lineBreaks.Replace(value)
	case "url", "email":
		return addressValue(n, lineBreaks.Replace(value))
	case "range":
		value, _ = rangeValue(n)
	case "color":
		return colorValue(value)
	case "file":
		return ""
	case "number", "date", "month", "week", "time", "datetime-local":
		if _, ok := scales[kind].parse(value); !ok {
			return ""
		}
		if kind == "datetime-local" {
			return normalizeDateTime(value)
		}
	}
	return value
}

func addressValue(n *html.Node, value string) string {
	addresses := []string{value}
	if Type(n) == "email" && dom.HasAttr(n, "multiple") {
		addresses = strings.Split(value, ",")
	}
	for i, address := range addresses {
		addresses[i] = strings.Trim(address, dom.Space)
	}
	return strings.Join(addresses, ",")
}

// colorValue drops any alpha. Of the colours of CSS, it knows only the hexadecimal ones.
func colorValue(value string) string {
	value = dom.Lower(strings.Trim(value, dom.Space))
	switch {
	case !colorShape().MatchString(value):
		return "#000000"
	case len(value) <= len("#rgba"):
		return string([]byte{'#', value[1], value[1], value[2], value[2], value[3], value[3]})
	}
	return value[:len("#rrggbb")]
}
