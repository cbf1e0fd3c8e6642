package sizzle

type (
	Engine struct{}
	Option func()
)

func Compile(selector string)                      {}
func Escape(identifier string)                     {}
func MustCompile(selector string)                  {}
func NewEngine(opts ...Option) *Engine             { return nil }
func Tokenize(selector string)                     {}
func WithPositional(name string, build any) Option { return nil }
func WithPseudo(name string, build any) Option     { return nil }

func (e *Engine) Compile(selector string) {}
