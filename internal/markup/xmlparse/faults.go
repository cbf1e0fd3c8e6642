package xmlparse

import "fmt"

// A fault is a way in which input is not well-formed, and is read all the same.
type fault int

const (
	htmlEntity fault = iota
	bareAmpersand
	unknownEntity
	oddReference
	noCharacter
	controlCharacter
	junk
	bareBracket
	bareCDATAEnd
	dashesInComment
	unquotedAttr
	repeatedAttr
	bracketInAttr

	// These need Repair.
	brokenTag
	unclosedTag
	strayEndTag
	secondRoot
	cutShort
	faultCount
)

var descriptions = [faultCount]string{
	htmlEntity:       "entities that XML lacks were read as in HTML",
	bareAmpersand:    `a bare "&" was read as text`,
	unknownEntity:    "references to undeclared or external entities were left as text",
	oddReference:     "references to windows-1252 codes or surrogate pairs were read as the characters meant",
	noCharacter:      "references to no character were read as U+FFFD",
	controlCharacter: "control characters were dropped",
	junk:             "junk outside the root element, or a misplaced declaration, was dropped",
	bareBracket:      `a "<" that starts no tag was read as text`,
	bareCDATAEnd:     `a "]]>" outside CDATA was read as text`,
	dashesInComment:  `a comment holds "--"`,
	unquotedAttr:     "tags have attributes without quotes or without a value",
	repeatedAttr:     "repeated attributes were dropped, and the first kept",
	bracketInAttr:    `attribute values hold "<", which was read as text; a quote may be missing`,
	brokenTag:        "tags or sections that lacked their end were repaired",
	unclosedTag:      "unclosed elements were closed",
	strayEndTag:      "end tags that close nothing were dropped",
	secondRoot:       "content after the root element was moved into it",
	cutShort:         "the input is cut short, so its last elements may be incomplete",
}

// faults counts each kind.
type faults [faultCount]int

func (f *faults) warnings() (warnings []string) {
	for kind, count := range f {
		if fault(kind) == cutShort && count > 0 {
			warnings = append(warnings, descriptions[kind])
		} else if count > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: %d in all", descriptions[kind], count))
		}
	}
	return warnings
}
