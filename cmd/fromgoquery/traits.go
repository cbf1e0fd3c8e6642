package main

import (
	"go/ast"
	"go/types"
	"regexp"
	"strings"
)

// traits say what a selection may be like. Many methods of domq answer as goquery's do unless their
// receiver has a certain trait, and only then does a call need a helper or a note.
type traits uint8

const (
	several     traits = 1 << iota // more than one node
	unsorted                       // nodes that are not in the order of the document
	hasText                        // text or a comment
	hasDocument                    // the node at the top of a page
	cloned                         // the result of Clone, or of End after it. In goquery a clone has no step before it
	fromNode                       // in a chain from NewDocumentFromNode, whose root may be any node

	anyNodes = several | unsorted | hasText | hasDocument
)

// A profile has the traits of a selection, and of all steps before it in its chain, to which End may return.
type profile struct{ now, earlier traits }

func (p profile) or(other profile) profile {
	return profile{p.now | other.now, p.earlier | other.earlier}
}

// each returns the profile of one node of p in a loop.
func (p profile) each() profile { return profile{now: p.now &^ (several | unsorted | cloned)} }

// facts are the origins of the variables, and the profiles that follow from them.
type facts struct {
	*origins
	profiles map[declaration]profile
}

func newFacts(p *project) *facts {
	// Another module may pass in what it has found, or a whole document.
	f := &facts{newOrigins(p), map[declaration]profile{elsewhere: {now: several | hasDocument}}}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for d, all := range f.of {
			grown := f.profiles[d]
			for _, from := range all {
				grown = grown.or(f.profileFrom(from))
			}
			if grown != f.profiles[d] {
				f.profiles[d], hasGrown = grown, true
			}
		}
	}
	return f
}

func (f *facts) profileFrom(from origin) profile {
	switch {
	case from.expr == nil:
		return f.profiles[elsewhere]
	case from.isEach:
		return f.profileOf(from.info, from.expr).each()
	}
	return f.profileOf(from.info, from.expr)
}

func (f *facts) profileOf(info *types.Info, e ast.Expr) profile {
	p := f.looseProfileOf(info, e)
	if typeName(info.TypeOf(e)) == "goquery.Document" && !f.hasOddDocuments {
		return profile{now: hasDocument | p.now&fromNode}
	}
	return p
}

func (f *facts) looseProfileOf(info *types.Info, e ast.Expr) profile {
	if info.Types[e].IsNil() || info.Types[e].IsType() {
		return profile{}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.StarExpr:
		return f.profileOf(info, e.X)
	case *ast.UnaryExpr:
		return f.profileOf(info, e.X)
	case *ast.Ident:
		if d := f.variable(info, e); f.of[d] != nil && isSelection(info.TypeOf(e)) {
			return f.profiles[d]
		}
	case *ast.SelectorExpr:
		switch nameOf(info, e) {
		case "Selection":
			return f.profileOf(info, e.X)
		case "Nodes": // a list that the code has written there
			return profile{now: anyNodes}
		}
	case *ast.CompositeLit:
		if typeName(info.TypeOf(e)) == "goquery.Selection" && len(e.Elts) == 0 {
			return profile{}
		}
		return profile{now: anyNodes}
	case *ast.CallExpr:
		switch name := nameOf(info, e.Fun); {
		case name == "goquery.NewDocumentFromNode":
			return profile{now: hasDocument | fromNode}
		case name == "goquery.CloneDocument":
			return f.profileOf(info, e.Args[0])
		case strings.HasPrefix(name, "goquery.NewDocument"):
			return profile{now: hasDocument}
		case name != "" && isSelection(info.TypeOf(e)):
			return f.resultOf(info, e, name)
		}
	}
	return f.profiles[elsewhere]
}

var (
	picksOne     = regexp.MustCompile(`^(First|Last|Eq)$`)
	picksSome    = regexp.MustCompile(`^(Filter|Not|Has|Slice|Intersection|RemoveFiltered|RemoveMatcher)`)
	adds         = regexp.MustCompile(`^(Add(Matcher|Selection|Nodes|Back\w*)?|Union|AndSelf|FindSelection|FindNodes)$`)
	goesBack     = regexp.MustCompile(`^(Parents|PrevAll|Prev\w*Until)`)
	goesForward  = regexp.MustCompile(`^(Children|Contents|Siblings|NextAll|Next\w*Until)`)
	takesOneStep = regexp.MustCompile(`^(Parent|Next|Prev|Closest)`)
)

// resultOf returns the profile of the selection that a method of goquery returns.
func (f *facts) resultOf(info *types.Info, call *ast.CallExpr, name string) profile {
	receiver := f.profileOf(info, receiverOf(info, call))
	from := receiver.now
	// What is found from several nodes comes in the order of those, and they may be nested.
	var mixed traits
	if from&several != 0 {
		mixed = several | unsorted
	}
	var now traits
	switch {
	case name == "End":
		return profile{receiver.earlier | from&(cloned|fromNode), receiver.earlier}
	case name == "Clone":
		return profile{from | cloned, receiver.earlier | from}
	case picksOne.MatchString(name):
		now = from &^ (several | unsorted)
	case picksSome.MatchString(name):
		now = from
	case name == "Find":
		now = several | from&unsorted
	case name == "FindMatcher":
		now = several | mixed
	case adds.MatchString(name):
		now = from | several | unsorted | f.addedBy(info, call, name, receiver)
	case name == "Contents", name == "ContentsFiltered", name == "Empty":
		now = several | mixed | hasText
	case goesBack.MatchString(name):
		now = several | unsorted
	case goesForward.MatchString(name):
		now = several | mixed
	case name == "ClosestSelection", name == "ClosestNodes":
		now = mixed | from&hasText | hasDocument
	case takesOneStep.MatchString(name):
		now = mixed
	default: // an edit or a loop, which returns its receiver
		return receiver
	}
	return profile{now&^cloned | from&fromNode, receiver.earlier | from}
}

// addedBy returns the traits of the nodes that a method such as Union takes from another selection.
func (f *facts) addedBy(info *types.Info, call *ast.CallExpr, name string, receiver profile) traits {
	switch {
	case strings.HasSuffix(name, "Nodes"):
		return anyNodes
	case strings.HasSuffix(name, "Selection"), name == "Union":
		return f.profileOf(info, call.Args[len(call.Args)-1]).now
	case strings.HasPrefix(name, "AddBack"), name == "AndSelf":
		return receiver.earlier
	}
	return 0
}
