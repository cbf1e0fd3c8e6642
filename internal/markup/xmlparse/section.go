package xmlparse

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// section reads what starts with "<!".
func (p *parser) section(rest string) error {
	switch {
	case strings.HasPrefix(rest, "<!--"):
		return p.comment(rest)
	case strings.HasPrefix(rest, "<![CDATA[") && !p.isOutside():
		return p.cdata(rest)
	case dom.HasPrefixFold(rest, "<!DOCTYPE") && p.isOutside():
		return p.doctype(rest)
	case len(rest) < len("<![CDATA[") && !strings.Contains(rest, ">"):
		return errShort
	}
	return p.bracketAsText()
}

// between returns the text from the opener that starts s to the closer, and passes both.
func (p *parser) between(s, opener, closer string) (string, error) {
	raw, closed := s[len(opener):], false
	known := p.floor == p.root && slices.Contains(p.lacks, closer)
	if !known {
		raw, _, closed = strings.Cut(raw, closer)
	}
	if !closed {
		if p.more || !p.Repair || p.isOutside() || p.floor != p.root {
			return "", errShort
		}
		if !known {
			p.lacks = append(p.lacks, closer)
		}
		p.faults[brokenTag]++
		raw, _, _ = strings.Cut(raw, "</"+p.open.Data+">")
	} else {
		p.pos += len(closer)
	}
	p.pos += len(opener) + len(raw)
	text, err := p.decoded(raw, inSection)
	if len(text) < len(raw) && closer != "]]>" { // a dropped character may have kept a closer apart
		text = strings.ReplaceAll(text, closer, closer[:len(closer)-1]+" >")
	}
	return text, err
}

func (p *parser) comment(rest string) error {
	text, err := p.between(rest, "<!--", "-->")
	if err == nil {
		if strings.Contains(text+"-", "--") {
			p.faults[dashesInComment]++
		}
		p.add(html.CommentNode, "", text)
	}
	return err
}

func (p *parser) cdata(rest string) error {
	text, err := p.between(rest, "<![CDATA[", "]]>")
	if err == nil {
		p.add(html.TextNode, dom.CDATA, text)
	}
	return err
}

var declarationPart = lazy.Regexp(`\s(version|standalone)\s*=\s*["'](1\.1|yes|no)["']`)

func (p *parser) instruction(rest string) error {
	if len(rest) == len("<?") {
		return errShort
	}
	if !startsName(rest[len("<?"):]) {
		return p.bracketAsText()
	}
	text, err := p.between(rest, "<?", "?>")
	switch {
	case err != nil:
	case text[:nameLength(text)] != "xml":
		p.add(html.CommentNode, dom.Instruction, "?"+text+"?")
	case p.top != nil || p.root.Attr != nil || p.context != nil:
		p.faults[junk]++
	default:
		p.root.Attr = []html.Attribute{{Key: dom.XMLVersion, Val: "1.0"}}
		for _, part := range declarationPart().FindAllStringSubmatch(text, 2) {
			if part[1] == dom.XMLVersion && part[2] == "1.1" {
				p.root.Attr[0].Val, p.special = part[2], special11
			} else if part[1] != dom.XMLVersion && part[2] != "1.1" {
				dom.SetAttr(p.root, part[1], part[2])
			}
		}
	}
	return err
}

// doctype keeps the declaration as written, and notes the entities in it.
func (p *parser) doctype(rest string) error {
	if p.top != nil {
		p.dropJunk(1)
		return nil
	}
	inSubset := false
	for i := len("<!DOCTYPE"); i < len(rest); i++ {
		opener, closer := rest[i:i+1], ""
		switch s := rest[i:]; {
		case s[0] == '"' || s[0] == '\'':
			closer = opener
		case strings.HasPrefix(s, "<!--"):
			opener, closer = "<!--", "-->"
		case strings.HasPrefix(s, "<?"):
			opener, closer = "<?", "?>"
		case strings.HasPrefix(s, "<!ENTITY"):
			p.declare(s)
		case s[0] == '[' || s[0] == ']':
			inSubset = s[0] == '['
		case s[0] == '>' && !inSubset:
			text := strings.TrimLeft(rest[len("<!DOCTYPE"):i], dom.Space)
			p.add(html.DoctypeNode, "", strings.Clone(text))
			p.pos += i + 1
			return nil
		}
		if closer != "" {
			length := strings.Index(rest[i+len(opener):], closer)
			if length < 0 {
				break
			}
			i += len(opener) + length + len(closer) - 1
		}
	}
	if p.more {
		return errShort
	}
	return errors.New("the input ends inside the doctype")
}

// declare notes the general entity that s starts with. The first of a name counts.
func (p *parser) declare(s string) {
	s = s[skipSpace(s, len("<!ENTITY")):]
	name := s[:nameLength(s)]
	s = s[skipSpace(s, len(name)):]
	if _, known := p.declared[name]; known || name == "" || s == "" {
		return
	}
	e := entity{external: s[0] != '"' && s[0] != '\''}
	if !e.external {
		literal, _, closed := strings.Cut(s[1:], s[:1])
		if !closed {
			return
		}
		literal, _ = p.decoded(literal, inSection) // for its line ends; only references can fail
		e.text = withCharacters(literal)
	}
	if p.declared == nil {
		p.declared = map[string]entity{}
	}
	p.declared[strings.Clone(name)] = e
}

// withCharacters resolves references to ASCII, which may be markup once the entity is
// used, or white space that an attribute turns into spaces. The others can wait until then.
func withCharacters(literal string) string {
	var text []byte
	for i := 0; i < len(literal); i++ {
		c := literal[i]
		if r, length := characterReference(literal[i:]); length > 0 && isPlainASCII(r) {
			c, i = byte(r), i+length-1
		}
		text = append(text, c)
	}
	return string(text)
}

func isPlainASCII(r rune) bool {
	return ' ' <= r && r < utf8.RuneSelf || r == '\t' || r == '\n' || r == '\r'
}
