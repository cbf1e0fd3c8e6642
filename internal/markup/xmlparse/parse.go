// Package xmlparse builds a tree of html.Node from XML.
//
// It has its own lexer, because encoding/xml refuses some well-formed files, hides
// CDATA and entities, and cannot go on after a fault.
//
// Names keep their prefix and case. CDATA becomes text with the namespace dom.CDATA.
// A processing instruction becomes a comment with the namespace dom.Instruction, and
// the XML declaration becomes attributes of the document node.
package xmlparse

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
)

// Options say how to parse a document.
type Options struct {
	Repair bool // mend unclosed and mismatched tags, and a file cut short

	// Trace, if set, is told the bounds of each token, and the node or the text that it gave.
	Trace func(start, end int, made *html.Node, text string)
}

// Document parses a whole document. Its errors wrap an *xml.SyntaxError. No result holds
// a part of source.
func Document(source string, opts Options) (root *html.Node, warnings []string, err error) {
	p := newParser(newDocument(), source, opts)
	p.skipToDeclaration()
	if err := p.finish(p.run()); err != nil {
		return nil, nil, err
	}
	return p.root, p.faults.warnings(), nil
}

// Fragment parses content for the node context, whose namespace declarations apply,
// and returns a fragment that holds it. It has no way to warn, so it drops nothing.
func Fragment(source string, context *html.Node, around *xmlns.Reader) (*html.Node, error) {
	p := newParser(dom.NewFragment(), source, Options{})
	p.context, p.around = context, around
	err := p.run()
	if err == nil && p.faults[controlCharacter] > 0 {
		err = errors.New("XML cannot hold a control character")
	}
	return p.root, p.finish(err)
}

func newDocument() *html.Node { return &html.Node{Type: html.DocumentNode, Namespace: dom.NoNamespace} }

// A parser reads tokens from src and hands them to its tree.
type parser struct {
	Options
	tree
	entities

	src      string
	pos      int
	more     bool  // src is not the end of the input
	consumed int64 // bytes before src
	lines    int   // before src

	special *byteSet // what cannot be copied to text as it is
	lacks   []string // closers that the rest of the input does not have
	tag     tag      // scratch
	faults  faults

	inAppendedHTML bool // which a server has printed after the root
	reopened       bool // the root, for content after it, and so no end tag is due
}

func newParser(root *html.Node, source string, opts Options) *parser {
	t := tree{root: root, open: root, floor: root, names: map[string]*sharedName{}, rebindings: 1, namespaces: map[string][]string{}}
	return &parser{Options: opts, tree: t, src: source, special: special10}
}

// errShort means that the token at pos does not end within src.
var errShort = errors.New("the input ends inside a tag, comment or CDATA section")

// run reads src to its end. After an error, pos is at the token that caused it.
func (p *parser) run() (err error) {
	for err == nil && p.pos < len(p.src) {
		start, textBefore := p.pos, len(p.text)
		switch rest := p.src[p.pos:]; {
		case rest[0] != '<':
			err = p.charData(rest)
		case len(rest) == 1:
			err = errShort
		case rest[1] == '/':
			err = p.endTag(rest)
		case rest[1] == '!':
			err = p.section(rest)
		case rest[1] == '?':
			err = p.instruction(rest)
		default:
			err = p.startTag(rest)
		}
		if p.Trace != nil {
			p.trace(start, textBefore)
		}
	}
	return err
}

// trace says nothing of what an entity's markup made.
func (p *parser) trace(start, textBefore int) {
	made := p.newest
	if p.newest = nil; len(p.expanding) == 0 && p.pos > start {
		p.Trace(start, p.pos, made, string(p.text[min(textBefore, len(p.text)):]))
	}
}

// finish takes the last result of run, and closes the document. It gives a fault its line.
func (p *parser) finish(err error) error {
	if errors.Is(err, errShort) || err == nil {
		err = p.endOfInput(err != nil)
	}
	if err == nil || errors.Is(err, errStopped) {
		return nil
	}
	if errors.Is(err, ErrTooLarge) {
		return err
	}
	located := &xml.SyntaxError{Msg: err.Error(), Line: 1 + p.lines + strings.Count(p.src[:p.pos], "\n")}
	if errors.As(err, new(repairableError)) {
		return fmt.Errorf("%w (%w)", located, ErrRepairable)
	}
	return located
}

func (p *parser) endOfInput(inToken bool) error {
	switch {
	case p.open == p.top && p.reopened && !inToken:
		return p.pop()
	case p.open != p.root && p.Repair:
		p.faults[cutShort]++
		return p.closeUnclosed(p.root)
	case p.open != p.root:
		return p.repairable("the input ends before </%s>", p.open.Data)
	case inToken && p.top == nil:
		return errShort
	case inToken:
		p.faults[junk]++
	case p.isOutside() && p.top == nil && (p.root.FirstChild != nil || p.root.Attr != nil || p.faults[junk] > 0):
		return errors.New("the input ends before any element")
	}
	p.flushText()
	return nil
}
