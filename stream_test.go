package domq_test

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func collect(source, selector string, opts ...domq.Option) (found []*domq.Selection, err error) {
	for s, err := range domq.StreamXML(strings.NewReader(source), selector, opts...) {
		if err != nil {
			return found, err
		}
		found = append(found, s)
	}
	return found, nil
}

func TestStreamAgreesWithFind(t *testing.T) {
	const source = `<?xml version="1.0" encoding="cp1251"?><r xml:base="http://example.com/a/"><g k="1" xml:base="b/">` +
		`<i href="1">` + "\xe4\xe0" + `<i href="2"><p/></i></i></g><g><i href="3"><![CDATA[<]]></i></g></r>`
	for _, selector := range []string{"i", "g[k] > i", "i:has(p)", "i:not(:contains(да))", "r", "*", "i i, p", "none"} {
		want := parseXML(t, source).Find(selector)
		found, err := collect(gzipped(t, source), selector)
		require.NoError(t, err)
		require.Len(t, found, want.Length(), selector)
		for i, s := range found {
			assert.Equal(t, want.Eq(i).OuterHTML(), s.OuterHTML())
			assert.Equal(t, want.Eq(i).AbsURL("href"), s.AbsURL("href"))
			assert.Equal(t, want.Eq(i).Parents().Attrs("k"), s.Parents().Attrs("k"))
		}
	}
}

func TestAMatchHasItsOwnWarnings(t *testing.T) {
	for source, want := range map[string][]string{
		`<r><i>1</i><i>12`:                       {"", "cut short"},
		`<r><i>1</i><i>2</i><j>`:                 {"", "cut short"},
		`<r><i>1</i><i><b>2</i><i>3</i></r>`:     {"", "unclosed elements were closed: 1", ""},
		`<r><i>1<i>2</i></r>`:                    {"unclosed", ""},
		`<r><i>1</b></i><i>2</i></r>`:            {"close nothing", ""},
		`<r><i>1</i><i><![CDATA[2</i></r>`:       {"", "lacked their end"},
		`<r><i>1<i a="b>2</i></r>`:               {"unclosed", "lacked their end"},
		`<r><i>1</i></r><r><i>2</i></r>`:         {"", "after the root"},
		`<r><i>1 & 2</i><i>3</i></r>`:            {`bare "&"`, ""},
		`<r><i>skip</b></i><i>1</i><i>2</i></r>`: {"close nothing", ""},
	} {
		found, err := collect(source, "i:not(:contains(skip))", domq.WithRepair())
		require.NoError(t, err, source)
		require.Len(t, found, len(want), source)
		for i, match := range found {
			warnings := strings.Join((&domq.Document{Selection: match}).Warnings(), "; ")
			assert.Contains(t, warnings, want[i], source)
			assert.Equal(t, want[i] == "", warnings == "", "%s: %s", source, warnings)
		}
	}
	for match, err := range domq.StreamXML(strings.NewReader("<r><p>12"), "p", domq.WithRepair()) {
		require.NoError(t, err)
		assert.Contains(t, strings.Join((&domq.Document{Selection: match}).Warnings(), ""), "cut short", "before the loop ends")
	}
}

func TestStreamErrors(t *testing.T) {
	const source = "<r><i>1</i><i>22</i><i></r>"
	found, err := collect(source, "i")
	require.ErrorAs(t, err, new(*xml.SyntaxError))
	assert.Len(t, found, 2)
	found, err = collect(source, "i", domq.WithRepair())
	require.NoError(t, err)
	assert.Len(t, found, 3)
	found, err = collect(source, "i", domq.WithMaxBytes(8))
	require.ErrorAs(t, err, new(*domq.TooLargeError))
	assert.Len(t, found, 1)
	_, err = collect(source, "i:last")
	require.ErrorAs(t, err, new(*sizzle.SyntaxError))

	var errs []error
	for item, err := range domq.StreamXML(strings.NewReader("<r><i/><i/></r>"), "i") {
		item.Find("a[=").Text()
		errs = append(errs, err)
	}
	require.Len(t, errs, 3)
	require.ErrorAs(t, errs[1], new(*sizzle.SyntaxError), "a bad selector in the loop is not lost")
}

func TestBreakingStopsTheReading(t *testing.T) {
	r := strings.NewReader("<r>" + strings.Repeat("<i/>", 1<<18))
	for _, err := range domq.StreamXML(r, "i") {
		require.NoError(t, err)
		break
	}
	assert.Greater(t, r.Len(), 1<<19)
}

// A slowFeed gives one part for each Read, and then fails.
type slowFeed struct{ parts []string }

func (f *slowFeed) Read(p []byte) (int, error) {
	if len(f.parts) == 0 {
		return 0, io.ErrClosedPipe
	}
	n := copy(p, f.parts[0])
	if f.parts[0] = f.parts[0][n:]; f.parts[0] == "" {
		f.parts = f.parts[1:]
	}
	return n, nil
}

func TestStreamYieldsEachMatchBeforeItReadsOn(t *testing.T) {
	long := strings.Repeat("long ", 50_000)
	plain := func(part string) string { return part }
	wide := func(part string) string {
		encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(part)
		return encoded
	}
	legacy := strings.NewReplacer("é", "\xe9").Replace
	for _, c := range []struct {
		start  string
		encode func(string) string
	}{
		{"<r>", plain}, {"<r>", legacy}, {"<r>", wide}, {"\uFEFF<r>", wide}, {"<r>", func(part string) string { return gzipped(t, part) }},
		{"<?xml version='1.0' encoding='latin1'?><r>", plain}, {"<br>Warning<br><?xml version='1.0' encoding='latin1'?><r>", legacy},
	} {
		items := []string{c.start + "<i>1</i>", "<i>café</i>\n", "<i>" + long + "</i>", "<i><![CDATA[<b>" + long + "]]></i>", "<i/>", "<i>cut"}
		feed := new(slowFeed)
		for _, item := range items {
			feed.parts = append(feed.parts, c.encode(item))
		}
		var texts []string
		var last error
		for item, err := range domq.StreamXML(feed, "i") {
			if last = err; err == nil {
				texts = append(texts, strings.Replace(item.Text(), long, "…", 1))
				require.Len(t, feed.parts, len(items)-len(texts), c.start)
			}
		}
		assert.Equal(t, []string{"1", "café", "…", "<b>…", ""}, texts, c.start)
		require.ErrorIs(t, last, io.ErrClosedPipe)
	}
}
