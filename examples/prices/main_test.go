package main

func Example() {
	main()
	// Output:
	// €4.50 https://example.com/shop/sencha
	// €3.80 https://example.com/shop/assam
}
