package htmlparse

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/load/htmlscan"
)

// Text and indentation are up to a third of a page, and the parser passes over each byte of
// them several times. So a long run between two tags of the body is lifted out, if nothing
// in it has a meaning. The parser treats white space apart from other text, so the mark for
// a blank run is blank too: a form feed, which the source lacks, and a number in white space.
const (
	runStart  = "\n\f" // where the parser drops or splits off a first line end, it breaks the mark
	runDigits = " \t\n"
	blankEnd  = '\f'
	wordsEnd  = 'x'

	// worthLiftingBlank is less than worthLifting, since indentation recurs and is copied once.
	worthLiftingBlank = 20
)

// runs are the lifted runs of a source.
type runs struct {
	texts   []string
	blanks  [128]int // by length, 1 more than the number of the last blank run
	pending int      // marks that have yet to come back
}

// hasFormFeed reports whether the parser might find one in source.
func hasFormFeed(source string) bool {
	for rest := source; ; {
		i := strings.IndexByte(rest, '#')
		if i < 0 {
			return strings.IndexByte(source, '\f') >= 0
		}
		isReference := i > 0 && rest[i-1] == '&'
		if rest = rest[i+1:]; isReference && isTwelve(rest) {
			return true
		}
	}
}

// isTwelve reads the number of a character reference.
func isTwelve(number string) bool {
	digits, twelve := "0123456789", "12"
	if number != "" && number[0]|0x20 == 'x' {
		number, digits, twelve = number[1:], "0123456789abcdefABCDEF", "c"
	}
	number = strings.TrimLeft(number, "0")
	return strings.EqualFold(number[:len(number)-len(strings.TrimLeft(number, digits))], twelve)
}

// markRun lifts out the source from start to end, if that pays and is safe.
func (m *marks) markRun(start, end int) {
	number, last := m.runs.lift(m.source[start:end])
	if last == 0 {
		return
	}
	m.skip(start, end)
	m.text = append(m.text, runStart...)
	for ; number > 0; number /= len(runDigits) {
		m.text = append(m.text, runDigits[number%len(runDigits)])
	}
	m.text = append(m.text, last)
	m.runs.pending++
}

// lift returns the number of run and the end of its mark, which is 0 if run should stay.
func (r *runs) lift(run string) (number int, end byte) {
	last := &r.blanks[len(run)%len(r.blanks)]
	switch {
	case *last > 0 && r.texts[*last-1] == run:
		return *last - 1, blankEnd
	case htmlscan.SkipSpace(run, 0) == len(run):
		*last, end = len(r.texts)+1, blankEnd
	case len(run) >= worthLifting && isInert(run):
		end = wordsEnd
	default:
		return 0, 0
	}
	r.texts = append(r.texts, run)
	return len(r.texts) - 1, end
}

// isInert reports whether text means the same wherever the parser meets it, and cannot end
// a script or a CDATA section that the scanner has missed.
func isInert(text string) bool {
	for _, c := range [...]byte{'&', '<', '>', 0} {
		if strings.IndexByte(text, c) >= 0 {
			return false
		}
	}
	return true
}

// restore puts back the runs of a text node, which has several if the parser joined them.
func (r *runs) restore(n *html.Node) {
	before, run, after := r.cut(n.Data)
	if run == "" {
		return
	}
	if before == "" && after == "" {
		n.Data = run
		return
	}
	var joined strings.Builder
	for ; run != ""; before, run, after = r.cut(after) {
		joined.WriteString(before)
		joined.WriteString(run)
	}
	n.Data = joined.String() + before
}

// cut returns the run of the first mark in text. Without a whole mark, all of text is before.
func (r *runs) cut(text string) (before, run, after string) {
	start := 0
	if !strings.HasPrefix(text, runStart) {
		if start = strings.IndexByte(text, '\f') - 1; start < 0 || text[start] != runStart[0] {
			return text, "", ""
		}
	}
	number, weight := 0, 1
	for i := start + len(runStart); i < len(text); i++ {
		c := text[i]
		if (c == blankEnd || c == wordsEnd) && number < len(r.texts) {
			r.pending--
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
