package source

import (
	"strings"

	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/text/lazy"
)

// This file finds template code in a text, by its delimiters alone. template.go protects it.

// delimiters start and end code. An opener comes before those that it starts with.
var delimiters = []struct {
	opener, closer string
	isComment      bool
}{
	{"<?php", "?>", false}, {"<?=", "?>", false}, {"<? ", "?>", false}, // PHP
	{"<%", "%>", false}, // ERB, EJS, JSP and ASP
	{"{{/*", "}}", true}, {"{{- /*", "}}", true}, {"{{!--", "--}}", true}, {"{{--", "--}}", true}, {"{#", "#}", true},
	{"{{", "}}", false}, {"{%", "%}", false}, // Go, Handlebars, Jinja, Liquid and Twig
}

var quoted = lazy.Regexp(`"[^"\n]*"|'[^'\n]*'`)

// findCode returns the code in text, in order, with its delimiters.
func findCode(text string) (code []span) {
	searched := withoutScripts(text)
	closers := make([]int, len(delimiters)) // where each comes next, so that no text is searched twice
	for start := 0; start < len(text); start++ {
		if searched[start] != '<' && searched[start] != '{' {
			continue
		}
		for i, d := range delimiters {
			if !strings.HasPrefix(text[start:], d.opener) {
				continue
			}
			inside := start + len(d.opener)
			if closers[i] < inside {
				before, _, _ := strings.Cut(text[inside:], d.closer)
				closers[i] = inside + len(before)
			}
			body, end := text[inside:closers[i]], min(closers[i]+len(d.closer), len(text))
			switch isUnclosed := closers[i] == len(text); {
			case isUnclosed && d.opener != "<?php", strings.Contains(body, d.opener):
			case d.opener[0] == '<' || !strings.Contains(quoted().ReplaceAllString(body, ""), "</"): // unlike <code>{{</code>
				code = append(code, span{start, end})
				start = end - 1
			case d.isComment && !strings.ContainsAny(body, "{}"): // the elements in it can be edited
				code = append(code, span{start, inside}, span{closers[i], end})
				start = end - 1
			}
			break
		}
	}
	return code
}

// withoutScripts blanks the text of scripts, styles and HTML's comments. The parser leaves
// code in those as it is, and a script has braces of its own.
func withoutScripts(text string) []byte {
	blanked := []byte(text)
	for s := (htmlscan.Scanner{Source: text, Scriptless: true}); s.Next(); {
		if s.Kind == htmlscan.RawText || strings.HasPrefix(text[s.Start:], "<!--") {
			clear(blanked[s.Text.Start:s.Text.End])
		}
	}
	return blanked
}

// A block is the markup between code such as {{if}} and {{end}}. An else closes one and opens another.
const (
	beforeKeyword = `^(\{[{%]|<%|<\?php|<\?)[-~+\s]*`
	blockNames    = `(if|unless|for|foreach|while|range|with|case|switch|block|define|macro)`
	elseNames     = `(else|elseif|elsif|elif)`
)

var (
	opensBlock  = lazy.Regexp(beforeKeyword + `(` + blockNames + `|` + elseNames + `)\b|^\{\{~?[#^]|(\{|\bdo(\s*\|.*\|)?)[-\s]*[%?]>$`)
	closesBlock = lazy.Regexp(beforeKeyword + `(end` + blockNames + `?\b|` + elseNames + `\b|\}|/\w)`)
)

// firstUnmatched returns code that closes no block, or opens one that stays open.
func firstUnmatched(text string, code []span) (unmatched span, found bool) {
	var open []span
	for _, c := range code {
		if closesBlock().MatchString(text[c.start:c.end]) {
			if len(open) == 0 {
				return c, true
			}
			open = open[:len(open)-1]
		}
		if opensBlock().MatchString(text[c.start:c.end]) {
			open = append(open, c)
		}
	}
	if len(open) == 0 {
		return span{}, false
	}
	return open[len(open)-1], true
}
