package extract

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/nomatch"
)

// maxDepth is how deep structs may nest. It stops a recursive type whose fields
// read the same element for ever.
const maxDepth = 1000

// Unmarshal fills the struct that v points to from s. If v points to a slice, it
// gets an item for each node of s. These tags say where a field's value is:
//
//	find:"h2"           the first match below the current element, or for a slice
//	                    every match; without it the current element; "-" skips the field
//	else:"title"        a selector that is tried when find gives no value, or blank text
//	attr:"href"         an attribute, in place of the element's CleanText; of
//	                    "data-src,src", the first that is not blank
//	as:"html"           or its HTML; "outer" is OuterHTML, "own" OwnText, "raw" Text,
//	                    and "next" NextText
//	as:"json"           decode the text or attribute with encoding/json; with match,
//	                    only the one value that starts at the match
//	as:"js"             the same for a JavaScript literal, such as {id: 7, on: !0};
//	                    nothing is run, so a variable or a call is an error
//	match:"SKU (.+)"    the part of that text which a regular expression matches, or
//	                    its first group
//	layout:"2 Jan 2006" the layout of a time.Time whose form is unusual, or has two
//	                    meanings, as 03/04/2021 does; or of a time.Duration that is a
//	                    clock, such as "04:05" for 22:38
//	decimal:","         a number's decimal mark, "." or ","; digits may then be
//	                    grouped, and have a label and a currency. Give it to every price
//	required:"true"     an absent value is an error; if find matches nothing, it wraps a
//	                    [*domq.NoMatchError], which may suggest another selector
//
// Without attr or as, a meta gives its content. A time element gives its datetime to a
// time.Time or time.Duration with no layout or match, if it holds such a value and
// the text does not say more. A url.URL with no match gets the href or src, unless the text is
// itself an absolute URL, and from a srcset the first candidate, or in a slice each.
//
// A field may be a string, a number, a bool (whether the value is present), a
// time.Time, a time.Duration, a url.URL (made absolute), an
// encoding.TextUnmarshaler, a *domq.Selection (all matches), a struct, a pointer
// to one of those, or a slice of any of them.
//
// Where a value is absent, a pointer or a slice becomes nil, a slice gets no item,
// and other fields are left alone. Blank text is an absent number, time or link. Tags
// are checked before anything is read, so a bad one fails on every page.
//
// A value that does not fit stops nothing: all else is filled, its item keeps its
// place in a slice, and the first 100 such errors are returned, joined.
func Unmarshal(s *domq.Selection, v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return fmt.Errorf("extract: Unmarshal needs a pointer that is not nil, got %T", v)
	}
	p, err := checkedPlan(s, target.Type().Elem(), fromPage)
	if err != nil {
		return err
	}
	var r run
	if p.root.isSlice {
		r.fillSlice(p.root, s, target.Elem())
	} else {
		r.fillOne(p.root, s, target.Elem())
	}
	return r.err()
}

// fill takes what f's find tag found below the current element, or that element itself.
func (r *run) fill(f *field, current, found *domq.Selection, v reflect.Value) {
	selector := f.find
	if f.fallback != "" && !f.hasValue(found) {
		other := current.Find(f.fallback)
		if f.hasValue(other) {
			selector, found = f.fallback, other
		}
	}
	r.path = append(r.path, step{field: f, selector: selector})
	var present bool
	switch {
	case f.isSlice:
		present = r.fillSlice(f, found, v)
	case found.Length() < 2 || selector == "" || f.item == selectionType:
		present = r.fillOne(f, found, v)
	default:
		present = r.fillOne(f, found.First(), v)
	}
	if !present && f.required {
		r.fail(r.explainAbsence(f, found))
	}
	r.path = r.path[:len(r.path)-1]
}

// hasValue reports whether found gives f anything but blank text, even if it does not fit.
func (f *field) hasValue(found *domq.Selection) bool {
	if f.convert == nil {
		return found.Exists()
	}
	for _, each := range found.All() {
		read, exists := f.read(each)
		text, present, err := f.value(read)
		if exists && (err != nil || present && (f.item.Kind() == reflect.Bool || strings.TrimSpace(text) != "")) {
			return true
		}
		if !f.isSlice {
			break
		}
	}
	return false
}

func (r *run) fillSlice(f *field, found *domq.Selection, v reflect.Value) (present bool) {
	v.SetZero()
	for _, each := range found.All() {
		if f.decodesJSON() && f.appendArray(each, v) || f.item == urlType && r.appendCandidates(f, each, v) {
			continue
		}
		r.addItem(v, func(item reflect.Value) bool { return r.fillOne(f, each, item) || item.Kind() == reflect.Bool })
	}
	return v.Len() > 0
}

// appendCandidates adds to the slice v each link of a srcset, if that is what f reads of s.
func (r *run) appendCandidates(f *field, s *domq.Selection, v reflect.Value) bool {
	read, _ := f.read(s)
	if !read.isSrcset {
		return false
	}
	for _, link := range weburl.Candidates(read.text) {
		r.addItem(v, func(item reflect.Value) bool { return r.fillText(f, reading{from: s, text: link}, item) })
	}
	return true
}

// addItem appends an item to the slice v, and takes it back unless fill wants it kept.
// A slice that is left with no items is nil.
func (r *run) addItem(v reflect.Value, fill func(item reflect.Value) (keep bool)) {
	last := v.Len()
	v.Grow(1)
	v.SetLen(last + 1)
	r.path = append(r.path, step{index: last})
	if !fill(v.Index(last)) {
		v.Index(last).SetZero()
		v.SetLen(last)
	}
	if v.Len() == 0 {
		v.SetZero()
	}
	r.path = r.path[:len(r.path)-1]
}

// fillOne reports whether there is a value, even one that does not fit.
func (r *run) fillOne(f *field, s *domq.Selection, v reflect.Value) (present bool) {
	switch {
	case v.Type() == selectionType:
		v.SetZero()
		if s.Exists() {
			v.Set(reflect.ValueOf(s))
		}
		return s.Exists()
	case isPointerTo(v, f.item):
		v.SetZero()
		return s.Exists() && r.fillPointer(f, v, func(item reflect.Value) bool { return r.fillOne(f, s, item) })
	case f.fields != nil:
		if s.Exists() || f.find == "" {
			r.fillStruct(f, s, v)
		}
		return s.Exists()
	}
	read, present := f.read(s)
	present = present && r.fillText(f, read, v)
	if !present && v.Kind() == reflect.Bool {
		v.SetBool(false)
	}
	return present
}

func isPointerTo(v reflect.Value, t reflect.Type) bool {
	return v.Kind() == reflect.Pointer && v.Type().Elem() == t
}

// fillPointer points v at a new item if fill finds a value, unless that is text that
// does not fit.
func (r *run) fillPointer(f *field, v reflect.Value, fill func(item reflect.Value) (present bool)) bool {
	item, failures := reflect.New(f.item), r.failures
	present := fill(item.Elem())
	if present && (f.fields != nil || r.failures == failures) {
		v.Set(item)
	}
	return present
}

// fillText reports whether there is a value, even one that does not fit.
func (r *run) fillText(f *field, read reading, v reflect.Value) (present bool) {
	if isPointerTo(v, f.item) {
		return r.fillPointer(f, v, func(item reflect.Value) bool { return r.fillText(f, read, item) })
	}
	text, present, err := f.value(read)
	if present && f.item == urlType {
		text = r.ResolveURL(read.from, text)
	}
	if present && err == nil {
		err = f.convert(f, read.from, text, v)
	}
	if err != nil {
		r.fail(f.misfit(read.text, err))
	}
	return present || err != nil
}

// descend counts one more struct that is being filled.
func (r *run) descend() {
	if r.depth == maxDepth {
		r.stop(fmt.Errorf("structs are nested more than %d deep", maxDepth))
	}
	r.depth++
}

func (r *run) fillStruct(f *field, s *domq.Selection, v reflect.Value) {
	r.descend()
	// Neighbours often share a selector, as a link's text and address do.
	selector, found := "", s
	for _, inner := range *f.fields {
		if r.endless {
			break
		}
		if inner.find != selector {
			selector, found = inner.find, search(s, inner.find)
		}
		r.fill(inner, s, found, v.Field(inner.index))
	}
	r.depth--
}

// search returns the current element if there is no selector.
func search(current *domq.Selection, selector string) *domq.Selection {
	if selector == "" {
		return current
	}
	return current.Find(selector)
}

func (r *run) explainAbsence(f *field, found *domq.Selection) error {
	read, ok := f.read(found.First())
	reason := "the text is blank"
	switch {
	case !found.Exists():
		reason = "no element matches"
	case !ok:
		reason = fmt.Sprintf("the element has no %s attribute", cmp.Or(f.attr, "href or src"))
	case f.match != nil:
		reason = fmt.Sprintf("%q does not match %s", excerpt(read.text, maxQuoted), f.match)
	}
	if f.fallback != "" {
		reason += fmt.Sprintf(", and else:%q gives no value either", f.fallback)
	}
	if found.Exists() || f.find == "" {
		return errors.New("required, but " + reason)
	}
	var d nomatch.Diagnosis
	if r.failures < maxErrors && !slices.Contains(r.diagnosed, f) { // once, and not for each of a thousand items
		r.diagnosed = append(r.diagnosed, f)
		d = nomatch.Of(found)
	}
	if d.Hint == nomatch.Itself {
		d.Hint = "the current element matches, but find looks only below it: leave the find tag out"
	}
	cause := &domq.NoMatchError{Step: fmt.Sprintf("Find(%q)", f.find), Suggestion: d.Suggestion, Hint: d.Hint}
	return &absenceError{"required, but " + reason + d.Describe(strconv.Quote), cause}
}

// An absenceError is a [*domq.NoMatchError] in the words of a field's tags.
type absenceError struct {
	message string
	cause   error
}

func (e *absenceError) Error() string { return e.message }
func (e *absenceError) Unwrap() error { return e.cause }
