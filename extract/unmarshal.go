package extract

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/go-domq/domq"
)

// maxDepth is how deep structs may nest. It stops a recursive type whose fields
// read the same element for ever.
const maxDepth = 1000

// Unmarshal fills the struct that v points to from s. If v points to a slice, it
// gets an item for each node of s. These tags say where a field's value is:
//
//	find:"h2"           the first match below the current element, or for a slice
//	                    every match; without it the current element; "-" skips the field
//	attr:"href"         an attribute, in place of the element's InnerText, trimmed
//	as:"html"           or its HTML; "outer" is OuterHTML, "own" OwnText, "raw" Text
//	match:"[0-9.]+"     the part of that text which a regular expression matches, or
//	                    its first group
//	layout:"2 Jan 2006" the layout of a time.Time, in place of RFC 3339
//	decimal:","         a number's decimal mark, "." or ","; digits may then be grouped
//	required:"true"     an absent value is an error
//
// A field may be a string, a number, a bool (whether the value is present), a
// time.Time, a time.Duration, a url.URL (made absolute), an
// encoding.TextUnmarshaler, a *domq.Selection (all matches), a struct, a pointer
// to one of those, or a slice of any of them.
//
// Where a value is absent, a pointer or a slice becomes nil, a slice gets no item,
// and other fields are left alone. Blank text is an absent number or time. Tags
// are checked before anything is read, so a bad one fails on every page.
func Unmarshal(s *domq.Selection, v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return fmt.Errorf("extract: Unmarshal needs a pointer that is not nil, got %T", v)
	}
	if err := s.Err(); err != nil {
		return err
	}
	p, err := planFor(target.Type().Elem())
	if err != nil {
		return err
	}
	// The document's engine knows the custom pseudo-classes, so it has to judge.
	none := s.Slice(0, 0)
	for _, f := range p.selectors {
		if err := none.Find(f.find).Err(); err != nil {
			return fmt.Errorf("extract: %s: %w", f.declared, err)
		}
	}
	if failure := p.root.fill(s, target.Elem(), 0); failure != nil {
		return failure
	}
	return nil
}

// A fieldError gathers its path on the way out.
type fieldError struct {
	path []string // innermost first
	find string
	err  error
}

func (e *fieldError) Unwrap() error { return e.err }

func (e *fieldError) Error() string {
	var path strings.Builder
	for i := len(e.path) - 1; i >= 0; i-- {
		path.WriteString(e.path[i])
	}
	where := strings.TrimPrefix(path.String(), ".")
	if e.find != "" {
		where += " (" + e.find + ")"
	}
	return fmt.Sprintf("extract: %s: %v", where, e.err)
}

func (e *fieldError) in(step string, f *field) *fieldError {
	if e.path = append(e.path, step); e.find == "" {
		e.find = f.find
	}
	return e
}

// fill sets v from the current selection.
func (f *field) fill(current *domq.Selection, v reflect.Value, depth int) *fieldError {
	found := current
	if f.find != "" {
		found = current.Find(f.find)
	} else if f.name == "" && !f.isSlice {
		_, failure := f.fillOne(found, v, depth) // the whole of what Unmarshal was given
		return failure
	}
	var present bool
	var failure *fieldError
	switch {
	case f.isSlice:
		present, failure = f.fillSlice(found, v, depth)
	case f.find == "" || f.item == selectionType:
		present, failure = f.fillOne(found, v, depth)
	default:
		present, failure = f.fillOne(found.First(), v, depth)
	}
	if failure == nil && !present && f.required {
		return &fieldError{err: f.explainAbsence(found)}
	}
	return failure
}

func (f *field) fillSlice(found *domq.Selection, v reflect.Value, depth int) (present bool, failure *fieldError) {
	items := reflect.Zero(v.Type())
	for _, each := range found.All() {
		item := reflect.New(v.Type().Elem()).Elem()
		if present, failure = f.fillOne(each, item, depth); failure != nil {
			return false, failure.in(fmt.Sprintf("[%d]", items.Len()), f)
		}
		if present || item.Kind() == reflect.Bool {
			items = reflect.Append(items, item)
		}
	}
	v.Set(items)
	return items.Len() > 0, nil
}

func (f *field) fillOne(s *domq.Selection, v reflect.Value, depth int) (present bool, failure *fieldError) {
	switch {
	case v.Type() == selectionType:
		if v.SetZero(); s.Exists() {
			v.Set(reflect.ValueOf(s))
		}
		return s.Exists(), nil
	case v.Kind() == reflect.Pointer:
		if v.SetZero(); !s.Exists() {
			return false, nil
		}
		item := reflect.New(v.Type().Elem())
		if present, failure = f.fillOne(s, item.Elem(), depth); present {
			v.Set(item)
		}
		return present, failure
	case f.fields != nil:
		if !s.Exists() && f.find != "" {
			return false, nil
		}
		return s.Exists(), f.fillStruct(s, v, depth)
	}
	present, err := f.fillValue(s, v)
	if err != nil {
		return false, &fieldError{err: err}
	}
	return present, nil
}

func (f *field) fillStruct(s *domq.Selection, v reflect.Value, depth int) *fieldError {
	if depth == maxDepth {
		return &fieldError{err: fmt.Errorf("structs are nested more than %d deep", maxDepth)}
	}
	for _, inner := range *f.fields {
		if failure := inner.fill(s, v.Field(inner.index), depth+1); failure != nil {
			return failure.in("."+inner.name, inner)
		}
	}
	return nil
}

func (f *field) explainAbsence(found *domq.Selection) error {
	text, ok := f.text(found.First())
	switch {
	case !found.Exists():
		return errors.New("required, but no element matches")
	case !ok:
		return fmt.Errorf("required, but the element has no %s attribute", f.attr)
	case f.match != nil:
		return fmt.Errorf("required, but %.80q does not match %s", text, f.match)
	}
	return errors.New("required, but the text is blank")
}
