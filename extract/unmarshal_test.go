package extract_test

import (
	"encoding/json"
	"net/netip"
	"net/url"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/sizzle"
)

func parse(t *testing.T, markup string, opts ...domq.Option) *domq.Selection {
	t.Helper()
	doc, err := domq.ParseString(markup, append(opts, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Path: "/shop/"}))...)
	require.NoError(t, err)
	return doc.Selection
}

type identity struct {
	ID uint8 `attr:"data-id"`
}

type item struct {
	identity
	Name    string                 `find:"h2" required:"true"`
	Own     string                 `find:"h2" as:"own"`
	Raw     []byte                 `find:"h2" as:"raw"`
	Inner   string                 `find:"h2" as:"html"`
	Outer   string                 `find:"b" as:"outer"`
	Link    *url.URL               `find:"a" attr:"href"`
	Mirror  url.URL                `find:"a" match:"see (.*)"`
	Price   *float64               `find:".price" match:"[0-9.]+"`
	Stock   int                    `find:".stock"`
	Tags    []string               `find:"i"`
	Titles  []string               `find:"i" attr:"title"`
	Titled  []bool                 `find:"i" attr:"title"`
	Sold    bool                   `find:".sold"`
	Added   time.Time              `find:"time" layout:"2 Jan 2006"`
	Steep   time.Duration          `find:"time" attr:"title"`
	Host    netip.Addr             `attr:"data-host"`
	Marks   *domq.Selection        `find:"i"`
	Maker   *struct{ Name string } `find:".maker"`
	Skipped int                    `find:"-"`
	Other   map[string]int
}

func TestUnmarshal(t *testing.T) {
	page := parse(t, `<div data-id=7 data-host=192.0.2.1><h2> Green  <b>tea</b></h2><a href="t?a b">see ../m</a><p class=price>€4.50 each</p>
		<p class=stock> </p><i title=t>x</i><i>y</i><p class=sold></p><time title=3m>5 Mar 2024</time><p class=maker>Hill</p></div><div><h2>Bare</h2></div>`)
	var items []item
	require.NoError(t, extract.Unmarshal(page.Find("div"), &items))
	require.Len(t, items, 2)

	assert.Equal(t, "xy", items[0].Marks.Text())
	items[0].Marks = nil
	assert.Equal(t, []item{{
		identity: identity{7}, Name: "Green tea", Own: "Green", Raw: []byte(" Green  tea"), Inner: " Green  <b>tea</b>", Outer: "<b>tea</b>",
		Link:   &url.URL{Scheme: "https", Host: "example.com", Path: "/shop/t", RawQuery: "a%20b"},
		Mirror: url.URL{Scheme: "https", Host: "example.com", Path: "/m"},
		Price:  new(4.5), Tags: []string{"x", "y"}, Titles: []string{"t"}, Titled: []bool{true, false}, Sold: true,
		Added: time.Date(2024, 3, 5, 0, 0, 0, 0, time.UTC), Steep: 3 * time.Minute, Host: netip.MustParseAddr("192.0.2.1"),
		Maker: &struct{ Name string }{"Hill"},
	}, {
		Name: "Bare", Own: "Bare", Raw: []byte("Bare"), Inner: "Bare",
	}}, items)
}

func TestErrorNamesPathSelectorAndText(t *testing.T) {
	var page struct {
		Items []struct {
			Name  string  `find:"b" required:"true"`
			Price float64 `find:".price"`
		} `find:"li"`
	}
	err := extract.Unmarshal(parse(t, "<li><b></b><li><b></b><p class=price>call us"), &page)
	require.ErrorContains(t, err, `Items[1].Price (.price): cannot read "call us" as float64`)
	require.ErrorContains(t, extract.Unmarshal(parse(t, "<li>"), &page), "Items[0].Name (b): required")
}

func TestRequiredDiagnosesTheFirstFailureOfEachField(t *testing.T) {
	var page struct {
		Items []struct {
			Price string `find:"p .prise" required:"true"`
			Name  string `find:"li" required:"true"`
		} `find:"li"`
	}
	doc, err := domq.ParseString(strings.Repeat("<li><p><b class=price>4</b>", 2))
	require.NoError(t, err)
	err = extract.Unmarshal(doc.Selection, &page)
	require.EqualError(t, err, `extract: Items[0].Price (p .prise): required, but no element matches: "p" finds 1; did you mean "p .price"?
extract: Items[0].Name (li): required, but no element matches; the current element matches, but find looks only below it: leave the find tag out
extract: Items[1].Price (p .prise): required, but no element matches
extract: Items[1].Name (li): required, but no element matches`)

	var noMatch *domq.NoMatchError
	require.ErrorAs(t, err, &noMatch)
	assert.Equal(t, &domq.NoMatchError{Step: `Find("p .prise")`, Suggestion: "p .price"}, noMatch)
	assert.NoError(t, doc.Err(), "the error is extract's, and not the document's")
}

func TestUntaggedFieldGetsAShortHint(t *testing.T) {
	err := extract.Unmarshal(parse(t, strings.Repeat("long ", 1000)), &struct{ Fetched time.Time }{})
	require.ErrorContains(t, err, `find:"-"`)
	assert.Less(t, len(err.Error()), 500)
	assert.ErrorAs(t, err, new(*time.ParseError))
}

// withField returns a pointer to a struct of one field, F.
func withField(example any, tag string) reflect.Value {
	return reflect.New(reflect.StructOf([]reflect.StructField{{Name: "F", Type: reflect.TypeOf(example), Tag: reflect.StructTag(tag)}}))
}

func TestNumbersAreNeverMisread(t *testing.T) {
	const digits, refused = `match:"[0-9.]+"`, 0.0
	for _, c := range []struct {
		text, tag string
		want      float64
	}{
		{"−1.5e2", "", -150}, {"+007", "", 7}, {"3.142", "", 3.142},
		{"1,299", "", refused}, {"1.299,00", "", refused}, {"1 299", "", refused}, {"NaN", "", refused}, {"0x10", "", refused}, {"1_0", "", refused},
		{"$1,299.00", digits, refused}, {"1.299,00 €", digits, refused}, {"1\u00a0299 €", digits, refused}, {"-$5", digits, refused},
		{"1,299", `match:"(\\d+)$"`, refused}, {"1,299", `match:"[0-9,]+"`, refused}, {"4.5", `match:"\\d+"`, refused},
		{"SKU-12, in 3 sizes", digits, 12}, {"costs 5.", digits, 5}, {"2024 100 items", digits, 2024}, {"3,4", `match:"(\\d+),\\d+"`, 3},
		{"1,299.50", `decimal:"."`, 1299.5}, {"1.299,50", `decimal:","`, 1299.5}, {"1 299", `decimal:","`, 1299}, {"12,34,567", `decimal:"."`, 1234567},
		{"$1,299.00", `decimal:"."`, 1299}, {"39&nbsp;€", `decimal:","`, 39}, {"−$5", `decimal:"."`, -5}, {"EUR −1.200", `decimal:","`, -1200},
		{"US$.50 USD", `decimal:"."`, 0.5}, {"1 299,5 zł", `decimal:","`, 1299.5}, {"Rs. 500", `decimal:"."`, 500}, {"$5", "", refused},
		{"$5M", `decimal:"."`, refused}, {"5 M€", `decimal:"."`, refused}, {"12 PCS", `decimal:"."`, refused}, {"50¢", `decimal:"."`, refused},
		{"$5 – $9", `decimal:"."`, refused}, {"-$-5", `decimal:"."`, refused}, {"&lt;5", `decimal:"."`, refused}, {"5°", `decimal:"."`, refused},
		{"1,5", `decimal:"."`, refused}, {"1,299.50", `decimal:","`, refused},
	} {
		v := withField(0.0, c.tag)
		err := extract.Unmarshal(parse(t, c.text), v.Interface())
		assert.Equal(t, c.want == refused, err != nil, "%s %s: %v", c.text, c.tag, err)
		assert.Equal(t, c.want, v.Elem().Field(0).Interface(), c.text)
	}
	for _, text := range []string{"128", "1.299"} {
		assert.ErrorContains(t, extract.Unmarshal(parse(t, text), withField(int8(0), "").Interface()), text)
	}
}

func TestBadTagsFailWhenNothingMatches(t *testing.T) {
	for tag, example := range map[string]any{
		`find:"a:frist"`: "", `find:a`: "", `find:"a" match:"\d"`: "", `match:"("`: "", `as:"yaml"`: "", `as:"html" attr:"a"`: "",
		`find:"a" else:"a:frist"`: "", `find:"a" else:b`: "",
		`required:"yes"`: "", `layout:"2006"`: "", `decimal:";"`: 0, `find:"a"`: map[int]int{}, `attr:"a"`: struct{}{}, `find:"b"`: [][]string{},
	} {
		inner := withField(example, tag)
		outer := withField(reflect.Zero(reflect.SliceOf(inner.Type())).Interface(), `find:"none"`)
		assert.ErrorContains(t, extract.Unmarshal(parse(t, ""), outer.Interface()), "F.F: ", tag)
	}
	require.Error(t, extract.Unmarshal(parse(t, ""), item{}))
	require.Error(t, extract.Unmarshal(parse(t, ""), nil))
	require.ErrorContains(t, extract.Unmarshal(parse(t, "").Find(":nope"), &item{}), ":nope")
}

func TestRecursiveTypes(t *testing.T) {
	type thread struct {
		Text    string   `as:"own"`
		Replies []thread `find:"> ul > li"`
	}
	var got thread
	require.NoError(t, extract.Unmarshal(parse(t, "<li>a<ul><li>b<ul><li>c</ul></ul>").Find("li:first"), &got))
	assert.Equal(t, thread{"a", []thread{{"b", []thread{{Text: "c"}}}}}, got)

	type endless struct{ Left, Right *endless }
	assert.ErrorContains(t, extract.Unmarshal(parse(t, ""), &endless{}), "nested more than")
}

func TestTagsUseTheDocumentsEngine(t *testing.T) {
	engine := sizzle.NewEngine(sizzle.WithPseudo("any", func(string) (func(*html.Node) bool, error) {
		return func(*html.Node) bool { return true }, nil
	}))
	var v struct {
		Text string `find:"p:any"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, "<p>a", domq.WithEngine(engine)), &v))
	assert.Equal(t, "a", v.Text)
	assert.Error(t, extract.Unmarshal(parse(t, "<p>a"), &v))
}

func TestABadValueLosesNothingElse(t *testing.T) {
	var page struct {
		Rows []*struct {
			Count *int   `find:"b"`
			Name  string `find:"i"`
		} `find:"p"`
		Counts []int `find:"b"`
	}
	err := extract.Unmarshal(parse(t, "<p><b>N/A</b><i>x</i><p><b>2</b>"), &page)
	require.ErrorContains(t, err, "Rows[0].Count (b)")
	require.ErrorContains(t, err, "Counts[0] (b)")
	assert.Equal(t, []int{0, 2}, page.Counts)
	assert.Nil(t, page.Rows[0].Count)
	assert.Equal(t, "x", page.Rows[0].Name)
	assert.Equal(t, new(2), page.Rows[1].Count)

	err = extract.Unmarshal(parse(t, strings.Repeat("<b>N/A</b>", 150)), &page)
	assert.Len(t, page.Counts, 150)
	assert.Equal(t, 100, strings.Count(err.Error(), "N/A"))
	assert.ErrorContains(t, err, "and 50 more")
}

func TestValuesAsAReaderSeesThem(t *testing.T) {
	var got struct {
		Answer string   `find:"details p" required:"true"`
		Died   int      `find:"b:text-is(Died:)" as:"next"`
		Link   *url.URL `find:"a" attr:"href"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, "<details><summary>Q</summary><p>Answer</details><b>Died:</b>&nbsp;1980<br><a href=' '>"), &got))
	assert.Equal(t, "Answer", got.Answer)
	assert.Equal(t, 1980, got.Died)
	assert.Nil(t, got.Link)
}

func TestJSON(t *testing.T) {
	type thing struct{ Name string }
	for _, markup := range []string{
		`<script>{"name":"a  b"}</script>`, `<script><![CDATA[{"name":"a  b"}]]></script>`, "<script>//<![CDATA[\n{\"name\":\"a  b\"};\n//]]></script>",
		`<script>/*<![CDATA[*/{"name":"a  b"}/*]]>*/</script>`, `<script><!-- {"name":"a  b"} //--></script>`, `<code><!--{"name":"a  b"}--></code>`,
	} {
		var got struct {
			Thing *thing `find:"script, code" as:"json"`
		}
		require.NoError(t, extract.Unmarshal(parse(t, markup), &got), markup)
		assert.Equal(t, &thing{"a  b"}, got.Thing, markup)
	}

	var got struct {
		All   []thing         `find:"script" as:"json"`
		Raw   json.RawMessage `find:"script" as:"json"`
		Sizes []int           `find:"p" attr:"data-sizes" as:"json"`
		State map[string]int  `find:"p" match:"state = (.*)" as:"json"`
		None  *thing          `find:"b" as:"json"`
	}
	page := parse(t, `<script>[{"name":"a"},{"name":"b"}]</script><script>{"name":"c"}</script><p data-sizes=[1,2]>state = {"n":1};</p><b>null</b>`)
	require.NoError(t, extract.Unmarshal(page, &got))
	assert.Equal(t, []thing{{"a"}, {"b"}, {"c"}}, got.All)
	assert.JSONEq(t, `[{"name":"a"},{"name":"b"}]`, string(got.Raw))
	assert.Equal(t, []int{1, 2}, got.Sizes)
	assert.Equal(t, map[string]int{"n": 1}, got.State)
	assert.Nil(t, got.None)
	assert.ErrorAs(t, extract.Unmarshal(parse(t, "<script>{</script>"), &got), new(*json.SyntaxError))
}
