package datetime

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/go-domq/domq/internal/lazy"
)

// webDuration is a duration of ISO 8601, or of HTML without its spaces. Years and months
// have no fixed length, so they must be zero.
var webDuration = lazy.Regexp(`^(?:P(?:0+Y)?(?:0+M)?(?:(\d+)W)?(?:(\d+)D)?(?:T([\d.,HMS]+))?|(?:(\d+)W)?(?:(\d+)D)?([\d.HMS]*))$`)

// ParseDuration reads a duration as Go, HTML or ISO 8601 writes it.
func ParseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	plain := strings.ToUpper(strings.ReplaceAll(text, " ", ""))
	parts := webDuration().FindStringSubmatch(plain)
	if err != nil && parts != nil && plain != "P" {
		days := 7*float64(number(parts[1]+parts[4])) + float64(number(parts[2]+parts[5]))
		rest := strings.ToLower(strings.ReplaceAll(parts[3]+parts[6], ",", "."))
		duration, err = time.ParseDuration(fmt.Sprintf("%.0fh%s", 24*days, rest))
	}
	if err != nil {
		return 0, errors.New("it is no duration such as 1h30m or PT1H30M")
	}
	return duration, nil
}
