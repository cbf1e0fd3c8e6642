package number

import (
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// A test writes its options as one string: either of these or neither, and then any pattern.
const (
	point = "decimal=. "
	comma = "decimal=, "
)

// anyDigits is the pattern that people try first.
const anyDigits = `[0-9.,]+`

func optionsOf(written string) (o Options) {
	rest, hasDecimal := strings.CutPrefix(written, "decimal=")
	if hasDecimal {
		o.Decimal, rest, _ = strings.Cut(rest, " ")
	}
	if rest == "" {
		return o
	}
	pattern := regexp.MustCompile(rest)
	o.Match = func(text string) []int {
		bounds := pattern.FindStringSubmatchIndex(text)
		if len(bounds) == 2 {
			return append(bounds, bounds...)
		}
		return bounds
	}
	return o
}

// readNumber reads a div that holds the markup.
func readNumber[T int | float64](t *testing.T, markup, options string) (T, error) {
	t.Helper()
	doc, err := domq.ParseString("<div id=it>" + markup + "</div>")
	require.NoError(t, err)
	o, element := optionsOf(options), doc.Find("#it")
	o.Integer = reflect.TypeFor[T]().Kind() == reflect.Int
	plain, err := o.Read(element.CleanText(), element)
	if err != nil {
		return 0, err
	}
	value, err := strconv.ParseFloat(plain, 64)
	require.NoError(t, err, markup)
	return T(value), nil
}

func assertNumbers[T int | float64](t *testing.T, tag string, cases map[string]T) {
	t.Helper()
	for markup, want := range cases {
		got, err := readNumber[T](t, markup, tag)
		assert.NoError(t, err, "%s %s", markup, tag)
		assert.Equal(t, want, got, "%s %s", markup, tag)
	}
}

func assertRefused(t *testing.T, tag string, cases ...string) {
	t.Helper()
	for _, markup := range cases {
		got, err := readNumber[float64](t, markup, tag)
		assert.Error(t, err, "%s %s", markup, tag)
		assert.Zero(t, got, "%s %s", markup, tag)
	}
}

func TestOneNumberAmongWords(t *testing.T) {
	assertNumbers(t, point, map[string]float64{
		"US $789.99": 789.99, "RM50": 50, "14.00 SGD / each": 14, "\u200e$5.25": 5.25, "Pre-order for $5": 5, "Price:$8": 8,
		"$12.40/kg": 12.4, "$9 each": 9, "£7.20 inc. VAT": 7.2, "8.40 (net)": 8.4, "€6 + VAT": 6, "Rs. 499/-": 499, "1,234[2]": 1234,
		"价格120元起": 120, "1,980円(税込)": 1980, "72 р.": 72, "5 euros": 5, "$5 - free shipping": 5, "€12/m": 12, "Size M $5": 5,
		"Rs.499": 499, "Rs.1,499.50": 1499.5, "kr.50": 50, "S/.50": 50, "$.50": 0.5, "only .5": 0.5,
	})
	assertNumbers(t, comma, map[string]float64{
		"34,50 € *": 34.5, "49,- €": 49, "€ 49,–": 49, "1.299,-- kr": 1299, "Price: 250,00 Kč": 250, "Rp.50.000": 50000,
		"12,10 €HT": 12.1, "ab 3,20 EUR inkl. MwSt.": 3.2, "1\u2009234 567": 1234567,
	})
	assertRefused(t, point,
		"5 million", "$5 million", "$5+ million", "5 (million)", "5 € Mio.", "5万", "120万円", "5 T€", "5 €m", "5 TEUR", "$1.2bn", "5 kg", "5 euro cents", "5 Euro Cent",
		"40%", "%40", "10⁶", "1½", "≥ 5", "~5", "¢50", "USD.50", "₹.499", "$..75", "free", "٥", "٥ 100",
		"k€ 5", "Mio. € 5", "TEUR 5", "in millions: 5", "minus 5", "▼5", "2 for $5", "$5 $4", "1,299 399", "Model X5 499 €")
}

func TestSigns(t *testing.T) {
	assertNumbers(t, comma, map[string]float64{
		"-€ 5,00": -5, "–5": -5, "－5": -5, "-US $5": -5, "- 5 €": -5, "€-5": -5, "-US$5": -5, "-kr. 5": -5, "Balance: −5 €": -5, "\u200e-\u200e5": -5, "+ 5 €": 5,
	})
	assertRefused(t, point, "(1,200.00)", "$(5)", "Net loss (5.00)", "1,200.00-", "5.00- EUR", "5 € -", "Kettle - $5", "SKU-12", "– 5", "+/-5", "-Xy 5")
	assertNumbers(t, point, map[string]int{"Reviews (1,200)": 1200})
}

func TestMatchTakesAWholeNumber(t *testing.T) {
	assertRefused(t, comma+anyDigits, "-€ 5,00", "EUR-5", "19€ 95", "19 € 95", "19€95", "118, 99 TL", "1,2 Mio. €", "3 тыс. руб.")
	assertRefused(t, point+anyDigits,
		"–5", "(1,200.00)", "($5)", "Total: (5.00)", "1,200.00-", "1.2K", "1.2k views", "1.2B", "$3m", "2 million", "5万", "$5 M", "$1.25 B", "14K", "10k-20k", "月薪10k", "5万3000", "RM5k", "5 M€", "− 1", "€-5", "1.5e6", "10⁶", "USD.50")
	assertRefused(t, point+`\$[0-9.]+`, "-$5", "$1.2M")
	assertRefused(t, point+`€ ([0-9.]+)`, "-€ 5", "(€ 5)")
	assertRefused(t, `\d+$`, "$.50", "19€ 95")

	assertNumbers(t, point+anyDigits, map[string]float64{
		"Rs.499": 499, "$.50": 0.5, "Kettle - $5": 5, "Large ($5)": 5, "10-20": 10, "5-star": 5, "100m": 100, "512 B": 512, "5 km": 5,
		"20 € 15 €": 20, "$20 $15": 20, "$19 12 reviews": 19, "$19 20% off": 19, "$19.99 12": 19.99, "&lt;5": 5,
	})
	assertNumbers(t, comma+anyDigits, map[string]float64{"49,- €": 49})
	assertNumbers(t, `\d+`, map[string]int{"(12)": 12, "1990–": 1990, "- 5 eggs": 5, "10, 12, 14": 10, "Rs.499": 499})
	assertNumbers(t, `\d+$`, map[string]int{"10–20": 20, "$10 - $20": 20, "2 €20": 20})
	assertNumbers(t, `[-(]?([0-9.]+)[K)]`, map[string]float64{"-1.2K": 1.2, "(4.5)": 4.5})
}

func TestAMatchIsBelieved(t *testing.T) {
	assertNumbers(t, `[0-9.]+`, map[string]float64{
		"/p/8-k-cup-pods": 8, "/12-million-trees": 12, "GLE22T00G": 22, "Apt 12B": 12, "★★★★ (4.5)": 4.5, "★★★★ (4.75)": 4.75, "(12)": 12,
		"$12.50 T-Shirt": 12.5, "$12 T-Shirt": 12, "$12.50 M": 12.5, "273.15 K": 273.15, "- 1.5 cups": 1.5, "- 5.00 €": 5, "NBA 2K21": 2,
		"S4M": 4, "N°2 M": 2, "RM-1018-03": 1018, "2001 -": 2001, "1990–": 1990, "S01E05": 1, "<p>$12<p>M": 12,
	})
	assertNumbers(t, `(\d+) ?[%€]$`, map[string]int{"10%–20%": 20, "10 €–20 €": 20, "10€-20€": 20})
	assertRefused(t, `(\d+)%$`, "10 € -20%")
}

func TestErrorsSayHowToChoose(t *testing.T) {
	for _, c := range []struct {
		markup, advice string
		want           float64
	}{
		{"14K", `([0-9.,]+) ?K`, 14}, {"-5", `-?[0-9.]+`, -5}, {"-5", `-([0-9.]+)`, 5}, {"19€ 95", `(\d+)\D+\d+`, 19}, {"4.5", `[0-9.,]+`, 4.5},
	} {
		_, err := readNumber[float64](t, c.markup, `\d+`)
		require.ErrorContains(t, err, c.advice)
		assertNumbers(t, c.advice, map[string]float64{c.markup: c.want})
	}
}

func TestErrorsRecommendDecimal(t *testing.T) {
	for _, text := range []string{"$5", "Price: 5", "1,299"} {
		_, err := readNumber[float64](t, text, "")
		require.ErrorContains(t, err, `decimal:"."`)
		assert.NotContains(t, err.Error(), "match")
	}
}
