package extract

import "github.com/go-domq/domq"

func Unmarshal(s *domq.Selection, v any)                        {}
func UnmarshalSchema(s *domq.Selection, v any, types ...string) {}
func UnmarshalTable(s *domq.Selection, v any)                   {}
