package sizzle

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// describeUnknown words the error for the unknown pseudo-class compound[i]. It
// is most often a typing slip, or a name with a colon that was not escaped.
func (c *compiler) describeUnknown(compound []syntax.Token, i int) string {
	t := &compound[i]
	colons, message, names := ":", "unknown pseudo-class :", slices.Concat(pseudoClasses(), slices.Sorted(maps.Keys(c.custom)))
	if t.PseudoElement {
		colons, message, names = "::", "unknown pseudo-element ::", strings.Fields(pseudoElementNames)
	}
	message += t.Name
	near := nearest(t.Name, names)
	if i > 0 && !t.HasArgument && !t.PseudoElement {
		switch before := &compound[i-1]; {
		case before.Kind == syntax.Class, before.Kind == syntax.ID, before.Kind == syntax.Tag && before.Name != "" && near == "":
			message += fmt.Sprintf(`; if the colon is part of the name, write %s\%s`, before.Text, t.Text)
		}
	}
	if near != "" {
		message += "; did you mean " + colons + near + "?"
	}
	return message
}

// nearest returns the name that typed is a slip for, or "".
func nearest(typed string, names []string) string {
	best, fewest := "", min(len(typed)/4+1, 3)
	for _, name := range names {
		if len(typed) > len(name)+fewest {
			continue
		}
		if slips := editDistance(typed, name); slips < fewest || slips == 1 && best == "" {
			best, fewest = name, slips
		}
	}
	return best
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
func editDistance(a, b string) int {
	distance := make([][]int, len(a)+1)
	for i := range distance {
		distance[i] = make([]int, len(b)+1)
		for j := range distance[i] {
			if i == 0 || j == 0 {
				distance[i][j] = i + j
				continue
			}
			change := distance[i-1][j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			distance[i][j] = min(change, distance[i-1][j]+1, distance[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				distance[i][j] = min(distance[i][j], distance[i-2][j-2]+1)
			}
		}
	}
	return distance[len(a)][len(b)]
}
