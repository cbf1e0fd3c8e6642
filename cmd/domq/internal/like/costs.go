package like

// The table of costs. A selector costs the sum of the rows that apply to it, and the cheapest is the best.
const (
	// What a step is made of.
	costMeaningfulTag = 6  // h1, time, article
	costPlainTag      = 8  // li, p, a
	costEmptyTag      = 14 // div, span
	costAnyTag        = 30 // *
	costTagWithName   = 3  // the ul of ul.teas
	costMeaningfulKey = 7  // [itemprop=price], [data-testid=price]
	costOtherKey      = 20 // [role=list], [data-price]
	costValueName     = 7  // a class or id that names a value: .price, #title
	costWordName      = 10 // any other word: .teas
	costHashedClass   = 13 // [class*=Card_price__]
	costLayoutName    = 22 // .wrapper, .active
	costUtilityName   = 40 // .mt-4, .text-sm
	costGeneratedName = 70 // .css-1x2y3z, #post-4821
	costLabel         = 10 // dt:text-is(Origin) + dd
	costHeading       = 22 // h2:text-is(Reviews) + ul
	costOtherText     = 40 // span:text-is(By) + span
	costColumn        = 8  // td:nth-child(2)
	costPlace         = 30 // li:nth-child(2)
	costFilter        = 12 // :not(.ad), :has(.price)
	costFirst         = 16 // :first
	costIndex         = 60 // :eq(7)

	// How the steps are put together.
	costTenCharacters = 2
	costLevelSkipped  = 1  // for each element between two steps
	costOnlyTags      = 18 // nothing in the selector says what it is for
	costOnlyTagsInRow = 4  // the same for a field, whose row says much
	costLooseRow      = 5  // ".teas li" would also take a list inside a row

	// Which of the elements that have the example is taken.
	costAttribute = 100 // it has it in an attribute
	costPart      = 200 // or as a part of its text
	costWider     = 20  // for each level above the smallest element with that part
	costRawText   = 15  // its CleanText is another text
	costHidden    = 15  // a browser does not show it
	costAside     = 20  // it is in a nav, an aside, a footer or a breadcrumb trail
	costHeadline  = 12  // it is the h1, often worded for search engines, and a lower heading has the same text
	costWrapper   = 3   // for one value: its child has the same text, so it may hold more on another page
	costInner     = 2   // for a list or a row: its parent would do as well
	costEmphasis  = 15  // and it is a b or an em, which only some items may have
	costApart     = 2   // for each level up to the element that holds all the examples of a list

	// What the selector finds. Half of a cost is for the fault, and half grows with the share of elements that have it.
	costMissedItem   = 120 // it misses an item of the examples' own list
	costMissedCousin = 20  // it misses an item of a later list that is just like it, such as the next group
	costDoubtful     = 25  // it takes such an item from an earlier list, or one with the items' class from elsewhere
	costStranger     = 100 // it takes any other element, or a further copy of an example
	costNested       = 40  // it takes an element inside another that it takes
	costWrongValue   = 300 // it misses a row or makes one up, or a field reads the wrong element
	costSeveral      = 12  // a field finds several in a row, or one example's selector does on another page
	costNoValue      = 40  // a row lacks a field that no class names, as when only some titles are links

	costNotOnOtherPage = 10000 // for each page on which it finds nothing; more than all else together
)

// shared returns the cost of a fault that some of all elements have.
func shared(cost, some, all int) int {
	if some == 0 {
		return 0
	}
	return cost/2 + cost*some/(2*all)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
