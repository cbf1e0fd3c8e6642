// Package compat holds the tests that compare domq with others: with answers
// recorded from jQuery in Chromium, and with cascadia on standard CSS 3. It also
// holds the test that cost grows in step with input. It has no code for users.
package compat
