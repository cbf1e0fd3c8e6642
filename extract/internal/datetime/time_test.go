package datetime

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTimes(t *testing.T) {
	const feed = "Mon, 02 Jan 2006 15:04:05 MST"
	const attribute = "no layout, but a datetime attribute"
	for _, c := range []struct{ text, layout, want string }{
		{"Tue, 10 Jun 2025 09:00:00 PDT", feed, "2025-06-10T09:00:00-07:00"},
		{"Tue, 10 Jun 2025 09:00:00 GMT+3", feed, "2025-06-10T09:00:00+03:00"},
		{"Tue, 10 Jun 2025 09:00:00 UT", feed, "2025-06-10T09:00:00Z"},
		{"Tue, 10 Jun 2025 09:00:00 IST", feed, "the zone IST"},
		{"10.6.2025 +0200 CEST", "2.1.2006 -0700 MST", "2025-06-10T00:00:00+02:00"},
		{"Tue, 10 Jun 2025 09:00:00 PDT", "", "2025-06-10T09:00:00-07:00"},
		{"Tuesday,3  June 2025 9:00 +0530 (IST)", "", "2025-06-03T09:00:00+05:30"},
		{"10 Jun 25 09:00 est", "", "2025-06-10T09:00:00-05:00"},
		{"10 Jun 2025 09:00 CEST", "", "2025-06-10T09:00:00+02:00"},
		{"10 Jun 2025 09:00 (JST)", "", "2025-06-10T09:00:00+09:00"},
		{"10 Jun 2025 09:00 ACST", "", "2025-06-10T09:00:00+09:30"},
		{"Tue, 10 Jan 2025 09:00:00 NZDT", feed, "2025-01-10T09:00:00+13:00"},
		{"10 Jun 2025 09:00 BST", "", "the zone BST"},
		{"10 Jun 2025 09:00 (IST)", "", "the zone IST"},
		{"June 10, 2025 9:00 am ET", "", "the zone ET"},
		{"10 Jun 2025 09:00 GMT+530", "", "2025-06-10T09:00:00+05:30"},
		{"10 Jun 2025 09:00 UTC +2", "", "2025-06-10T09:00:00+02:00"},
		{"2019-11-21T08:41-047", "", "no time zone"},
		{"2019-11-21T19:00-21:00", "", "no time zone"},
		{"2019-11-21T08:41+15:00", "", "no time zone"},
		{"19:00-21:00", "15:04-07:00", "no time zone"},

		{"21 Nov 2019, 19:00-21:00", "", "a range"},
		{"21 Nov 2019, 22:00-02:00", "", "a range"},
		{"Nov 21, 2019 9am-11", "", "a range"},
		{"2019-11-21 09:00-11:00", "", "a range"},
		{"09:00-11:00", "", "a range"},
		{"21 Nov 2019, 09:00 - 11:00", "", "give a tag"},
		{"21 Nov 2019, 09:00–11:00", "", "give a tag"},
		{"Nov 21, 2019, 9-11 am", "", "give a tag"},
		{"Nov 21, 2019, 9 am to 11:30 am", "", "give a tag"},
		{"17-19 September 2012", "", "give a tag"},
		{"2019-11-21 14:54-04:00", "", "2019-11-21T14:54:00-04:00"},
		{"2019-11-21T09:00-11:00", "", "2019-11-21T09:00:00-11:00"},
		{"2019-11-21 03:00-05:00", attribute, "2019-11-21T03:00:00-05:00"},
		{"21 Nov 2019 03:00 -05:00", "", "2019-11-21T03:00:00-05:00"},
		{"21 Nov 2019 03:00-0500", "", "2019-11-21T03:00:00-05:00"},

		{"September 17, 2012", "", "2012-09-17T00:00:00Z"},
		{"Sept. 7th, 2012 at 5:30 pm", "", "2012-09-07T17:30:00Z"},
		{"Fri., the 7th of September, 2012 – 12:05 a.m. EDT", "", "2012-09-07T00:05:00-04:00"},
		{"1st August 2012 12.30pm", "", "2012-08-01T12:30:00Z"},
		{"17-Sep-2012 5 PM", "", "2012-09-17T17:00:00Z"},
		{"5:30 PM EST, Mon January 5, 2015", "", "2015-01-05T17:30:00-05:00"},
		{"17:30 on May 5, 2015", "", "2015-05-05T17:30:00Z"},
		{"17:30, 5 May 2015", "", "2015-05-05T17:30:00Z"},
		{"17:30 IST, 5 May 2015", "", "give a tag"},
		{"May 2015", "", "2015-05-01T00:00:00Z"},
		{"2014/04/02", "", "2014-04-02T00:00:00Z"},
		{"2014.4.2 9:05", "", "2014-04-02T09:05:00Z"},
		{"2014年4月2日", "", "2014-04-02T00:00:00Z"},
		{"2009-11-10 23:00:00.5 +0530 IST m=+0.000012", "", "2009-11-10T23:00:00.5+05:30"},
		{"2009-11-10 23:00:00 -0300 -03", "", "2009-11-10T23:00:00-03:00"},
		{"2009-11-10 23:00:00 +0000 UTC", "", "2009-11-10T23:00:00Z"},
		{"Wed Oct 10 20:19:24 +0200 2018", "", "2018-10-10T20:19:24+02:00"},
		{"Wed Oct  3 20:19:24 2018", "", "2018-10-03T20:19:24Z"},
		{"2019-12-31T24:00:00Z", "", "2020-01-01T00:00:00Z"},
		{"2019-12-31T24:00:01Z", "", "give a tag"},
		{"May 5, 2015 13:00 pm", "", "give a tag"},
		{"September 17", "", "give a tag"},
		{"17-Sep-12", "", "give a tag"},
		{"February 30, 2012", "", "give a tag"},
		{"14/04/02", "", "give a tag"},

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
		{"11-21", attribute, "0000-11-21T00:00:00Z"},
		{"03-04", "", "give a tag"},
		{"03/04/2021", "", "give a tag"},
		{"2019-W53", "", "give a tag"},
		{"2019-02-30", "", "give a tag"},
		{"2019-11-21T25:00", "", "give a tag"},
		{"Monday", "", "give a tag"},
		{"Thunder 2021", "", "give a tag"},
		{"Sun 2021", "", "give a tag"},
		{"Sunset May 2021", "", "give a tag"},
		{"Thurs. 21 Nov 2019", "", "2019-11-21T00:00:00Z"},
		{"Wednesday, 20 Nov 2019", "", "2019-11-20T00:00:00Z"},

		{"2019-11-21 14:00 (Thursday)", "", "2019-11-21T14:00:00Z"},
		{"2019-11-23 14:00 (SAT)", "", "2019-11-23T14:00:00Z"},
		{"2019-11-21 14:00 (edited)", "", "2019-11-21T14:00:00Z"},
		{"2019-11-21 14:00 +01:00 (last edit)", "", "2019-11-21T14:00:00+01:00"},
		{"2019-11-21 14:00 (Eastern Time)", "", "the zone EASTERN"},
		{"2019-11-21 14:00 (Asia/Tokyo)", "", "the zone ASIA"},
		{"2019-11-21 14:00 (GMT+1)", "", "2019-11-21T14:00:00+01:00"},
		{"1930-11-21T14:00:00+00:19", "", "1930-11-21T14:00:00+00:19"},
		{"1970-11-21 14:00:00-00:44", "", "1970-11-21T14:00:00-00:44"},
		{"21 Nov 1900 14:00 +0521", "2 Jan 2006 15:04 -0700", "1900-11-21T14:00:00+05:21"},
		{"2019-11-21T09:00-10:15", "", "no time zone"},
		{"2019-11-21 03:00-05:00", "", "a layout"},
		{"2019-11-21 03:00-05:00", "2006-01-02 15:04-07:00", "2019-11-21T03:00:00-05:00"},
	} {
		got, err := ParseLayout(c.layout, c.text)
		switch c.layout {
		case "":
			got, err = Parse(c.text)
		case attribute:
			got, err = ParseAttribute(c.text)
		}
		if strings.Contains(c.want, " ") {
			require.ErrorContains(t, err, c.want, c.text)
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
		"P0Y0M0DT0H35M0.000S": 35 * time.Minute, "PT0,5S": time.Second / 2, "P1Y": refused, "1,500s": refused,
		"P1M": refused, "P": refused, "5": refused, "1 30m": refused, "PT1 30M": refused, "PT": refused, "P 1M": refused,
		"1:07:03": 4023 * time.Second, "00:00:01.5": 1500 * time.Millisecond, "100:00:00": 100 * time.Hour, "22:38": refused, "1:60:00": refused,
		"25 minutes": 25 * time.Minute, "1 hr 30 mins": 90 * time.Minute, "1 Hour, and 5 sec.": 3605 * time.Second, "1.5 days": 36 * time.Hour,
		"1 h 30 m": 90 * time.Minute, "1s 500ms": 1500 * time.Millisecond, "PT0D4H45M": 285 * time.Minute, "P1H": time.Hour, "P1H30M": 90 * time.Minute,
		"10-15 minutes": refused, "10 min 15 min": refused, "1 month": refused, "1 1/2 hours": refused, "1 hr 30": refused, "9999999 days": refused,
	} {
		got, err := ParseDuration(text)
		assert.Equal(t, want == refused, err != nil, text)
		assert.Equal(t, want, got, text)
	}
}

func TestClocks(t *testing.T) {
	for _, c := range []struct{ layout, text, want string }{
		{"04:05", "22:38", "22m38s"}, {"04:05", "5:07", "5m7s"}, {"04:05", "75:30", "1h15m30s"}, {"04:05", "1:02,5", "1m2.5s"},
		{"15:04", "22:38", "22h38m0s"}, {"15h04", "1h05", "1h5m0s"}, {"1504", "0130", "1h30m0s"}, {"4:05.000", "1:23.456", "1m23.456s"},
		{"04:05", "1:07:03", ""}, {"04:05", "22:61", ""}, {"04:05", "5m", ""},
	} {
		got, err := NewClock(c.layout).Parse(c.text)
		if c.want == "" {
			assert.Error(t, err, c.text)
		} else {
			assert.Equal(t, c.want, got.String(), c.text)
		}
	}
	assert.Nil(t, NewClock("2006"))
}

func TestSaysMore(t *testing.T) {
	for attribute, want := range map[string]bool{
		"2019-11-21": true, "2019-11": true, "14:54": true, "14:54Z": true, "11-21": true, "2019-11-21T14:54": true,
		"2019-11-20": false, "2019-11-21T14:54:30": false, "2019-11-21T14:54+01:00": false,
	} {
		assert.Equal(t, want, SaysMore("21 Nov 2019 14:54", attribute), attribute)
	}
	assert.False(t, SaysMore("14:54", "2019-11-21"))
	assert.False(t, SaysMore("yesterday", "14:54"))
}
