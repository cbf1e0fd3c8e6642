package extract

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/schema"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A decoder fills structs from the items of a graph.
type decoder struct {
	run
	graph *schema.Graph
	open  map[visit]bool
}

// A visit is an item that is being read into a type. To meet it again is a cycle.
type visit struct {
	item *schema.Item
	into reflect.Type
}

func (d *decoder) fillItem(f *field, it *schema.Item, v reflect.Value) (present bool) {
	here := visit{it, f.item}
	if d.open[here] {
		return false
	}
	d.open[here] = true
	d.descend()
	for _, inner := range *f.fields {
		if d.endless {
			break
		}
		values := []*schema.Value{{Item: it}}
		if !inner.embedded || inner.fields == nil || inner.isSlice {
			values = d.graph.Values(it, schema.Query{Key: inner.property, Form: inner.form(), All: inner.isSlice})
		}
		d.path = append(d.path, step{field: inner})
		if !d.fillValues(inner, values, v.Field(inner.index)) && inner.required {
			d.fail(fmt.Errorf("required, but the item has no value for %q", inner.property))
		}
		d.path = d.path[:len(d.path)-1]
	}
	d.depth--
	delete(d.open, here)
	return true
}

// form is what the field wants a property's values as.
func (f *field) form() schema.Form {
	switch {
	case f.fields != nil:
		return schema.AsItem
	case f.item == urlType:
		return schema.AsLink
	case f.isNumber, f.item == timeType, f.item == durationType, f.item.Kind() == reflect.Bool:
		return schema.AsScalar
	}
	return schema.AsText
}

// noDuration is what templates print for a time that was not filled in: PT, or PTNaNM.
var noDuration = lazy.Regexp(`^P(?:[YMWDTHS]|NaN|null|undefined)*$`)

// fillValues gives a slice all the values, and anything else the first that is not absent.
func (d *decoder) fillValues(f *field, values []*schema.Value, v reflect.Value) (present bool) {
	if f.isSlice || isPointerTo(v, f.item) {
		v.SetZero()
	}
	for _, each := range values {
		if d.endless {
			break
		}
		if f.isSlice {
			d.addItem(v, func(item reflect.Value) bool { return d.fillFrom(f, each, item) })
		} else if d.fillFrom(f, each, v) {
			return true
		}
	}
	return f.isSlice && v.Len() > 0
}

// fillFrom reports whether there is a value, even one that does not fit.
func (d *decoder) fillFrom(f *field, from *schema.Value, v reflect.Value) (present bool) {
	if isPointerTo(v, f.item) {
		return d.fillPointer(f, v, func(item reflect.Value) bool { return d.fillFrom(f, from, item) })
	}
	text, ok := d.graph.Use(from)
	if !ok {
		return false
	}
	read := reading{from: text.From, text: text.String, isCleanText: text.IsCleanText}
	if read.isCleanText && f.wantsMachineTime() {
		// Templates older than the time element put a date in an abbr's title, or in any element's datetime.
		attribute := "datetime"
		if read.from.TagName() == "abbr" {
			attribute = "title"
		}
		read = f.machineTime(read, attribute)
	}
	switch {
	case from.Item != nil && f.fields != nil:
		return d.fillItem(f, from.Item.Resolve(), v)
	case from.Item != nil:
		d.fail(fmt.Errorf("cannot read %s as %s: no name, link or value stands for it; a struct can take its properties", from.Item.Resolve(), f.item))
		return true
	case f.fields != nil:
		return d.fillName(f, text, v)
	case f.item == durationType && noDuration().MatchString(read.text):
		return false
	case f.isNumber && (text.IsNumber || f.needsOwnForm(read)):
		return d.fillText(f.inOwnForm(), read, v)
	}
	return d.fillText(f, read, v)
}

// inOwnForm returns the field as it reads schema.org's own form of a number: 1299.50.
func (f *field) inOwnForm() *field {
	own := *f
	own.decimal, own.match = "", nil
	own.convert = func(f *field, s *domq.Selection, text string, v reflect.Value) error {
		return toNumber(f, s, withoutZeroFraction(text), v)
	}
	return &own
}

// needsOwnForm reports whether a text does not fit the decimal tag, but is a plain number.
func (f *field) needsOwnForm(read reading) bool {
	return f.decimal != "" && !f.fits(read) && f.inOwnForm().fits(read)
}

// fillName reads a text into a struct, as an item that has only that name.
func (d *decoder) fillName(f *field, name schema.Text, v reflect.Value) (present bool) {
	named, isUsed := name.AsItem()
	d.fillItem(f, named, v)
	if !isUsed() && !d.endless {
		d.fail(fmt.Errorf("cannot read %q into a struct that has no field Name", excerpt(name.String, maxQuoted)))
	}
	return true
}

// withoutZeroFraction lets a JSON number such as 5.0 or 1e3 fill an integer.
func withoutZeroFraction(text string) string {
	const maxExact = 1 << 53
	parsed, err := strconv.ParseFloat(text, 64)
	if err != nil || parsed != math.Trunc(parsed) || math.Abs(parsed) >= maxExact {
		return text
	}
	return strconv.FormatInt(int64(parsed), 10)
}

// toTruth takes JSON's two words, and schema.org's True and False.
func toTruth(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	truth, err := strconv.ParseBool(strings.ToLower(schema.LocalName(text)))
	if err != nil {
		return errors.New("it is neither true nor false")
	}
	v.SetBool(truth)
	return nil
}

func toUnsupported(*field, *domq.Selection, string, reflect.Value) error {
	return errors.New(`that type cannot be filled from an item; json:"-" skips the field`)
}
