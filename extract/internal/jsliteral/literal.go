// Package jsliteral turns a JavaScript literal into JSON, and runs nothing:
//
//	{id: 0x1F, 'tags': [`a`, !0,], gone: undefined}  →  {"id":31,"tags":["a",true]}
//
// The result is what JSON.stringify gives for the literal in a classic script, with
// three exceptions, so that no value is changed in silence:
//
//   - An integer keeps all of its digits.
//   - Infinity is 1e999, which no Go number can hold, and not null.
//   - A literal that is JSON already is returned as it is written.
package jsliteral

import (
	"encoding/json"
	"fmt"
	"sort"
	"strings"
)

// A Literal is a value that was read from a text.
type Literal struct {
	JSON  string // empty for undefined, and for a text with only spaces and comments
	start int    // in the text
	marks []mark // in order; none if JSON is a part of the text
}

// A mark says where one value starts in the JSON, and in the text.
type mark struct{ inJSON, inText int }

// TextOffset returns where in the text the value is that starts at an offset of the JSON.
// All that JSON.parse gives has the offset of that call.
func (l Literal) TextOffset(inJSON int) int {
	if l.marks == nil {
		return l.start + inJSON
	}
	next := sort.Search(len(l.marks), func(i int) bool { return l.marks[i].inJSON > inJSON })
	return l.marks[next-1].inText
}

// An Error says why a text is not a literal. It holds no part of that text.
type Error struct {
	Offset int // of the fault, in bytes
	reason string
}

func (e *Error) Error() string { return e.reason }

func errorAt(offset int, format string, args ...any) error {
	return &Error{offset, fmt.Sprintf(format, args...)}
}

// First reads the literal that text starts with. Other code may follow it, unless that code
// makes it a part of a longer expression, as in [1].concat(x). Any error is an [*Error].
func First(text string) (Literal, error) {
	return read(text, (*parser).endsExpression)
}

// Whole is [First] for a text that has no other code.
func Whole(text string) (Literal, error) {
	return read(text, (*parser).endsText)
}

func read(text string, checkEnd func(*parser) error) (Literal, error) {
	p := &parser{text: text}
	p.skipSpace()
	if p.rest() == "" {
		return Literal{}, nil
	}
	start := p.pos
	root, err := p.value()
	if err != nil {
		return Literal{}, err
	}
	written := text[start:p.pos]
	if err := checkEnd(p); err != nil {
		return Literal{}, err
	}
	if json.Valid([]byte(written)) {
		return Literal{JSON: written, start: start}, nil
	}
	var w writer
	w.write(root)
	return Literal{JSON: w.json.String(), marks: w.marks}, nil
}

// A value is a node of a literal's tree.
type value struct {
	offset int     // in the text
	key    string  // as JSON, if the value is in an object
	json   string  // of an array or an object, only the opening bracket
	items  []value // of an array or an object
}

// undefined is in value.json for what JSON.stringify leaves out.
const undefined = ""

var closingBracket = map[string]string{"[": "]", "{": "}"}

// A writer turns a tree into JSON.
type writer struct {
	json  strings.Builder
	marks []mark
}

func (w *writer) write(v value) {
	w.marks = append(w.marks, mark{w.json.Len(), v.offset})
	w.json.WriteString(v.json)
	separator := ""
	for _, item := range v.items {
		if item.json == undefined {
			continue
		}
		w.json.WriteString(separator)
		separator = ","
		if item.key != "" {
			w.json.WriteString(item.key + ":")
		}
		w.write(item)
	}
	w.json.WriteString(closingBracket[v.json])
}
