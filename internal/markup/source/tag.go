package source

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// editedTag returns r's start tag with the name and the attributes that its node has now.
// It goes through the attributes as they are written. One that comes next in the node too
// is kept, any other is removed, and what is left of the node's is added at the end.
func (d *draft) editedTag(r *record) output {
	d.checkTag(r)
	n, tag := r.node, r.token.span
	p := patcher{draft: d}
	end := tag.start + nameEndIn(d.text[tag.start:tag.end])
	if n.Data != r.data {
		p.put(span{tag.start + len("<"), end}, d.newVerbatim(n.Data))
	}
	oldValues := map[string]string{}
	for i := range r.attrs {
		oldValues[d.keyOf(dom.AttrName(&r.attrs[i]))] = r.attrs[i].Val
	}
	unplaced := n.Attr
	placed := map[string]bool{} // so that a repeat of one, which the parser ignores, stays
	for {
		a := htmlscan.NextAttr(d.text[:tag.end], end)
		if a.Start == a.End {
			break
		}
		key := d.keyOf(d.text[a.Start:a.NameEnd])
		old, wasLoaded := oldValues[key]
		switch {
		case len(unplaced) > 0 && d.keyOf(dom.AttrName(&unplaced[0])) == key:
			if unplaced[0].Val != old {
				p.patchValue(a, old, unplaced[0].Val)
			}
			unplaced = unplaced[1:]
			placed[key] = true
		case wasLoaded && !placed[key]:
			p.put(d.withSpaceBefore(span{a.Start, a.End}), nil)
		}
		end = a.End
	}
	if !slices.Equal(n.Attr, r.attrs) {
		for i := range unplaced {
			p.insert(end, d.attribute(&unplaced[i]))
		}
	}
	if r.losesItsSlash() {
		beforeSlash := strings.TrimRight(d.text[:tag.end-len("/>")], dom.Space)
		p.put(span{len(beforeSlash), tag.end - len(">")}, nil)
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
	name := d.newVerbatim(" " + dom.AttrName(a) + "=")
	return append(name, d.newMarkup(`"`+d.options.EscapeValue(a.Val, '"')+`"`)...)
}

// patchValue keeps the value's quotes, or its lack of them where it can.
func (p *patcher) patchValue(a htmlscan.Attr, old, value string) {
	raw := p.text[a.ValueStart:a.End]
	quoted := `"` + p.options.EscapeValue(value, '"') + `"`
	switch {
	case a.End == a.NameEnd:
		p.insert(a.End, p.newMarkup("="+quoted))
	case len(raw) >= len(`""`) && (raw[0] == '"' || raw[0] == '\''):
		inside := span{a.ValueStart + 1, a.End - 1}
		p.put(inside, p.editedText(inside, old, value, p.escapingInQuotes(raw[0])))
	case value != "" && !strings.ContainsAny(value, dom.Space+"\"'=<>`&") && !strings.HasSuffix(value, "/"):
		p.put(span{a.ValueStart, a.End}, p.newMarkup(value))
	default:
		p.put(span{a.ValueStart, a.End}, p.newMarkup(quoted))
	}
}
