package domq_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
