package tags

import (
	"net/url"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/vet/testdata/shop"
)

type Cents int

type Product struct {
	Name    string         `find:"h2:frist"`          // want `^extract: Name: domq: selector "h2:frist", offset 2: .*did you mean :first\?$`
	Title   string         `find:"h1" else:"title>>"` // want `Title: domq: selector "title>>"`
	SKU     string         `match:"("`                // want `SKU: the match tag: error parsing regexp`
	Digits  string         `match:"\d"`               // want `the match tag is malformed`
	Price   Cents          `find:"b" layout:"2006"`   // want `applies only to time.Time`
	Sizes   map[string]int `find:"li"`                // want `^extract: Sizes: the type map\[string\]int cannot be filled`
	Seller  *Seller        `find:"p" attr:"id"`       // want `do not apply to tags.Seller$`
	Brand   string         `css:".brand"`             // want `belongs to another library`
	hidden  string         `find:"p"`                 // want `hidden: the field has tags but is not exported`
	Related []*Product     `find:".related"`
	Offers  []struct {
		A, B string `as:"htm"` // want `A: the as tag` `B: the as tag`
	} `find:"li["` // want `Offers: domq: selector`
	base
	*Extra
}

type Seller struct {
	Rating  float64    `decimal:";"` // want `Rating: the decimal tag`
	Sells   []*Product `find:"li"`
	Comment *Comment
}

type base struct {
	ID string `required:"yes"` // want `ID: the required tag`
}

type Extra struct {
	Note string `as:"html" attr:"id"` // want `exclude each other`
}

type Comment struct {
	Text    string
	Replies []Comment `goquery:"li"` // want `Replies: the goquery tag`
}

type Page[T any] struct {
	Items []T      `find:"li"`
	First T        `find:"li" decimal:"."` // want `First: the decimal tag`
	Next  *Page[T] `find:"a:nxt"`          // want `:nxt`
}

type Entry struct {
	Date time.Duration `layout:"2006"` // want `the layout of a duration`
}

type List []List

type Row struct {
	Name string `col:Name` // want `the col tag is malformed`
}

type Recipe struct {
	Name string        `find:"["`
	Time time.Duration `decimal:"."` // want `Time: the decimal tag`
}

type Slips[T any] struct {
	Link   string `find:"a" atr:"href" json:"link"` // want `^Link: extract ignores the atr tag; did you mean attr\?$`
	Offers []*struct {
		Price int `fnd:"b" requird:"true"` // want `Price: .* fnd tag` `Price: .* requird tag`
	} `find:"li"`
	Name  string `cl:"Name" cql:"name"` // want `did you mean col`
	Body  string `find:"p" fined:"no" match:"a atr:\"b\"" es:"html"`
	Extra T      `Find:"p"` // want `did you mean find`
}

type NoTable struct {
	Name string `cl:"Name"`
	Data struct {
		Name string `atr:"name"`
	} `as:"json"`
}

func slips[T any](s *domq.Selection) {
	extract.UnmarshalTable(s, new([]Slips[T]))
	extract.Unmarshal(s, new(NoTable))
	extract.UnmarshalSchema(s, new(shop.Misspelt)) // want `^shop.Misspelt.Price: extract ignores the decimel tag`
}

func mistakes(s *domq.Selection) {
	var p Product
	extract.Unmarshal(s, &p)
	extract.Unmarshal(s, new([]*Product))
	extract.Unmarshal(s, &Page[Entry]{})
	extract.Unmarshal(s, &Page[float64]{})
	extract.UnmarshalTable(s, new([]Row))
	extract.UnmarshalSchema(s, new(Recipe), "Recipe")
	extract.Unmarshal(s, new([]shop.Product)) // want `^extract: shop.Product.Price: the decimal tag`

	extract.Unmarshal(s, p)                    // want `needs a pointer that is not nil, got tags.Product$`
	extract.Unmarshal(s, new(List))            // want `cannot be filled`
	extract.UnmarshalTable(s, new(shop.Sound)) // want `needs a pointer to a slice of structs, got \*shop.Sound$`
}

// Unread has a bad tag that extract never reads.
type Unread struct {
	Name string `find:"["`
}

type Text struct{ Unread }

func (*Text) UnmarshalText([]byte) error { return nil }

type stamp = time.Time

type Sound struct {
	Name    string          `find:"h2" required:"true" json:"name"`
	Price   *Cents          `find:"b" decimal:","`
	Links   []url.URL       `find:"a"`
	Date    stamp           `layout:"2006"`
	Nodes   *domq.Selection `find:"p"`
	Skipped Unread          `find:"-"`
	Data    Unread          `find:"script" as:"json"`
	State   Unread          `find:"script" as:"js" match:"state = "`
	Any     map[string]any  `as:"json"`
	Own     Text            `attr:"id"`
	Other   shop.Sound      `find:"div"`
	Column  string          `col:Name`
	Cache   map[string]Unread
	List    List
	private Unread
	_, _    int
}

type Box[T any] struct {
	Value T `find:"b" decimal:"."`
}

type SoundRow struct {
	Name    string `col:"Name" required:"true" css:"td"`
	Skipped Unread `col:"-"`
}

func pair() (*domq.Selection, any) { return nil, nil }

func Unmarshal(*domq.Selection, any) {}

func sound[T any, P *T](s *domq.Selection, v any, t T, p P) {
	extract.Unmarshal(s, new(Sound))
	extract.Unmarshal(s, new([]string))
	extract.UnmarshalTable(s, new([]SoundRow))
	extract.UnmarshalSchema(s, new(Unread))
	extract.Unmarshal(s, v)
	extract.Unmarshal(s, t)
	extract.Unmarshal(s, &t)
	extract.Unmarshal(s, p)
	extract.Unmarshal(s, new([]T))
	extract.Unmarshal(s, new(Box[T]))
	extract.Unmarshal(pair())
	Unmarshal(s, new(Unread))
}
