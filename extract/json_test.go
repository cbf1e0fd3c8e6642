package extract_test

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

// fromScript fills a field of example's type from a script with that text.
func fromScript(script string, example any, as, pattern string) (any, error) {
	v := withField(example, `as:"`+as+`" match:`+strconv.Quote(pattern))
	err := extract.Unmarshal(domq.Fragment("<script></script>").SetText(script), v.Interface())
	return v.Elem().Field(0).Interface(), err
}

type tea struct {
	ID   int64
	Name string
}

func TestJSFillsWhatJSONDoes(t *testing.T) {
	var got struct {
		All   []tea          `find:"script" as:"js" match:"teas ="`
		First *tea           `find:"script:last" as:"js" match:"teas ="`
		Sizes []int          `find:"p" attr:"data-sizes" as:"js"`
		Data  map[string]any `find:"p" attr:"x-data" as:"js"`
		Added time.Time      `find:"script" as:"js" match:"added:"`
		None  *tea           `find:"script" as:"js" match:"none ="`
		Other int            `find:"b" else:"i" as:"js"`
	}
	page := parse(t, `<script>var teas = [{id: 9007199254740993, name: 'a};b'}, {id: 1e3},], none = void 0;
		init({added: '2024-03-05T00:00:00Z'})</script><script>teas = JSON.parse('{"id": 3}')</script>
		<p data-sizes=[0x1,2,] x-data="{open: !1, gone: undefined}"><b>undefined</b><i>+4</i>`)
	require.NoError(t, extract.Unmarshal(page, &got))
	assert.Equal(t, []tea{{9007199254740993, "a};b"}, {ID: 1000}, {ID: 3}}, got.All)
	assert.Equal(t, &tea{ID: 3}, got.First)
	assert.Equal(t, []int{1, 2}, got.Sizes)
	assert.Equal(t, map[string]any{"open": false}, got.Data)
	assert.Equal(t, time.Date(2024, 3, 5, 0, 0, 0, 0, time.UTC), got.Added)
	assert.Nil(t, got.None)
	assert.Equal(t, 4, got.Other)
}

func TestJSInWrappersAndAmongComments(t *testing.T) {
	for _, script := range []string{
		`<![CDATA[{id: 1}]]>`, "//<![CDATA[\n{id: 1};\n//]]>", `//<![CDATA[{id: 1}//]]>`, `/*<![CDATA[*/{id: 1}/*]]>*/`,
		`<!-- {id: 1} //-->`, "// {id: 2}\n{id: 1}", `/* {id: 2} */ {id: 1} /* {id: 3} */`,
	} {
		got, err := fromScript(script, tea{}, "js", "")
		require.NoError(t, err, script)
		assert.Equal(t, tea{ID: 1}, got, script)
	}
	got, err := fromScript(`tea = /* {id: 2} */ {id: 1}`, tea{}, "js", "tea = (.)")
	require.NoError(t, err)
	assert.Equal(t, tea{ID: 1}, got)
}

func TestJSONDoesNotReadAPartOfAScriptsNumber(t *testing.T) {
	for number, want := range map[string]int{"0x1F": 31, "0b11": 3, "0o17": 15, "-017": -15, "1_000": 1000} {
		_, err := fromScript("n = "+number+";", 0, "json", "n =")
		require.ErrorContains(t, err, `as:"js" reads`, number)
		got, err := fromScript("n = "+number+";", 0, "js", "n =")
		require.NoError(t, err, number)
		assert.Equal(t, want, got)
	}
}

func TestAnOpenGroupOnlySaysWhereAValueStarts(t *testing.T) {
	for _, pattern := range []string{`n =`, `n =()`, `n =(.)`, `n = (.)`, `n = (\S)`, `n = (.*)`, `n = (\S+)`} {
		for _, as := range []string{"json", "js"} {
			got, err := fromScript("n = 123; m = 4", 0, as, pattern)
			require.NoError(t, err, pattern)
			assert.Equal(t, 123, got, pattern)

			_, err = fromScript("n = broken", 0, as, pattern)
			assert.ErrorContains(t, err, `cannot read "broken"`, pattern)
		}
		_, err := fromScript("n = 1\n + 2", 0, "js", pattern)
		assert.ErrorContains(t, err, "the expression goes on", pattern)
	}
}

func TestAGroupThatHoldsAValueIsBelieved(t *testing.T) {
	got, err := fromScript(`ids = [1, 0x2].map(show)`, []int{}, "js", `ids = (\[.*?\])`)
	require.NoError(t, err)
	assert.Equal(t, []int{1, 2}, got)
}

func TestInfinityIsAnErrorOnlyWhereItIsRead(t *testing.T) {
	const script = `{id: 1, limit: Infinity}`
	got, err := fromScript(script, tea{}, "js", "")
	require.NoError(t, err)
	assert.Equal(t, tea{ID: 1}, got)

	_, err = fromScript(script, struct{ Limit float64 }{}, "js", "")
	assert.ErrorContains(t, err, `cannot read "Infinity}"`)
}

// innerNumber decodes itself, so the offsets of its errors are not those of the script.
type innerNumber int

func (n *innerNumber) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, (*int)(n)) }

func TestErrorsQuoteTheTextAtTheFault(t *testing.T) {
	const hint = `; it is JavaScript, which as:"js" reads`
	for _, c := range []struct {
		as, value string // with a ‸ at the fault
		example   any
		hints     bool
	}{
		{"json", `{"id": 1, ‸name: 'a'}`, tea{}, true},
		{"json", `[{"id": 1}, ‸]`, []tea{}, true},
		{"json", `‸JSON.parse('{}')`, tea{}, true},
		{"json", `{"id": 1, ‸name: a}`, tea{}, false},
		{"json", `{‸id: 'no number'}`, tea{}, false},
		{"json", `{"name": "é", "id": ‸é}`, tea{}, false},
		{"json", `{"name": "a", "id" : ‸"7, \"8\""}`, tea{}, false},
		{"json", `{"name": ‸{"a": 1}}`, tea{}, false},
		{"json", `[{"id": 1}, {"id": ‸1.5}]`, []tea{}, false},
		{"json", `[1, ‸true]`, [][]int{}, false},
		{"json", `‸{"abc": 1, "n": "abcd"}`, struct{ N innerNumber }{}, false},
		{"js", `{id: 1, name: ‸user.name}`, tea{}, false},
		{"js", `{name: 'a' ‸+ b}`, tea{}, false},
		{"js", `{/* é */ name: '\x41', x: void 0, id: ‸'7'}`, tea{}, false},
		{"js", `[{id: 1}, {"id": ‸[]}]`, []tea{}, false},
		{"js", `{"id": ‸true}`, tea{}, false},
		{"js", `{name: 'a', id: ‸JSON.parse('"7"')}`, tea{}, false},
	} {
		for pattern, lead := range map[string]string{"data =": strings.Repeat("é();", 99) + "data = ", "": "<!-- "} {
			before, after, _ := strings.Cut(lead+c.value, "‸")
			_, err := fromScript(before+after, c.example, c.as, pattern)
			require.Error(t, err, c.value)
			assert.ErrorContains(t, err, "cannot read "+strconv.Quote(after), c.value)
			assert.Regexp(t, "at offset "+strconv.Itoa(len(before))+"[,:]", err.Error(), c.value)
			assert.Equal(t, c.hints, strings.HasSuffix(err.Error(), hint), err.Error())
		}
	}

	_, err := fromScript(`tea = {id: 7, name: user.name}`, map[string]any{}, "js", "tea =")
	assert.EqualError(t, err, `extract: F: cannot read "user.name}" as map[string]interface {}: `+
		`at offset 20, after " {id: 7, name: ": user is not a literal, and no code is run`)
}

// FuzzJSONAndJS holds both tags to encoding/json, and their errors to not panicking.
func FuzzJSONAndJS(f *testing.F) {
	for _, seed := range []string{`{"id": 1e3, "id": -0, "name": "\ud83c"}`, `[{"id": 1}, 2]`, `x = {id: 'é', name: !0,}`, `<!--[1-->`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, script string) {
		for _, example := range []any{tea{}, []tea{}, map[int]any{}, struct{ ID innerNumber }{}} {
			for _, pattern := range []string{"", "=", "(.)", `(\[.*\])`} {
				fromJSON, jsonErr := fromScript(script, example, "json", pattern)
				fromJS, jsErr := fromScript(script, example, "js", pattern)
				if pattern == "" && json.Valid([]byte(script)) {
					require.Equal(t, fromJSON, fromJS)
					require.Equal(t, jsonErr == nil, jsErr == nil)
				}
			}
		}
		var want tea
		if json.Unmarshal([]byte(script), &want) == nil {
			got, err := fromScript(script, tea{}, "js", "")
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	})
}
