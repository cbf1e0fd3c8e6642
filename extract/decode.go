package extract

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-domq/domq"
)

// maxSteps limits the work that references cause. Twenty items that each refer twice to
// the next stand for a million. The first use of a value is free, and each later one is a
// step, plus one for each of its elements and for each bytesPerStep of its text.
const (
	maxSteps     = 1_000_000
	bytesPerStep = 64
)

// A decoder fills structs from the items of a graph.
type decoder struct {
	run
	*graph
	open  map[visit]bool
	steps int
}

// A visit is an item that is being read into a type. To meet it again is a cycle.
type visit struct {
	item *item
	into reflect.Type
}

// spend reports whether the decoder may go on.
func (d *decoder) spend(steps int) bool {
	d.steps += steps
	if d.steps > maxSteps && !d.endless {
		d.fail(fmt.Errorf("the references between items exceed the limit of %d steps", maxSteps))
		d.endless = true
	}
	return !d.endless
}

// describing returns the first item that describes the same thing as it and passes the
// test has, or else nil.
func (d *decoder) describing(it *item, has func(*item) bool) *item {
	for i, other := range d.byID[it.key] {
		comparisons := len(it.types) * len(other.types)
		if !d.spend(min(i, 1) + comparisons/bytesPerStep) {
			break
		}
		if has(other) && it.couldBe(other) {
			return other
		}
	}
	return nil
}

// resolve returns the item that a reference points at, and any other item as it is.
func (d *decoder) resolve(it *item) *item {
	if !it.isReference() {
		return it
	}
	target := d.describing(it, func(*item) bool { return true })
	if target == nil {
		return it
	}
	return target
}

// lookUp returns the values of a property, which may stand in another description of it.
func (d *decoder) lookUp(it *item, key string) []*value {
	own := it.properties[key]
	if own != nil {
		return own
	}
	other := d.describing(it, func(other *item) bool { return other.properties[key] != nil })
	if other != nil {
		return other.properties[key]
	}
	var texts []string
	switch {
	case (key == "@id" || key == "id") && it.id != "":
		texts = []string{it.id}
	case key == "@type" || key == "type":
		texts = it.types
	}
	d.spend(len(texts) / bytesPerStep)
	for _, text := range texts {
		own = append(own, &value{reading: reading{from: it.from, text: text}, used: true})
	}
	return own
}

func (d *decoder) fillItem(f *field, it *item, v reflect.Value) (present bool) {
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
		values := []*value{{item: it}}
		if !inner.embedded || inner.fields == nil || inner.isSlice {
			values = d.lookUp(it, inner.property)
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

// fillValues gives a slice all the values, and anything else the first that is not absent.
func (d *decoder) fillValues(f *field, values []*value, v reflect.Value) (present bool) {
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
	if f.isSlice && v.Len() == 0 {
		v.SetZero()
	}
	return f.isSlice && v.Len() > 0
}

// fillFrom reports whether there is a value, even one that does not fit.
func (d *decoder) fillFrom(f *field, from *value, v reflect.Value) (present bool) {
	if isPointerTo(v, f.item) {
		return d.fillPointer(f, v, func(item reflect.Value) bool { return d.fillFrom(f, from, item) })
	}
	read := from.read()
	if from.used && !d.spend(1+from.elements+len(read.text)/bytesPerStep) {
		return false
	}
	from.used = true
	if read.isCleanText && f.wantsMachineTime() {
		read = f.machineTime(read)
	}
	switch {
	case from.item != nil && f.fields != nil:
		return d.fillItem(f, d.resolve(from.item), v)
	case from.item != nil:
		return d.fillFromItem(f, d.resolve(from.item), v)
	case read.text == "":
		return false
	case f.fields != nil:
		return d.fillName(f, *from, v)
	case from.isNumber && f.isNumber:
		certain := *f
		certain.decimal, certain.match = "", nil
		return d.fillText(&certain, reading{from: read.from, text: withoutZeroFraction(read.text)}, v)
	}
	return d.fillText(f, read, v)
}

// fillName reads a text into a struct, as an item that has only that name.
func (d *decoder) fillName(f *field, name value, v reflect.Value) (present bool) {
	name.used = false
	named := &item{from: name.from}
	named.add("name", &name)
	d.fillItem(f, named, v)
	if !name.used && !d.endless {
		d.fail(fmt.Errorf("cannot read %q into a struct that has no field Name", excerpt(name.text, maxQuoted)))
	}
	return true
}

// fillFromItem reads an item into something that takes a text, by the property that
// stands for the item.
func (d *decoder) fillFromItem(f *field, it *item, v reflect.Value) (present bool) {
	keys := []string{"name", "text"}
	switch {
	case f.item == urlType:
		keys = []string{"url", "contenturl", "@id"}
	case f.isNumber, f.item == timeType, f.item == durationType, f.item.Kind() == reflect.Bool:
		keys = nil
	}
	isBlank := it.properties == nil && it.id == ""
	for _, key := range keys {
		for _, each := range d.lookUp(it, key) {
			if each.item != nil || key == "@id" && strings.HasPrefix(it.id, "_:") { // a blank node's id is no link
				d.spend(1)
				continue
			}
			if d.fillFrom(f, each, v) {
				return true
			}
			isBlank = true
		}
	}
	if isBlank {
		return false
	}
	problem := fmt.Sprintf("cannot read %s as %s", it, f.item)
	if keys != nil {
		problem += ": it has no " + keys[0]
	}
	d.fail(errors.New(problem + "; a struct can take its properties"))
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
	truth, err := strconv.ParseBool(strings.ToLower(localName(text)))
	if err != nil {
		return errors.New("it is neither true nor false")
	}
	v.SetBool(truth)
	return nil
}

func toUnsupported(*field, *domq.Selection, string, reflect.Value) error {
	return errors.New(`that type cannot be filled from an item; json:"-" skips the field`)
}
