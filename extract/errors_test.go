package extract_test

import (
	"net/url"
	"runtime"
	"strings"
	"testing"
	"time"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq/extract"
)

func TestResultsAndErrorsKeepNoScriptAlive(t *testing.T) {
	for _, c := range []struct {
		example any
		tag     string
		fails   bool
	}{
		{"", `match:"id=(\\w+)"`, false},
		{[]string{}, `match:"id=(\\w+)"`, false},
		{url.URL{}, `match:"https:\\S+"`, false},
		{"", `match:"nothing" required:"true"`, true},
		{0, `match:"id=(\\w+)"`, true},
		{0, `decimal:"."`, true},
		{0, `as:"json"`, true},
		{0, `as:"js" match:"var (.)"`, true},
		{0, `as:"js" match:"ab(\\d+)"`, false},
		{url.URL{}, "", true},
		{time.Time{}, "", true},
		{time.Time{}, `layout:"2006"`, true},
		{time.Duration(0), "", true},
	} {
		v := withField(c.example, c.tag)
		script, err := func() (weak.Pointer[byte], error) {
			s := parse(t, "<script>//[%zz id=ab123 https://example.com/a "+strings.Repeat("var x; ", 1000)+"</script>").Find("script")
			return weak.Make(unsafe.StringData(s.Text())), extract.Unmarshal(s, v.Interface())
		}()
		runtime.GC()
		runtime.GC() // a sync.Pool takes two
		assert.True(t, script.Value() == nil, "%T %s", c.example, c.tag)
		assert.Equal(t, c.fails, err != nil, "%T %s: %v", c.example, c.tag, err)
		runtime.KeepAlive(v)
		runtime.KeepAlive(err)
	}
}
