package decode

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDecode(t *testing.T) {
	const russian = "<meta charset=cp1251>\xe4\xe0"
	for _, c := range []struct {
		data             string
		hints            Hints
		encoding, ending string
		warning          string
	}{
		{"<p>a", Hints{}, "utf-8", "a", ""},
		{"<p>é", Hints{}, "utf-8", "é", ""},
		{"<p>\xe9\x80", Hints{}, "windows-1252", "é€", "guessed windows-1252"},
		{"\xef\xbb\xbfé", Hints{Label: "koi8-r"}, "utf-8", "é", ""},
		{"\xff\xfe\xe9\x00", Hints{}, "utf-16le", "é", ""},
		{"\xfe\xff\x00\xe9", Hints{}, "utf-16be", "é", ""},
		{"<\x00p\x00>\x00\xe9\x00", Hints{}, "utf-16le", "é", "no byte-order mark"},
		{russian, Hints{}, "windows-1251", "да", ""},
		{russian, Hints{ContentType: `text/html;Charset="latin1";;`}, "windows-1252", "äà", ""},
		{russian, Hints{Label: "KOI8_R", ContentType: "text/html; charset=latin1"}, "koi8-r", "ДЮ", ""},
		{russian, Hints{ContentType: "text/html; charset=none"}, "windows-1251", "да", `"none"`},
		{strings.Repeat("<p>", 1000) + russian, Hints{}, "windows-1251", "да", ""},
		{"<!-- <meta charset=gbk> --><script>'<meta charset=gbk>'</script><a b='<meta charset=gbk>'>" + russian, Hints{}, "windows-1251", "да", ""},
		{"<p title='x><meta charset=gbk>'>" + russian, Hints{}, "windows-1251", "да", ""},
		{"<meta charset=bogus>" + russian, Hints{}, "windows-1251", "да", `"bogus"`},
		{"<META HTTP-EQUIV=content-type CONTENT='text/html; charset=cp932'>\x93\x8c", Hints{}, "shift_jis", "東", ""},
		{"<?xml version='1.0' encoding='cp949'?>\xb0\xa1", Hints{XML: true}, "euc-kr", "가", ""},
		{"<meta charset=gb2312>東京", Hints{}, "utf-8", "東京", "declares gbk"},
		{"<meta charset=gb2312>a", Hints{}, "gbk", "a", ""},
		{"<meta charset=latin1>a", Hints{}, "windows-1252", "a", ""},
		{"\x4c\x4b", Hints{Label: "IBM037"}, "ibm037", "<.", ""},
		{"<meta charset=utf-16>é", Hints{}, "utf-8", "é", "declares utf-16le"},
		{"<meta charset=iso-2022-kr>a", Hints{}, "utf-8", "a", "unknown"},
		{"<meta charset=utf_8>caf\xe9", Hints{}, "utf-8", "café", "offset 23"},
		{"東京 caf\xe9", Hints{}, "utf-8", "東京 café", "read as windows-1252"},
		{"<meta charset=shift_jis>\x93", Hints{}, "shift_jis", "\uFFFD", "damaged"},
		{"<meta charset=gb2312>\x81\x30\x84\x38\x80", Hints{}, "gbk", "©€", ""},
		{"<meta charset=gbk>\xc4\xbf\xc2\xbc", Hints{}, "gbk", "目录", ""},
		{"<meta charset=euc-kr>\xc3\xa5", Hints{}, "euc-kr", "책", ""},
		{"<meta charset=cp1251>\xc5\xb8", Hints{}, "windows-1251", "Её", ""},
		{"<meta charset=latin1>CAF\xc9\xae", Hints{}, "windows-1252", "CAFÉ®", ""},
		{"<meta charset=latin1>£5", Hints{}, "utf-8", "£5", "declares"},
		{"<meta charset=cp1251>да", Hints{}, "utf-8", "да", "declares"},
		{"<meta charset=gbk>café", Hints{}, "utf-8", "café", "declares"},
		{"<meta charset=gbk><p>東</p>", Hints{}, "utf-8", "東</p>", "declares"},
		{`<link title="<b><meta charset=koi8-r>">` + russian, Hints{}, "windows-1251", "да", ""},
		{"<\x00\x00\x00\xe9\x00\x00\x00", Hints{}, "utf-32le", "é", "no byte-order mark"},
		{"\x00\x00\x00<\x00\x00\x00\xe9", Hints{}, "utf-32be", "é", "no byte-order mark"},
		{"<\x00\xa1\x4f", Hints{}, "utf-16le", "価", "no byte-order mark"},
		{"<b>Warning</b><br>\n<?xml version='1.0' encoding='cp1251'?>\xe4\xe0", Hints{XML: true}, "windows-1251", "да", ""},
		{"<doc><![CDATA[<?xml version='1.0' encoding='cp1251'?>]]>é", Hints{XML: true}, "utf-8", "é", ""},
		{"<p>”", Hints{ContentType: "text/html; charset=latin1"}, "windows-1252", "â€\u009d", "C1 controls"},
		{"<meta charset=iso-8859-2>\x80\xb1", Hints{}, "iso-8859-2", "\u0080ą", "C1 controls"},
		{"<meta charset=utf-8>\x81", Hints{}, "utf-8", "\u0081", "read as windows-1252"},
		{"BMW f\xfcr", Hints{}, "windows-1252", "für", "guessed"},
	} {
		r, err := Decode(c.data, c.hints)
		require.NoError(t, err, c.data)
		assert.Equal(t, c.encoding, r.Encoding, c.data)
		assert.True(t, strings.HasSuffix(r.Text, c.ending) && !strings.HasPrefix(r.Text, "\uFEFF"), "%q", r.Text)
		source := iotest.OneByteReader(strings.NewReader(c.data))
		if strings.Contains(c.data, "<meta") { // a stream is XML, and does not wait for a meta
			source = strings.NewReader(c.data)
		}
		stream, encoding, err := NewReader(source, c.hints)
		require.NoError(t, err)
		require.NoError(t, iotest.TestReader(stream, []byte(r.Text)), c.data)
		assert.Equal(t, r.Encoding, encoding(), c.data)
		if c.warning == "" {
			assert.Empty(t, r.Warnings, c.data)
		} else {
			assert.Contains(t, strings.Join(r.Warnings, "\n"), c.warning)
		}
	}
}

func TestLabels(t *testing.T) {
	for label, want := range map[string]string{
		"utf-8-sig": "utf-8", "UTF_16_BE": "utf-16be", "cp936": "gbk", "MS950": "big5", "win-1250": "windows-1250", "cp874": "windows-874",
		"latin-1": "windows-1252", "iso8859_2": "iso-8859-2", "euc_jp": "euc-jp", "mac_roman": "macintosh", "cp437": "ibm437",
	} {
		c, _ := lookup(label)
		assert.Equal(t, want, c.name, label)
	}
	_, err := Decode("\xef\xbb\xbf", Hints{Label: "klingon"})
	assert.ErrorContains(t, err, `unknown encoding "klingon"`)
}

func TestBinaryInputIsNamed(t *testing.T) {
	for data, name := range map[string]string{
		"\x1f\x8b\x08\x00": "gzip", "%PDF-1.7\n": "PDF", "\x89PNG\r\n\x1a\n": "PNG", "\xff\xd8\xff\xe0": "JPEG", "GIF89a": "GIF",
		"PK\x03\x04": "zip", "\x28\xb5\x2f\xfd\x04\x00\x01\x02\x03": "binary data",
	} {
		_, err := Decode(data, Hints{ContentType: "text/html; charset=utf-8"})
		assert.ErrorContains(t, err, name)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add("<meta charset=shift_jis>\x93\x8c", "", "")
	f.Add("\xff\xfea\x00", "cp949", "text/html; charset=utf-8")
	f.Fuzz(func(t *testing.T, data, label, contentType string) {
		r, err := Decode(data, Hints{Label: label, ContentType: contentType})
		if err != nil {
			return
		}
		require.True(t, utf8.ValidString(r.Text))
		require.NotEmpty(t, r.Encoding)
		if r.Encoding == "utf-8" && utf8.ValidString(data) {
			require.Equal(t, strings.TrimPrefix(data, "\uFEFF"), r.Text)
		}
	})
}

func TestStreamRepairsUTF8PastItsHead(t *testing.T) {
	text := strings.Repeat("東", maxChunk)
	stream, _, err := NewReader(strings.NewReader(text+"caf\xe9"), Hints{})
	require.NoError(t, err)
	got, err := io.ReadAll(stream)
	require.NoError(t, err)
	assert.Equal(t, text+"café", string(got))
}

func TestStreamAgreesWithDecodeWhereverASCIIEnds(t *testing.T) {
	const latin1 = "<?xml version='1.0' encoding='latin1'?>"
	for _, c := range []struct{ start, end string }{
		{"<r>", "é</r>"}, {"<r>", "😀</r>"}, {"<r>", "\xe9 gro\xdf\x93 \xfc</r>"}, {latin1 + "<r>", "café</r>"}, {latin1 + "<r>", "caf\xe9</r>"},
		{"<r><i>\xe9</i>", "é é</r>"},
	} {
		for _, filler := range []string{"x", ">"} {
			for _, length := range []int{maxChunk - len(c.start) - 1, maxChunk - len(c.start) - 4, maxChunk - 3, maxChunk - 1, 3 * maxChunk} {
				data := c.start + strings.Repeat(filler, length) + c.end
				want, err := Decode(data, Hints{XML: true})
				require.NoError(t, err)
				stream, encoding, err := NewReader(strings.NewReader(data), Hints{XML: true})
				require.NoError(t, err)
				got, err := io.ReadAll(stream)
				require.NoError(t, err)
				require.Equal(t, want.Text[length:], string(got[length:]), "%q after %d", c.end, length)
				require.Equal(t, want.Encoding, encoding())
			}
		}
	}
}
