package jsliteral

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
)

// maxDepth is how deep values may nest. It is the limit of encoding/json, which decodes them.
const maxDepth = 10_000

// A parser reads a literal by recursive descent.
type parser struct {
	text  string
	pos   int
	depth int // of the brackets and parentheses that are open
}

// constants has the JSON for each name that is a value.
var constants = map[string]string{
	"true": "true", "false": "false", "null": "null", "undefined": undefined, "NaN": "null", "Infinity": infinity,
}

func (p *parser) value() (v value, err error) {
	p.skipSpace()
	v.offset = p.pos
	switch {
	case p.startsWithAny("[{("):
		return p.nested()
	case p.startsWithAny("\"'`"):
		v.json, err = p.string()
	case p.startsWithAny("+-." + decimalDigits):
		v.json, err = p.signedNumber()
	case p.accept("!", "0"):
		v.json = "true"
	case p.accept("!", "1"):
		v.json = "false"
	default:
		v.json, err = p.named()
	}
	return v, err
}

// nested reads a value that starts with a bracket or a parenthesis.
func (p *parser) nested() (v value, err error) {
	if p.depth == maxDepth {
		return v, errorAt(p.pos, "values are nested more than %d deep", maxDepth)
	}
	p.depth++
	defer func() { p.depth-- }()

	v = value{offset: p.pos, json: p.rest()[:1]}
	p.pos++
	switch v.json {
	case "[":
		v.items, err = p.arrayItems()
	case "{":
		v.items, err = p.objectItems()
	default:
		v, err = p.value()
		if err == nil && !p.accept(")") {
			err = p.expected(`")"`)
		}
	}
	return v, err
}

func (p *parser) arrayItems() (items []value, err error) {
	for !p.accept("]") {
		item := value{offset: p.pos}
		if !p.sees(",") { // which would leave a hole, as in [1,,2]
			item, err = p.value()
		}
		if err != nil {
			return nil, err
		}
		item.json = cmp.Or(item.json, "null")
		items = append(items, item)
		if !p.accept(",") && !p.sees("]") {
			return nil, p.expected(`"," or "]"`)
		}
	}
	return items, nil
}

// objectItems keeps only the last value of a repeated key. Given both, encoding/json
// would merge two objects into one struct.
func (p *parser) objectItems() (items []value, err error) {
	positions := map[string]int{} // in items, by name
	for !p.accept("}") {
		item, err := p.property()
		if err != nil {
			return nil, err
		}
		name := unquote(item.key)
		position, isRepeated := positions[name]
		switch {
		case name == "__proto__": // sets the object's prototype, and makes no property
		case isRepeated:
			items[position] = item
		default:
			positions[name] = len(items)
			items = append(items, item)
		}
		if !p.accept(",") && !p.sees("}") {
			return nil, p.expected(`"," or "}"`)
		}
	}
	return items, nil
}

func (p *parser) property() (value, error) {
	key, err := p.key()
	if err != nil {
		return value{}, err
	}
	if !p.accept(":") {
		return value{}, p.expected(`":"`)
	}
	v, err := p.value()
	v.key = key
	return v, err
}

// key returns a property's name as a JSON string.
func (p *parser) key() (string, error) {
	p.skipSpace()
	switch {
	case p.startsWithAny(`"'`):
		return p.string()
	case p.startsWithAny(decimalDigits+".") && !p.sees("..."):
		return p.numberKey()
	}
	name := p.name()
	if name == "" {
		return "", p.expected("a key")
	}
	return `"` + name + `"`, nil
}

// named reads a value that starts with a name, and returns its JSON.
func (p *parser) named() (string, error) {
	start := p.pos
	name := p.name()
	constant, isConstant := constants[name]
	switch {
	case isConstant:
		return constant, nil
	case name == "void" && (p.accept("0") || p.accept("(", "0", ")")):
		return undefined, nil
	case name == "JSON" && p.accept(".", "parse", "("):
		return p.parsedJSON()
	case name == "":
		return "", p.expected("a value")
	}
	return "", errorAt(start, "%.40s is not a literal, and no code is run", name)
}

// parsedJSON reads what follows "JSON.parse(", and returns the JSON that is in the string.
func (p *parser) parsedJSON() (string, error) {
	p.skipSpace()
	start := p.pos
	if !p.startsWithAny("\"'`") {
		return "", p.expected("a string")
	}
	quoted, err := p.string()
	if err != nil {
		return "", err
	}
	if !p.accept(")") && !p.accept(",", ")") {
		return "", p.expected(`")"`)
	}
	content := unquote(quoted)
	err = json.Unmarshal([]byte(content), new(json.RawMessage))
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		at := max(fault.Offset-1, 0)
		return "", errorAt(start, "JSON.parse would fail at %.30q, byte %d of its string: %v", content[at:], at, err)
	}
	return strings.TrimSpace(content), nil
}

// expected returns the error for a text that goes on with something else.
func (p *parser) expected(what string) error {
	p.skipSpace()
	if p.rest() == "" {
		return errorAt(p.pos, "the text ends before %s", what)
	}
	return errorAt(p.pos, "expected %s", what)
}

// endsText checks that no more than a semicolon follows a literal.
func (p *parser) endsText() error {
	p.accept(";")
	p.skipSpace()
	if p.rest() != "" {
		return p.expected("the end of the text")
	}
	return nil
}

// endsExpression checks that what follows a literal leaves its value as it is.
func (p *parser) endsExpression() error {
	end := p.pos
	p.skipSpace()
	onNewLine := strings.ContainsAny(p.text[end:p.pos], lineBreaks)
	switch {
	case p.rest() == "", p.startsWithAny(";,:)]}"):
		return nil
	case p.sees("-->"), p.sees("</"): // the markup around a script
		return nil
	case onNewLine && !p.seesOperator(): // JavaScript inserts a semicolon
		return nil
	}
	return errorAt(p.pos, "the expression goes on after the literal, and no code is run")
}

// seesOperator reports whether the next token would carry on the line above it.
func (p *parser) seesOperator() bool {
	if p.sees("++") || p.sees("--") {
		return false
	}
	ahead := *p
	word := ahead.name()
	return word == "in" || word == "instanceof" || p.sees("!=") || p.startsWithAny(".([`?+-*/%<>=&|^")
}
