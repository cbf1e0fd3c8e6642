package extract_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/extract"
)

func TestTimes(t *testing.T) {
	const feed = `layout:"Mon, 02 Jan 2006 15:04:05 MST"`
	for _, c := range []struct{ text, tag, want string }{
		{"Tue, 10 Jun 2025 09:00:00 PDT", feed, "2025-06-10T09:00:00-07:00"},
		{"Tue, 10 Jun 2025 09:00:00 GMT+3", feed, "2025-06-10T09:00:00+03:00"},
		{"Tue, 10 Jun 2025 09:00:00 UT", feed, "2025-06-10T09:00:00Z"},
		{"Tue, 10 Jun 2025 09:00:00 IST", feed, "the zone IST"},
		{"10.6.2025 +0200 CEST", `layout:"2.1.2006 -0700 MST"`, "2025-06-10T00:00:00+02:00"},
		{"Tue, 10 Jun 2025 09:00:00 PDT", "", "2025-06-10T09:00:00-07:00"},
		{"Tuesday,3  June 2025 9:00 +0530 (IST)", "", "2025-06-03T09:00:00+05:30"},
		{"10 Jun 25 09:00 est", "", "2025-06-10T09:00:00-05:00"},
		{"10 Jun 2025 09:00 CEST", "", "the zone CEST"},
		{"10 Jun 2025 09:00 PM", "", "give a tag"},
		{"2019-11-21", "", "2019-11-21T00:00:00Z"},
		{"2019-11-21+01:00", "", "2019-11-21T00:00:00+01:00"},
		{"2019-11-21 14:54", "", "2019-11-21T14:54:00Z"},
		{"2019-11-21T14:54:39,5-0400", "", "2019-11-21T14:54:39.5-04:00"},
		{"2019-11-21 14:54:39 UTC", "", "2019-11-21T14:54:39Z"},
		{"20191121T145439+01", "", "2019-11-21T14:54:39+01:00"},
		{"2019-11", "", "2019-11-01T00:00:00Z"},
		{"2019", "", "2019-01-01T00:00:00Z"},
		{"2019-325", "", "2019-11-21T00:00:00Z"},
		{"2020-W01", "", "2019-12-30T00:00:00Z"},
		{"2019-W47-4", "", "2019-11-21T00:00:00Z"},
		{"14:54", "", "0000-01-01T14:54:00Z"},
		{"11-21", `find:"time" attr:"datetime"`, "0000-11-21T00:00:00Z"},
		{"03-04", "", "give a tag"},
		{"03/04/2021", "", "give a tag"},
		{"2019-W53", "", "give a tag"},
		{"2019-02-30", "", "give a tag"},
		{"2019-11-21T25:00", "", "give a tag"},
		{"Monday", "", "give a tag"},
	} {
		v := withField(time.Time{}, c.tag)
		err := extract.Unmarshal(parse(t, "<time datetime='"+c.text+"'>"+c.text), v.Interface())
		if got := v.Elem().Field(0).Interface().(time.Time); strings.Contains(c.want, " ") {
			require.ErrorContains(t, err, c.want, c.text)
			assert.Zero(t, got)
		} else {
			require.NoError(t, err)
			assert.Equal(t, c.want, got.Format(time.RFC3339Nano), c.text)
		}
	}
}

func TestDurations(t *testing.T) {
	const refused = 0
	for text, want := range map[string]time.Duration{
		"90s": 90 * time.Second, "PT1H30M": 90 * time.Minute, "P1DT0.5S": 24*time.Hour + time.Second/2, "1w 2h": 170 * time.Hour,
		"P1M": refused, "P": refused, "5": refused,
	} {
		v := withField(time.Duration(0), "")
		assert.Equal(t, want == refused, extract.Unmarshal(parse(t, text), v.Interface()) != nil, text)
		assert.Equal(t, want, v.Elem().Field(0).Interface(), text)
	}
}
