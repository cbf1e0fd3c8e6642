package main

func Example() {
	main()
	// Output:
	// New this week
	// Iron kettle https://example.com/kettle 1299 5 Mar [iron gift] false
	// Cup https://example.com/cup 7.5 7 Mar [] true
}
