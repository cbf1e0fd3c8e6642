package main

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq"
)

const guidePath = "../../docs/goquery.md"

// guideNames returns the cell that the guide has for each goquery name. It writes "goquery." only where a method has the same name.
func guideNames(t *testing.T) map[string]string {
	_, section, _ := strings.Cut(read(t, guidePath), "\n## Names\n")
	section, _, _ = strings.Cut(section, "\n## ")
	cells := map[string]string{}
	for _, row := range regexp.MustCompile(`(?m)^\|(.*?)\|(.*)`).FindAllStringSubmatch(section, -1) {
		for _, found := range regexp.MustCompile("`([\\w.]+)[^`]*`").FindAllStringSubmatch(row[1], -1) {
			name := found[1]
			if _, isFunction := rules["goquery."+name]; isFunction && rules[name].form == "" {
				name = "goquery." + name
			}
			cells[name] += row[2]
		}
	}
	return cells
}

// The tests in compat/bench hold the guide to goquery itself.
func TestTableAndGuideHaveTheSameNames(t *testing.T) {
	guide := guideNames(t)
	ofCascadia := func(name string) bool { return strings.HasPrefix(name, "cascadia.") }
	assert.ElementsMatch(t, slices.Collect(maps.Keys(guide)), slices.DeleteFunc(slices.Collect(maps.Keys(rules)), ofCascadia))

	method := regexp.MustCompile(`^(?:\$\.)?([A-Z]\w*)`)
	for name, rule := range rules {
		if found := method.FindStringSubmatch(rule.form); found != nil {
			_, exists := reflect.TypeFor[*domq.Document]().MethodByName(found[1])
			assert.True(t, exists, name)
			if found[1] != name && !strings.HasSuffix(rule.form, ".Remove()") {
				assert.Regexp(t, "[`.]"+found[1]+"[`(]", guide[name], name)
			}
		}
	}
}

func TestEveryHelperOfAFormExists(t *testing.T) {
	helpers, _, _ := readHelpers()
	var declared []string
	for _, h := range helpers {
		declared = append(declared, h.names...)
	}
	forms := fmt.Sprint(valueForms)
	for _, r := range rules {
		forms += " " + r.form
		if r.differs != nil {
			forms += " " + r.helperForm()
		}
	}
	for _, found := range helperCall.FindAllStringSubmatch(forms, -1) {
		assert.Contains(t, declared, found[1])
	}
}

func TestGuideHasTheKindsInTheirOrder(t *testing.T) {
	var printed, headings []string
	for _, k := range allKinds {
		printed = append(printed, k.section)
	}
	for _, found := range regexp.MustCompile(`(?m)^### (.*)`).FindAllStringSubmatch(read(t, guidePath), -1) {
		headings = append(headings, strings.NewReplacer(" ", "-", ":", "").Replace(strings.ToLower(found[1])))
	}
	_, closing, _ := strings.Cut(closingSentence, "#")
	assert.Equal(t, headings, slices.Compact(append(printed, closing)))
}
