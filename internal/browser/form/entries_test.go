package form

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/encoding/charmap"
)

func TestEntries(t *testing.T) {
	// The last control of each form is the submitter.
	for controls, want := range map[string][]Entry{
		"<input name=a value=1><input value=nameless><input name=b disabled><button>": {{Name: "a", Value: "1"}},
		"<input type=checkbox name=a><input type=checkbox name=b checked><button>":    {{Name: "b", Value: "on"}},
		"<input type=submit name=a value=1><input type=submit name=b>":                {{Name: "b", Value: "Submit"}},
		"<input type=image name=a>":                  {{Name: "a.x", Value: "0"}, {Name: "a.y", Value: "0"}},
		"<input type=file name=a><button>":           {{Name: "a", IsFile: true}},
		"<input type=hidden name=_charset_><button>": {{Name: "_charset_", Value: "GBK"}},
		"<input name=a dirname=b dir=rtl><button>":   {{Name: "a"}, {Name: "b", Value: "rtl"}},
	} {
		nodes := elements(t, "<form>"+controls)
		assert.Equal(t, want, new(State).Entries(nodes[0], nodes[len(nodes)-1], "GBK"), controls)
	}
}

func TestEncode(t *testing.T) {
	entries := []Entry{{Name: `a "b"`, Value: "é\nЧ"}}
	for _, c := range []struct{ enctype, contentType, body string }{
		{"unknown", "application/x-www-form-urlencoded", "a+%22b%22=%E9%0D%0A%26%231063%3B"},
		{"TEXT/plain", "text/plain", "a \"b\"=\xe9\r\n&#1063;\r\n"},
		{
			"multipart/form-data", "multipart/form-data",
			"--BOUNDARY\r\nContent-Disposition: form-data; name=\"a %22b%22\"\r\n\r\n\xe9\r\n&#1063;\r\n--BOUNDARY--\r\n",
		},
	} {
		body, contentType := Encode(entries, c.enctype, charmap.Windows1252)
		contentType, boundary, _ := strings.Cut(contentType, "; boundary=")
		assert.Equal(t, c.contentType, contentType)
		assert.Equal(t, strings.ReplaceAll(c.body, "BOUNDARY", boundary), body)
	}
}
