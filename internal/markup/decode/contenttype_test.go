package decode

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestContentType(t *testing.T) {
	for _, c := range []struct {
		values []string
		want   string
	}{
		{nil, ""},
		{[]string{"text/html", "application/xml"}, "application/xml"},
		{[]string{"text/html;charset=gbk, text/html;charset=big5"}, "text/html;charset=big5"},
		{[]string{"text/html;charset=gbk", "TEXT/HTML"}, "text/html;charset=gbk"},
		{[]string{"text/plain;charset=gbk", "text/html"}, "text/html"},
		{[]string{"text/html", "*/*", "", "html"}, "text/html"},
		{[]string{`text/html;a="\",text/xml"`}, `text/html;a="\",text/xml"`},
		{[]string{"charset=gbk"}, "charset=gbk"},
	} {
		assert.Equal(t, c.want, ContentType(c.values...), c.values)
	}
}

func TestCharsetIsAParameterOfItsOwn(t *testing.T) {
	for contentType, want := range map[string]string{
		"text/html; accept-charset=koi8-r; charset=latin1":  "windows-1252",
		`text/html; a="b\"; charset=koi8-r"; CHARSET="gbk"`: "gbk",
		"text/html; a=b charset=koi8-r;charset=gbk":         "gbk",
		"text/html; charset=gbk; charset=koi8-r":            "gbk",
		"text/html; accept-charset=koi8-r":                  "utf-8",
		"text/html; a=charset=koi8-r":                       "utf-8",
		`text/html; a="; charset=koi8-r"`:                   "utf-8",
		`text/html; a=b"; charset=gbk`:                      "gbk",
		"text/html charset=gbk":                             "gbk",
		"charset=gbk":                                       "gbk",
	} {
		r, err := Decode("<p>", Hints{ContentType: ContentType(contentType)})
		require.NoError(t, err)
		assert.Equal(t, want, r.Encoding, contentType)
	}
}
