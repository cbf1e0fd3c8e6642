// Package goquery stands in for goquery, so that this module need not require it. It has
// only the signatures that the tests use. The tests in compat/bench run the real one.
package goquery

import "io"

type (
	Node      struct{}
	Selection struct{ Nodes []*Node }
	Document  struct{ *Selection }
)

func NewDocumentFromReader(r io.Reader) (*Document, error) { return nil, nil }
func NodeName(s *Selection) string                         { return "" }

func (s *Selection) Find(selector string) *Selection                                   { return s }
func (s *Selection) Contents() *Selection                                              { return s }
func (s *Selection) Not(selector string) *Selection                                    { return s }
func (s *Selection) AppendHtml(htmlStr string) *Selection                              { return s }
func (s *Selection) RemoveAttr(attrName string) *Selection                             { return s }
func (s *Selection) NextFilteredUntil(filterSelector, untilSelector string) *Selection { return s }
func (s *Selection) Html() (string, error)                                             { return "", nil }
func (s *Selection) First() *Selection                                                 { return s }
func (s *Selection) Parent() *Selection                                                { return s }
func (s *Selection) Empty() *Selection                                                 { return s }
func (s *Selection) Union(other *Selection) *Selection                                 { return s }
func (s *Selection) Each(f func(int, *Selection)) *Selection                           { return s }
func (s *Selection) Attr(attrName string) (string, bool)                               { return "", false }
func (s *Selection) Size() int                                                         { return 0 }
