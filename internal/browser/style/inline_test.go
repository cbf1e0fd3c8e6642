package style

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestGet(t *testing.T) {
	for style, want := range map[string]string{
		" A : b ":                     "b",
		"a:b;a:c":                     "c",
		"a:b ! IMPORTANT;a:c":         "b",
		`x:"\";a:no";a:'1;2:3'`:       `'1;2:3'`,
		"a:url(data:x;y,'/*);b:c":     "url(data:x;y,'/*)",
		`a:url( "x);" ) f([;])`:       `url( "x);" ) f([;])`,
		"/*a:no;*/a/**/:b /*;*/ c;;x": "b c",
		"a:b;a:'broken\n;a:)":         "b",
		`a:f("open`:                   `f("open")`,
		"a:;--A:b":                    "",
	} {
		assert.Equal(t, want, Get(style, "a"), style)
	}
}

func TestPropertyName(t *testing.T) {
	for name, want := range map[string]string{
		"fontSize": "font-size", "Font-Size": "font-size", "COLOR": "color", "--myVar": "--myVar", "cssFloat": "float", "WebkitBoxFlex": "-webkit-box-flex",
	} {
		assert.Equal(t, want, PropertyName(name))
	}
}

func TestValuesThatEscapeTheirDeclaration(t *testing.T) {
	for _, value := range []string{"a;b:c", "a;", `"a`, "f(a", "a)", "a}", "a/*", `a\`, "'a\n;b:c;'", `u\72l(a"b);c:d;")`, `\75 rl(a"b);c:d;")`} {
		_, err := NewDeclaration("a", value)
		require.Error(t, err, value)
	}
	_, err := NewDeclaration("a:b;c", "d")
	assert.Error(t, err)
}

// Setting one property leaves exactly the others as they were.
func FuzzSet(f *testing.F) {
	f.Add(`b: url(;) !important; c: "x`, `f("a;b") /**/ \;`)
	f.Fuzz(func(t *testing.T, style, value string) {
		change, err := NewDeclaration("a", value)
		if err != nil {
			change = Declaration{Property: "a", Value: "1"}
		}
		changed := Set(style, change)
		if change.Value != undeclared {
			require.Equal(t, change.Value, Get(changed, "a"))
		}
		for _, d := range slices.AppendSeq(slices.Collect(Declarations(style)), Declarations(changed)) {
			if !resets("a", d.Property) {
				require.Equal(t, Get(style, d.Property), Get(changed, d.Property))
			}
		}
	})
}

func TestRevertLayerIsAValueUnlessItRemovesAPart(t *testing.T) {
	assert.Equal(t, "revert-layer", Get("margin: 0; color: revert-layer", "color"))
	assert.Empty(t, Get(Set("margin: 0", Declaration{Property: "margin-left"}), "margin-left"))
}

func TestSetKeepsEveryCustomProperty(t *testing.T) {
	for style, want := range map[string]string{
		"--on: ;color:var(--on) red": "--on: ; color: var(--on) red; top: 0;",
		"--on:1;--on:":               "--on: 1; --on: ; top: 0;",
		"--on:/**/!important":        "--on:  !important; top: 0;",
		`--gap-1\.5:6px`:             `--gap-1\.5: 6px; top: 0;`,
		`--md\:w:1px;--w-\[2\] :2px`: `--md\:w: 1px; --w-\[2\]: 2px; top: 0;`,
		"--on;color:":                "top: 0;",
	} {
		assert.Equal(t, want, Set(style, Declaration{Property: "top", Value: "0"}), style)
	}
	assert.Empty(t, Get("--on:1;--on: ", "--on"))
	assert.Equal(t, "top: 0;", Set("--on: ;top:0", Declaration{Property: "--on"}))
}
