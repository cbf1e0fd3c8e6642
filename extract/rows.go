package extract

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

// UnmarshalTable fills the slice of structs that v points to with an item for each data
// row of the table that is the first node of s.
//
// A field reads the column that its col tag names, or else that of its own name. The
// other tags of [Unmarshal] apply inside the cell, and errors are returned as there.
// Names match in any case and spacing, and without sort arrows or footnote marks such as
// [2]. Under two header rows, a column has the lower name and both together, as in
// col:"Men Total".
//
// The header is the thead, or the first rows of th, or else the first row, below any
// title. Repeats of it, and rows that are one cell across the table, are not data. A
// table with a th and a td in every row, such as a product's details, is one item, and
// its th cells are the names, less a final colon.
//
// A missing or ambiguous column is an error that lists the columns found, except that
// a field with no tags is left alone if it names none.
func UnmarshalTable(s *domq.Selection, v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.Elem().Kind() != reflect.Slice {
		return fmt.Errorf("extract: UnmarshalTable needs a pointer to a slice of structs, got %T", v)
	}
	p, err := checkedPlan(s, target.Type().Elem(), fromTable)
	if err != nil {
		return err
	}
	if p.root.fields == nil {
		return fmt.Errorf("extract: UnmarshalTable needs a pointer to a slice of structs, got %T", v)
	}
	g, err := readGrid("UnmarshalTable", s)
	if err != nil {
		return err
	}
	h := findHeader(g)
	bindings, err := h.bind(*p.root.fields, nil)
	if err != nil {
		return err
	}
	if bindings == nil {
		return fmt.Errorf("extract: no field of %s names a column; %s", p.root.item, h)
	}
	var r run
	items := target.Elem()
	items.SetZero()
	for _, row := range h.data {
		r.addItem(items, func(item reflect.Value) bool {
			for _, b := range bindings {
				current := row[b.column].Selection
				r.fill(b.field, current, search(current, b.field.find), fieldAt(item, b.indexes))
			}
			return true
		})
	}
	return r.err()
}

// Columns returns the names of the columns of the table that is the first node of s, and
// the cells of its data rows, both as [UnmarshalTable] finds them. It is for tables whose
// columns are not known beforehand. Under two header rows, a name has both parts.
func Columns(s *domq.Selection) (names []string, rows [][]*domq.Selection, err error) {
	g, err := readGrid("Columns", s)
	if err != nil {
		return nil, nil, err
	}
	h := findHeader(g)
	for _, parts := range h.names {
		names = append(names, strings.Join(parts, " "))
	}
	return names, mapRows(h.data, (*cell).selection), nil
}

// A binding ties a field to its column.
type binding struct {
	field   *field
	indexes []int // the way to it through embedded structs
	column  int
}

func (h *header) bind(fields []*field, outer []int) (bindings []binding, err error) {
	for _, f := range fields {
		indexes := append(slices.Clone(outer), f.index)
		if f.embedded && f.untagged && f.fields != nil && !f.isSlice {
			if len(outer) == maxEmbedding {
				return nil, fmt.Errorf("extract: %s: structs are embedded more than %d deep", f.declared, maxEmbedding)
			}
			inner, innerErr := h.bind(*f.fields, indexes)
			bindings, err = append(bindings, inner...), errors.Join(err, innerErr)
			continue
		}
		columns := h.matching(f.column)
		if columns == nil && f.untagged {
			continue
		}
		column, problem := h.columnFor(f, columns)
		if problem != nil {
			err = errors.Join(err, fmt.Errorf("extract: %s: %w", f.declared, problem))
		}
		bindings = append(bindings, binding{f, indexes, column})
	}
	return bindings, err
}

// maxEmbedding stops a struct that embeds a pointer to itself.
const maxEmbedding = 8

func (h *header) columnFor(f *field, columns []int) (int, error) {
	if columns == nil {
		return 0, fmt.Errorf("no column is named %q; %s", f.column, h)
	}
	if f.item.Kind() == reflect.Bool && f.find == "" && f.attr == "" && f.as == "" && f.match == nil {
		return 0, errors.New(`a bool says whether something is there, and the cell always is; add a tag such as match:"Yes"`)
	}
	column, ok := h.settle(columns)
	if !ok {
		return 0, fmt.Errorf("the name %q is ambiguous: it fits %d columns; %s", f.column, len(columns), h)
	}
	return column, nil
}

// fieldAt is reflect's FieldByIndex, but fills in nil pointers on the way.
func fieldAt(v reflect.Value, indexes []int) reflect.Value {
	for _, i := range indexes {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = reflect.Indirect(v).Field(i)
	}
	return v
}
