// Package xmlparse builds a tree of html.Node from XML, with encoding/xml.
//
// Names keep their prefix and case. CDATA becomes text. A processing
// instruction becomes a comment with the namespace dom.Instruction, and the XML
// declaration becomes an attribute of the document node.
package xmlparse

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Document parses a whole document. Its errors are of type *xml.SyntaxError.
func Document(source string) (root *html.Node, warnings []string, err error) {
	root = &html.Node{Type: html.DocumentNode, Namespace: dom.NoNamespace}
	b := builder{root: root}
	warnings, err = b.build(source)
	return root, warnings, err
}

// Fragment parses content for the node context, whose namespace declarations
// apply, and returns a fragment that holds it.
func Fragment(source string, context *html.Node) (*html.Node, error) {
	b := builder{root: dom.NewFragment(), context: context}
	_, err := b.build(source)
	return b.root, err
}

type builder struct {
	root, open *html.Node
	context    *html.Node
	text       strings.Builder     // not yet in the tree
	namespaces map[string][]string // by declaring attribute, innermost last
}

func (b *builder) build(source string) (warnings []string, err error) {
	b.open, b.namespaces = b.root, map[string][]string{}
	refs := repairReferences(source)
	d := xml.NewDecoder(strings.NewReader(refs.source))
	d.Entity = refs.entities
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for err == nil {
		var token xml.Token
		// Unlike Token, RawToken keeps prefixes; the builder pairs up the tags.
		if token, err = d.RawToken(); err == nil {
			err = b.add(token)
		}
	}
	if errors.Is(err, io.EOF) {
		err = b.finish(source)
	}
	if syntaxErr := new(xml.SyntaxError); err != nil && !errors.As(err, &syntaxErr) {
		line, _ := d.InputPos()
		err = &xml.SyntaxError{Msg: err.Error(), Line: line}
	}
	return refs.warnings(), err
}

func (b *builder) add(token xml.Token) error {
	if text, ok := token.(xml.CharData); ok {
		if !dom.IsDocument(b.open) {
			b.text.Write(text)
		} else if strings.Trim(string(text), dom.Space) != "" {
			return errors.New("text outside the root element")
		}
		return nil
	}
	b.flushText()
	switch t := token.(type) {
	case xml.StartElement:
		return b.start(t)
	case xml.EndElement:
		return b.end(qualified(t.Name))
	case xml.Comment:
		b.open.AppendChild(&html.Node{Type: html.CommentNode, Data: string(t)})
	case xml.ProcInst:
		if t.Target == "xml" {
			b.root.Attr = []html.Attribute{{Key: dom.XMLDeclaration}}
			break
		}
		data := "?" + strings.TrimSuffix(t.Target+" "+string(t.Inst), " ") + "?"
		b.open.AppendChild(&html.Node{Type: html.CommentNode, Namespace: dom.Instruction, Data: data})
	case xml.Directive:
		if !dom.IsDocument(b.open) || !dom.HasPrefixFold(string(t), "DOCTYPE") {
			return fmt.Errorf("unexpected <!%.20s>", t)
		}
		data := strings.TrimLeft(string(t[len("DOCTYPE"):]), dom.Space)
		b.open.AppendChild(&html.Node{Type: html.DoctypeNode, Data: data})
	}
	return nil
}

func (b *builder) flushText() {
	if b.text.Len() > 0 {
		b.open.AppendChild(dom.NewText(b.text.String()))
		b.text.Reset()
	}
}

func (b *builder) start(t xml.StartElement) error {
	n := &html.Node{Type: html.ElementNode, Data: qualified(t.Name), Attr: make([]html.Attribute, len(t.Attr))}
	if dom.IsDocument(b.open) && dom.FirstElement(b.open) != nil {
		return fmt.Errorf("a second root element, <%s>", n.Data)
	}
	seen := make(map[xml.Name]bool, len(t.Attr))
	for i, a := range t.Attr {
		name := qualified(a.Name)
		if seen[a.Name] {
			return fmt.Errorf("<%s> has the attribute %s twice", n.Data, name)
		}
		seen[a.Name], n.Attr[i] = true, html.Attribute{Key: name, Val: a.Value}
		if declaresNamespace(name) {
			b.namespaces[name] = append(b.namespaces[name], a.Value)
		}
	}
	n.Namespace = b.resolve(t.Name.Space)
	b.open.AppendChild(n)
	b.open = n
	return nil
}

func (b *builder) end(name string) error {
	switch {
	case b.open == b.root:
		return fmt.Errorf("</%s> closes nothing", name)
	case b.open.Data != name:
		return fmt.Errorf("expected </%s>, found </%s>", b.open.Data, name)
	}
	for _, a := range b.open.Attr {
		if declaresNamespace(a.Key) {
			b.namespaces[a.Key] = b.namespaces[a.Key][:len(b.namespaces[a.Key])-1]
		}
	}
	b.open = b.open.Parent
	return nil
}

func (b *builder) finish(source string) error {
	b.flushText()
	switch {
	case b.open != b.root:
		return fmt.Errorf("the input ends before </%s>", b.open.Data)
	case dom.IsDocument(b.root) && dom.FirstElement(b.root) == nil && strings.Trim(source, dom.Space) != "":
		return errors.New("the input ends before any element")
	}
	return nil
}

// resolve returns the Node.Namespace for a prefix. Feeds often leave a prefix
// undeclared, so that is no error.
func (b *builder) resolve(prefix string) string {
	attribute := strings.TrimSuffix("xmlns:"+prefix, ":")
	if len(b.namespaces[attribute]) == 0 {
		b.namespaces[attribute] = []string{declaredAround(b.context, attribute)}
	}
	switch uri := b.namespaces[attribute][len(b.namespaces[attribute])-1]; {
	case uri == "" && prefix == "":
		return dom.NoNamespace
	case uri == "", uri == dom.SVG, uri == dom.MathML, uri == dom.NoNamespace:
		return "xmlns:" + uri // anything that is not one of the special values
	default:
		return uri
	}
}

func declaredAround(n *html.Node, attribute string) string {
	for ; n != nil; n = n.Parent {
		if uri, ok := dom.Attr(n, attribute); ok {
			return uri
		}
		if attribute == "xmlns" && dom.IsElement(n) && !strings.Contains(n.Data, ":") {
			return strings.TrimPrefix(n.Namespace, dom.NoNamespace)
		}
	}
	return ""
}

func declaresNamespace(attribute string) bool {
	return attribute == "xmlns" || strings.HasPrefix(attribute, "xmlns:")
}

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
