// Package htmlparse parses HTML with golang.org/x/net/html, and makes up for the
// places where that parser gives up, is slow, or departs from browsers.
//
// A page is scanned once, to mark or lift out what the parser would alter or be slow on
// (marks.go) and to bound its work. It is then parsed whole, and the marks are checked as
// they are taken out of the tree (restore.go). The rare page that is too deep or too costly to be
// parsed whole goes to package htmldeep.
//
// upstream_test.go has a test for each behaviour of x/net/html that is worked around.
package htmlparse

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmldeep"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// A Parser holds the options of a parse, and reports on it afterwards.
type Parser struct {
	Noscript bool // parse the content of noscript into elements

	warnings    []string
	inNoscript  bool // the content of one is being parsed
	isInnerHTML bool // Fragment was called
	spent       int  // of htmlscan.FreeWork
	effort      effort

	sawTemplateAttrs bool
}

// Warnings describes where the trees parsed so far depart from a browser's.
func (p *Parser) Warnings() []string { return p.warnings }

// SawTemplateAttrs reports whether the sources parsed so far had a template tag with
// attributes. If not, the caller need not search the tree for a shadow root.
func (p *Parser) SawTemplateAttrs() bool { return p.sawTemplateAttrs }

func (p *Parser) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(p.warnings, warning) {
			p.warnings = append(p.warnings, warning)
		}
	}
}

// Document parses a whole page. The tree holds no part of source.
func (p *Parser) Document(source string) (*html.Node, error) { return p.parse(source, nil) }

// A result is a tree without marks, and what was learnt in making it.
type result struct {
	root        *html.Node
	warnings    []string
	wasInPieces bool
	findings
}

// parse makes a document if context is nil, and else a fragment.
func (p *Parser) parse(source string, context *html.Node) (*html.Node, error) {
	if !p.inNoscript { // whose content is a part of the page
		p.effort.allowed += int64(len(source)) * int64(stepsPerByte)
	}
	p.effort.lastPass = 0
	spent := p.spent
	r, err := p.tryLevels(source, context, true)
	if err == nil && r.ordersDiffer { // the order marks may have changed the tree: see order.go
		ordered := r.root
		if !r.wasInPieces {
			p.effort.chargePass(strings.Count(source, "<"), ordered)
		}
		p.spent = spent // so that both parses go the same way
		r, err = p.tryLevels(source, context, false)
		if err == nil {
			copyOrder(ordered, r.root)
		}
	}
	if err != nil {
		return nil, err
	}
	p.warn(r.warnings...)
	p.noteOwners(r.formMarks)
	if p.Noscript && !p.inNoscript {
		err = p.expandNoscripts(r.root)
	}
	return r.root, err
}

// tryLevels parses with fewer marks each time, until they all come back as they should.
func (p *Parser) tryLevels(source string, context *html.Node, marksOrder bool) (r result, err error) {
	first := mostMarks()
	if dom.HasWord("table tbody tfoot thead", dom.Tag(context)) { // its rows have no table: see tagList
		first = max(first, keptAttrs)
	}
	p.effort.isTooDeep = false
	for level := first; level <= noMarks; level++ {
		m := newMarker(source, level, marksOrder)
		r, err = p.parseMarked(m, context)
		m.release()
		if err == nil || errors.Is(err, errTooSlow) {
			break
		}
	}
	return r, err
}

// errNeedsAttrs sends an unusual source on to the next level.
var errNeedsAttrs = errors.New("the source must be parsed with its attributes")

// parseMarked parses the source whole if it can, and else in pieces.
func (p *Parser) parseMarked(m *marker, context *html.Node) (r result, err error) {
	scanner := htmlscan.Scanner{Scriptless: p.inNoscript, NeverForeign: m.level == safeMarks}
	isForeign := context != nil && context.Namespace != ""
	if isForeign && !scanner.NeverForeign {
		scanner.Foreign = 1
	}
	mayIgnoreSVG := dom.HasWord("colgroup frameset template", dom.Tag(context))
	scanner.Unsure = isForeign || mayIgnoreSVG
	m.rewrite(scanner)
	p.sawTemplateAttrs = p.sawTemplateAttrs || m.sawTemplateAttrs

	excess := m.cost.Excess(len(m.source))
	if m.level == allMarks && (excess > 0 || !m.canPair()) {
		return r, errNeedsAttrs
	}
	if p.spent+excess <= htmlscan.FreeWork && m.wouldSeeParserStop() && !p.effort.isTooDeep {
		p.spent += excess
		r, err = p.parseWhole(m, context)
		if !errors.Is(err, errNeedsPieces) {
			return r, err
		}
	}

	if m.level == allMarks { // htmldeep weighs each element by its attributes
		return r, errNeedsAttrs
	}
	scanner.Source = string(m.text)
	inNoscript := p.inNoscript // or the closure would put every Parser on the heap
	parsePiece := func(piece io.Reader) (*html.Node, error) { return callParser(piece, context, inNoscript) }
	r = result{wasInPieces: true}
	r.root, r.warnings, err = htmldeep.Parse(scanner, context != nil, parsePiece, p.effort.payForPieces)
	if err != nil {
		return r, err
	}
	r.findings = m.restore(r.root)
	return r, m.check(r.findings)
}

var errNeedsPieces = errors.New("the source must be parsed in pieces")

// parseWhole is one pass of the parser over the marked source.
func (p *Parser) parseWhole(m *marker, context *html.Node) (r result, err error) {
	if p.effort.lastPass > p.effort.left() { // this pass would take as long
		return r, errTooSlow
	}
	root, err := callParser(&m.reader, context, p.inNoscript)
	if err != nil {
		p.effort.isTooDeep = true
		root, err = nil, errNeedsPieces
	} else {
		r = result{root: root, findings: m.restore(root)}
		err = m.check(r.findings)
		if r.templates < m.made.templates { // the parser has stopped early
			err = errNeedsPieces
		}
	}
	if err != nil {
		read := m.text[:len(m.text)-m.reader.Len()]
		p.effort.chargePass(bytes.Count(read, []byte("<")), root)
	}
	return r, err
}

// callParser is one call of x/net/html.
func callParser(r io.Reader, context *html.Node, inNoscript bool) (*html.Node, error) {
	scripting := html.ParseOptionEnableScripting(!inNoscript)
	if context == nil {
		return html.ParseWithOptions(r, scripting)
	}
	nodes, err := html.ParseFragmentWithOptions(r, context, scripting)
	root := dom.NewFragment()
	for _, n := range nodes {
		root.AppendChild(n)
	}
	return root, err
}

// expandNoscripts parses each noscript apart. Turning scripting off for the
// whole page would let an img in the head's noscript end the head.
func (p *Parser) expandNoscripts(root *html.Node) error {
	p.inNoscript = true
	defer func() { p.inNoscript = false }()
	for w := dom.Walk(root); w.Next(); {
		n := w.Node
		if w.Leaving || dom.Tag(n) != "noscript" {
			continue
		}
		content, err := p.parse(dom.OwnText(n), Element("div"))
		if err != nil {
			return err
		}
		dom.Empty(n)
		dom.MoveChildren(content, n, nil)
		dom.SetParsedNoscripts(n)
		w.Skip()
	}
	return nil
}
