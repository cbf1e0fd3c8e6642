package xmlparse

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A tag is a start tag as written.
type tag struct {
	name        string
	attrs       []rawAttr
	length      int
	selfClosing bool
	sloppy      bool // an attribute has no quotes or no value
	broken      bool // it lacks its closing bracket, or a quote
}

type rawAttr struct{ name, value string }

// nameLength returns the length of the name that s starts with.
func nameLength(s string) int {
	for i := 0; i < len(s); {
		if inName[s[i]] {
			i++
			continue
		}
		if s[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if !dom.IsNameChar(r) {
			return i
		}
		i += size
	}
	return len(s)
}

var inName = newByteSet(func(c byte) bool { return c < utf8.RuneSelf && dom.IsNameChar(rune(c)) })

func startsName(s string) bool {
	r, size := utf8.DecodeRuneInString(s)
	return size > 0 && dom.IsNameStart(r)
}

// skipSpace takes control characters for white space too.
func skipSpace(s string, i int) int {
	for i < len(s) && s[i] <= ' ' {
		i++
	}
	return i
}

func (p *parser) startTag(rest string) error {
	t := &p.tag
	end := 1 + nameLength(rest[1:])
	switch {
	case !startsName(rest[1:]):
		return p.bracketAsText()
	case end == len(rest):
		return errShort
	case rest[end] > ' ' && strings.IndexByte("></", rest[end]) < 0:
		return p.bracketAsText() // as in <me@example.com>
	}
	*t = tag{name: rest[1:end], attrs: t.attrs[:0]}
	if err := p.readAttrs(rest, end); err != nil {
		return err
	}
	if p.isAfterRoot() && p.isAppendedHTML(t) {
		p.inAppendedHTML = true
		p.dropJunk(t.length)
		return nil
	}
	if t.broken {
		switch closes, err := p.endTagAt(rest[t.length:], p.open.Data); {
		case err != nil:
			return err
		case closes && !t.selfClosing:
			return p.bracketAsText() // as in x<y</title>
		case !p.Repair:
			return p.repairable("the tag <%s> lacks a quote or its closing bracket", t.name)
		}
	}
	if p.stream != nil && !p.isAfterRoot() { // this may end a match, which has no part in the faults of t
		if err := p.beforeStart(t.name); err != nil {
			return err
		}
	}
	if t.broken {
		p.faults[brokenTag]++
	}
	return p.element(t)
}

func (p *parser) bracketAsText() error {
	if p.isOutside() {
		p.dropJunk(1)
		return nil
	}
	p.faults[bareBracket]++
	p.text = append(p.text, '<')
	p.pos++
	return nil
}

// endTagAt reports whether s starts with the end tag for name.
func (p *parser) endTagAt(s, name string) (bool, error) {
	if len(s) < len(name)+len("</>") && p.more {
		return false, errShort
	}
	after, isEnd := strings.CutPrefix(s, "</")
	return isEnd && name != "" && after[:nameLength(after)] == name, nil
}

// readAttrs fills in the rest of p.tag, from the offset i in s.
func (p *parser) readAttrs(s string, i int) (err error) {
	t := &p.tag
	for err == nil {
		switch i = skipSpace(s, i); {
		case i == len(s):
			return errShort
		case s[i] == '>':
			t.length, t.selfClosing = i+1, t.selfClosing && s[i-1] == '/'
			return nil
		case s[i] == '/':
			t.selfClosing = true
			i++
		case s[i] == '<':
			t.length, t.broken, t.selfClosing = i, true, false
			return nil
		case startsName(s[i:]):
			i, err = p.readAttr(s, i)
		default:
			_, size := utf8.DecodeRuneInString(s[i:])
			t.broken = true
			i += size
		}
	}
	return err
}

func (p *parser) readAttr(s string, start int) (end int, err error) {
	t := &p.tag
	end = start + nameLength(s[start:])
	a := rawAttr{name: s[start:end]}
	equals := skipSpace(s, end)
	if equals == len(s) || s[equals] != '=' {
		t.attrs, t.sloppy = append(t.attrs, a), true
		return end, nil
	}
	switch start = skipSpace(s, equals+1); {
	case start == len(s):
		return 0, errShort
	case s[start] == '"' || s[start] == '\'':
		a.value, end, err = p.quotedValue(s, start)
	default:
		t.sloppy = true
		a.value, end, err = p.unquotedValue(s, start)
	}
	t.attrs = append(t.attrs, a)
	return end, err
}

func (p *parser) quotedValue(s string, quote int) (value string, end int, err error) {
	value, after, closed := strings.Cut(s[quote+1:], s[quote:quote+1])
	if after == "" && p.more {
		return "", 0, errShort
	}
	// A value may hold markup by mistake, but then it ends as a value does.
	endsWell := closed && (after == "" || after[0] <= ' ' || after[0] == '/' || after[0] == '>')
	if strings.Contains(value, "<") && (!endsWell || runsIntoNextTag(value)) {
		p.tag.broken = true
		value = strings.TrimSuffix(value[:strings.IndexAny(value, "<>")], "/")
		return value, quote + 1 + len(value), nil
	}
	if !closed {
		return "", 0, errShort
	}
	return value, len(s) - len(after), nil
}

// runsIntoNextTag reports whether a value that holds "<" lacks its closing quote, and was
// ended by a quote of a later tag, as in <a v="1/><b v="/>.
func runsIntoNextTag(value string) bool {
	beforeFirstTag, _, _ := strings.Cut(value, "<")
	lastTag := value[strings.LastIndexByte(value, '<')+1:]
	endsInsideTag := startsName(lastTag) && strings.ContainsAny(lastTag, dom.Space) && !strings.Contains(lastTag, ">")
	return strings.Contains(beforeFirstTag, "/>") || endsInsideTag && strings.HasSuffix(strings.TrimRight(lastTag, dom.Space), "=")
}

func (p *parser) unquotedValue(s string, start int) (value string, end int, err error) {
	length := strings.IndexAny(s[start:], dom.Space+"<>")
	if length < 0 {
		return "", 0, errShort
	}
	end = start + length
	if s[end] == '>' && s[end-1] == '/' {
		// The slash is a URL's if the element has an end tag.
		text, _, _ := strings.Cut(s[end:], "<")
		hasEnd, err := p.endTagAt(s[end+len(text):], p.tag.name)
		if err != nil {
			return "", 0, err
		}
		if !hasEnd {
			end--
		}
	}
	return s[start:end], end, nil
}

// attributes decodes those of t. Of two with one name the first counts, as in HTML.
func (p *parser) attributes(t *tag) ([]html.Attribute, error) {
	if len(t.attrs) == 0 {
		return nil, nil
	}
	const few = 16
	var seen map[string]bool
	if len(t.attrs) > few {
		seen = make(map[string]bool, len(t.attrs))
	}
	attrs := make([]html.Attribute, 0, len(t.attrs))
	for _, a := range t.attrs {
		repeated := seen[a.name]
		if seen != nil {
			seen[a.name] = true
		} else {
			repeated = slices.ContainsFunc(attrs, func(b html.Attribute) bool { return b.Key == a.name })
		}
		if repeated {
			p.faults[repeatedAttr]++
			continue
		}
		if strings.Contains(a.value, "<") {
			p.faults[bracketInAttr]++
		}
		value, err := p.decoded(a.value, inAttr)
		if err != nil {
			return nil, err
		}
		attrs = append(attrs, html.Attribute{Key: p.intern(a.name).text, Val: value})
	}
	if t.sloppy {
		p.faults[unquotedAttr]++
	}
	return attrs, nil
}

func (p *parser) element(t *tag) error {
	if p.isAfterRoot() {
		return p.reopenRoot(t)
	}
	attrs, err := p.attributes(t)
	if err != nil {
		return err
	}
	p.pos += t.length
	if p.push(p.intern(t.name), attrs); t.selfClosing {
		return p.pop()
	}
	return nil
}

func (p *parser) endTag(rest string) error {
	name := rest[2 : 2+nameLength(rest[2:])]
	end := skipSpace(rest, 2+len(name))
	switch {
	case end == len(rest):
		return errShort
	case name == "":
		return p.bracketAsText()
	case p.isAfterRoot():
		p.dropJunk(end)
		return nil
	case rest[end] != '>' && !p.Repair:
		return p.repairable("the tag </%s> lacks its closing bracket", name)
	case rest[end] != '>':
		p.faults[brokenTag]++
		end = len(name) + 1
	}
	if p.open == p.floor || p.open.Data != name {
		if found, err := p.mismatch(name); !found || err != nil {
			if err == nil {
				p.pos += end + 1
			}
			return err
		}
	}
	p.pos += end + 1
	return p.pop()
}
