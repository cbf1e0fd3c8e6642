package htmlparse

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// A run is the text between two tags. Runs are up to a third of a page, and the parser
// passes over each of their bytes several times. So a long run in the body is lifted out,
// if nothing in it has a meaning. That saves about a tenth of the time on newer pages, and
// can go if x/net/html comes to read text as fast as it is copied.
//
// The parser treats white space apart from other text: in a table, only white space stays
// where it is. So the mark for a blank run must be blank too. It is made of a form feed,
// which the source lacks, and the run's number in base 3, with white space for digits:
//
//	<ul>⏎          <li>    becomes    <ul>"\n\f" digits "\f"<li>
//	<p>A long text…</p>    becomes    <p>"\n\f" digits "x"</p>
const (
	runOpener = "\n\f" // where the parser drops or splits off a first line end, it breaks the mark
	runDigits = " \t\n"
	blankEnd  = '\f'
	wordsEnd  = 'x'

	// worthLiftingBlank is less than worthLifting, since indentation recurs and is copied once.
	worthLiftingBlank = 20
)

// runs are the lifted runs of a source.
type runs struct {
	texts  []string // by number
	blanks [128]int // by length, 1 more than the number of the last blank run
}

// opensBody reports whether the parser is in the body after a start tag of this name. A post or
// an email seldom has a body tag, and is mostly text.
func opensBody(name string) bool {
	switch name {
	case "", "html", "head", "base", "link", "meta", "title", "script", "style", "noscript", "template", "frameset":
		return false
	}
	return true
}

// hasFormFeed reports whether the parser might find one in source.
func hasFormFeed(source string) bool {
	for rest := source; ; {
		before, after, found := strings.Cut(rest, "#")
		if !found {
			return strings.Contains(source, "\f")
		}
		if strings.HasSuffix(before, "&") && isTwelve(after) {
			return true
		}
		rest = after
	}
}

// isTwelve reads the number of a character reference. A form feed is &#12; or &#xC;.
func isTwelve(number string) bool {
	digits, twelve := "0123456789", "12"
	if dom.HasPrefixFold(number, "x") {
		number = number[1:]
		digits, twelve = "0123456789abcdefABCDEF", "c"
	}
	number = strings.TrimLeft(number, "0")
	length := len(number) - len(strings.TrimLeft(number, digits))
	return strings.EqualFold(number[:length], twelve)
}

// markRun lifts out the source from start to end, if that pays and is safe.
func (m *marker) markRun(start, end int) {
	number, markEnd := m.runs.lift(m.source[start:end])
	if markEnd == 0 {
		return
	}
	m.leaveOut(htmlscan.Span{Start: start, End: end})
	m.text = append(m.text, runOpener...)
	for ; number > 0; number /= len(runDigits) {
		m.text = append(m.text, runDigits[number%len(runDigits)])
	}
	m.text = append(m.text, markEnd)
	m.made.runs++
}

// lift returns the number of run and the end of its mark, which is 0 if run should stay.
func (r *runs) lift(run string) (number int, markEnd byte) {
	lastBlank := &r.blanks[len(run)%len(r.blanks)]
	switch {
	case *lastBlank > 0 && r.texts[*lastBlank-1] == run:
		return *lastBlank - 1, blankEnd
	case htmlscan.SkipSpace(run, 0) == len(run):
		*lastBlank = len(r.texts) + 1
		markEnd = blankEnd
	case len(run) >= worthLifting && isInert(run):
		markEnd = wordsEnd
	default:
		return 0, 0
	}
	r.texts = append(r.texts, run)
	return len(r.texts) - 1, markEnd
}

// isInert reports whether text means the same wherever the parser meets it, and cannot end
// a script or a CDATA section that the scanner has missed.
func isInert(text string) bool { return !hasAnyByte(text, '&', '<', '>', 0) }

// hasAnyByte is several times as fast as strings.ContainsAny.
func hasAnyByte(text string, bytes ...byte) bool {
	for _, c := range bytes {
		if strings.IndexByte(text, c) >= 0 {
			return true
		}
	}
	return false
}

// restore puts back the runs of a text node, and returns how many it had. That is several
// if the parser has joined text.
func (r *runs) restore(n *html.Node) (count int) {
	before, run, after := r.cut(n.Data)
	if run == "" {
		return 0
	}
	if before == "" && after == "" {
		n.Data = run
		return 1
	}
	var joined strings.Builder
	for run != "" {
		joined.WriteString(before)
		joined.WriteString(run)
		count++
		before, run, after = r.cut(after)
	}
	n.Data = joined.String() + before
	return count
}

// cut returns the run of the first mark in text. Without a whole mark, all of text is before.
func (r *runs) cut(text string) (before, run, after string) {
	start := strings.IndexByte(text, '\f') - 1
	if start < 0 || text[start] != runOpener[0] {
		return text, "", ""
	}
	number, weight := 0, 1
	for i := start + len(runOpener); i < len(text); i++ {
		c := text[i]
		if (c == blankEnd || c == wordsEnd) && number < len(r.texts) {
			return text[:start], r.texts[number], text[i+1:]
		}
		if weight >= len(r.texts) { // no number has so many digits
			break
		}
		number += weight * int(c&3) // the last two bits of each of runDigits are its value
		weight *= len(runDigits)
	}
	return text, "", ""
}
