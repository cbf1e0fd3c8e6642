package schema

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/text/lazy"
)

// maxDepth is how deep JSON may nest.
const maxDepth = 1000

const jsonLDScripts = `script[type*="ld+json" i]`

func (g *Graph) addJSONLD(s *domq.Selection) {
	for i, script := range s.Find(jsonLDScripts).AddSelection(s.Filter(jsonLDScripts)).All() {
		text := strings.TrimSpace(script.Text())
		items, err := readBlock(script, text)
		if err != nil {
			g.broken = append(g.broken, fmt.Errorf("JSON-LD block %d, which starts %q, cannot be read: %w", i+1, excerpt(text), err))
		}
		g.items = append(g.items, items...)
	}
}

// A blockReader reads one script. It takes tokens, because a map would lose the order
// of the items.
type blockReader struct {
	*json.Decoder
	script *domq.Selection
	items  []*Item
	depth  int
}

func readBlock(script *domq.Selection, text string) ([]*Item, error) {
	r := blockReader{Decoder: json.NewDecoder(strings.NewReader(repairJSON(text))), script: script}
	r.UseNumber()
	bare := Unwrap(text)
	if !r.More() && bare != "" && bare != "null" {
		return nil, errors.New("it holds no object")
	}
	for r.More() {
		values, err := r.values(true)
		switch {
		case errors.Is(err, io.EOF):
			return nil, io.ErrUnexpectedEOF
		case err != nil:
			return nil, err
		case len(values) > 0 && values[0].Item == nil:
			return nil, errors.New("it has text outside its objects")
		}
	}
	return r.items, nil
}

// values reads one JSON value. That is none for null, and several for an array.
func (r *blockReader) values(isTop bool) ([]*Value, error) {
	token, err := r.Token()
	if err != nil {
		return nil, err
	}
	switch token := token.(type) {
	case nil:
		return nil, nil
	case json.Delim:
		return r.container(token, isTop)
	case string:
		return []*Value{{text: Text{From: r.script, String: strings.TrimSpace(unescapeReferences(token))}}}, nil
	default:
		_, isNumber := token.(json.Number)
		return []*Value{{text: Text{From: r.script, String: fmt.Sprint(token), IsNumber: isNumber}}}, nil
	}
}

func (r *blockReader) container(start json.Delim, isTop bool) ([]*Value, error) {
	if r.depth == maxDepth {
		return nil, fmt.Errorf("it is nested more than %d deep", maxDepth)
	}
	read := r.array
	if start == '{' {
		read = r.object
	}
	r.depth++
	values, err := read(isTop)
	r.depth--
	if err != nil {
		return nil, err
	}
	_, err = r.Token() // the closing bracket
	return values, err
}

func (r *blockReader) array(isTop bool) (all []*Value, err error) {
	for r.More() {
		values, err := r.values(isTop)
		if err != nil {
			return nil, err
		}
		all = append(all, values...)
	}
	return all, nil
}

// object returns an item, or the values that the object only wraps.
func (r *blockReader) object(isTop bool) ([]*Value, error) {
	it := &Item{from: r.script, isTop: isTop}
	r.items = append(r.items, it)
	result := []*Value{{Item: it}}
	for r.More() {
		token, err := r.Token()
		if err != nil {
			return nil, err
		}
		key, _ := token.(string)
		known := len(r.items)
		values, err := r.values(isTop && key == "@graph")
		if err != nil {
			return nil, err
		}
		switch key {
		case "@context":
			r.items = r.items[:known] // its objects define terms
		case "@value", "@list", "@set":
			result = values
		case "@id":
			for _, id := range values {
				it.id = id.text.String
			}
		case "@type":
			for _, name := range values {
				it.types = append(it.types, LocalName(name.text.String))
			}
		case "@graph", "@language":
		default:
			key = PropertyKey(key)
			for _, v := range values {
				it.add(key, v)
			}
		}
	}
	it.applyAliases()
	return result, nil
}

// applyAliases reads "type" and "id" as the keywords that schema.org's context makes them.
// Beside "@type", an "id" that is no link is more likely a shop's own number.
func (it *Item) applyAliases() {
	isString := func(v *Value) bool { return v.Item == nil && !v.text.IsNumber && v.text.String != "" }
	ids, types := it.properties["id"], it.properties["type"]
	if it.id == "" && len(ids) == 1 && isString(ids[0]) && (it.types == nil || strings.ContainsAny(ids[0].text.String, ":/#")) {
		it.id = ids[0].text.String
		delete(it.properties, "id")
	}
	if it.types == nil && types != nil && isString(types[0]) {
		for _, name := range types {
			it.types = append(it.types, LocalName(name.text.String))
		}
		delete(it.properties, "type")
	}
	if len(it.properties) == 0 {
		it.properties = nil
	}
}

var characterReference = lazy.Regexp(`&#?\w+;`)

// unescapeReferences undoes the escaping that templates apply to every string. It needs
// the semicolon, or the link "?a=1&copy=2" would change.
func unescapeReferences(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return characterReference().ReplaceAllStringFunc(text, func(reference string) string {
		character := html.UnescapeString(reference)
		if character != ";" && strings.HasSuffix(character, ";") { // only its start is a name
			return reference
		}
		return character
	})
}
