package jsliteral

import (
	"encoding/json"
	"math/big"
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/text/lazy"
)

const (
	decimalDigits = "0123456789"
	octalDigits   = "01234567"

	// infinity is valid JSON that encoding/json refuses to store in a number, so it is an
	// error only where a field reads it. As null it would be read as 0.
	infinity = "1e999"

	// maxRadixLength limits a hexadecimal, octal or binary number, since turning one into
	// decimal digits takes more than linear time.
	maxRadixLength = 1000
)

// The forms of a number. An underscore may stand between digits, and n marks a BigInt.
var (
	radixNumber = lazy.Regexp(`^(?:0[xX][[:xdigit:]](?:_?[[:xdigit:]])*n?|0[oO][0-7](?:_?[0-7])*n?|0[bB][01](?:_?[01])*n?|0[0-7]+)$`)
	wholeNumber = lazy.Regexp(`^(?:0|[1-9](?:_?\d)*)n?$`)
	floatNumber = lazy.Regexp(`^(?:(?:0|0\d*[89]\d*|[1-9](?:_?\d)*)(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:[eE][+-]?\d(?:_?\d)*)?$`)
)

// signedNumber reads a number with any sign, and returns its JSON.
func (p *parser) signedNumber() (string, error) {
	sign := ""
	if !p.skip("+") && p.skip("-") {
		sign = "-"
	}
	if p.accept("Infinity") {
		return sign + infinity, nil
	}
	p.skipSpace()
	number, err := p.number()
	return sign + number, err
}

// number reads a number with no sign, and returns its JSON. An integer stays exact. Any other
// is written as JavaScript would, so that a minifier's 1e3 can fill an int.
func (p *parser) number() (string, error) {
	start := p.pos
	written := p.numberToken()
	digits := strings.ReplaceAll(strings.TrimSuffix(written, "n"), "_", "")
	switch {
	case wholeNumber().MatchString(written):
		return digits, nil
	case floatNumber().MatchString(written):
		return rounded(digits), nil
	case !radixNumber().MatchString(written):
		return "", errorAt(start, "expected a number")
	case len(written) > maxRadixLength:
		return "", errorAt(start, "the number is longer than %d characters", maxRadixLength)
	}
	integer, _ := new(big.Int).SetString(digits, 0) // Go has the same prefixes, and 017 too
	return integer.String(), nil
}

// numberToken reads all that could be a part of a number, so that 12px is not taken for 12.
func (p *parser) numberToken() string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	start := p.pos
	for p.startsWithAny(decimalDigits + "._" + letters) {
		isExponent := p.startsWithAny("eE")
		p.pos++
		if isExponent && p.startsWithAny("+-") {
			p.pos++
		}
	}
	return p.text[start:p.pos]
}

// numberKey reads a number that is a key. Its name is the number as JavaScript prints it.
func (p *parser) numberKey() (string, error) {
	name, err := p.number()
	if err != nil {
		return "", err
	}
	if isBigInt := p.text[p.pos-1] == 'n'; !isBigInt {
		name = rounded(name)
	}
	if name == infinity {
		name = "Infinity"
	}
	return `"` + name + `"`, nil
}

// rounded returns the JSON of the float64 that is nearest to a decimal number.
func rounded(decimal string) string {
	number, err := strconv.ParseFloat(decimal, 64)
	if err != nil {
		return infinity
	}
	printed, _ := json.Marshal(number) // in JavaScript's format; it fails only for what is not finite
	return string(printed)
}
