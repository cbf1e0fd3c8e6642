package page

import "fmt"

func ExampleLoad() {
	fmt.Println(Load("<h1><br>").Title().Html())
	// Output: <br/> <nil>
}
