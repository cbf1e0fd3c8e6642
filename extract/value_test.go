package extract_test

import (
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

func TestMetaGivesItsContent(t *testing.T) {
	var got struct {
		All   []string `find:"meta"`
		Price float64  `find:"[name=price]"`
		Image url.URL  `find:"[name=image]"`
		Name  string   `find:"meta" attr:"name"`
		Raw   string   `find:"meta" as:"raw"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, "<meta name=price content=4.5><meta name=image content=a.png>"), &got))
	assert.Equal(t, []string{"4.5", "a.png"}, got.All)
	assert.Equal(t, 4.5, got.Price)
	assert.Equal(t, "https://example.com/shop/a.png", got.Image.String())
	assert.Equal(t, "price", got.Name)
	assert.Empty(t, got.Raw)

	book, err := domq.ParseXML(strings.NewReader(`<package><meta content="other">text</meta></package>`))
	require.NoError(t, err)
	require.NoError(t, extract.Unmarshal(book.Selection, &got))
	assert.Equal(t, []string{"text"}, got.All)
}

func TestTimeElementGivesItsDatetime(t *testing.T) {
	var got struct {
		Times    []time.Time   `find:"p time"`
		Text     string        `find:"time"`
		ByLayout time.Time     `find:"time" layout:"15:04"`
		ByMatch  time.Time     `find:"time" match:".+"`
		Takes    time.Duration `find:"b time"`
	}
	page := parse(t, `<p><time datetime="2024-05-01T10:00Z">10:00</time><time datetime=1714557600>2024-05-02</time>
		<time>2024-05-03</time><time datetime=05-04></time></p><b><time datetime=PT35M>35 minutes</time></b>`)
	require.NoError(t, extract.Unmarshal(page, &got))
	may := func(year, day, hour int) time.Time { return time.Date(year, time.May, day, hour, 0, 0, 0, time.UTC) }
	assert.Equal(t, []time.Time{may(2024, 1, 10), may(2024, 2, 0), may(2024, 3, 0), may(0, 4, 0)}, got.Times)
	assert.Equal(t, "10:00", got.Text)
	assert.Zero(t, got.ByLayout.Year())
	assert.Equal(t, got.ByLayout, got.ByMatch)
	assert.Equal(t, 35*time.Minute, got.Takes)
}

func TestElseIsTriedWhenFindGivesNoValue(t *testing.T) {
	type page struct {
		Title string                 `find:"meta[property='og:title']" else:"title"`
		Link  string                 `find:"link" else:"a" attr:"href"`
		Count *int                   `find:"b" else:"i" match:"[0-9x]+"`
		Tags  []string               `find:"li" else:"dd"`
		Maker *struct{ Name string } `find:"h5" else:"h6"`
		Sold  bool                   `find:"s" else:"del"`
	}
	const seconds = "<title>T2</title><a href=L2></a><i>2</i><dd>b</dd><dd>c</dd><h6>M2</h6>"
	second := page{"T2", "L2", new(2), []string{"b", "c"}, &struct{ Name string }{"M2"}, true}
	for markup, want := range map[string]page{
		seconds + "<meta property=og:title content=T1><link href=L1><b>1</b><li>a</li><h5>M1</h5><s></s>": {
			"T1", "L1", new(1), []string{"a"}, &struct{ Name string }{"M1"}, true,
		},
		seconds + "<del></del>": second,
		seconds + "<del></del><meta property=og:title content=' '><link><b>none</b><li></li>": second,
		"": {},
	} {
		var got page
		require.NoError(t, extract.Unmarshal(parse(t, markup), &got), markup)
		assert.Equal(t, want, got, markup)
	}

	assert.ErrorContains(t, extract.Unmarshal(parse(t, "<b>x</b><i>2</i>"), &page{}), `Count (b): cannot read "x"`)
	assert.ErrorContains(t, extract.Unmarshal(parse(t, "<i>x</i>"), &page{}), `Count (i): cannot read "x"`)
	assert.ErrorContains(t, extract.Unmarshal(parse(t, ""), withField("", `find:"b" else:"i" required:"true"`).Interface()), `else:"i"`)
}

func TestAnotherLibrarysSelectorTagIsAnError(t *testing.T) {
	page := parse(t, "<h1>Tea</h1><p>more")
	for _, tag := range []string{`css:"h1"`, `selector:"h1"`, `goquery:"h1,text"`, `json:"a" xpath:"//h1"`, `selector:"a" attr:"href"`} {
		assert.ErrorContains(t, extract.Unmarshal(page, withField("", tag).Interface()), `find:"…"`, tag)
	}
	assert.ErrorContains(t, extract.Unmarshal(page, withField(named{}, `css:"h1"`).Interface()), `find:"…"`)

	var harmless struct {
		Inner struct {
			Name string `find:"h1"`
		} `css:"body"`
		Map map[string]string `xpath:"//p"`
		Any any               `goquery:"p"`
	}
	require.NoError(t, extract.Unmarshal(page, &harmless))
	assert.Equal(t, "Tea", harmless.Inner.Name)

	both := withField("", `css:"p" find:"h1"`)
	require.NoError(t, extract.Unmarshal(page, both.Interface()))
	assert.Equal(t, "Tea", both.Elem().Field(0).Interface())
}

func TestMatchSaysWhereJSONStarts(t *testing.T) {
	type state struct {
		ID   int
		Note string
	}
	page := parse(t, `<script>window.state = {"id":7,
		"note":"a};b"}; window.other = {"x":1};
		init({"list": [{"id":1},{"id":2}], "broken": {id:3}, "code": "A12e3", "none": null})</script>`).Find("script")
	for _, pattern := range []string{`state = (.*)`, `(?s)state = (\\{.*?\\});`, `state = (.)`, `state =()`, `state = `, `\\{`} {
		v := withField(state{}, `as:"json" match:"`+pattern+`"`)
		require.NoError(t, extract.Unmarshal(page, v.Interface()), pattern)
		assert.Equal(t, state{7, "a};b"}, v.Elem().Field(0).Interface(), pattern)
	}

	var got struct {
		List []state `as:"json" match:"\"list\":"`
		Code int     `as:"json" match:"A(\\d+)"`
		None *state  `as:"json" match:"none.: (.*)"`
	}
	require.NoError(t, extract.Unmarshal(page, &got))
	assert.Equal(t, []state{{ID: 1}, {ID: 2}}, got.List)
	assert.Equal(t, 12, got.Code)
	assert.Nil(t, got.None)
	assert.ErrorContains(t, extract.Unmarshal(page, withField(state{}, `as:"json" match:"broken.: (.)"`).Interface()), "invalid character 'i'")
}

func TestOnlyCleanTextIsReadWithItsMarkup(t *testing.T) {
	var got struct {
		Price float64 `find:"p" decimal:"."`
		Own   int     `find:"p" decimal:"." as:"own"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, "<p>$19<sup>99</sup>"), &got))
	assert.Equal(t, 19.99, got.Price)
	assert.Equal(t, 19, got.Own)
}

func TestTheTextOfATimeElementCanSayMore(t *testing.T) {
	var got struct {
		Times []time.Time   `find:"p time"`
		Takes time.Duration `find:"b time"`
		Track time.Duration `find:"i time" layout:"04:05"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, `<p><time datetime=2019-11-21>2019-11-21 14:54</time><time datetime=14:54>2019-11-21 14:54</time></p>
		<b><time datetime=14:54:00>1h</time></b><i><time datetime=PT22M>22:38</time></i>`), &got))
	want := time.Date(2019, time.November, 21, 14, 54, 0, 0, time.UTC)
	assert.Equal(t, []time.Time{want, want}, got.Times)
	assert.Equal(t, time.Hour, got.Takes)
	assert.Equal(t, 22*time.Minute+38*time.Second, got.Track)
	assert.ErrorContains(t, extract.Unmarshal(parse(t, ""), withField(time.Second, `layout:"2006"`).Interface()), "is a clock")
}

// links returns what a field of the type []*url.URL with the tag reads, without the page's folder.
func links(t *testing.T, markup, tag string) (got []string) {
	t.Helper()
	all, first := withField([]*url.URL{}, tag), withField(url.URL{}, tag)
	require.NoError(t, extract.Unmarshal(parse(t, markup), all.Interface()))
	require.NoError(t, extract.Unmarshal(parse(t, markup), first.Interface()))
	for i, link := range all.Elem().Field(0).Interface().([]*url.URL) {
		got = append(got, strings.TrimPrefix(link.String(), "https://example.com/shop/"))
		if i == 0 {
			assert.Equal(t, *link, first.Elem().Field(0).Interface())
		}
	}
	return got
}

func TestAURLIsTheLinkNotItsLabel(t *testing.T) {
	const page = `<a href=tea>Thé</a><a href=zero>Re:Zero</a><img src=pot.png><a href=/out>https://example.org/</a><a>plain</a><a href="">none</a>`
	assert.Equal(t, []string{"tea", "zero", "pot.png", "https://example.org/", "plain"}, links(t, page, `find:"a, img"`))
	assert.Equal(t, []string{"Th%C3%A9"}, links(t, page, `find:"a:first" as:"own"`))
	assert.Equal(t, []string{"Th"}, links(t, page, `find:"a:first" match:"\\w+"`))
}

func TestASrcsetGivesItsCandidates(t *testing.T) {
	const page = `<img srcset="a,1.png 1x, b.png 2x" src=c.png><img srcset=" " src=d.png><img data-srcset="e.png 90w">`
	assert.Equal(t, []string{"a,1.png", "b.png"}, links(t, page, `find:"img" attr:"srcset"`))
	assert.Equal(t, []string{"a,1.png", "b.png", "d.png", "e.png"}, links(t, page, `find:"img" attr:"data-srcset,srcset,src"`))
	assert.Equal(t, []string{"b.png"}, links(t, page, `find:"img" attr:"srcset" match:"(\\S+) 2x"`))
}

func TestTheFirstAttributeThatIsNotBlank(t *testing.T) {
	var got struct {
		Images []string `find:"img" attr:"data-src, src"`
		Locked bool     `find:"input" attr:"disabled,readonly"`
	}
	require.NoError(t, extract.Unmarshal(parse(t, `<img data-src=a src=x><img data-src=" " src=b><img src=c><img src=""><input readonly>`), &got))
	assert.Equal(t, []string{"a", "b", "c"}, got.Images)
	assert.True(t, got.Locked)
}
