package htmlscan

// The scanner knows whether SVG or MathML is open for as long as that is tidy: each end tag
// closes the innermost element or the only root, and there is no HTML inside. After that it
// is Unsure, and guesses by counting svg and math tags.

func (s *Scanner) foreignStartTag() {
	if s.Foreign == 0 && s.Kind != ForeignRoot {
		s.sawTemplate = s.sawTemplate || s.Kind == Template
		s.mayIgnoreRoot = s.mayIgnoreRoot || s.Name == "frameset" || s.Name == "col" && s.sawTemplate
		return
	}
	switch {
	case s.Kind == ForeignObject:
		s.Foreign, s.Unsure = 0, true
		s.foreignObjects++
	case s.NeverForeign || endsForeign(s.Name):
		s.Foreign, s.Unsure = 0, true
	case s.IsSelfClosing():
	case s.Kind == ForeignRoot:
		s.Foreign++
		s.Unsure = s.Unsure || s.mayIgnoreRoot
		fallthrough
	default:
		mayHoldHTML := (s.Kind == Scope || s.Name == "title") && !s.holdsNoTag()
		s.Unsure = s.Unsure || mayHoldHTML
		s.inForeign = append(s.inForeign, s.Name)
	}
}

func (s *Scanner) foreignEndTag() {
	if last := len(s.inForeign) - 1; last >= 0 {
		if s.Foreign == 1 && s.Kind == ForeignRoot {
			last = 0
		}
		s.Unsure = s.Unsure || s.Name != s.inForeign[last]
		s.inForeign = s.inForeign[:last]
	}
	switch {
	case s.Kind == ForeignRoot && s.Foreign > 0:
		s.Foreign--
	case s.Kind == ForeignObject && s.foreignObjects > 0:
		s.foreignObjects--
		s.Foreign++
	}
}

// endsForeign reports whether a start tag closes an svg or a math that was left open.
// It errs for a font, which does so only with some attributes.
func endsForeign(name string) bool {
	switch name {
	case "blockquote", "body", "br", "center", "dd", "div", "dl", "dt", "embed", "h1", "h2", "h3", "h4", "h5", "h6", "head",
		"hr", "img", "li", "listing", "menu", "meta", "ol", "p", "pre", "ruby", "span", "sub", "sup", "table", "ul", "var":
		return true
	}
	return name != "a" && IsFormatting(name)
}
