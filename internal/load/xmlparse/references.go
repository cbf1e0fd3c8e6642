package xmlparse

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

// references is a source whose every "&" a strict decoder accepts. Turning the
// decoder's strictness off would let other faults pass too.
type references struct {
	source   string
	entities map[string]string // those of HTML that source uses
	bare     int               // ampersands that began no reference
	unknown  int               // references to entities that are not HTML's
	example  string
}

var reference = regexp.MustCompile(`^&(?:#[0-9]{1,8}|#x[0-9a-fA-F]{1,8}|([a-zA-Z_][\w.-]{0,63}));`)

// verbatim lists the constructs in which an ampersand is plain text.
var verbatim = [][2]string{{"<![CDATA[", "]]>"}, {"<!--", "-->"}, {"<?", "?>"}, {"<!", ">"}}

func repairReferences(source string) references {
	r := references{entities: map[string]string{}}
	var repaired strings.Builder
	copied := 0
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '<':
			i += verbatimLength(source[i:])
		case '&':
			if !r.accept(source[i:]) {
				repaired.WriteString(source[copied : i+1])
				repaired.WriteString("amp;")
				copied = i + 1
			}
		}
	}
	if r.source = source; copied > 0 {
		r.source = repaired.String() + source[copied:]
	}
	return r
}

// verbatimLength returns how far after the "<" that starts s ampersands may be
// left alone.
func verbatimLength(s string) int {
	for _, v := range verbatim {
		if rest, ok := strings.CutPrefix(s, v[0]); ok {
			_, after, _ := strings.Cut(rest, v[1])
			return len(s) - len(after) - 1
		}
	}
	return 0
}

// accept reports whether s starts with a reference that can be resolved.
func (r *references) accept(s string) bool {
	found := reference.FindStringSubmatch(s)
	if found == nil {
		r.bare++
		return false
	}
	whole, name := found[0], found[1]
	switch name {
	case "", "amp", "lt", "gt", "quot", "apos":
		return true
	}
	// HTML would read the start of &notes; as &not, and leave the rest.
	if text := html.UnescapeString(whole); !strings.HasSuffix(text, ";") || name == "semi" {
		r.entities[name] = text
		return true
	}
	r.unknown++
	r.example = whole
	return false
}

func (r *references) warnings() (warnings []string) {
	if len(r.entities) > 0 {
		warnings = append(warnings, fmt.Sprintf("entities that XML lacks were read as in HTML: %d in all", len(r.entities)))
	}
	if r.bare > 0 {
		warnings = append(warnings, fmt.Sprintf(`a bare "&" was read as text: %d in all`, r.bare))
	}
	if r.unknown > 0 {
		warnings = append(warnings, fmt.Sprintf("entities such as %s were left as text, since no DTD is read: %d in all", r.example, r.unknown))
	}
	return warnings
}
