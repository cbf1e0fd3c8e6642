package extract

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/schema"
)

// ErrNoItem is wrapped by the error of [UnmarshalSchema] when a page has no item of the
// types that were asked for.
var ErrNoItem = errors.New("no schema.org item")

// UnmarshalSchema fills the struct that v points to from the schema.org item in s that has
// one of the types, such as "Product": the first at the top or as a mainEntity, or else the
// first that is nested elsewhere. If v points to a slice of structs, it gets all such
// items. With no types, any item that is not inside another will do.
//
// Items are read from JSON-LD and then from microdata, at any depth, and references by
// @id and itemref are followed. RDFa, remote contexts and schema.org's hierarchy of types
// are not read, so "Article" does not find a NewsArticle: name both.
//
// A field reads the property of its own name, in any case, or the one in its json tag.
// The tags decimal, layout, match and required work as in [Unmarshal]. Publishers vary
// the shape of a value, so the field's type decides:
//
//	a slice    gets one value or many; strings get the items of a list or a section
//	any other  gets the first value of a list
//	a struct   gets an item, or a text as its Name
//	a string   gets a text, or an item's name, or the text of a recipe's step
//	a number   gets a text or an item's value; 18.50 is read with any decimal tag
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
	d := decoder{open: map[visit]bool{}}
	d.graph = schema.Read(s, &d.run)
	find := d.graph.FindMain
	if p.root.isSlice {
		find = d.graph.Find
	}
	found := find(types)
	d.fillValues(p.root, found, target.Elem())
	if found == nil && !d.endless && (!p.root.isSlice || d.graph.HasBrokenBlock()) {
		return d.explainNoItem(types)
	}
	return d.err()
}

func (d *decoder) explainNoItem(types []string) error {
	wanted := ""
	if len(types) > 0 {
		wanted = " of the type " + strings.Join(types, " or ")
	}
	return fmt.Errorf("extract: %w%s; %w", ErrNoItem, wanted, d.graph.Contents())
}
