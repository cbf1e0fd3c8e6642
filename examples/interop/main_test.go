package main

func Example() {
	main()
	// Output:
	// [/japan]
	// # Sencha
	//
	// A **green** tea from [Japan](/japan).
	// <h1>Sencha</h1>
	// <p>A <b>green</b> tea from <a href="/japan" rel="nofollow">Japan</a>.</p>
}
