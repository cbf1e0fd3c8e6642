package vet

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/internal/text/spelling"
)

func TestMeantKey(t *testing.T) {
	for tag, want := range map[string]string{
		`fnd:"a"`: "find", `ifnd:"a"`: "find", `Find:"a"`: "find", `FIND:"a"`: "find", `lese:"a"`: "else",
		`atr:"id"`: "attr", `attrs:"id"`: "attr", `macth:"a"`: "match", `layot:"2006"`: "layout", `decimel:","`: "decimal",
		`requird:"true"`: "required", `require:"true"`: "required", `sa:"html"`: "as", `a:"js"`: "as", `coll:"A"`: "col",

		`find:"a"`: "", `reqiurd:"true"`: "", `requiredIf:"true"`: "", `requires:"Name"`: "", `fs:"name"`: "", `a:""`: "",
	} {
		key, quoted, _ := strings.Cut(tag, ":")
		assert.Equal(t, want, meantKey(key, quoted), tag)
	}
}

func TestOtherLibrariesKeysAreNoSlips(t *testing.T) {
	const keys = `json xml db yaml toml form gorm bson csv validate env url sql pg bun xorm redis hcl ini cli flag arg asn1 avro
		cbor msgpack protobuf mapstructure binding query header uri param default schema css selector xpath cql bind js ts es patch`
	for key := range strings.FieldsSeq(keys) {
		for _, quoted := range []string{`"name"`, `"html"`, `"true"`} {
			assert.Empty(t, meantKey(key, quoted), key)
		}
	}
	for _, key := range otherKeys {
		assert.NotEmpty(t, spelling.Nearest(key, ourKeys), "%s needs no exception", key)
	}
}

func TestExtractReadsOurKeys(t *testing.T) {
	for _, key := range ourKeys {
		row := reflect.StructOf([]reflect.StructField{{Name: "F", Type: reflect.TypeFor[string](), Tag: reflect.StructTag(key + ":x")}})
		err := extract.UnmarshalTable(domq.Fragment("<table>"), reflect.New(reflect.SliceOf(row)).Interface())
		assert.ErrorContains(t, err, "the "+key+" tag is malformed")
	}
}
