package extract

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/go-domq/domq"
)

// webDuration is a duration of ISO 8601 without years or months, or of HTML, without spaces.
var webDuration = lazyRegexp(`^(?:P(?:(\d+)W)?(?:(\d+)D)?(?:T([\d.HMS]+))?|(?:(\d+)W)?(?:(\d+)D)?([\d.HMS]*))$`)

func toDuration(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	duration, err := time.ParseDuration(text)
	if parts := webDuration().FindStringSubmatch(strings.ToUpper(strings.ReplaceAll(text, " ", ""))); err != nil && parts != nil && text != "P" {
		days := 7*float64(number(parts[1]+parts[4])) + float64(number(parts[2]+parts[5]))
		duration, err = time.ParseDuration(fmt.Sprintf("%.0fh%s", 24*days, strings.ToLower(parts[3]+parts[6])))
	}
	if err != nil {
		return errors.New("it is no duration such as 1h30m or PT1H30M")
	}
	v.SetInt(int64(duration))
	return nil
}
