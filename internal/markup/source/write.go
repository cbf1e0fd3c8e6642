package source

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// An output is text in parts.
type output []part

// A part is a span of the source, whose bytes are kept, or else new text.
type part struct {
	span
	text string
}

// maxDepth bounds recursion. Anything deeper that has moved is written anew.
const maxDepth = 2048

func (d *draft) recordOf(n *html.Node) *record {
	if r := d.byNode[n]; r != nil && r.kind == n.Type {
		return r
	}
	return nil
}

// write is for a node in a new place. It keeps the spelling of whatever was in the source.
func (d *draft) write(n *html.Node, depth int) output {
	r := d.recordOf(n)
	if n.Type != html.ElementNode || r == nil || !r.hasOwnTag() || depth > maxDepth {
		return d.spellOut(n, depth)
	}
	out := d.patched(r, depth)
	if d.closesTags {
		out = append(out, d.omittedEndTags(r)...)
	}
	return out
}

// spellOut writes each tag of n, the implied ones too, and nothing that the parser ignored.
// Below a node that is new, but not in spelledOut, it goes back to patching.
func (d *draft) spellOut(n *html.Node, depth int) (out output) {
	r := d.recordOf(n)
	d.refuse(d.misplacedCode(r), movesCode)
	switch {
	case depth > maxDepth:
		return d.serialize(n)
	case n.Type == html.TextNode:
		return append(d.firstNewline(n), d.movedText(n, r)...)
	case n.Type == html.DocumentNode:
		out = output{{span: span{0, r.content}}}
	case r != nil && r.token != nil && r.hasSameSelf() && !r.impliedFirst && d.isComplete(r):
		out = output{{span: r.token.span}}
		if n.Type != html.ElementNode || r.isSelfClosed() || d.isVoid(n) {
			return out
		}
	case n.Type != html.ElementNode, n.FirstChild == nil, d.isVoid(n):
		return d.serialize(n)
	default:
		out = d.startTag(n)
	}
	for child := range n.ChildNodes() {
		if d.spelledOut[n] {
			d.spelledOut[child] = true
			out = append(out, d.spellOut(child, depth+1)...)
		} else {
			out = append(out, d.write(child, depth+1)...)
		}
	}
	if r != nil && r.kind == html.ElementNode && n.Data == r.data && strings.HasSuffix(d.text[r.closing.start:r.closing.end], ">") {
		return append(out, part{span: r.closing})
	}
	return append(out, d.endTag(n)...)
}

// isComplete reports whether r's token can stand anywhere. The last of a file may lack its end.
func (d *draft) isComplete(r *record) bool {
	return d.text[r.token.end-1] == '>' && (!r.isSelfClosed() || r.node.FirstChild == nil)
}

func (d *draft) movedText(n *html.Node, r *record) (out output) {
	if r == nil || r.textSpans == nil || !r.hasSameSelf() || !d.isEscapedAsBefore(r, n.Parent) {
		return d.serialize(n)
	}
	for _, textSpan := range r.textSpans {
		raw := d.text[textSpan.start:textSpan.end]
		lastWord := raw[strings.LastIndexAny(raw, dom.Space+";>")+1:]
		if strings.ContainsAny(lastWord, "<&") || strings.HasSuffix(raw, "\r") { // it could join with what follows
			return d.serialize(n)
		}
		out = append(out, part{span: textSpan})
	}
	return out
}

// firstNewline returns the newline that the parser will drop, if it would else drop one of text's.
func (d *draft) firstNewline(text *html.Node) output {
	parent := text.Parent
	if text.PrevSibling != nil || !strings.HasPrefix(text.Data, "\n") || !dropsFirstNewline(parent.Namespace, parent.Data) {
		return nil
	}
	if r := d.recordOf(parent); r != nil && r.hasOwnTag() && r.content > r.token.end && !d.spelledOut[parent] {
		return nil
	}
	return d.newMarkup("\n")
}

func (d *draft) isVoid(n *html.Node) bool { return !d.XML && dom.IsVoid(dom.Tag(n)) }

// isEscapedAsBefore reports whether text is written inside parent as it was where r stood.
func (d *draft) isEscapedAsBefore(r *record, parent *html.Node) bool {
	oldParent := html.Node{Type: r.parent.kind, Data: r.parent.data, Namespace: r.parent.namespace}
	wasParsedNoscript := oldParent.Data == "noscript" && d.Noscript
	wasRaw := serialize.HoldsRawText(&oldParent) && !wasParsedNoscript
	return wasRaw == serialize.HoldsRawText(parent)
}

func (d *draft) startTag(n *html.Node) output {
	d.checkEncodable(n)
	return d.newMarkup(d.options.StartTag(n.Data, n.Attr))
}

func (d *draft) endTag(n *html.Node) output {
	if n.Type != html.ElementNode || d.isVoid(n) {
		return nil
	}
	return d.newVerbatim("</" + n.Data + ">")
}

// serialize writes n as Render would, with nothing from the source.
func (d *draft) serialize(n *html.Node) output {
	for w := dom.Walk(n); w.Next(); {
		if !w.Leaving {
			d.checkEncodable(w.Node)
		}
	}
	if n.Namespace == dom.CDATA && strings.ContainsFunc(n.Data, d.lacks) {
		n = dom.NewText(n.Data)
	}
	return d.newMarkup(d.render(n))
}

func (d *draft) render(n *html.Node) string {
	var text strings.Builder
	err := serialize.Render(&text, n, d.options)
	d.err = cmp.Or(d.err, err)
	return text.String()
}

// checkEncodable looks at those parts of n where no reference can stand.
func (d *draft) checkEncodable(n *html.Node) {
	if n.Type != html.TextNode || serialize.HoldsRawText(n.Parent) {
		d.requireEncodable(n.Data)
	}
	for _, a := range n.Attr {
		d.requireEncodable(a.Key)
	}
}

// lacks reports whether the input's encoding cannot express r.
func (s *Source) lacks(r rune) bool { return r >= utf8.RuneSelf && !s.Decoded.CanEncode(r) }

// newMarkup gives new text the source's line ends, and references for what its encoding lacks.
func (d *draft) newMarkup(text string) output {
	if d.usesCRLF {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return output{{text: serialize.WithReferences(text, d.lacks)}}
}

// newVerbatim is newMarkup for a place where no reference can stand, such as a name.
func (d *draft) newVerbatim(text string) output {
	d.requireEncodable(text)
	return d.newMarkup(text)
}

func (d *draft) requireEncodable(text string) {
	for _, r := range text {
		if d.lacks(r) && d.err == nil {
			d.err = fmt.Errorf("%s lacks the character %#U, and no reference can stand in %.40q", d.Decoded.Encoding, r, text)
		}
	}
}
