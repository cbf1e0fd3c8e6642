package serialize

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-domq/domq/internal/dom"
)

// CheckAttrName returns an error unless name can be written as the name of one
// attribute. HTML takes nearly anything, such as @click; XML is stricter.
func CheckAttrName(name string, inXML bool) error {
	if !isHTMLName(name) || inXML && !isXMLName(name) {
		return fmt.Errorf("%q is not a valid attribute name", name)
	}
	return nil
}

func isHTMLName(name string) bool {
	for _, r := range name {
		switch r {
		case ' ', '"', '\'', '<', '>', '/', '=':
			return false
		}
		if unicode.IsControl(r) {
			return false
		}
	}
	return name != "" && utf8.ValidString(name)
}

// CheckTagName returns an error unless the parser would read name as that of an element.
func CheckTagName(name string, inXML bool) error {
	if CheckAttrName(name, inXML) != nil || !inXML && (name[0]|0x20 < 'a' || name[0]|0x20 > 'z') {
		return fmt.Errorf("%q is not a valid tag name", name)
	}
	return nil
}

func isXMLName(name string) bool {
	for i, r := range name {
		if !dom.IsNameChar(r) || i == 0 && (!dom.IsNameStart(r) || r == ':') {
			return false
		}
	}
	return name != "" && strings.Count(name, ":") <= 1
}
