package like

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTypeOf(t *testing.T) {
	const point, comma = `float64 decimal:"."`, `float64 decimal:","`
	for texts, want := range map[string]string{
		"€4.50|€12":                   point,
		"4,50 €|1.299,00 €":           comma,
		"USD 5|USD 6":                 point,
		"$1,299|$2,499":               point,
		"1.299 €|2.499 €":             comma,
		"1,299|2,499":                 point,
		"<html lang=de>1.299|2.499":   "string",
		"€4.50|Sold out":              "string",
		"€4.50|":                      "string",
		"Room 12|Room 14":             "string",
		"007|123":                     "string",
		"12345678901234567|1":         "string",
		"5 kg|6 kg":                   "string",
		"2024-03-01|7 Sep 2012":       "time.Time",
		"03/04/2021|05/06/2021":       "string",
		"12:30|14:00":                 "string",
		"https://a.example|http://b/": "url.URL",
		"/a|/b":                       "string",
	} {
		rows := load(t, "<p>"+strings.ReplaceAll(texts, "|", "<p>"))[0].Doc.Find("p")
		goType, tag := typeOf(Field{}, rows)
		assert.Equal(t, want, strings.TrimSpace(goType+" "+tag), texts)
	}
}

func TestGoName(t *testing.T) {
	for name, want := range map[string]string{"unit price": "UnitPrice", "2nd": "Field2nd", "価格": "Field価格", "$`": "Field", "été": "Été"} {
		assert.Equal(t, want, goName(name))
	}
}
