package extract

import (
	"errors"
	"reflect"
	"strconv"
	"strings"

	"golang.org/x/text/currency"

	"github.com/go-domq/domq"
)

// groupSpaces are what parts thousands besides the point and the comma.
const groupSpaces = " \u00a0\u2009\u202f'’"

var (
	plainNumber = lazyRegexp(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	// groupedNumber allows the Indian groups of two, as in 12,34,567.
	groupedNumber = lazyRegexp(`^[-+]?[1-9]\d{0,2}(_\d{2,3})*_\d{3}(\.\d*)?$`)
	looksGrouped  = lazyRegexp(`^[-+]?\d[\d.,` + groupSpaces + `]*$`)

	numberBefore = lazyRegexp(`(\d[.,]?|(^|[^\pL\d])[-−]\p{Sc}?)$`)
	groupBefore  = lazyRegexp(`(^|\D)\d{1,3}[` + groupSpaces + `]$`)
	numberAfter  = lazyRegexp(`^[.,]?\d`)
	groupAfter   = lazyRegexp(`^[` + groupSpaces + `]\d{3}(\D|$)`)
	groupStart   = lazyRegexp(`^\d{3}(\D|$)`)
	groupEnd     = lazyRegexp(`(^|[^\d.,])\d{1,3}$`)
)

// startsInNumber reports whether digits or a minus sign before text[start:]
// belong to the number there.
func startsInNumber(text string, start int) bool {
	before, rest := text[:start], text[start:]
	return numberAfter().MatchString(rest) && numberBefore().MatchString(before) || groupStart().MatchString(rest) && groupBefore().MatchString(before)
}

// endsInNumber reports whether the number that text[:end] ends in goes on.
func endsInNumber(text string, end int) bool {
	before, rest := text[:end], text[end:]
	endsInDigit := end > 0 && '0' <= text[end-1] && text[end-1] <= '9'
	return endsInDigit && numberAfter().MatchString(rest) || groupEnd().MatchString(before) && groupAfter().MatchString(rest)
}

func isNumber(t reflect.Type) bool {
	zero := reflect.Zero(t)
	return (zero.CanInt() || zero.CanUint() || zero.CanFloat()) && t != durationType && !reflect.PointerTo(t).Implements(unmarshalerType)
}

func toNumber(f *field, _ *domq.Selection, text string, v reflect.Value) error {
	if text != "" && strings.Trim(text, "0123456789") == "" {
		return setNumber(v, text) // most are, and the patterns below are slow
	}
	text = strings.Replace(text, "−", "-", 1)
	if f.decimal != "" {
		text = ungroup(withoutCurrency(text), f.decimal)
	}
	switch {
	case plainNumber().MatchString(text):
		return setNumber(v, strings.TrimPrefix(text, "+"))
	case f.decimal == "" && looksGrouped().MatchString(text):
		return errors.New(`its separators could mean more than one thing; add the tag decimal:"." or decimal:","`)
	case f.decimal == "" && withoutCurrency(text) != text:
		return errors.New(`it is not a plain number; with the tag decimal:"." or decimal:"," it may have a currency`)
	case f.match == nil:
		return errors.New("it is not a plain number; a match tag can pick one out")
	}
	return errors.New("it is not a plain number")
}

// amount parts text into a sign, what stands before the number, the number, and what
// stands after it.
var amount = lazyRegexp(`^([-+]?)\p{Zs}*([^-+\d]*?)\p{Zs}*([-+]?\d(?:.*\d)?|[-+]?[.,]\d+)\p{Zs}*(\D*)$`)

// withoutCurrency returns text as it is unless all around its number is currency.
func withoutCurrency(text string) string {
	parts := amount().FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	before, after := strings.Fields(parts[2]), strings.Fields(parts[4])
	for _, word := range append(before, after...) {
		if !isCurrency(word) {
			return text
		}
	}
	return parts[1] + parts[3]
}

// currencySign leaves out the cent, and letters that could mean thousands or millions.
var currencySign = lazyRegexp(`^(?:(?:A|AR|AU|C|CA|CN|HK|JP|MX|NT|NZ|R|S|SG|US)?[^\P{Sc}¢￠]|\$(?:CA|US)|` +
	`(?:Ft|Kč|kr|lei|Rp|Rs|TL|zł|грн|лв|руб|元|円|원)\.?)$`)

func isCurrency(word string) bool {
	_, err := currency.ParseISO(word)
	return err == nil && word == strings.ToUpper(word) || currencySign().MatchString(word)
}

// ungroup rewrites a number with a point for its decimal mark and no groups. If
// the groups are not thousands, the result is no plain number.
func ungroup(text, decimal string) string {
	marked := strings.Map(func(r rune) rune {
		switch {
		case string(r) == decimal:
			return '.'
		case r == '.' || r == ',' || strings.ContainsRune(groupSpaces, r):
			return '_'
		}
		return r
	}, text)
	if groupedNumber().MatchString(marked) {
		return strings.ReplaceAll(marked, "_", "")
	}
	return marked
}

func setNumber(v reflect.Value, text string) (err error) {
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
