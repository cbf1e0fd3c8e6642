package extract

import (
	"errors"
	"reflect"
	"strconv"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/number"
)

func isNumber(t reflect.Type) bool {
	zero := reflect.Zero(t)
	return (zero.CanInt() || zero.CanUint() || zero.CanFloat()) && t != durationType && !reflect.PointerTo(t).Implements(unmarshalerType)
}

// numberIn returns the field's number in a reading, for toNumber, or "" if there is none.
func (f *field) numberIn(r reading) (string, error) {
	options := number.Options{Decimal: f.decimal, Integer: !reflect.Zero(f.item).CanFloat()}
	if f.match != nil {
		options.Match = f.matchBounds
	}
	if r.isCleanText {
		return options.Read(r.text, r.from)
	}
	return options.Read(r.text, nil)
}

func toNumber(_ *field, _ *domq.Selection, text string, v reflect.Value) (err error) {
	switch bits := v.Type().Bits(); {
	case v.CanFloat():
		var number float64
		number, err = strconv.ParseFloat(text, bits)
		v.SetFloat(number)
	case v.CanInt():
		var number int64
		number, err = strconv.ParseInt(text, 10, bits)
		v.SetInt(number)
	default:
		var number uint64
		number, err = strconv.ParseUint(text, 10, bits)
		v.SetUint(number)
	}
	if err != nil {
		v.SetZero()
	}
	return errors.Unwrap(err) // the caller names the text
}
