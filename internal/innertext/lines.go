package innertext

import "strings"

// lines is text under construction.
type lines struct {
	text       []byte
	breaks     int  // newlines owed before more text, and dropped at either end
	midLine    bool // there is content on this line for a space to follow
	space      bool // a space is owed before more content on this line
	spaceShown bool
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
	l.text, l.breaks = append(l.text, s...), 0
}

func (l *lines) writeSpace() {
	if l.space && l.spaceShown {
		l.write(" ")
	}
	l.space = false
}

func (l *lines) writeText(text string, k look) {
	separators := " \t\r\n"
	if k.is(keepsSpaces) {
		separators = "\n"
	}
	for text != "" {
		end := strings.IndexAny(text, separators)
		if end < 0 {
			end = len(text)
		}
		switch part := text[:max(end, 1)]; {
		case end > 0:
			l.writeSpace()
			l.midLine = true
			l.writeIfVisible(part, k)
		case part == "\n" && k.is(keepsNewlines):
			if k.is(keepsSpaces) {
				l.writeSpace()
			}
			l.endLine()
			l.writeIfVisible(part, k)
		case l.midLine && !l.space:
			l.space, l.spaceShown = true, !k.is(invisible)
		}
		text = text[max(end, 1):]
	}
}

func (l *lines) writeIfVisible(s string, k look) {
	if !k.is(invisible) {
		l.write(s)
	}
}
