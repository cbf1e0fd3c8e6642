package compat

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/go-domq/domq"
)

// A step is a method's name in jQuery and its arguments, as JSON gives them.
type step []any

// goNames has the methods whose Go name is not just capitalized.
var goNames = map[string]string{"html": "HTML", "outerHtml": "OuterHTML", "setHtml": "SetHTML", "css": "CSS", "setCss": "SetCSS"}

// apply calls the method that a step names, and returns its results.
func (st step) apply(doc *domq.Document, s *domq.Selection) []reflect.Value {
	receiver := reflect.ValueOf(s)
	method := receiver.MethodByName(st.goName())
	if len(st) > 1 && isFind(st[1]) {
		if twin := receiver.MethodByName(st.goName() + "Selection"); twin.IsValid() {
			method = twin
		}
	}
	var args []reflect.Value
	for _, arg := range st[1:] {
		args = append(args, reflect.ValueOf(argument(doc, arg)))
	}
	return method.Call(args)
}

func (st step) goName() string {
	name := st[0].(string)
	switch {
	case name == "index" && len(st) > 1 && isFind(st[1]):
		return "IndexOf"
	case name == "index" && len(st) > 1:
		return "IndexIn"
	case goNames[name] != "":
		return goNames[name]
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

func isFind(arg any) bool {
	object, _ := arg.(map[string]any)
	return object["find"] != nil
}

func argument(doc *domq.Document, arg any) any {
	switch arg := arg.(type) {
	case float64:
		return int(arg)
	case map[string]any:
		if selector, ok := arg["find"].(string); ok {
			return doc.Find(selector)
		}
		if text, ok := arg["text"].(string); ok {
			return domq.Text(text)
		}
		return domq.HTML(fmt.Sprint(arg["html"]))
	}
	return arg
}

// asJSON gives a method's results the types that they would have after JSON.
func asJSON(results []reflect.Value) any {
	if len(results) == 2 && !results[1].Bool() {
		return nil
	}
	list := []any{}
	switch value := results[0].Interface().(type) {
	case int:
		return float64(value)
	case []string:
		for _, s := range value {
			list = append(list, s)
		}
	case []domq.Field:
		for _, field := range value {
			list = append(list, map[string]any{"name": field.Name, "value": field.Value})
		}
	default:
		return value
	}
	return list
}
