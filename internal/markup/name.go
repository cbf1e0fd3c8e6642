package markup

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CheckAttrName returns an error unless name can be written as the name of one
// attribute. HTML takes nearly anything, such as @click; XML is stricter.
func CheckAttrName(name string, inXML bool) error {
	forbidden := func(r rune) bool { return r == ' ' || unicode.IsControl(r) || strings.ContainsRune(`"'<>/=`, r) }
	if name == "" || !utf8.ValidString(name) || strings.ContainsFunc(name, forbidden) || inXML && !isXMLName(name) {
		return fmt.Errorf("%q is not a valid attribute name", name)
	}
	return nil
}

func isXMLName(name string) bool {
	for i, r := range name {
		starts := unicode.IsLetter(r) || r == '_'
		follows := unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune("-.:·", r)
		if !starts && (i == 0 || !follows) {
			return false
		}
	}
	return name != "" && strings.Count(name, ":") <= 1
}
