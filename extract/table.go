package extract

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/table"
)

// Table returns the CleanText of the cells of the table that is the first node of s.
// Every row has the same length. A cell that spans rows or columns is repeated in
// each, and a missing cell is "". As in a browser, the thead comes first and the tfoot
// last, and hidden sections, rows and cells take no room. A nested table is only text
// in its cell.
func Table(s *domq.Selection) ([][]string, error) { return mapGrid("Table", s, (*table.Cell).Text) }

// Cells is like [Table], but returns the cells themselves. A missing one is an empty
// selection.
func Cells(s *domq.Selection) ([][]*domq.Selection, error) {
	return mapGrid("Cells", s, selectionOf)
}

func mapGrid[T any](function string, s *domq.Selection, read func(*table.Cell) T) ([][]T, error) {
	g, err := readGrid(function, s)
	if err != nil {
		return nil, err
	}
	return mapRows(g.Rows, read), nil
}

func mapRows[T any](cells [][]*table.Cell, read func(*table.Cell) T) (rows [][]T) {
	for _, row := range cells {
		values := make([]T, len(row))
		for i, c := range row {
			values[i] = read(c)
		}
		rows = append(rows, values)
	}
	return rows
}

func selectionOf(c *table.Cell) *domq.Selection { return c.Selection }

func readGrid(function string, s *domq.Selection) (*table.Grid, error) {
	if s.Err() != nil {
		return nil, s.Err()
	}
	g, err := table.Read(s)
	if err != nil {
		return nil, fmt.Errorf("extract: %s: %w", function, err)
	}
	return g, nil
}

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
// its th cells are the names, less a final colon, unless the fields name its first row.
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
	bindings, err := flatten(*p.root.fields, nil)
	if err != nil {
		return err
	}
	var wanted []string
	for _, b := range bindings {
		wanted = append(wanted, b.field.column)
	}
	h := g.Header(wanted...)
	bindings, err = bind(h, bindings)
	if err != nil {
		return err
	}
	if bindings == nil {
		return fmt.Errorf("extract: no field of %s names a column; %s", p.root.item, h)
	}
	var r run
	items := target.Elem()
	items.SetZero()
	for _, row := range h.Data {
		r.addItem(items, func(item reflect.Value) bool {
			for _, b := range bindings {
				r.fillCell(b, row[b.column], fieldAt(item, b.indexes))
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
	h := g.Header()
	var r run
	names = h.Names(r.Spend)
	if r.endless {
		return nil, nil, r.err()
	}
	return names, mapRows(h.Data, selectionOf), nil
}

// A binding ties a field to its column.
type binding struct {
	field   *field
	indexes []int // the way to it through embedded structs
	column  int

	// Of the last cell that was read, which may span the next rows too.
	cell  *table.Cell
	size  int           // of its markup, once it is needed
	value reflect.Value // if that can be copied
}

// fillCell reads a cell that spans rows once, if the field's value can be copied, and
// otherwise pays for each further reading.
func (r *run) fillCell(b *binding, c *table.Cell, v reflect.Value) {
	f, failures := b.field, r.failures
	switch {
	case c != b.cell:
		b.cell, b.size, b.value = c, 0, reflect.Value{}
	case b.value.IsValid() && v.Kind() == reflect.Pointer && !b.value.IsNil():
		v.Set(reflect.New(f.item))
		v.Elem().Set(b.value.Elem())
		return
	case b.value.IsValid():
		v.Set(b.value)
		return
	case b.size == 0:
		b.size = len(c.OuterHTML())
	}
	if !r.Spend(b.size) {
		return
	}
	r.fill(f, c.Selection, search(c.Selection, f.find), v)
	if r.failures == failures && !f.isSlice && f.convert != nil && !f.decodesJSON() && f.item.Comparable() {
		b.value = v
	}
}

// flatten returns a binding for each field, with embedded structs replaced by their fields.
func flatten(fields []*field, outer []int) (bindings []*binding, err error) {
	for _, f := range fields {
		indexes := append(slices.Clone(outer), f.index)
		if !f.embedded || !f.untagged || f.fields == nil || f.isSlice {
			bindings = append(bindings, &binding{field: f, indexes: indexes})
			continue
		}
		if len(outer) == maxEmbedding {
			return nil, fmt.Errorf("extract: %s: structs are embedded more than %d deep", f.declared, maxEmbedding)
		}
		inner, err := flatten(*f.fields, indexes)
		if err != nil {
			return nil, err
		}
		bindings = append(bindings, inner...)
	}
	return bindings, nil
}

// bind finds the columns, and leaves out the fields with no tags that name none.
func bind(h *table.Header, all []*binding) (bound []*binding, err error) {
	for _, b := range all {
		if b.field.untagged && !h.Has(b.field.column) {
			continue
		}
		var problem error
		b.column, problem = b.field.columnIn(h)
		if problem != nil {
			err = errors.Join(err, fmt.Errorf("extract: %s: %w", b.field.declared, problem))
		}
		bound = append(bound, b)
	}
	return bound, err
}

// maxEmbedding stops a struct that embeds a pointer to itself.
const maxEmbedding = 8

func (f *field) columnIn(h *table.Header) (int, error) {
	asksForTheCell := f.item.Kind() == reflect.Bool && f.find == "" && f.attr == "" && f.as == "" && f.match == nil
	if asksForTheCell && h.Has(f.column) {
		return 0, errors.New(`a bool says whether something is there, and the cell always is; add a tag such as match:"Yes"`)
	}
	return h.Column(f.column)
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
