package source

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// editedTag returns r's start tag with the name and the attributes that its node has now.
func (d *draft) editedTag(r *record) output {
	n, tag, p := r.node, r.token.span, patcher{draft: d}
	end := tag.start + nameEndIn(d.text[tag.start:tag.end])
	if n.Data != r.data {
		p.put(span{tag.start + len("<"), end}, d.literal(n.Data, false))
	}
	was, rest := map[string]string{}, n.Attr // rest is yet to be placed
	for i := range r.attrs {
		was[d.keyOf(dom.AttrName(&r.attrs[i]))] = r.attrs[i].Val
	}
	placed := map[string]bool{}
	for a := htmlscan.NextAttr(d.text[:tag.end], end); a.Start < a.End; a = htmlscan.NextAttr(d.text[:tag.end], end) {
		key := d.keyOf(d.text[a.Start:a.NameEnd])
		value, loaded := was[key]
		switch {
		case len(rest) > 0 && d.keyOf(dom.AttrName(&rest[0])) == key:
			if rest[0].Val != value {
				p.patchValue(a, value, rest[0].Val)
			}
			rest, placed[key] = rest[1:], true
		case loaded && !placed[key]:
			p.put(d.withSpaceBefore(span{a.Start, a.End}), nil)
		}
		end = a.End
	}
	if !slices.Equal(n.Attr, r.attrs) {
		for i := range rest {
			p.insert(end, d.attribute(&rest[i]))
		}
	}
	if r.isSelfClosed() && n.FirstChild != nil {
		p.put(span{len(strings.TrimRight(d.text[:tag.end-len("/>")], dom.Space)), tag.end - len(">")}, nil)
	}
	return p.apply(tag)
}

func (d *draft) keyOf(name string) string {
	if d.XML {
		return name
	}
	return dom.Lower(name)
}

// withSpaceBefore widens an attribute that is to go, unless the next one needs that space.
func (d *draft) withSpaceBefore(attribute span) span {
	if strings.IndexByte(dom.Space+"/>", d.text[min(attribute.end, len(d.text)-1)]) >= 0 {
		attribute.start = len(strings.TrimRight(d.text[:attribute.start], dom.Space))
	}
	return attribute
}

func (d *draft) attribute(a *html.Attribute) output {
	name := d.literal(" "+dom.AttrName(a)+"=", false)
	return append(name, d.literal(`"`+d.options.EscapeValue(a.Val, '"')+`"`, true)...)
}

// patchValue keeps the value's quotes, or its lack of them where it can.
func (p *patcher) patchValue(a htmlscan.Attr, old, value string) {
	raw := p.text[a.ValueStart:a.End]
	quoted := `"` + p.options.EscapeValue(value, '"') + `"`
	switch {
	case a.End == a.NameEnd:
		p.insert(a.End, p.literal("="+quoted, true))
	case len(raw) >= len(`""`) && (raw[0] == '"' || raw[0] == '\''):
		inside := span{a.ValueStart + 1, a.End - 1}
		p.put(inside, p.editedText(inside, old, value, p.dialectInQuotes(raw[0])))
	case value != "" && !strings.ContainsAny(value, dom.Space+"\"'=<>`&") && !strings.HasSuffix(value, "/"):
		p.put(span{a.ValueStart, a.End}, p.literal(value, true))
	default:
		p.put(span{a.ValueStart, a.End}, p.literal(quoted, true))
	}
}
