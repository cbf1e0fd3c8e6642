package page_test

import (
	"fmt"

	"example.com/user/page"
)

func ExamplePage_Title() {
	fmt.Println(page.Load("<h1><hr>").Title().Html())
	// Output: <hr/> <nil>
}
