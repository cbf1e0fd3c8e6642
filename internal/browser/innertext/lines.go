package innertext

import (
	"unicode/utf8"

	"github.com/go-domq/domq/internal/dom"
)

// lines is text under construction. A space or a line break shows only if more content
// follows, so each is noted as owed, and written when that content comes.
type lines struct {
	text       []byte
	breaks     int  // newlines owed before more text, and dropped at either end
	midLine    bool // there is content on this line for a space to follow
	space      bool // a space is owed before more content on this line
	spaceShown bool // that space is not invisible
	clean      bool // see Clean
}

func (l *lines) requireBreaks(count int) { l.breaks = max(l.breaks, count) }

func (l *lines) endLine() { l.midLine, l.space = false, false }

func (l *lines) write(s string) {
	if s == "" {
		return
	}
	if len(l.text) > 0 {
		l.text = append(l.text, "\n\n"[:l.breaks]...)
	}
	l.text = append(l.text, s...)
	l.breaks = 0
}

func (l *lines) writeSpace() {
	// Only as a value does text lose the second space around a picture.
	doubled := l.clean && len(l.text) > 0 && (l.breaks > 0 || dom.IsSpace(l.text[len(l.text)-1]))
	if l.space && l.spaceShown && !doubled {
		l.write(" ")
	}
	l.space = false
}

type byteKind uint8

const (
	letter byteKind = iota
	blank
	mayBeCleaned // starts a character that Clean may change
)

var byteKinds = [256]byteKind{' ': blank, '\t': blank, '\r': blank, '\n': blank, 0xC2: mayBeCleaned, 0xE2: mayBeCleaned, 0xEF: mayBeCleaned}

func (l *lines) writeText(text string, ts textStyle) {
	for text != "" {
		end := l.endOfRun(text, ts)
		if end > 0 {
			l.writeRun(text[:end], ts)
			text = text[end:]
			continue
		}
		r, size := rune(text[0]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text)
		}
		switch {
		case r == '\n' && ts.is(keepsNewlines):
			if ts.is(keepsSpaces) {
				l.writeSpace()
			}
			l.endLine()
			l.writeIfVisible("\n", ts)
		case isUnseen(r):
		case ts.is(keepsSpaces):
			l.writeRun(" ", ts) // for a no-break space
		default:
			if l.midLine && !l.space {
				l.space, l.spaceShown = true, !ts.is(invisible)
			}
			for size < len(text) && text[size] == ' ' {
				size++
			}
		}
		text = text[size:]
	}
}

// endOfRun returns how much of text is shown as it stands. That takes in single
// spaces between words, so most sentences are copied in one piece.
func (l *lines) endOfRun(text string, ts textStyle) int {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; byteKinds[c] {
		case blank:
			betweenWords := c == ' ' && i > 0 && i+1 < len(text) && byteKinds[text[i+1]] == letter
			if !betweenWords && (c == '\n' || !ts.is(keepsSpaces)) {
				return i
			}
		case mayBeCleaned:
			r, _ := utf8.DecodeRuneInString(text[i:])
			if l.clean && (isUnseen(r) || isNoBreakSpace(r)) {
				return i
			}
		}
	}
	return len(text)
}

func (l *lines) writeRun(run string, ts textStyle) {
	l.writeSpace()
	l.midLine = true
	l.writeIfVisible(run, ts)
}

func (l *lines) writeIfVisible(s string, ts textStyle) {
	if !ts.is(invisible) {
		l.write(s)
	}
}
