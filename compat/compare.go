package compat

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

// A Difference is an element that only one of the two engines finds.
type Difference struct {
	Node   *html.Node
	InDomq bool   // or else only cascadia finds it
	Reason string // the known departure of cascadia that causes it, or "" if none does
}

// Compare runs selector below root with package sizzle and with cascadia, and
// returns the elements that only one of them finds, in document order. A
// difference without a Reason is probably a fault in domq.
//
// The error says which of the two cannot compile the selector. It wraps a
// [*sizzle.SyntaxError] if domq cannot, and joins two errors if neither can.
func Compare(root *html.Node, selector string) ([]Difference, error) {
	ours, ourErr := sizzle.Compile(selector)
	if ourErr != nil {
		ourErr = fmt.Errorf("domq cannot compile %w", ourErr)
	}
	theirs, theirErr := cascadia.Compile(selector)
	if theirErr != nil {
		theirErr = fmt.Errorf("cascadia cannot compile selector %q: %w", selector, theirErr)
	}
	switch {
	case ourErr != nil && theirErr != nil:
		return nil, errors.Join(ourErr, theirErr)
	case ourErr != nil || theirErr != nil:
		return nil, cmp.Or(ourErr, theirErr)
	case root == nil:
		return nil, errors.New("compat: the root is nil")
	}
	return differences(root, subject{selector: selector}, ours.Select(root), theirs), nil
}

// differences compares the elements that domq found with those that cascadia matches.
// It gives a reason only where the model predicts the answers of both.
func differences(root *html.Node, s subject, found []*html.Node, theirs cascadia.Matcher) (list []Difference) {
	inDomq := map[*html.Node]bool{}
	for _, n := range found {
		inDomq[n] = true
	}
	predict := s.model()
	for n := range root.Descendants() {
		if n.Type != html.ElementNode || inDomq[n] == theirs.Match(n) {
			continue
		}
		d := Difference{Node: n, InDomq: inDomq[n]}
		if v := predict(n, root); v.browser == d.InDomq && v.cascadia != d.InDomq {
			d.Reason = v.reason
		}
		list = append(list, d)
	}
	return list
}
