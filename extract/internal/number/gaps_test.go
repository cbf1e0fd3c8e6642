package number

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCentsInTheirOwnElement(t *testing.T) {
	for _, pattern := range []string{"", anyDigits} {
		assertNumbers(t, point+pattern, map[string]float64{
			"$19<sup>99</sup>": 19.99, "$19<span>99</span>": 19.99, "$19<small>99</small>": 19.99, "<sup>$</sup><b>19</b>99": 19.99,
			"<span>$19.</span> <span>95</span>": 19.95, "<b>$19</b> <b>.95</b>": 19.95, "$19<sup>.99</sup>": 19.99, "19.<sup>99</sup>": 19.99,
			"<div>£19.</div><div>05</div>": 19.05, "$19 <small>99</small>": 19.99, "<noscript>$</noscript>$19<sup>99</sup>": 19.99,
			"<svg><desc>$</desc></svg>$19<sup>99</sup>": 19.99, "Now $19 <sup>99</sup> each": 19.99,
			"$19<sup>99</sup>/mo": 19.99, "<a href=/p>$19<sup>99</sup></a>": 19.99, "<s>$19<sup>99</sup></s>": 19.99,
			"$19<i hidden>.</i><sup>99</sup>": 19.99, "<i hidden>1</i>$19<sup>99</sup><sup>*</sup>": 19.99, "$<!-- -->19<sup>99</sup> USD": 19.99,
		})
		assertNumbers(t, comma+pattern, map[string]float64{
			"1.299<sup>99</sup> €": 1299.99, "299<sup>99 zł</sup>": 299.99, "19<sup>€99</sup>": 19.99, "19€<sup>99</sup>": 19.99,
			"<i>19</i><i>€</i><i>99</i>": 19.99, "19 <small>,99 €</small>": 19.99, "19<span>99 €</span>": 19.99,
		})
	}
	assertNumbers(t, `[0-9.]+`, map[string]float64{"$19<sup>99</sup> a month": 19.99, "$19 <b>12</b> reviews": 19, "$19 <b>20</b>% off": 19})
	assertNumbers(t, comma, map[string]float64{"-1 299<sup>99</sup> €": -1299.99})
	assertRefused(t, point, "<sup>1</sup>99 €", "<i>2</i> <i>$20</i>", "<i>2</i> <i>€</i><i>20</i>", "<i>25 €</i><i>20 €</i>", "<i>25</i> <i>20 €</i>", "$19,<sup>99</sup>")
}

func TestTwoDigitsThatAreNoCents(t *testing.T) {
	assertNumbers(t, `([0-9.]+) €`, map[string]float64{
		"<h3>Phone 15</h3><p><b>99</b> €": 99, "<span>49</span> <span>39</span> €": 39, "<table><td>1.<td>25 €": 25, "15<br><small>99 €</small>": 99,
	})
	assertNumbers(t, `\$([0-9.]+)`, map[string]float64{
		"<table><td>$19<td>24": 19, "<span>$15</span> <span>15</span>": 15, "<p>$19<p><small>24</small>": 19, "$19 95": 19, "<p>It is $19.<p>24 agree": 19,
	})
	assertNumbers(t, `\d+`, map[string]int{"<p>Set of 3<p><b>£</b><b>10</b>": 3, "4 <small>12</small>": 4})
	assertRefused(t, point, "<div>$ 200</div><div><span>54</span></div>", "<span>$15</span> <span>15</span>", "<span>49</span> <span>39</span> €")
}

func TestElementsThatSeparateDigits(t *testing.T) {
	for _, tag := range []string{"", point, point + anyDigits, point + `\d+$`} {
		assertRefused(t, tag,
			"<s>499</s> 399", "<del>49</del><ins>39</ins>", "$<strike>25</strike><b>20</b>", "399 <i style='text-decoration: line-through'>499</i>",
			"10<sup>6</sup>", "10<sup>-6</sup>", "$1.45<sup>9</sup>", "$1.45<sup>12</sup>", "0.0<sub>5</sub>12", "12.5<a href=#n>1</a>",
			"19<sup>99</sup>", "19 <sup>99</sup>", "19<small>99</small>", "12<sup>[1]</sup>34")
	}
	assertRefused(t, point, "$19<br>99")
	assertNumbers(t, point+anyDigits, map[string]float64{"$19<br>99 reviews": 19, "$19<br>399 sold": 19})
	assertRefused(t, point+anyDigits, "N 19<i>90</i>", "19<i>90</i> KM", "1.5 × 10<sup>6</sup>", "<p>$19</p><sup>99</sup>", "<a>K116</a><b>401 ppi</b>", "<i>19.</i> <i>95</i>")
	assertRefused(t, `only (\d+) €`, "only 19<sup>99</sup> €")
	_, err := readNumber[int](t, "<s>499</s> 399", point)
	assert.ErrorContains(t, err, "499 and 399")
}

func TestElementsThatLeaveANumberWhole(t *testing.T) {
	assertNumbers(t, point, map[string]float64{
		"<i>1</i><i>2</i><i>34</i>": 1234, "$<i>1</i><i>2</i><i>3</i>": 123, "Visits: <i>12</i><i>34</i>": 1234,
		"<i>1</i> <i>299</i> €": 1299, "$<i>1</i><i>,</i><i>299</i>": 1299,
		"$<!-- -->19<!-- -->99": 1999, "$1.23<i>45</i>": 1.2345, "<s>$499</s>": 499, "<s hidden>499</s> 399": 399, "<a href=#c>12</a>": 12,
	})
	assertNumbers(t, `(\d+) m2`, map[string]int{"85 m<sup>2</sup>": 85})
	assertNumbers(t, `[0-9.]+$`, map[string]float64{"<s>49.99</s> 39.99": 39.99})
	assertNumbers(t, point+anyDigits, map[string]float64{"<s>$1,134</s> <b>599</b>": 1134, "<s>1134</s> 599": 1134})
	assertNumbers(t, `\d+ (\d+)`, map[string]int{"<s>499</s> 399": 399})
	assertNumbers(t, `\[(\d+)\]`, map[string]int{"tea<sup>[41]</sup>": 41})
}

func TestFootnoteMarksAreDropped(t *testing.T) {
	assertNumbers(t, "", map[string]float64{
		"12.5<sup><a href=#n>1</a></sup>": 12.5, "12<a href=#n><sup>34</sup></a>": 12, "12<sup>[note 2]</sup><sup>†</sup>": 12, "<sup>[1]</sup>12": 12,
	})
	assertNumbers(t, point, map[string]float64{"1,234<sup>[2]</sup>": 1234, "$19<sup><a href=#n>12</a></sup>": 19, "19 €<sup>1)</sup>": 19})
}

func TestAMarkThatIsTheOnlyNumberStays(t *testing.T) {
	assertNumbers(t, "", map[string]int{"<sup><a href=#c>12</a></sup>": 12, "<a href=#c><sup>12</sup></a>": 12})
	assertNumbers(t, `\d+`, map[string]int{"Comments<sup>(12)</sup>": 12, "Tea<sup><a>[41]</a></sup>": 41, "<sup>(1)</sup> 7 teas": 7})
	assertNumbers(t, `\[(\d+)\]`, map[string]int{"7 teas<sup>[41]</sup>": 41})
	assertRefused(t, point, "N/A<sup><a href=#n>3</a></sup>", "Free<sup>[1]</sup>")
}
