package decode

import (
	"testing"

	"github.com/stretchr/testify/assert"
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
