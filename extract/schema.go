package extract

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

// ErrNoItem is wrapped by the error of [UnmarshalSchema] when a page has no item of the
// types that were asked for.
var ErrNoItem = errors.New("no schema.org item")

// UnmarshalSchema fills the struct that v points to from the first schema.org item in s
// that has one of the types, such as "Product". If v points to a slice of structs, it gets
// all such items. With no types, any item that is not inside another will do.
//
// Items are read from JSON-LD and then from microdata, at any depth, and references by
// @id and itemref are followed. RDFa, remote contexts and schema.org's hierarchy of types
// are not read, so "Article" does not find a NewsArticle: name both.
//
// A field reads the property of its own name, in any case, or the one in its json tag.
// The tags decimal, layout, match and required work as in [Unmarshal]. Publishers vary
// the shape of a value, so the field's type decides:
//
//	a slice    gets one value or many
//	any other  gets the first value of a list
//	a struct   gets an item, or a text as its Name
//	a string   gets a text, or an item's name, or else its text property
//	a url.URL  gets a text, or an item's url, contentUrl or @id, made absolute
//	a bool     gets true or false
//
// Numbers, times and durations are converted, and errors returned, as in [Unmarshal]. Blank
// text is an absent value, and so is an item that a recursive type meets inside itself.
//
// If there is no item for a struct, the error wraps [ErrNoItem] and lists the types that
// the page has. A slice becomes nil, with that error only if some JSON-LD could not be read.
func UnmarshalSchema(s *domq.Selection, v any, types ...string) error {
	target := reflect.ValueOf(v)
	wrongTarget := fmt.Errorf("extract: UnmarshalSchema needs a pointer to a struct or to a slice of structs, got %T", v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return wrongTarget
	}
	p, err := checkedPlan(s, target.Type().Elem(), fromSchema)
	if err != nil {
		return err
	}
	if p.root.fields == nil {
		return wrongTarget
	}
	d := decoder{graph: readGraph(s), open: map[visit]bool{}}
	d.followItemrefs(d.spend)
	found := d.find(types, p.root.isSlice)
	d.fillValues(p.root, found, target.Elem())
	if found == nil && !d.endless && (!p.root.isSlice || d.broken != nil) {
		return d.explainNoItem(types)
	}
	return d.err()
}

// find returns the first item of the types, or all of them. One that the page describes
// in several places counts once.
func (d *decoder) find(types []string, all bool) (found []*value) {
	seen := map[string][]*item{}
	for _, it := range d.items {
		if len(types) == 0 && !it.isTop || len(types) > 0 && !it.hasType(types) {
			continue
		}
		it = d.resolve(it)
		isEmpty := it.isReference() || it.properties == nil && it.types == nil
		if isEmpty || !d.spend(len(seen[it.key])) || slices.ContainsFunc(seen[it.key], it.couldBe) {
			continue
		}
		if it.key != "" {
			seen[it.key] = append(seen[it.key], it)
		}
		found = append(found, &value{item: it})
		if !all {
			break
		}
	}
	return found
}

// maxListed is how many types, and how many broken blocks, an error lists.
const maxListed = 30

func (g *graph) explainNoItem(types []string) error {
	var present []string
	for _, it := range g.items {
		for _, name := range it.types {
			name = excerpt(name, maxQuoted)
			if len(present) < maxListed && !it.isReference() && !slices.Contains(present, name) {
				present = append(present, name)
			}
		}
	}
	wanted, has := "", "none"
	if len(types) > 0 {
		wanted = " of the type " + strings.Join(types, " or ")
	}
	if present != nil {
		has = strings.Join(present, ", ")
	}
	err := fmt.Errorf("extract: %w%s; the page has %s", ErrNoItem, wanted, has)
	for _, broken := range g.broken[:min(len(g.broken), maxListed)] {
		err = fmt.Errorf("%w; %w", err, broken)
	}
	return err
}
