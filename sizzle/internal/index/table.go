package index

import (
	"math/bits"
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A Key is the hash of a name and of what it names.
type Key uint32

// A kind of key has a table of its own.
type kind uint8

const (
	tagKind kind = iota
	idKind
	classKind
	attrKind
	kinds
)

func (k Key) kind() kind { return kind(k % Key(kinds)) }

// TagKey returns the key of elements with this name, in any case and with any
// prefix.
func TagKey(name string) Key { return hash(tagKind, name, true) }

// AttrKey returns the key of elements with this attribute, in any case and with
// any prefix.
func AttrKey(name string) Key { return hash(attrKind, name, true) }

// IDKey returns the key of elements with this id.
func IDKey(id string) Key { return hash(idKind, id, false) }

// ClassKey returns the key of elements with this class.
func ClassKey(class string) Key { return hash(classKind, class, false) }

// hash is FNV-1a over bytes with the case bit set. It reads from the end, so that
// it can stop at the colon after a prefix.
func hash(k kind, name string, dropPrefix bool) Key {
	const prime = 16777619
	h := Key(prime)
	for i := len(name) - 1; i >= 0 && (!dropPrefix || name[i] != ':'); i-- {
		h = (h ^ Key(name[i]|0x20)) * prime
	}
	return (h^h>>15)*Key(kinds) + Key(k)
}

// A table holds the positions of elements, in buckets by their key.
type table struct {
	starts   []int32 // where each bucket begins in postings
	postings []int32 // ascending within a bucket
}

func (t *table) bucket(key Key) Key { return key / Key(kinds) & Key(len(t.starts)-2) }

func (t *table) lookup(key Key) []int32 {
	b := t.bucket(key)
	return t.postings[t.starts[b]:t.starts[b+1]]
}

// A filing says that the element at position has key.
type filing struct {
	key      Key
	position int32
}

// filings is the list from which a table is built.
type filings []filing

var filingLists = sync.Pool{New: func() any { return new(filings) }}

func borrowFilings() *filings { return filingLists.Get().(*filings) }

func (f *filings) add(key Key, position int32) { *f = append(*f, filing{key, position}) }

func (f *filings) addAttrs(k kind, attrs []html.Attribute, position int32) {
	for i := range attrs {
		switch a := &attrs[i]; {
		case k == attrKind:
			f.add(AttrKey(a.Key), position)
		case k == idKind && a.Key == "id":
			f.add(IDKey(a.Val), position)
		case k == classKind && a.Key == "class":
			for class := range dom.Words(a.Val) {
				f.add(ClassKey(class), position)
			}
		}
	}
}

// sort builds the table, by a counting sort, which keeps positions ascending. It returns f to
// its pool, so the caller must not use f again.
func (f *filings) sort() *table {
	const minBuckets = 512
	buckets := max(1<<bits.Len(uint(len(*f)/2)), minBuckets)
	t := &table{starts: make([]int32, buckets+1), postings: make([]int32, len(*f))}
	for _, each := range *f {
		t.starts[t.bucket(each.key)]++
	}
	for b := range buckets {
		t.starts[b+1] += t.starts[b]
	}
	for _, each := range slices.Backward(*f) {
		start := &t.starts[t.bucket(each.key)]
		*start--
		t.postings[*start] = each.position
	}
	*f = (*f)[:0]
	filingLists.Put(f)
	return t
}
