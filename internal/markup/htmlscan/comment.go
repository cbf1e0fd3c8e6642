package htmlscan

import (
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// CDATAStart follows the "<!" of a CDATA section. Outside SVG and MathML, such a section
// is a comment, and this is the start of its text.
const CDATAStart = "[CDATA["

// declaration reads all that starts with "<!", "<?" or "</" and is no tag.
func (s *Scanner) declaration() {
	rest := s.Source[s.Start:]
	opener, closer := rest[:len("<!")], ">"
	s.Kind = Comment
	switch {
	case strings.HasPrefix(rest, "<!--"):
		s.comment()
		return
	case opener == "<?":
		opener = "<"
	case dom.HasPrefixFold(rest, "<!doctype"):
		s.Kind = Doctype
		opener = "<!doctype"
	case strings.HasPrefix(rest, "<!"+CDATAStart):
		s.IsAmbiguous = s.Unsure
		if s.Foreign > 0 {
			s.Kind = CDATA
			opener, closer = "<!"+CDATAStart, "]]>"
		}
	}
	s.Text.Start = s.Start + len(opener)
	s.Text.End, s.End = s.find(s.Text.Start, closer)
}

// comment tries each ">" until one ends the comment, or the source ends.
func (s *Scanner) comment() {
	s.Text.Start = s.Start + len("<!--")
	s.End = s.Text.Start
	for {
		var bracket int
		bracket, s.End = s.find(s.End, ">")
		text, ended := cutCommentEnd(s.Source[s.Text.Start:bracket])
		if ended || bracket == len(s.Source) {
			s.Text.End = s.Text.Start + len(text)
			return
		}
	}
}

// cutCommentEnd reports whether a ">" after text ends its comment, and returns the text
// without the dashes that belong to the end.
func cutCommentEnd(text string) (rest string, ended bool) {
	for _, ending := range []string{"--!", "--"} {
		if rest, ok := strings.CutSuffix(text, ending); ok {
			return rest, true
		}
	}
	return strings.TrimSuffix(text, "-"), text == "" || text == "-"
}
