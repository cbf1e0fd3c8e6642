package flagged

import "github.com/go-domq/domq"

func use(s *domq.Selection) {
	s.Find("a:by-flag(x):also")
	s.Find("a:unnamed") // want `:unnamed`
}
