package decode

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
)

func submitted(t *testing.T, label, text string) string {
	t.Helper()
	_, e := ForOutput(label)
	data, err := encoding.HTMLEscapeUnsupported(asSubmitted(e).NewEncoder()).String(text)
	require.NoError(t, err)
	return data
}

func TestAsSubmitted(t *testing.T) {
	const longerThanABuffer = 200
	for _, c := range []struct{ label, text, want string }{
		{"shift_jis", "a¥髙ｱé", "a\\\xfb\xfc\xb1&#233;"},
		{"euc-jp", "¥−ｱé", "\\\xa1\xdd\x8e\xb1&#233;"},
		{"big5", "一十é", "\xa4\x40\xa4\x51&#233;"},
		{"windows-1252", "€\u0081\u0080Ł\uFFFD", "\x80\x81&#128;&#321;&#65533;"},
	} {
		assert.Equal(t, strings.Repeat(c.want, longerThanABuffer), submitted(t, c.label, strings.Repeat(c.text, longerThanABuffer)))
	}
}

func TestBytes80To9FSurviveASingleByteEncoding(t *testing.T) {
	data := []byte("<p>")
	for b := byte(0x80); b <= 0x9f; b++ {
		data = append(data, b)
	}
	for _, label := range []string{"latin1", "iso-8859-2", "iso-8859-8-i", "windows-874", "windows-1251", "koi8-r"} {
		r, err := Decode(string(data), Hints{Label: label})
		require.NoError(t, err)
		assert.Equal(t, string(data), r.Encode(r.Text), label)
		assert.Equal(t, string(data), submitted(t, label, r.Text), label)
	}
}
