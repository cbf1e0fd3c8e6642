package main

func Example() {
	main()
	// Output:
	// Tea & biscuits… https://example.com/biscuits
	// The editors on Tue, 05 Mar 2024 09:00:00 GMT
	// Dunk for three seconds.
}
