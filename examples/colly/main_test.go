package main

func Example() {
	main()
	// Output:
	// /tea/sencha {Name:Sencha Origin:Japan Price:4.5}
	// /tea/assam {Name:Assam Origin:India Price:3.8}
}
