// Package style reads and writes style attributes, and knows how a browser
// displays an element when there is no style sheet.
package style

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// A Declaration is one "property: value" of a style attribute.
type Declaration struct {
	Property  string // in lower case, unless it is a --custom one
	Value     string // as written, without comments or !important
	Important bool
}

func (d Declaration) overrides(earlier Declaration) bool { return d.Important || !earlier.Important }

// Declarations yields the well-formed declarations of a style attribute.
func Declarations(style string) iter.Seq[Declaration] {
	return func(yield func(Declaration) bool) {
		for rest := style; rest != ""; {
			var s segment
			s, rest = cutSegment(rest)
			if d, ok := s.declaration(); ok && !yield(d) {
				return
			}
		}
	}
}

func (s segment) declaration() (Declaration, bool) {
	property, rest := cutName(strings.TrimLeft(s.text, dom.Space))
	value, hasColon := strings.CutPrefix(strings.TrimLeft(rest, dom.Space), ":")
	d := Declaration{Property: property, Value: trimValue(value)}
	isCustom := strings.HasPrefix(property, "--")
	if !isCustom {
		d.Property = dom.Lower(property)
	}
	if bang := strings.LastIndexByte(d.Value, '!'); bang >= 0 && !endsInEscape(d.Value[:bang]) &&
		dom.EqualFold(strings.TrimLeft(d.Value[bang+1:], dom.Space), "important") {
		d.Value, d.Important = trimValue(d.Value[:bang]), true
	}
	// Only a custom property may be empty: "--on: ;" is a switch for "var(--on) red".
	return d, !s.broken && property != "" && hasColon && (d.Value != "" || isCustom)
}

// trimValue keeps a last space that a backslash escapes; without it the
// backslash would escape the semicolon that follows.
func trimValue(value string) string {
	value = strings.TrimLeft(value, dom.Space)
	trimmed := strings.TrimRight(value, dom.Space)
	if endsInEscape(trimmed) && len(trimmed) < len(value) {
		return value[:len(trimmed)+1]
	}
	return trimmed
}

func endsInEscape(s string) bool { return (len(s)-len(strings.TrimRight(s, `\`)))%2 == 1 }

// cutName cuts s after the name that it starts with. Punctuation may be escaped there, as in
// --gap-1\.5 and --md\:width.
func cutName(s string) (name, rest string) {
	end := 0
	for ; end < len(s); end++ {
		if s[end] == '\\' && end+1 < len(s) && s[end+1] > ' ' && !isNameByte(s[end+1]) {
			end++
		} else if !isNameByte(s[end]) {
			break
		}
	}
	return s[:end], s[end:]
}

// PropertyName turns a script's spelling, such as fontSize, into the one of CSS.
func PropertyName(name string) string {
	if strings.HasPrefix(name, "--") {
		return name
	}
	if strings.Contains(name, "-") || name == strings.ToUpper(name) {
		return dom.Lower(name)
	}
	var b strings.Builder
	for i, c := range []byte(name) {
		if 'A' <= c && c <= 'Z' && i > 0 {
			b.WriteByte('-')
		}
		b.WriteByte(c)
	}
	switch dashed := dom.Lower(b.String()); {
	case dashed == "css-float":
		return "float"
	case strings.HasPrefix(dashed, "webkit-"), strings.HasPrefix(dashed, "moz-"), strings.HasPrefix(dashed, "ms-"):
		return "-" + dashed
	default:
		return dashed
	}
}

// Get returns the value in force for a property: the last that is important,
// or else the last.
func Get(style, property string) string {
	var winner Declaration
	for d := range Declarations(style) {
		if d.Property == property && d.overrides(winner) {
			winner = d
		}
	}
	if winner.Value == undeclared && isOverlapped(style, property) { // that is how Set removes a part of a shorthand
		return ""
	}
	return winner.Value
}

// isOverlapped reports whether style declares another property that shares a longhand with this one.
func isOverlapped(style, property string) bool {
	for d := range Declarations(style) {
		if d.Property != property && overlaps(property, d.Property) {
			return true
		}
	}
	return false
}

// NewDeclaration checks that a property and value make exactly one declaration.
// A blank value is allowed, and means removal to Set.
func NewDeclaration(property, value string) (Declaration, error) {
	property = PropertyName(property)
	if name, rest := cutName(property); name == "" || rest != "" {
		return Declaration{}, fmt.Errorf("%q is not a CSS property name", property)
	}
	if dom.IsBlank(value) {
		return Declaration{Property: property}, nil
	}
	s, _ := cutSegment(property + ":" + value)
	d, ok := s.declaration()
	if !ok || d.Value == "" || s.ended || s.repaired {
		return Declaration{}, fmt.Errorf("%q: %w", value, errNotOneValue)
	}
	return d, nil
}

var errNotOneValue = errors.New(`not one CSS value: it has a ";" outside quotes, or an unmatched quote, bracket or comment`)

// undeclared is the CSS value that says "as if this attribute did not set the property".
const undeclared = "revert-layer"

// Set returns style with change in effect, in the form that browsers write. Like a browser,
// it drops the declarations that change replaces. Unlike one, it cannot split a shorthand that
// change replaces in part, so change goes after that shorthand, and is as important.
func Set(style string, change Declaration) string {
	var kept []Declaration
	place, dropped := -1, false
	for d := range Declarations(style) {
		switch {
		case resets(change.Property, d.Property):
			if place < 0 {
				place = len(kept)
			}
			dropped = true
			continue
		case overlaps(change.Property, d.Property):
			place = -1
			change.Important = change.Important || d.Important
			change.Value = cmp.Or(change.Value, undeclared)
		case isLogical(change.Property) || isLogical(d.Property):
			place = -1
		}
		kept = append(kept, d)
	}
	if change.Value == "" && !dropped {
		return style
	}
	if place < 0 {
		place = len(kept)
	}
	if change.Value != "" {
		kept = slices.Insert(kept, place, change)
	}

	var parts []string
	for _, d := range kept {
		if d.Important {
			d.Value += " !important"
		}
		parts = append(parts, d.Property+": "+d.Value+";")
	}
	return strings.Join(parts, " ")
}
