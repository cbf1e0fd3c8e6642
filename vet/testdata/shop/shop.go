// Package shop declares types, and passes none of them to extract.
package shop

type Product struct {
	Name  string  `find:"h2"`
	Price float64 `find:".price" decimal:"point"`
}

type Sound struct {
	Name string `find:"h2"`
}

type Misspelt struct {
	Price float64 `decimel:","`
}
