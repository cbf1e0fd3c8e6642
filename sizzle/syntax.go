package sizzle

import (
	"fmt"

	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A SyntaxError describes a selector that cannot be compiled.
type SyntaxError struct {
	Selector string
	Offset   int    // of the mistake, in bytes
	Msg      string // what was expected there, with a hint if there is one
}

func newSyntaxError(selector string, err *syntax.Error) error {
	return &SyntaxError{Selector: selector, Offset: err.Offset, Msg: err.Msg + foreignHint(selector, err.Offset)}
}

// Error names the selector, cut short if it is long, the offset and the mistake.
func (e *SyntaxError) Error() string {
	const longestShown = 200
	return fmt.Sprintf("selector %.*q, offset %d: %.*s", longestShown, e.Selector, e.Offset, 2*longestShown, e.Msg)
}

// A Token is a simple selector or a combinator.
type Token struct {
	// Type is "TAG", "ID", "CLASS", "ATTR", "CHILD" (:nth-child and its kin) or
	// "PSEUDO", or else the combinator itself: " ", ">", "+" or "~".
	Type string
	// Value is the token as written, such as "li", "#top" or ":not(.ad)", except
	// that escapes in a tag, id or class are resolved.
	Value string
	// Offset is where the token starts in the selector, in bytes.
	Offset int
}

// Tokenize returns the tokens of each comma group of a selector, or a
// [*SyntaxError]. It checks syntax only: any name passes for a pseudo-class.
func Tokenize(selector string) ([][]Token, error) {
	list, err := syntax.Tokenize(selector, nil)
	if err != nil {
		return nil, newSyntaxError(selector, err)
	}
	groups := make([][]Token, len(list))
	for i, group := range list {
		for _, t := range group {
			groups[i] = append(groups[i], Token{string(t.Kind), tokenValue(&t), t.Offset})
		}
	}
	return groups, nil
}

func tokenValue(t *syntax.Token) string {
	switch {
	case t.Kind == syntax.ID || t.Kind == syntax.Class:
		return t.Text[:1] + t.Name
	case t.Kind != syntax.Tag || t.Name == "":
		return t.Text
	case t.Namespace == syntax.AnyNamespace:
		return "*|" + t.Name
	case t.Namespace == syntax.NoNamespace:
		return "|" + t.Name
	}
	return t.Name
}

// Escape puts backslashes in any text so that it can be a tag, id, class or attribute name
// in a selector: "md:flex" becomes "md\:flex". Browsers call this CSS.escape.
func Escape(identifier string) string { return syntax.Escape(identifier) }

// Quote makes any text usable as an attribute value or as the argument of
// :contains. The result includes the quotes.
func Quote(text string) string { return syntax.Quote(text) }
