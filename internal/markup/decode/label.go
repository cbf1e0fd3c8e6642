package decode

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/go-domq/domq/internal/text/lazy"
)

type charset struct {
	name     string
	encoding encoding.Encoding
}

// decoder reads GBK as gb18030, its superset, as browsers do. They still write GBK.
func (c charset) decoder() *encoding.Decoder {
	if c.name == "gbk" {
		return simplifiedchinese.GB18030.NewDecoder()
	}
	return c.encoding.NewDecoder()
}

// isWide reports whether even ASCII takes several bytes.
func (c charset) isWide() bool {
	return strings.HasPrefix(c.name, "utf-16") || strings.HasPrefix(c.name, "utf-32")
}

var (
	utf8Charset = charset{"utf-8", unicode.UTF8}
	windows1252 = charset{"windows-1252", charmap.Windows1252}
	utf16LE     = charset{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE     = charset{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE     = charset{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE     = charset{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

// byteOrderMarks has UTF-32 first because its mark starts with that of UTF-16.
var byteOrderMarks = []struct {
	mark string
	charset
}{
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
	{"\xef\xbb\xbf", utf8Charset},
}

func cutByteOrderMark(data string) (c charset, rest string, ok bool) {
	for _, m := range byteOrderMarks {
		if rest, ok := strings.CutPrefix(data, m.mark); ok {
			return m.charset, rest, true
		}
	}
	return charset{}, data, false
}

// CheckLabel returns an error if label is neither empty nor an encoding's name.
func CheckLabel(label string) error {
	if _, ok := lookup(label); !ok && label != "" {
		return fmt.Errorf("unknown encoding %q; use a name such as utf-8, windows-1252 or shift_jis", label)
	}
	return nil
}

// Name returns the name of the labelled encoding, which for no label is UTF-8.
func Name(label string) (string, error) {
	c, _ := lookup(label)
	return cmp.Or(c.name, utf8Charset.name), CheckLabel(label)
}

// IsUTF8 reports whether a browser takes label for UTF-8.
func IsUTF8(label string) bool {
	e, err := htmlindex.Get(label)
	return err == nil && e == unicode.UTF8
}

// lookup tries the WHATWG labels, then other spellings of them, then IANA's.
func lookup(label string) (charset, bool) {
	if label == "" {
		return charset{}, false
	}
	e, err := htmlindex.Get(label)
	if err != nil {
		switch label := respell(label); label {
		case "utf32", "utf32le", "ucs4":
			return utf32LE, true
		case "utf32be":
			return utf32BE, true
		default:
			e, err = htmlindex.Get(label)
		}
	}
	// The replacement encoding would turn the whole input into one U+FFFD.
	if err == nil && e != encoding.Replacement {
		name, _ := htmlindex.Name(e)
		return charset{name, e}, true
	}
	e, err = ianaindex.IANA.Encoding(label)
	if err != nil || e == nil {
		return charset{}, false
	}
	name, _ := ianaindex.IANA.Name(e)
	return charset{strings.ToLower(name), e}, true
}

var (
	punctuation = lazy.Regexp(`[-_.:\s]+`)
	codePage    = lazy.Regexp(`^x?(?:cp|ms|win|windows|ansi)(\d+)$`)
)

// spellings is keyed by a label without punctuation, or a code page's number.
var spellings = sync.OnceValue(func() map[string]string {
	return map[string]string{
		"65001": "utf-8", "utf8sig": "utf-8", "utf8bom": "utf-8", "utf8mb4": "utf-8", "utf8mb3": "utf-8",
		"utf16": "utf-16le", "utf16le": "utf-16le", "utf16be": "utf-16be", "ucs2": "utf-16le",
		"932": "shift_jis", "shiftjis": "shift_jis", "windows31j": "shift_jis", "sjiswin": "shift_jis",
		"eucjp": "euc-jp", "ujis": "euc-jp", "iso2022jp": "iso-2022-jp",
		"949": "euc-kr", "uhc": "euc-kr", "euckr": "euc-kr", "ksc56011987": "euc-kr",
		"936": "gbk", "euccn": "gbk", "950": "big5", "big5hkscs": "big5",
		"koi8r": "koi8-r", "koi8u": "koi8-u", "866": "ibm866", "tis620": "tis-620",
		"macroman": "macintosh", "maccyrillic": "x-mac-cyrillic",
		"ansi": "windows-1252", "usascii": "windows-1252", "latin9": "iso-8859-15",
	}
})

func respell(label string) string {
	plain := punctuation().ReplaceAllString(strings.ToLower(label), "")
	if number := codePage().FindStringSubmatch(plain); number != nil {
		plain = number[1]
		if spellings()[plain] == "" {
			return "windows-" + plain
		}
	}
	if part, ok := strings.CutPrefix(plain, "iso8859"); ok {
		return "iso-8859-" + part
	}
	if standard, ok := spellings()[plain]; ok {
		return standard
	}
	return plain
}

// ForOutput returns the encoding in which a page in the labelled one sends queries and
// forms, or nil for UTF-8. The name is "" if the label is unknown.
func ForOutput(label string) (name string, e encoding.Encoding) {
	c, ok := lookup(label)
	if ok && strings.HasPrefix(c.name, "utf-") {
		return utf8Charset.name, nil
	}
	return c.name, asSubmitted(c.encoding)
}

// StandardName returns the name of an encoding in the case that the standard gives it.
func StandardName(name string) string {
	switch {
	case name == "shift_jis":
		return "Shift_JIS"
	case name == "big5":
		return "Big5"
	case name == "gb18030", name == "macintosh", strings.HasPrefix(name, "windows-"), strings.HasPrefix(name, "x-"):
		return name
	}
	return strings.ToUpper(name)
}
