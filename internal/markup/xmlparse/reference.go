package xmlparse

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// Entities may add freeExpansion bytes, and maxExpansion times the input read so far.
// Nested ones could otherwise turn a kilobyte into gigabytes.
const (
	freeExpansion  = 1 << 20
	maxExpansion   = 10
	maxEntityDepth = 32
)

// entities are those that the doctype declares.
type entities struct {
	declared  map[string]entity
	expanding []string
	allowance int64 // for the outermost of expanding
	expanded  int64
}

type entity struct {
	text     string
	external bool
}

var predefined = map[string]byte{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// reference decodes what follows the "&" that starts s, and returns its length.
func (p *parser) reference(s string, at place) (length int, err error) {
	if r, length := characterReference(s); length > 0 {
		if low, more := characterReference(s[length:]); utf16.DecodeRune(r, low) != unicode.ReplacementChar {
			p.faults[oddReference]++
			r, length = utf16.DecodeRune(r, low), length+more
		}
		p.character(r)
		return length, nil
	}
	name := s[1 : 1+nameLength(s[1:])]
	if length = len(name) + len("&;"); len(s) < length || s[length-1] != ';' || !startsName(name) {
		p.faults[bareAmpersand]++
		p.text = append(p.text, '&')
		return 1, nil
	}
	if c, ok := predefined[name]; ok {
		p.text = append(p.text, c)
		return length, nil
	}
	e, declared := p.declared[name]
	if declared && !e.external {
		return length, p.expand(name, e.text, at)
	}
	// HTML would read the start of &notes; as &not, and leave the rest.
	text := html.UnescapeString(s[:length])
	if declared || strings.HasSuffix(text, ";") && name != "semi" {
		p.faults[unknownEntity]++
		text = s[:length]
	} else {
		p.faults[htmlEntity]++
	}
	p.text = append(p.text, text...)
	return length, nil
}

// characterReference reads such as &#160; or &#xA0;. The length is 0 if s starts with none.
func characterReference(s string) (r rune, length int) {
	digits, ok := strings.CutPrefix(s, "&#")
	if !ok || digits == "" {
		return 0, 0
	}
	base := 10
	if digits[0]|0x20 == 'x' {
		base, digits = 16, digits[1:]
	}
	count := nameLength(digits)
	code, err := strconv.ParseUint(digits[:count], base, 31)
	if errors.Is(err, strconv.ErrSyntax) || !strings.HasPrefix(digits[count:], ";") {
		return 0, 0
	}
	return rune(code), len(s) - len(digits) + count + 1
}

// character adds the character that a reference names.
func (p *parser) character(r rune) {
	isControl := r < ' ' && r != '\t' && r != '\n' && r != '\r'
	switch {
	case r == 0, r == 0xFFFE, r == 0xFFFF, isControl && !p.isVersion11():
		p.faults[controlCharacter]++
		return
	case 0x80 <= r && r <= 0x9F && !p.isVersion11():
		if asHTML := AsHTMLReads(r); asHTML != r {
			p.faults[oddReference]++
			r = asHTML
		}
	case !utf8.ValidRune(r):
		p.faults[noCharacter]++
	}
	p.text = utf8.AppendRune(p.text, r)
}

// AsHTMLReads returns the character that HTML gives for a reference to the control r. That is
// what a feed means by it: &#146; is the apostrophe of windows-1252.
func AsHTMLReads(r rune) rune {
	meant, _ := utf8.DecodeRuneInString(html.UnescapeString(fmt.Sprintf("&#%d;", r)))
	return meant
}

// expand reads an entity's text in the place of a reference to it.
func (p *parser) expand(name, text string, at place) error {
	if len(p.expanding) == 0 {
		p.allowance = freeExpansion + maxExpansion*(p.consumed+int64(len(p.src)))
	}
	p.expanded += int64(len(text)) + 1
	switch {
	case slices.Contains(p.expanding, name):
		return fmt.Errorf("the entity &%s; contains itself", name)
	case len(p.expanding) == maxEntityDepth:
		return fmt.Errorf("entities are nested beyond the limit of %d", maxEntityDepth)
	case p.expanded > p.allowance:
		return fmt.Errorf("entities expand beyond the limit of %d bytes plus %d times the input", freeExpansion, maxExpansion)
	}
	p.expanding = append(p.expanding, name)
	defer func() { p.expanding = p.expanding[:len(p.expanding)-1] }()
	if at == inAttr || !strings.Contains(text, "<") {
		return p.decode(text, at)
	}
	src, pos, more, floor := p.src, p.pos, p.more, p.floor
	p.consumed += int64(pos)
	p.src, p.pos, p.more, p.floor = text, 0, false, p.open
	err := p.run()
	if errors.Is(err, errShort) || err == nil && p.open != p.floor {
		err = fmt.Errorf("the markup in the entity &%s; is incomplete", name)
	}
	p.consumed -= int64(pos)
	p.src, p.pos, p.more, p.floor = src, pos, more, floor
	return err
}
