package vet

import (
	"fmt"
	"go/types"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/internal/text/spelling"
)

// ourKeys are the keys of the tags that extract reads. Only UnmarshalTable reads columnKey.
var ourKeys = []string{"find", "else", "attr", "as", "match", "layout", "decimal", "required", columnKey}

const columnKey = "col"

// otherKeys lie one slip from ours, but are words or the names of languages, and so are likelier
// to be meant for another library. Most such keys, as json, xml and db, lie further away.
var otherKeys = strings.Fields("bind kind  batch patch watch  cel cql  ask aws ds es js ts")

var keyAndValue = regexp.MustCompile(`([^\s,:"]+):("(?:[^"\\]|\\.)*")`)

// checkKeys reports each key in a field's tag that is one slip from one of ours. Extract
// itself must ignore those, since any key may be another library's.
func (w *walk) checkKeys(owner types.Type, v *types.Var, tag reflect.StructTag) {
	for _, pair := range keyAndValue.FindAllStringSubmatch(string(tag), -1) {
		typed, quoted := pair[1], pair[2]
		meant := meantKey(typed, quoted)
		if _, hasBoth := tag.Lookup(meant); meant == "" || hasBoth || meant == columnKey && !w.readsColumns {
			continue
		}
		at, name := w.locate(owner, v)
		w.report(at, fmt.Sprintf("%s: extract ignores the %s tag; did you mean %s?", name, typed, meant))
	}
}

// meantKey returns the key of ours that typed is a slip for, or "". Another case counts as no slip.
func meantKey(typed, quoted string) string {
	if slices.Contains(ourKeys, typed) || slices.Contains(otherKeys, typed) {
		return ""
	}
	for _, key := range ourKeys {
		if slips, near := spelling.Slips(strings.ToLower(typed), key); near && slips <= 1 && couldHave(key, quoted) {
			return key
		}
	}
	return ""
}

// couldHave reports whether the value speaks for that key. Very many keys are near "as", and
// requires:"Name" is near "required", but those two of ours take only a few values.
func couldHave(key, quoted string) bool {
	if key != "as" && key != "required" {
		return true
	}
	field := reflect.StructField{Name: "Probe", Type: reflect.TypeFor[string](), Tag: reflect.StructTag(key + ":" + quoted)}
	items := reflect.New(reflect.SliceOf(reflect.StructOf([]reflect.StructField{field})))
	return quoted != `""` && extract.Unmarshal(domq.FromNodes(), items.Interface()) == nil
}
