package number

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"

	"github.com/go-domq/domq/internal/dom"
)

// The words that can stand beside a number, in lists separated by spaces.
const (
	// signPrefixes say whose dollar, yen or cedi it is, as in US$. Other letters could be
	// a scale, as in T€.
	signPrefixes = "A AR AU BZ C CA CL CN CO GH HK J JP MX N NT NZ R RD S SG TT U US"
	// shortCurrencies mean something else in another case, such as feet.
	shortCurrencies = "BD Br DA DH Dh DT Ft KD Kz LD R Rf RM Rp Rs SR TL Tk US ZK Р р ƒ đ र रु 元 円 圓 원"
	// currencyNames are in lower case, and match in any.
	currencyNames = "eur euro euros usd dollar dollars gbp chf czk dkk huf nok pln ron rub sek uah " +
		"cfa fcfa din dinara fr kč kn kr ksh lei lek leke lekë tsh zł zl грн дин лв руб рубль рубля рублей сом сум тг тенге " +
		"تومان جنيه درهم دينار ريال ریال บาท"
	// priceRemarks often follow a price, and leave its value as it is.
	priceRemarks = "each ea inc incl inkl excl exkl zzgl"
	// subunits after a currency make the number a hundred times smaller.
	subunits = "cent cents ct cts centime centimes centavos céntimos centesimi"
	// scales change the value of the number before them. They match in any case.
	scales = "k thousand thousands tsd tausend tys tis mil mila mill million millions millionen millón millones milhão milhões " +
		"milione milioni miljoen milyon mio mln mn billion billions bn bln milliard milliards milliarde milliarden mrd mld md " +
		"trillion trillions tn lakh lakhs lac crore crores cr ribu rb juta jt nghìn triệu " +
		"к тыс тис тысяч тысячи млн млрд миллион миллиона миллионов هزار ألف میلیون مليون 百 千 万 萬 億 亿 兆 천 만 억"
	// moneyScales are scales beside a currency, and elsewhere units such as metres or bytes.
	moneyScales = "m mm b t"
	// scaleLetters are the scales that are also sizes, units and parts of codes.
	scaleLetters = "k к " + moneyScales
)

// isCurrency reports whether word is a currency's sign, ISO code or name. A cent is none,
// because the number would be a hundred times too large.
func isCurrency(word string) bool {
	at := strings.IndexFunc(word, isCurrencySign)
	if at < 0 {
		return isCurrencyCode(word) || dom.HasWord(shortCurrencies, word) || dom.HasWord(currencyNames, strings.ToLower(word))
	}
	prefix, suffix := word[:at], strings.TrimLeftFunc(word[at:], isCurrencySign)
	return (prefix == "" || dom.HasWord(signPrefixes, prefix) || isCurrencyCode(prefix)) && !isScale(suffix, true)
}

func isCurrencySign(r rune) bool { return unicode.Is(unicode.Sc, r) && r != '¢' && r != '￠' }

func isCurrencyCode(word string) bool {
	if len(word) != 3 || word != strings.ToUpper(word) {
		return false
	}
	_, err := currency.ParseISO(word)
	return err == nil
}

// isScale reports whether word multiplies a number, as in "1.2K", "3 Mio.", "5 M€" or "5 TEUR".
func isScale(word string, ofMoney bool) bool {
	letters := strings.TrimFunc(word, isCurrencySign)
	lower := strings.ToLower(letters)
	ofMoney = ofMoney || letters != word
	isScaledCode := len(word) == len("TEUR") && strings.ContainsAny(word[:1], "kKMT") && isCurrencyCode(word[1:])
	return isScaledCode || letters == "M" || dom.HasWord(scales, lower) || ofMoney && dom.HasWord(moneyScales, lower)
}

func isInWord(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.Sc) }

// isWordItself is true in the scripts that put no space after a currency or a scale.
func isWordItself(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hangul) }

// firstWord returns the letters and currency signs that text starts with.
func firstWord(text string) string {
	if isWordItself(firstRune(text)) {
		return string(firstRune(text))
	}
	return text[:len(text)-len(strings.TrimLeftFunc(text, isInWord))]
}

// lastWord returns the letters and currency signs that text ends in.
func lastWord(text string) string {
	if isWordItself(lastRune(text)) {
		return string(lastRune(text))
	}
	return text[len(strings.TrimRightFunc(text, isInWord)):]
}

// cutLeadingCurrency removes the currencies that text starts with, as in " $ USD".
func cutLeadingCurrency(text string) (rest string, found bool) {
	for {
		trimmed := trimLeft(text)
		word := firstWord(trimmed)
		if !isCurrency(word) {
			return text, found
		}
		text, found = strings.TrimPrefix(trimmed[len(word):], "."), true
	}
}

// cutTrailingCurrency removes the currencies that text ends in, as in "only Rs. ".
func cutTrailingCurrency(text string) (rest string, found bool) {
	for {
		trimmed := strings.TrimSuffix(trimRight(text), ".")
		word := lastWord(trimmed)
		switch {
		case isCurrency(word):
			text = strings.TrimSuffix(trimmed, word)
		case isCurrencySign(lastRune(word)): // with no space after a label
			return strings.TrimRightFunc(trimmed, isCurrencySign), true
		default:
			return text, found
		}
		found = true
	}
}

func trimLeft(text string) string { return strings.TrimLeftFunc(text, unicode.IsSpace) }

func trimRight(text string) string { return strings.TrimRightFunc(text, unicode.IsSpace) }

// firstRune returns 0 for an empty text, and so does lastRune.
func firstRune(text string) rune {
	for _, r := range text {
		return r
	}
	return 0
}

func lastRune(text string) rune {
	if text == "" {
		return 0
	}
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
