// Package syntax turns the text of a selector into tokens. It knows which
// pseudo-classes take a selector or a formula, but not which ones exist.
package syntax

import "fmt"

// Limits on a selector, which keep a hostile one from costing time or stack.
const (
	MaxLength = 64 << 10 // bytes
	MaxDepth  = 64       // selectors inside the arguments of selectors
)

// A Kind is the type of a token.
type Kind string

// The simple selectors, then the combinators.
const (
	Tag    Kind = "TAG"
	ID     Kind = "ID"
	Class  Kind = "CLASS"
	Attr   Kind = "ATTR"
	Child  Kind = "CHILD" // :first-child, :nth-of-type(…) and their kin
	Pseudo Kind = "PSEUDO"

	Descendant Kind = " "
	ChildOf    Kind = ">"
	Adjacent   Kind = "+"
	Sibling    Kind = "~"
)

// IsCombinator reports whether k stands between compounds.
func (k Kind) IsCombinator() bool { return len(k) == 1 }

// A Namespace is the prefix of a tag or attribute name.
type Namespace uint8

// The prefixes that need no declaration.
const (
	Unprefixed   Namespace = iota
	AnyNamespace           // *|name
	NoNamespace            // |name
)

// A List holds the tokens of each comma group.
type List [][]Token

// A Token is a simple selector or a combinator, with escapes resolved.
type Token struct {
	Kind   Kind
	Offset int    // of Text in the whole selector
	Text   string // as written
	Name   string // "" for the tag *; in lower case for a pseudo-class

	Operator string // of an attribute: "" or "=", "^=" and so on
	Value    string // of an attribute, or a pseudo-class's argument as text
	List     List   // a pseudo-class's argument as a selector
	A, B     int    // of a Child token: positions An+B

	Namespace     Namespace
	Flag          byte // of an attribute: 0, 'i' or 's'
	HasArgument   bool
	PseudoElement bool
	Unclosed      bool // the selector ended in place of the closing bracket
}

// An Error is a mistake in a selector, Offset bytes from its start.
type Error struct {
	Offset int
	Msg    string
}

// Errorf returns an Error with a formatted message.
func Errorf(offset int, format string, args ...any) *Error {
	return &Error{offset, fmt.Sprintf(format, args...)}
}
