package extract

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"sync"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/datetime"
	"github.com/go-domq/domq/extract/internal/schema"
)

// A plan is a type's tags, read once.
type plan struct {
	root      *field
	selectors []*field // all that have a find or else tag
	structs   map[reflect.Type]*[]*field
	source    source
}

// A source is what the fields of a plan name.
type source int

const (
	fromPage   source = iota // elements
	fromTable                // columns
	fromSchema               // properties of schema.org items
)

// A field is the plan for one struct field, or for the whole value.
type field struct {
	name     string // "" for the whole value
	declared string // its path, for errors in tags
	index    int
	isSlice  bool
	untagged bool
	embedded bool
	column   string // in a table
	property string // of a schema.org item, in lower case
	isNumber bool
	item     reflect.Type // without the slice and the pointer

	find, attr, as, layout, decimal string
	fallback                        string // the else tag
	match                           *regexp.Regexp
	clock                           *datetime.Clock // the layout of a duration
	required                        bool

	fields  *[]*field // of a struct, shared by a type that recurs
	convert converter // of anything else
}

type planKey struct {
	reflect.Type
	source source
}

var plans sync.Map // of *plan, by planKey

// checkedPlan returns the plan for filling a t from s, if all its tags are sound.
func checkedPlan(s *domq.Selection, t reflect.Type, from source) (*plan, error) {
	if err := s.Err(); err != nil {
		return nil, err
	}
	p, err := planFor(planKey{t, from})
	if err != nil {
		return nil, fmt.Errorf("extract: %w", err)
	}
	// The document's engine knows the custom pseudo-classes, so it has to judge.
	none := s.Slice(0, 0)
	for _, f := range p.selectors {
		err := cmp.Or(search(none, f.find).Err(), search(none, f.fallback).Err())
		if err != nil {
			return nil, fmt.Errorf("extract: %s: %w", f.declared, err)
		}
	}
	return p, nil
}

func planFor(key planKey) (*plan, error) {
	if p, ok := plans.Load(key); ok {
		return p.(*plan), nil
	}
	p := &plan{root: new(field), structs: map[reflect.Type]*[]*field{}, source: key.source}
	if err := p.setType(p.root, key.Type); err != nil {
		return nil, err
	}
	plans.Store(key, p)
	return p, nil
}

func (p *plan) setType(f *field, t reflect.Type) error {
	f.item = t
	f.isSlice = t.Kind() == reflect.Slice && converterFor(t) == nil && (!f.decodesJSON() || !decodesItself(t))
	if f.isSlice {
		f.item = t.Elem()
	}
	if f.item.Kind() == reflect.Pointer && f.item != selectionType {
		f.item = f.item.Elem()
	}
	f.convert, f.isNumber = converterFor(f.item), isNumber(f.item)
	if f.decodesJSON() && f.item != selectionType {
		f.convert, f.isNumber = fromJSON, false
	}
	switch {
	case f.convert != nil || f.item == selectionType:
		return nil
	case f.item.Kind() != reflect.Struct || f.item == selectionType.Elem():
		return fmt.Errorf("%s: the type %s cannot be filled from a page", cmp.Or(f.declared, "Unmarshal"), t)
	}
	if f.fields = p.structs[f.item]; f.fields != nil {
		return nil
	}
	f.fields = new([]*field)
	p.structs[f.item] = f.fields
	add := p.addField
	if p.source == fromSchema {
		add = p.addProperty
	}
	for declared := range f.item.Fields() {
		if err := add(f, declared); err != nil {
			return err
		}
	}
	return nil
}

func newField(outer *field, declared reflect.StructField) *field {
	path := strings.TrimPrefix(outer.declared+"."+declared.Name, ".")
	return &field{name: declared.Name, declared: path, index: declared.Index[0], embedded: declared.Anonymous}
}

func isSettable(declared reflect.StructField) bool {
	return declared.IsExported() || declared.Anonymous && declared.Type.Kind() == reflect.Struct && converterFor(declared.Type) == nil
}

func (p *plan) addField(outer *field, declared reflect.StructField) error {
	f := newField(outer, declared)
	tagged, err := f.readTags(declared.Tag)
	if p.source == fromTable {
		column, named := declared.Tag.Lookup("col")
		if !named && columnKey().MatchString(tagValues().ReplaceAllString(string(declared.Tag), " ")) {
			err = errors.New(`the col tag is malformed: write col:"…"`)
		}
		f.column, tagged = cmp.Or(column, f.name), tagged || named
	}
	f.untagged = !tagged
	settable := isSettable(declared)
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", f.declared, err)
	case f.find == "-" || f.column == "-" || !settable && !tagged:
		return nil
	case !settable:
		return fmt.Errorf("%s: the field has tags but is not exported", f.declared)
	}
	if err := p.setType(f, declared.Type); err != nil {
		if !tagged && f.fields == nil {
			return nil // a map or a channel, say, that the struct has for other reasons
		}
		return err
	}
	err = f.checkTags()
	if err == nil && p.source == fromPage {
		err = f.checkForeignTags(declared.Tag)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.declared, err)
	}
	*outer.fields = append(*outer.fields, f)
	if f.find != "" || f.fallback != "" {
		p.selectors = append(p.selectors, f)
	}
	return nil
}

// addProperty is addField for UnmarshalSchema.
func (p *plan) addProperty(outer *field, declared reflect.StructField) error {
	jsonTag := declared.Tag.Get("json")
	if jsonTag == "-" || !isSettable(declared) {
		return nil
	}
	f := newField(outer, declared)
	name, _, _ := strings.Cut(jsonTag, ",")
	f.property = schema.PropertyKey(cmp.Or(name, f.name))
	f.embedded = f.embedded && name == ""
	// A struct may serve Unmarshal too. Tags that say where on the page a value is, and
	// those beside them, describe other text than the item's.
	if declared.Tag.Get("find")+declared.Tag.Get("attr")+declared.Tag.Get("as") == "" {
		_, err := f.readTags(declared.Tag)
		if err != nil {
			return fmt.Errorf("%s: %w", f.declared, err)
		}
	}
	err := p.setType(f, declared.Type)
	if f.convert == nil && f.fields == nil {
		// The struct may have a map or a channel for other reasons, so only a value is an error.
		f.item, f.isSlice, f.convert = declared.Type, false, toUnsupported
	} else if err != nil {
		return err
	}
	err = f.checkTags()
	if err != nil {
		return fmt.Errorf("%s: %w", f.declared, err)
	}
	if f.item.Kind() == reflect.Bool && f.match == nil && !reflect.PointerTo(f.item).Implements(unmarshalerType) {
		f.convert = toTruth
	}
	*outer.fields = append(*outer.fields, f)
	return nil
}
