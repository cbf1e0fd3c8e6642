package nomatch

import (
	"strings"

	"github.com/go-domq/domq/internal/text/lazy"
)

// hashedClass cuts a class into a stem, and an end that has the shape of a build tool's hash. After
// a doubled mark, a hash of five characters may have marks of its own, as in Recipe_title__a-B2c.
// Any other has none, but may be followed by a number, as in _title_a1b2c_12.
var hashedClass = lazy.Regexp(`^(.+(?:__|--))([\w-]{5})$|^(.+?[_-])([[:alnum:]]{4,})(?:[_-]\d+)?$`)

// plainWords matches an end that a person wrote, as in card__title, card__subNav2 and size-300x200.
var plainWords = lazy.Regexp(`^(?:[_-]?[A-Z]?[a-z]{2,})*[_-]?[\dx]*$`)

func cutHash(name string) (stem, hash string) {
	if found := hashedClass().FindStringSubmatch(name); found != nil {
		return found[1] + found[3], found[2] + found[4]
	}
	return "", ""
}

// rehashed returns "Recipe_title__" for the class Recipe_title__a1B2c, if the page has that
// class only with another hash. Otherwise it returns "".
func (s *inquiry) rehashed(p part) string {
	classes := s.names[class]
	stem, _ := cutHash(p.name)
	if p.before != class || stem == "" || classes[p.name] > 0 || !s.spend(len(classes)) {
		return ""
	}
	kin := []string{p.name}
	for name := range classes {
		if strings.Contains(name, stem) {
			kin = append(kin, name)
		}
	}
	// Several modules may each have a styles_title__, but a stem such as "css-" is no one class's name.
	if len(kin) > 2 && !strings.HasSuffix(stem, "__") {
		return ""
	}
	// A hash may look like a word by chance, and the reverse, so the classes with this stem vote.
	hashes, words := 0, 0
	for _, name := range kin {
		switch itsStem, end := cutHash(name); {
		case itsStem != stem:
		case plainWords().MatchString(end):
			words++
		default:
			hashes++
		}
	}
	if hashes+words < 2 || hashes < words {
		return ""
	}
	return stem
}
