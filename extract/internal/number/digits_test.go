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
			"<i>$</i>\n<i>1,299</i>\n<i>00</i>": 1299, "<div>£19</div><div>05</div>": 19.05, "Now $19 <sup>99</sup> each": 19.99,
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

func TestElementsThatSeparateDigits(t *testing.T) {
	for _, tag := range []string{"", point, point + anyDigits, point + `\d+$`} {
		assertRefused(t, tag,
			"<s>499</s> 399", "<del>49</del><ins>39</ins>", "$<strike>25</strike><b>20</b>", "399 <i style='text-decoration: line-through'>499</i>",
			"10<sup>6</sup>", "10<sup>-6</sup>", "$1.45<sup>9</sup>", "$1.45<sup>12</sup>", "0.0<sub>5</sub>12", "12.5<a href=#n>1</a>",
			"19<sup>99</sup>", "19 <sup>99</sup>", "19<small>99</small>", "12<sup>[1]</sup>34")
	}
	assertRefused(t, point, "$19<br>99")
	assertNumbers(t, point+anyDigits, map[string]float64{"$19<br>99 reviews": 19, "$19<br>399 sold": 19})
	assertRefused(t, point+anyDigits, "N 19<i>90</i>", "19<i>90</i> KM", "1.5 × 10<sup>6</sup>", "<i>19.</i> <i>95</i>")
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
	assertNumbers(t, `\d+ (\d+)`, map[string]int{"<s>499</s> 399": 399})
	assertNumbers(t, `\[(\d+)\]`, map[string]int{"tea<sup>[41]</sup>": 41})
}

func TestFootnoteMarksAreDropped(t *testing.T) {
	assertNumbers(t, "", map[string]float64{
		"12.5<sup><a href=#n>1</a></sup>": 12.5, "12<a href=#n><sup>34</sup></a>": 12, "12<sup>[note 2]</sup><sup>†</sup>": 12, "<sup>[1]</sup>12": 12,
	})
	assertNumbers(t, point, map[string]float64{"1,234<sup>[2]</sup>": 1234, "$19<sup><a href=#n>12</a></sup>": 19, "19 €<sup>1)</sup>": 19})
}
