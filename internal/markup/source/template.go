package source

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/text/lazy"
)

// The parser knows no template language, so a draft can give the right tree and still break a
// template. A draft of an input with template code is therefore refused if it
//
//	cuts code               <li <?php echo $a; ? class="x">>   the parser ended the tag at "?>"
//	escapes code            {{if a &gt; b}}                    as in a clone
//	leaves half a block     {{range .}}</ul>                   {{end}} was in an li with no end tag
//	changes a tag unseen    see checkTag
//	moves code              see misplaced.go

// A template is the code of an input. It is empty for an ordinary page.
type template struct {
	code        []span
	masked      string       // the input with spaces for its code, which shows its true tags
	body        span         // what lies after </head> and <body>, and before </body>
	allowedCuts map[int]bool // see allowCuts

	hasAngleCode bool // some code starts with "<"
}

func (s *Source) findTemplate() (t template) {
	if t.code = findCode(s.text); t.code == nil {
		return t
	}
	masked := []byte(s.text)
	for _, c := range t.code {
		copy(masked[c.start:], strings.Repeat(" ", c.end-c.start))
		t.hasAngleCode = t.hasAngleCode || s.text[c.start] == '<'
	}
	t.masked, t.body, t.allowedCuts = string(masked), span{0, len(masked)}, map[int]bool{}
	for tag := (htmlscan.Scanner{Source: t.masked}); tag.Next() && !s.XML; {
		switch {
		case tag.Name == "body" && tag.IsEnd:
			t.body.end = tag.Start
		case tag.Name == "body", tag.Name == "head" && tag.IsEnd:
			t.body.start = tag.End
		}
		if tag.Name != "" && len(t.codeIn(span{tag.Start, tag.End})) > 0 {
			t.addRestOfTag(s.text, tag.Start)
		}
	}
	return t
}

// addRestOfTag is for a tag that the parser may have ended at a ">" in its code. It takes the
// rest of the tag for text, which must then stay with the code.
func (t *template) addRestOfTag(text string, start int) {
	_, end := attrsOf(text, start)
	_, trueEnd := attrsOf(t.masked, start)
	code := t.codeIn(span{end - len(">"), trueEnd})
	for i := range code {
		code[i].end = max(code[i].end, trueEnd)
	}
}

// attrsOf returns the attributes of the tag that starts at an offset, and the end of that tag.
func attrsOf(text string, start int) (attrs []htmlscan.Attr, end int) {
	tag := htmlscan.Scanner{Source: text, XML: true}
	tag.End = start
	tag.Next()
	return tag.Attrs, tag.End
}

// codeIn returns the code that overlaps a span, or that an empty span lies inside.
func (t *template) codeIn(at span) []span {
	rest := t.code[sort.Search(len(t.code), func(i int) bool { return t.code[i].end > at.start }):]
	return rest[:sort.Search(len(rest), func(i int) bool { return rest[i].start >= at.end })]
}

// refuse fails the draft if there is any code, with what the edit would do to the first.
func (d *draft) refuse(code []span, harm string) {
	if len(code) > 0 {
		d.refuseAt(code[0].start, d.text[code[0].start:code[0].end], harm)
	}
}

func (d *draft) refuseAt(offset int, code, harm string) {
	if d.err == nil {
		line := 1 + strings.Count(dom.WithNewlines(d.text[:offset]), "\n")
		d.err = fmt.Errorf("line %d: template code %.60q: the edit would %s", line, code, harm)
	}
}

// allowCuts is for a text or a value that has been edited word by word. The user may change code
// that is all inside it. It may also be inside code, as in <?php echo '<br><a id="x">' ?>, where
// a new quote could end a string.
func (d *draft) allowCuts(edited span, with output) {
	addsQuote := slices.ContainsFunc(with, func(p part) bool { return strings.ContainsAny(p.text, `"'\`) })
	for _, p := range append(output{{span: edited}}, with...) {
		for _, cut := range []int{p.start, p.end} {
			for _, c := range d.codeIn(span{cut, cut}) {
				holdsCode := edited.start <= c.start && c.end <= edited.end
				isInCode := c.start < edited.start && edited.end < c.end
				d.allowedCuts[cut] = holdsCode || isInCode && !addsQuote
			}
		}
	}
}

// checkCode is for a finished draft.
func (d *draft) checkCode(out output) {
	if d.code == nil {
		return
	}
	d.checkCuts(out)
	text := d.join(out)
	saved := template{code: findCode(text)}
	refuseSaved := func(code span, harm string) { d.refuseAt(out.inputOffset(code.start), text[code.start:code.end], harm) }
	added := span{}
	for _, p := range out {
		added.start = added.end + p.end - p.start
		added.end = added.start + len(p.text)
		if code, found := saved.findEscaped(text, added, d.hasAngleCode); found {
			refuseSaved(code, "write it as HTML, with escapes")
		}
	}
	_, wasUnmatched := firstUnmatched(d.text, d.code) // then the template is beyond our few keywords
	if code, found := firstUnmatched(text, saved.code); found && !wasUnmatched {
		refuseSaved(code, "leave half of a block")
	}
}

// inputOffset returns the place in the input that is nearest to an offset in the output.
func (out output) inputOffset(offset int) (inInput int) {
	for _, p := range out {
		if offset < 0 {
			break
		}
		if !p.isEmpty() {
			inInput = min(p.start+offset, p.end)
		}
		offset -= p.end - p.start + len(p.text)
	}
	return inInput
}

// checkCuts looks at each place where the output stops following the input.
func (d *draft) checkCuts(out output) {
	cutAt := func(offset int) {
		if !d.allowedCuts[offset] {
			d.refuse(d.codeIn(span{offset, offset}), "cut it, since HTML reads it as several parts")
		}
	}
	last := d.code[len(d.code)-1:]
	isUnclosed := last[0].end == len(d.text) && strings.IndexByte(">}", d.text[len(d.text)-1]) < 0 // as PHP may be
	copied := 0
	for _, p := range out {
		if p.text == "" && p.isEmpty() {
			continue
		}
		if isUnclosed && copied == len(d.text) {
			d.refuse(last, "write into it, since it runs to the end of the file")
		}
		if p.text != "" || p.start != copied {
			cutAt(copied)
			cutAt(p.start)
		}
		if !p.isEmpty() {
			copied = p.end
		}
	}
	cutAt(copied)
}

var (
	// These are what writing a tree makes of the start of code, and of its inside.
	escapedOpener = lazy.Regexp(`&lt;%|(&lt;|<!--)\?(php|=)`)
	escapedInside = lazy.Regexp(`&(lt|gt|amp|quot|#34|#39);|=""`)
)

// findEscaped returns code that the added part of a text has escaped. Only where the input has
// code that starts with "<" is an escaped "<%" taken for code.
func (t *template) findEscaped(text string, added span, hasAngleCode bool) (code span, found bool) {
	if at := escapedOpener().FindStringIndex(text[added.start:added.end]); at != nil && hasAngleCode {
		return span{added.start + at[0], added.end}, true
	}
	for _, c := range t.codeIn(added) {
		isNameOfAttr := c.end < added.end && strings.HasPrefix(text[c.end:], `=""`)
		if isNameOfAttr || escapedInside().MatchString(text[max(c.start, added.start):min(c.end, added.end)]) {
			return c, true
		}
	}
	return span{}, false
}

// checkTag refuses two edits of a start tag that look harmless in the tree:
//
//	<a {{if .On}}class="on"{{end}}>          AddClass adds a second class, since the parser saw none
//	<a class="{% if on %} on {% endif %}">   RemoveClass("on") takes a word from the code
func (d *draft) checkTag(r *record) {
	code := d.codeIn(r.token.span)
	if len(code) == 0 || code[0].start < r.token.start {
		return
	}
	loaded := &html.Node{Attr: r.attrs}
	attrs, _ := attrsOf(d.masked, r.token.start)
	for _, a := range attrs {
		key := d.keyOf(d.text[a.Start:a.NameEnd])
		if a.End > a.NameEnd && dom.HasAttr(r.node, key) && !dom.HasAttr(loaded, key) {
			d.refuse(code, "give the tag a second "+key)
		}
	}
	before, after := strings.Fields(dom.AttrValue(loaded, "class")), strings.Fields(dom.AttrValue(r.node, "class"))
	if slices.ContainsFunc(after, func(word string) bool { return !slices.Contains(before, word) }) {
		return
	}
	oldClass, class := strings.Join(before, " "), strings.Join(after, " ")
	for _, c := range findCode(class) {
		if !strings.Contains(oldClass, class[c.start:c.end]) {
			d.refuse(code, "remove one of its words as a class")
		}
	}
}
