package jsliteral

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each JSON has the value that Node gives through JSON.stringify.
var literals = map[string]string{
	`{a: 1, $b_2: 'x', "c": null, class: true, größe: false}`: `{"a":1,"$b_2":"x","c":null,"class":true,"größe":false}`,
	`{\u0061b: 1, a\u{e9}: 2, undefined: 3, '': 4}`:           `{"ab":1,"aé":2,"undefined":3,"":4}`,
	`{1: 0, 0x10: 0, 1.50: 0, .5: 0, 1e21: 0, 1e999: 0}`:      `{"1":0,"16":0,"1.5":0,"0.5":0,"1e+21":0,"Infinity":0}`,
	`{9007199254740993: 0, 9007199254740993n: 1}`:             `{"9007199254740992":0,"9007199254740993":1}`,
	`{a: {x: 1}, b: 2, '\x61': {y: 2}}`:                       `{"a":{"y":2},"b":2}`,
	`{a: 1, b: void 0, a: undefined, c: void(0), d: 1}`:       `{"d":1}`,
	`{__proto__: null, a: {'__proto__': {b: 1}}}`:             `{"a":{}}`,

	`[undefined, void 0, , NaN, !0, ! 1,]`: `[null,null,null,null,true,false]`,
	`[,]`:                                  `[null]`,
	`({a: ([1]),})`:                        `{"a":[1]}`,
	"/* [0] */ [ // 1,\n 2 /* , 3 */, <!-- 4,\n 5]":      `[2,5]`,
	"\ufeff[\u00a01,\v\f2, // x\u20283]":                 `[1,2,3]`,
	`[.5, 5., +1, - 2, -.5e1, 1e3, 1.0, 5.e-1, 1E+2]`:    `[0.5,5,1,-2,-5,1000,1,0.5,100]`,
	`[0x1F, -0XfE, 0o17, 0b101, 017, 00, 019, 08.5]`:     `[31,-254,15,5,15,0,19,8.5]`,
	`[1_000, 0xF_F, 1_0.2_5e1_0]`:                        `[1000,255,102500000000]`,
	`['a"b', 'it\'s', "\/\q\é", '// /* </']`:             `["a\"b","it's","/qé","// /* </"]`,
	`'\b\f\n\r\t\v\0\\'`:                                 `"\u0008\u000c\u000a\u000d\u0009\u000b\u0000\\"`,
	`'\x41\xe9\u0042\u{43}\u{0001F375}'`:                 `"AéBC🍵"`,
	`'\101\1011\400\18\8\9\377'`:                         `"AA1 0\u0001889ÿ"`,
	`'\ud83c\u{df75} \ud83c'`:                            `"\ud83c\udf75 \ud83c"`,
	"'a\\\nb\\\r\nc\\\u2028d\u2028\t'":                   "\"abcd\u2028\\u0009\"",
	"`a\r\nb\r'\"\\`$ $\\{ \\${x}\\0`":                   "\"a\\u000ab\\u000a'\\\"`$ ${ ${x}\\u0000\"",
	`JSON.parse('{"a": "it\'s \\"x\\" \\u00e9"}')`:       `{"a": "it's \"x\" \u00e9"}`,
	`JSON . parse ( "{\u0022__proto__\u0022:1}", )`:      `{"__proto__":1}`,
	"{a: JSON.parse(` [1] `), b: JSON.parse('\"[\"'), }": `{"a":[1],"b":"["}`,

	`undefined`:  ``,
	` // a note`: ``,
}

func TestLiterals(t *testing.T) {
	for text, want := range literals {
		got, err := Whole(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.JSON, text)
	}
}

func TestWhereTheResultIsNotThatOfStringify(t *testing.T) {
	const isJSON = `{"a": 1e3, "a": 1.50, "__proto__": -0}`
	for text, want := range map[string]string{
		`[9007199254740993, 0xFFFFFFFFFFFFFFFF, -12n, 0x1Fn]`: `[9007199254740993,18446744073709551615,-12,31]`,
		`[Infinity, -Infinity, +Infinity, 2e308]`:             `[1e999,-1e999,1e999,1e999]`,
		" " + isJSON + "; // JSON":                            isJSON,
	} {
		got, err := Whole(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.JSON, text)
	}
}

// Each has a ‸ at its fault.
var faults = map[string][]string{
	"is not a literal": {
		`‸x`, `{a: ‸b}`, `[‸f(1)]`, `{a: ‸function () {}}`, `[‸new Date(0)]`, `‸trueish`, `‸void f()`, `‸void0`,
		`‸JSON.stringify(1)`, `‸Object.freeze({})`,
	},
	"expected a value":    {`{a: ‸}`, `[‸/a/]`, `‸!x`, `‸!!0`, `(‸) => 1`, `{a: ‸, b: 1}`},
	"expected a key":      {`{‸[a]: 1}`, `{‸...a}`, `{‸,}`, `{‸-1: 1}`, "{‸`a`: 1}", `{‸\u0020: 1}`},
	`expected ":"`:        {`{a‸}`, `{a‸() {}}`, `{get ‸a() {}}`},
	`expected "," or "]"`: {`[1 ‸+ 2]`, `[1 ‸2]`, `[!0‸.5]`, `[!1‸0]`, `[1‸/0]`, `[void 0‸1]`},
	`expected "," or "}"`: {`{a: 'x' ‸+ y}`, `{a: [1]‸.length}`, `{a: null ‸?? 1}`},
	`expected ")"`:        {`(1‸, 2)`, `JSON.parse('1'‸, f)`, `JSON.parse('1' ‸+ x)`},
	"expected a string":   {`JSON.parse(‸x)`},
	"expected a number": {
		`‸12px`, `‸1__0`, `‸1_`, `‸0_1`, `‸0x`, `‸0b2`, `‸017.5`, `‸017n`, `‸1.5n`, `‸1e`, `‸1..toFixed()`, `‸0xE+1`,
		`-‸x`, `-‸-1`, `+‸'1'`, `[‸...a]`,
	},
	"the text ends before":    {`[1, ‸`, `{a: 1‸`, `{a /* ‸`},
	"the string does not end": {`‸'a`, "[‸'a\nb']", "‸'a\rb'", `‸"a\`, "‸`a"},
	"has a placeholder":       {"`a‸${b}`"},
	"the escape is not valid": {`'‸\x4'`, `'‸\u12'`, `'‸\u{}'`, `'‸\u{110000}'`, `'‸\u{41'`, `'‸\x+1'`, "`‸\\1`", "`‸\\00`"},
	`fail at "a:1}", byte 1`:  {`JSON.parse(‸'{a:1}')`},
	"unexpected end of JSON":  {`JSON.parse(‸'')`},
	"the expression goes on": {
		`"a" ‸+ b`, `[1]‸.concat(x)`, `1 ‸+ 2`, `{a: 1}‸[k]`, `true ‸? 1 : 2`, `null ‸|| {}`, `'it'‸s'`, `1 ‸000`, `!1‸0`,
		`JSON.parse('[1]')‸[0]`, `(1) ‸=> 2`, `Infinity ‸> 1`, `-Infinity‸x`, "'a' // x\n‸+ b", "[1]\n‸.map(f)", "[1]\n‸[0]",
		"1\n‸!= 2", "'a'\n‸in b", "{}\n‸instanceof A", "'a'\n‸`b`", "4 /*\n*/ ‸/ 2",
	},
}

func TestFaults(t *testing.T) {
	for reason, texts := range faults {
		for _, text := range texts {
			before, after, _ := strings.Cut(text, "‸")
			_, err := First(before + after)
			var fault *Error
			require.ErrorAs(t, err, &fault, text)
			assert.ErrorContains(t, err, reason, text)
			assert.Equal(t, len(before), fault.Offset, text)
		}
	}
}

func TestCodeAfterTheLiteral(t *testing.T) {
	for _, code := range []string{
		`; f()`, `, b = 2`, `).x`, `}`, `]]>`, ` : 2`, ` -->`, `</script>`, "\nvar b", "\n!function () {}()", "\n++i",
		"\ninit()", "\n'use strict'", " /*\n*/ f()", " // x\r$('p')",
	} {
		got, err := First("[1,]" + code)
		require.NoError(t, err, code)
		assert.Equal(t, "[1]", got.JSON, code)

		_, err = Whole("[1,]" + code)
		assert.ErrorContains(t, err, "expected the end of the text", code)
	}
}

func TestLimits(t *testing.T) {
	deepest := strings.Repeat("[", maxDepth) + "!0" + strings.Repeat("]", maxDepth)
	got, err := Whole(deepest)
	require.NoError(t, err)
	assert.True(t, json.Valid([]byte(got.JSON)))

	for _, opening := range []string{"[", "(", "{a:"} {
		_, err = Whole(opening + deepest)
		assert.EqualError(t, err, "values are nested more than 10000 deep")
	}
	_, err = Whole("0x" + strings.Repeat("f", maxRadixLength))
	assert.EqualError(t, err, "the number is longer than 1000 characters")
}

func TestTextOffset(t *testing.T) {
	for _, text := range []string{`/* x */ {"a": [1, 77]}`, `{b: 0, a: 'x\x41', c: void 0, b: [, 77]}`} {
		got, err := Whole(text)
		require.NoError(t, err)
		assert.Equal(t, strings.Index(text, "77"), got.TextOffset(strings.Index(got.JSON, "77")), text)
	}
}

func FuzzLiteral(f *testing.F) {
	for text, asJSON := range literals {
		f.Add(text)
		f.Add(asJSON)
	}
	for _, texts := range faults {
		f.Add(strings.Replace(texts[0], "‸", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := First(text)
		if json.Valid([]byte(text)) {
			require.NoError(t, err)
			require.Equal(t, strings.TrimSpace(text), got.JSON)
			requireSameWhenTranslated(t, text)
		}
		var fault *Error
		switch {
		case err != nil:
			require.ErrorAs(t, err, &fault)
			require.True(t, 0 <= fault.Offset && fault.Offset <= len(text))
		case got.JSON != undefined && len(text) < maxDepth:
			require.True(t, json.Valid([]byte(got.JSON)), got.JSON)
			require.Less(t, got.TextOffset(len(got.JSON)-1), len(text))
		}
	})
}

// requireSameWhenTranslated puts JSON in parentheses, so that it is not returned as it is.
func requireSameWhenTranslated(t *testing.T, text string) {
	var want, got any
	if json.Unmarshal([]byte(text), &want) != nil || len(text) >= maxDepth {
		return // a number is too large, or the parenthesis may be one level too many
	}
	if plain, _ := json.Marshal(want); strings.Contains(string(plain), `"__proto__":`) {
		return
	}
	translated, err := Whole("(" + text + ")")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal([]byte(translated.JSON), &got))
	require.Equal(t, want, got)
}
