package main

func Example() {
	main()
	// Output:
	// [theirs]
	// domq: selector "a:host", offset 1: :host: expected a host name
}
