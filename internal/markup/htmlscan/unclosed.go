package htmlscan

import (
	"slices"

	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
)

// MaxIdentical is how many equal formatting elements the parser keeps to copy. The
// standard calls this the Noah's Ark clause.
const MaxIdentical = 3

// BytesPerCopy is how much of a tag weighs as much as an attribute. Copies share their
// values, but whoever reads the tree meets them again in each.
const BytesPerCopy = 256

const (
	// maxAdoptions is how many blocks the parser moves to close a misnested formatting
	// element, before it leaves the element open.
	maxAdoptions = 8
	// maxFollowed keeps the search for a start tag short.
	maxFollowed = 32
	// foldsToStrike has a Kelvin sign. In SVG, the parser lets </strike> close this element.
	foldsToStrike = "stri\u212Ae"
)

// unclosed bounds the formatting elements that the parser may copy. Each start tag adds
// one, and an end tag takes one away only if nothing since the start tag can defeat it.
type unclosed struct {
	links, others family

	followed []string       // the names of formatting elements that may yet close, and of all open inside them
	repeats  map[string]int // of others, by their tag as written
}

// A family is counted together, since an end tag may close another member than it seems
// to. After <b><b><b><b></b></b></b><p><b id=1></p>, a </b> closes the first b, and not the last.
type family struct {
	open, most int
	heaviest   int // in elements and attributes
	all        int // the weight of all members so far, but for repeats that the parser drops
}

func (f *family) weight() int { return int(min(int64(f.open)*int64(f.heaviest), int64(f.all))) }

func (u *unclosed) weight() int { return u.links.weight() + u.others.weight() }

func (u *unclosed) familyOf(name string) *family {
	if name == "a" {
		return &u.links
	}
	return &u.others
}

// giveUp counts the followed elements as open for good.
func (u *unclosed) giveUp() { u.followed = u.followed[:0] }

func (u *unclosed) startTag(s *Scanner) {
	switch {
	case s.Kind == Formatting || s.Name == foldsToStrike:
		u.open(s)
	case len(u.followed) == 0 || s.Kind.HoldsText() || dom.IsVoid(s.Name):
	case s.IsSelfClosing() && (s.Foreign > 0 && !s.Unsure || atom.Lookup([]byte(s.Name)) == 0): // the <path/> of an icon
	case (mayLeaveMarker(s.Name) || s.Unsure && isScope(s.Name)) && !s.holdsNoTag():
		u.giveUp() // it may stay in the way after its end tag
	default:
		u.follow(s.Name)
	}
}

func (u *unclosed) endTag(s *Scanner) {
	switch last := len(u.followed) - 1; {
	case last < 0:
	case s.Kind == Formatting:
		u.close(s.Name, true)
	case s.Name == "table" && s.Unsure: // the parser may take its next mode from an svg's html, and ignore end tags
		u.giveUp()
	case s.Name == u.followed[last]:
		u.followed = u.followed[:last]
	}
}

func (u *unclosed) follow(name string) {
	if len(u.followed) == maxFollowed {
		u.followed = slices.Delete(u.followed, 0, 1)
	}
	u.followed = append(u.followed, name)
}

func (u *unclosed) open(s *Scanner) {
	f := u.familyOf(s.Name)
	if f.open > 0 && (s.Name == "a" || s.Name == "nobr") { // these close the last one, but not in SVG
		u.close(s.Name, s.Name == "a" && s.Foreign == 0 && !s.Unsure)
	}
	if f.open >= MaxIdentical && slices.Contains(u.followed, s.Name) {
		u.giveUp() // the parser may forget the earlier one as a repeat, and leave it open
	}
	u.follow(s.Name)
	f.open++
	f.most = max(f.most, f.open)
	if f == &u.links || !s.holdsNoTag() && !u.isRepeat(s.Source[s.Start:s.End]) {
		weight := 1 + len(s.Attrs) + (s.End-s.Start)/BytesPerCopy
		f.heaviest = max(f.heaviest, weight)
		f.all += weight
	}
}

func (u *unclosed) isRepeat(tag string) bool {
	if u.repeats == nil {
		u.repeats = map[string]int{}
	}
	u.repeats[tag]++
	return u.repeats[tag] > MaxIdentical
}

// close is for a tag that starts the parser's adoption agency algorithm. If that moves a
// block, the parser may forget the formatting elements around the block, and leave them open.
func (u *unclosed) close(name string, counts bool) {
	start, block := len(u.followed)-1, -1
	for ; start >= 0 && u.followed[start] != name; start-- {
		if block < 0 && !IsFormatting(u.followed[start]) {
			block = start
		}
	}
	if counts && start >= 0 && canClosePast(u.followed[start+1:]) {
		u.familyOf(name).open--
	}
	if block >= 0 {
		u.followed = slices.Delete(u.followed, 0, block+1)
	} else if start >= 0 {
		u.followed = slices.Delete(u.followed, start, start+1)
	}
}

// canClosePast reports whether an end tag surely works while these elements are open inside its own.
func canClosePast(inner []string) bool {
	return len(inner) < maxAdoptions && !slices.ContainsFunc(inner, isScope)
}
