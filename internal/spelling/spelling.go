// Package spelling finds the name that a mistyped one was meant to be.
package spelling

// Nearest returns the name that typed is a slip for, or "".
func Nearest(typed string, names []string) string {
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
