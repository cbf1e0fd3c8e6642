package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRepairJSON(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\":\"x\n\ty\"}":                      `{"a":"x\n\ty"}`,
		`{"a":"it\'s 5\" \d \\ \u00e9"}`:          `{"a":"it's 5\" \\d \\ é"}`,
		`{"a":[1,2, ], "b":",]" , };`:             `{"a":[1,2],"b":",]"}`,
		`{"a":"http://x/*y*/"}`:                   `{"a":"http://x/*y*/"}`,
		"/* {old} */ {\"a\":1, // one\n /* 2 */}": `{"a":1}`,
		`<!-- [{"a":1}] -->`:                      `[{"a":1}]`,
		`//<![CDATA[ {"a":1} //]]>`:               `{"a":1}`,
		`/*<![CDATA[*/{"a":1}/*]]>*/`:             `{"a":1}`,
		`{&quot;a&quot;:1}`:                       `{"a":1}`,
	} {
		assert.JSONEq(t, want, repairJSON(text), text)
	}
}
