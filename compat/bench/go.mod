module github.com/go-domq/domq/compat/bench

go 1.26.0

require (
	github.com/PuerkitoBio/goquery v1.14.0
	github.com/go-domq/domq v0.0.0
	github.com/stretchr/testify v1.12.1
)

replace github.com/go-domq/domq => ../..
