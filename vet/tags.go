package vet

import (
	"encoding"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"net/url"
	"reflect"
	"strings"
	"time"

	"golang.org/x/net/html"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/sizzle"
)

var unmarshalers = map[string]func(*domq.Selection, any) error{
	domqPath + "/extract.Unmarshal":       extract.Unmarshal,
	domqPath + "/extract.UnmarshalTable":  extract.UnmarshalTable,
	domqPath + "/extract.UnmarshalSchema": func(s *domq.Selection, v any) error { return extract.UnmarshalSchema(s, v) },
}

// A walk goes through the structs in the target of one call. It gives extract one field at a
// time, since extract stops at the first bad tag, and reflect cannot build a recursive type.
type walk struct {
	*checker
	unmarshal    func(*domq.Selection, any) error
	readsColumns bool
	target       ast.Expr
	good         typeutil.Map // for each struct that was met, the stand-ins of its good fields so far
}

// A place puts a stand-in where the real type is, and returns the type of a target for extract.
type place func(standIn reflect.Type) reflect.Type

func (w *walk) checkTarget() {
	t, asItIs := w.TypesInfo.TypeOf(w.target), func(t reflect.Type) reflect.Type { return t }
	// Only the running program knows what an interface or a type parameter holds.
	if _, item := standIn(t, nil, 0); !types.IsInterface(item) {
		w.checkInside(t, asItIs)
		w.report(w.target, w.ask(t, nil, asItIs))
	}
}

// checkInside reports the bad fields of the struct in t, and returns stand-ins for the good ones.
// Extract reads no tags in some structs, such as those that are JSON. A bad tag finds out which.
func (w *walk) checkInside(t types.Type, put place) (good []reflect.StructField) {
	probe := []reflect.StructField{{Name: "Probe", Type: reflect.TypeFor[string](), Tag: `required:"?"`}}
	_, item := standIn(t, nil, 0)
	declared, isStruct := item.Underlying().(*types.Struct)
	if !isStruct || !strings.Contains(w.ask(t, probe, put), "Probe: ") {
		return nil
	}
	if soFar, met := w.good.At(item).(*[]reflect.StructField); met {
		return *soFar
	}
	w.good.Set(item, &good)
	for i := range declared.NumFields() {
		field := reflect.StructField{Name: fmt.Sprint("Field", i), Tag: reflect.StructTag(declared.Tag(i))}
		w.checkKeys(item, declared.Field(i), field.Tag)
		if w.checkField(item, declared.Field(i), &field) {
			good = append(good, field)
		}
	}
	return good
}

// checkField completes field, the stand-in for v, and reports v if extract refuses it.
func (w *walk) checkField(owner types.Type, v *types.Var, field *reflect.StructField) (isGood bool) {
	var item types.Type
	field.Type, item = standIn(v.Type(), nil, 0)
	if _, unknown := item.(*types.TypeParam); unknown {
		return false
	}
	// The fields of an embedded struct can be set even if its own name is not exported.
	if !v.Exported() && (!v.Embedded() || field.Type != reflect.StructOf(nil)) {
		field.PkgPath = domqPath
	}
	asOnlyField := func(t reflect.Type) reflect.Type {
		only := []reflect.StructField{{Name: field.Name, PkgPath: field.PkgPath, Type: t, Tag: field.Tag}}
		return reflect.PointerTo(reflect.SliceOf(reflect.StructOf(only)))
	}
	complaint := w.ask(v.Type(), w.checkInside(v.Type(), asOnlyField), asOnlyField)
	at, name := w.locate(owner, v)
	w.report(at, strings.Replace(complaint, field.Name, name, 1))
	return complaint == ""
}

// locate returns a field's tag and name. For a field of another package it returns the
// call's target, and a name such as shop.Product.Price.
func (w *walk) locate(owner types.Type, v *types.Var) (at ast.Node, name string) {
	if found, ok := w.files.FindByPos(v.Pos(), v.Pos()); ok {
		for field := range found.Enclosing((*ast.Field)(nil)) {
			if tag := field.Node().(*ast.Field).Tag; tag != nil {
				return tag, v.Name()
			}
		}
	}
	return w.target, types.TypeString(owner, (*types.Package).Name) + "." + v.Name()
}

// ask returns extract's complaint about t, whose struct is given the fields, or "" if it has
// none. The page is empty, and an error that says only that is no complaint.
func (w *walk) ask(t types.Type, fields []reflect.StructField, put place) string {
	whole, item := standIn(t, fields, 0)
	target := reflect.Zero(put(whole))
	if target.Kind() == reflect.Pointer {
		target = reflect.New(target.Type().Elem())
	}
	complaint := w.tryEngines(target.Type().String(), func(engine *sizzle.Engine) error {
		nothing := domq.NewDocument(&html.Node{Type: html.DocumentNode}, domq.WithEngine(engine)).Children()
		err, withNoTags := w.unmarshal(nothing, target.Interface()), w.unmarshal(nothing, new([]struct{}))
		if errors.Is(err, extract.ErrNoItem) || fmt.Sprint(err) == fmt.Sprint(withNoTags) {
			return nil
		}
		return err
	})
	return strings.Replace(complaint, strings.TrimLeft(whole.String(), "[]*"), types.TypeString(item, (*types.Package).Name), 1)
}

// Extract reads types by reflection, and those of the program that is checked do not
// exist in this one. So each gets a stand-in that extract treats in the same way.
type (
	boolType   bool
	stringType string
	numberType float64
	textType   struct{ encoding.TextUnmarshaler }
	otherType  func() // also for a map, a channel, an array or an interface
)

// knownTypes stand for themselves.
var knownTypes = map[string]reflect.Type{
	"time.Time":             reflect.TypeFor[time.Time](),
	"time.Duration":         reflect.TypeFor[time.Duration](),
	"net/url.URL":           reflect.TypeFor[url.URL](),
	domqPath + ".Selection": reflect.TypeFor[domq.Selection](),
}

var textUnmarshaler, _ = types.Eval(token.NewFileSet(), nil, token.NoPos, "interface{ UnmarshalText([]byte) error }")

// maxLayers is more slices and pointers than extract fills. It ends "type List []List".
const maxLayers = 4

// standIn returns the stand-in for t, and the item inside t's layers of slices and
// pointers. If that item is a struct, its stand-in has the given fields.
func standIn(t types.Type, fields []reflect.StructField, layers int) (whole reflect.Type, item types.Type) {
	switch t = types.Unalias(t); {
	case knownTypes[t.String()] != nil:
		return knownTypes[t.String()], t
	case types.Identical(t, types.NewSlice(types.Typ[types.Byte])):
		return reflect.TypeFor[[]byte](), types.Typ[types.Byte]
	case types.AssignableTo(types.NewPointer(t), textUnmarshaler.Type):
		return reflect.TypeFor[textType](), t
	case layers == maxLayers:
		return reflect.TypeFor[otherType](), t
	}
	switch u := t.Underlying().(type) {
	case *types.Struct:
		return reflect.StructOf(fields), t
	case *types.Slice:
		whole, item = standIn(u.Elem(), fields, layers+1)
		return reflect.SliceOf(whole), item
	case *types.Pointer:
		whole, item = standIn(u.Elem(), fields, layers+1)
		return reflect.PointerTo(whole), item
	case *types.Basic:
		switch {
		case u.Info()&types.IsBoolean != 0:
			return reflect.TypeFor[boolType](), t
		case u.Info()&types.IsString != 0:
			return reflect.TypeFor[stringType](), t
		case u.Info()&(types.IsInteger|types.IsFloat) != 0:
			return reflect.TypeFor[numberType](), t
		}
	}
	return reflect.TypeFor[otherType](), t
}
