package like

import (
	"cmp"
	"errors"
	"fmt"
	"go/format"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"time"
	"unicode"

	"golang.org/x/text/currency"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

// Summary counts the rows, and those that lack each field.
func (s *Scraper) Summary() string {
	rows := s.source.Doc.Find(s.Selector)
	summary := fmt.Sprintf("%d rows", rows.Length())
	if rows.Length() == 1 {
		summary = "1 row, and no other like it"
	}
	for _, f := range s.Fields {
		lacking := rows.NotFunc(func(_ int, row *domq.Selection) bool { return f.Selector == "" || row.Find(f.Selector).Exists() })
		if lacking.Exists() {
			summary += fmt.Sprintf(", %d without %s", lacking.Length(), f.Name)
		}
	}
	return summary
}

// Command returns the domq command that prints the rows. The arguments are its other flags and its sources.
func (s *Scraper) Command(arguments []string) string {
	words := []string{"domq", s.Selector}
	for _, f := range s.Fields {
		words = append(words, "-f", f.Name+"="+withAttribute(f.Selector, f.Attribute))
	}
	words = append(words, arguments...)
	for i, word := range words {
		words[i] = shellWord(word)
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w./@-][\w./@=:,+-]*$`)

// shellWord quotes a word for a POSIX shell.
func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

const program = `// This program prints the rows of the page on its standard input.
package main

import (
	"fmt"
	{{if .Fragment}}"io"
	{{end}}"log"
	{{if or .URL (index .Uses "url.URL")}}"net/url"
	{{end}}"os"
	{{if index .Uses "time.Time"}}"time"
	{{end}}
	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

type Row struct { {{- range .Fields}}
	{{.Name}} {{.Type}} {{.Tag}}{{end}}
}

func main() {
	{{- with .URL}}
	address, err := url.Parse({{quote .}})
	{{template "check"}}{{end}}
	{{- if .Fragment}}
	markup, err := io.ReadAll(os.Stdin)
	{{template "check"}}
	doc, err := domq.ParseFragment(string(markup)
	{{- else}}
	doc, err := domq.Parse{{if .XML}}XML{{end}}(os.Stdin{{end}}
	{{- if .URL}}, domq.WithURL(address){{end}}
	{{- with .Encoding}}, domq.WithEncoding({{quote .}}){{end}}
	{{- with .Until}}, domq.WithUntil({{quote .}}){{end}}
	{{- if .Repair}}, domq.WithRepair(){{end}}
	{{- if .Noscript}}, domq.WithNoscript(){{end}}
	{{- if .Templates}}, domq.WithTemplates(){{end}})
	{{template "check"}}
	{{- range .Remove}}
	doc.Find({{quote .}}).Remove(){{end}}
	var rows []Row
	if err := extract.Unmarshal(doc.Find({{quote .Selector}}).Require(), &rows); err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		fmt.Printf({{quote .Format}}{{range .Fields}}, {{.Printed}}{{end}})
	}
}
{{- define "check"}}if err != nil {
	log.Fatal(err)
}{{end}}
`

// Program returns a Go program that reads the rows into structs and prints them.
func (s *Scraper) Program() (string, error) {
	if s.source.Fragment && s.source.Encoding != "" {
		return "", errors.New("a program reads a fragment only in UTF-8; convert it, or give the whole page")
	}
	type field struct{ Name, Type, Tag, Printed string }
	data := struct {
		Source
		URL, Selector, Format string
		Fields                []field
		Uses                  map[string]bool // the fields' types
	}{Source: s.source, Selector: s.Selector, Uses: map[string]bool{}}
	if address := s.source.Doc.URL(); address != nil {
		public := *address
		public.User = nil
		data.URL = public.String()
	}
	var verbs []string
	rows := s.source.Doc.Find(s.Selector)
	for _, f := range s.Fields {
		name := goName(f.Name)
		for slices.ContainsFunc(data.Fields, func(other field) bool { return other.Name == name }) {
			name += "_"
		}
		goType, tag := typeOf(f, rows)
		printed, verb := "row."+name, "%s"
		switch goType {
		case "url.URL":
			printed += ".String()"
		case "float64":
			verb = "%.15g" // as %v, but a million keeps its zeros
		}
		if goType != "string" { // or a row without it would have a price of 0
			tag = strings.TrimSpace(tag + ` required:"true"`)
		}
		if tag != "" {
			tag = rawQuote(tag)
		}
		data.Fields, verbs = append(data.Fields, field{name, goType, tag, printed}), append(verbs, verb)
		data.Uses[goType] = true
	}
	data.Format = strings.Join(verbs, "\t") + "\n"
	var code strings.Builder
	parsed := template.Must(template.New("").Funcs(template.FuncMap{"quote": strconv.Quote}).Parse(program))
	if err := parsed.Execute(&code, data); err != nil {
		return "", err
	}
	formatted, err := format.Source([]byte(code.String()))
	return string(formatted), err
}

func rawQuote(text string) string {
	if strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// goName makes an exported name, such as UnitPrice of "unit price".
func goName(name string) string {
	var joined []rune
	for _, word := range words(name) {
		letters := []rune(word)
		joined = append(append(joined, unicode.ToUpper(letters[0])), letters[1:]...)
	}
	if len(joined) == 0 || !unicode.IsUpper(joined[0]) {
		return "Field" + string(joined)
	}
	return string(joined)
}

// read returns what extract makes of the rows with a tag, or nil unless each gives a T.
func read[T any](rows *domq.Selection, tag string) []T {
	field := reflect.StructField{Name: "Value", Type: reflect.TypeFor[T](), Tag: reflect.StructTag(tag + ` required:"true"`)}
	structs := reflect.New(reflect.SliceOf(reflect.StructOf([]reflect.StructField{field})))
	if extract.Unmarshal(rows, structs.Interface()) != nil {
		return nil
	}
	var values []T
	for _, row := range structs.Elem().Seq2() {
		values = append(values, row.Field(0).Interface().(T))
	}
	return values
}

// typeOf returns a field's type and its tag. It is a string unless every row reads as another type.
func typeOf(f Field, rows *domq.Selection) (goType, tag string) {
	if f.Selector != "" {
		tag = "find:" + strconv.Quote(f.Selector)
	}
	if f.Attribute != "" {
		tag = strings.TrimSpace(tag + " attr:" + strconv.Quote(f.Attribute))
	}
	texts := read[string](rows, tag)
	all := func(test func(string) bool) bool {
		return texts != nil && !slices.ContainsFunc(texts, func(text string) bool { return !test(text) })
	}
	isLink := linkAttribute.MatchString(f.Attribute) || all(absoluteLink.MatchString) || f.Attribute != "" && all(rootedLink.MatchString)
	if isLink && read[url.URL](rows, tag) != nil {
		return "url.URL", tag
	}
	if all(isAmount) {
		if mark := decimalMark(rows, tag, texts[0]); mark != "" {
			return "float64", strings.TrimSpace(tag + " decimal:" + strconv.Quote(mark))
		}
	}
	times := read[time.Time](rows, tag)
	if times != nil && !slices.ContainsFunc(times, func(t time.Time) bool { return t.Year() == 0 }) {
		return "time.Time", tag
	}
	return "string", tag
}

var (
	linkAttribute = regexp.MustCompile(`^(.*[-:])?(href|src|url|action|poster)$`)
	absoluteLink  = regexp.MustCompile(`^https?://\S+$`)
	rootedLink    = regexp.MustCompile(`^/\S+$`)
	currencySign  = regexp.MustCompile(`\p{Sc}`)
	// code is digits that are no quantity: 007, or more than a float64 holds.
	code = regexp.MustCompile(`^\D*0\d|\d{16}`)
)

// isAmount is stricter than extract, which would also read the name "Room 12" as 12.
func isAmount(text string) bool {
	before := text[:max(strings.IndexFunc(text, unicode.IsDigit), 0)]
	_, notCurrency := currency.ParseISO(strings.TrimSpace(before))
	isNamed := strings.ContainsFunc(before, unicode.IsLetter) && !currencySign.MatchString(text) && notCurrency != nil
	return !isNamed && !code.MatchString(text)
}

// decimalMark returns the mark with which all rows read as numbers, or "" if none does or nothing says which.
func decimalMark(rows *domq.Selection, tag, text string) string {
	byPoint, byComma := read[float64](rows, tag+` decimal:"."`), read[float64](rows, tag+` decimal:","`)
	switch {
	case byPoint == nil && byComma == nil:
		return ""
	case byComma == nil, slices.Equal(byPoint, byComma):
		return "."
	case byPoint == nil:
		return ","
	case currencySign.MatchString(text): // 1.299 € is no price with three decimals
		if slices.Compare(byPoint, byComma) > 0 {
			return "."
		}
		return ","
	case strings.HasPrefix(cmp.Or(rows.Closest("[lang]").AttrOr("lang", ""), "en"), "en"):
		return "."
	}
	return ""
}
