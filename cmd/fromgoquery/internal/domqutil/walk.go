package domqutil

import "github.com/go-domq/domq"

// Find is s.Find(selector), except that it takes the nodes of s in turn.
func Find(s *domq.Selection, selector string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Find(selector) })
}

// Closest is s.Closest(selector), except that it takes the nodes of s in turn.
func Closest(s *domq.Selection, selector string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Closest(selector) })
}

// ClosestSelection is s.ClosestSelection(other), except that it takes the nodes of s in turn.
func ClosestSelection(s *domq.Selection, other *domq.Selection) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.ClosestSelection(other) })
}

// Parent is s.Parent(filter...), except that it takes the nodes of s in turn.
func Parent(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Parent(filter...) })
}

// Parents is s.Parents(filter...), except that it takes the nodes of s in turn.
func Parents(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Parents(filter...) })
}

// Siblings is s.Siblings(filter...), except that it takes the nodes of s in turn.
func Siblings(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Siblings(filter...) })
}

// NextAll is s.NextAll(filter...), except that it takes the nodes of s in turn.
func NextAll(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.NextAll(filter...) })
}

// PrevAll is s.PrevAll(filter...), except that it takes the nodes of s in turn.
func PrevAll(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.PrevAll(filter...) })
}

// Next is s.Next(filter...), except that it finds the neighbour of an element and of the text beside it only once.
func Next(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Next(filter...) })
}

// Prev is s.Prev(filter...), except that it finds the neighbour of an element and of the text beside it only once.
func Prev(s *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.Prev(filter...) })
}

// ParentsUntil is s.ParentsUntil(until, filter...), except that it takes the nodes of s in turn.
func ParentsUntil(s *domq.Selection, until string, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.ParentsUntil(until, filter...) })
}

// NextUntil is s.NextUntil(until, filter...), except that it takes the nodes of s in turn.
func NextUntil(s *domq.Selection, until string, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.NextUntil(until, filter...) })
}

// PrevUntil is s.PrevUntil(until, filter...), except that it takes the nodes of s in turn.
func PrevUntil(s *domq.Selection, until string, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.PrevUntil(until, filter...) })
}

// ParentsUntilSelection is s.ParentsUntilSelection(until, filter...), except that it takes the nodes of s in turn.
func ParentsUntilSelection(s *domq.Selection, until *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.ParentsUntilSelection(until, filter...) })
}

// NextUntilSelection is s.NextUntilSelection(until, filter...), except that it takes the nodes of s in turn.
func NextUntilSelection(s *domq.Selection, until *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.NextUntilSelection(until, filter...) })
}

// PrevUntilSelection is s.PrevUntilSelection(until, filter...), except that it takes the nodes of s in turn.
func PrevUntilSelection(s *domq.Selection, until *domq.Selection, filter ...string) *domq.Selection {
	return fromEach(s, func(s *domq.Selection) *domq.Selection { return s.PrevUntilSelection(until, filter...) })
}

// NextFilteredUntilSelection is NextUntilSelection, except that with nil for until it goes only one step.
func NextFilteredUntilSelection(s *domq.Selection, filter string, until *domq.Selection) *domq.Selection {
	if until == nil {
		return Next(s, filter)
	}
	return NextUntilSelection(s, until, filter)
}

// PrevFilteredUntilSelection is PrevUntilSelection, except that with nil for until it goes only one step.
func PrevFilteredUntilSelection(s *domq.Selection, filter string, until *domq.Selection) *domq.Selection {
	if until == nil {
		return Prev(s, filter)
	}
	return PrevUntilSelection(s, until, filter)
}
