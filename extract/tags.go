package extract

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"

	"github.com/go-domq/domq/extract/internal/datetime"
	"github.com/go-domq/domq/internal/text/lazy"
)

var (
	tagKey    = lazy.Regexp(`(?:^|[\s,])(find|else|attr|as|layout|decimal|match|required)\s*:`)
	columnKey = lazy.Regexp(`(?:^|[\s,])col\s*:`)
	tagValues = lazy.Regexp(`"(?:[^"\\]|\\.)*"`)
)

func (f *field) readTags(tag reflect.StructTag) (tagged bool, err error) {
	// To reflect, a malformed tag such as match:"\d" is no tag at all.
	for _, key := range tagKey().FindAllStringSubmatch(tagValues().ReplaceAllString(string(tag), " "), -1) {
		if _, tagged = tag.Lookup(key[1]); !tagged {
			return false, fmt.Errorf(`the %s tag is malformed: write %[1]s:"…", and double any backslash`, key[1])
		}
	}
	f.find, f.attr, f.as = tag.Get("find"), tag.Get("attr"), tag.Get("as")
	f.fallback = tag.Get("else")
	f.layout, f.decimal = tag.Get("layout"), tag.Get("decimal")
	f.clock = datetime.NewClock(f.layout)
	if pattern := tag.Get("match"); pattern != "" {
		if f.match, err = regexp.Compile(pattern); err != nil {
			return true, fmt.Errorf("the match tag: %w", err)
		}
	}
	if required, ok := tag.Lookup("required"); ok {
		if f.required, err = strconv.ParseBool(required); err != nil {
			return true, fmt.Errorf(`the required tag is %q, not "true" or "false"`, required)
		}
	}
	return tagged, nil
}

func (f *field) checkTags() error {
	switch {
	case readers[f.as] == nil:
		return fmt.Errorf(`the as tag is %q, not "html", "outer", "own", "raw", "next", "json" or "js"`, f.as)
	case f.as != "" && !f.decodesJSON() && f.attr != "":
		return errors.New("the as and attr tags exclude each other")
	case f.convert == nil && (f.as != "" || f.attr != "" || f.match != nil):
		return fmt.Errorf("the as, attr and match tags do not apply to %s", f.item)
	case f.layout != "" && (f.item != timeType && f.item != durationType || f.decodesJSON()):
		return errors.New("the layout tag applies only to time.Time and time.Duration")
	case f.layout != "" && f.item == durationType && f.clock == nil:
		return errors.New(`the layout of a duration is a clock, such as "04:05" or "15:04"`)
	case f.decimal != "" && (f.decimal != "." && f.decimal != "," || !f.isNumber):
		return errors.New(`the decimal tag is "." or ",", and applies only to numbers`)
	}
	return nil
}

// checkForeignTags refuses a field whose only selector is in another library's tag, if the
// field would read the current element in silence.
func (f *field) checkForeignTags(tag reflect.StructTag) error {
	readsText := func(f *field) bool { return f.untagged && f.convert != nil }
	for _, key := range []string{"css", "selector", "goquery", "xpath"} {
		_, found := tag.Lookup(key)
		isColly := key == "selector" && f.attr != "" && f.find == "" // which has an attr tag too
		holdsReader := f.untagged && f.fields != nil && slices.ContainsFunc(*f.fields, readsText)
		if found && (readsText(f) || isColly || holdsReader) {
			return fmt.Errorf(`the %s tag belongs to another library: put a CSS selector in find:"…", or skip the field with find:"-"`, key)
		}
	}
	return nil
}
