package main

import "fmt"

func Example() {
	for _, template := range []string{
		`<template><MyButton v-if="a && b" class='btn btn-big' #icon /></template>`,
		`{% for r in rows %}<TR class=btn><td class="x {% if r.on %}btn{% endif %}">&copy; {{ r }}{% endfor %}`,
	} {
		renamed, err := rename([]byte(template), "btn", "button")
		fmt.Println(string(renamed), err)
	}
	// Output:
	// <template><MyButton v-if="a && b" class='button btn-big' #icon /></template> <nil>
	// {% for r in rows %}<TR class=button><td class="x {% if r.on %}button{% endif %}">&copy; {{ r }}{% endfor %} <nil>
}
