package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq"
)

func TestErrorsAdviseFlagsAndLeaveTheUsersTextAlone(t *testing.T) {
	_, err := domq.ParseXML(strings.NewReader("<WithRepair>"))
	assert.Equal(t, "XML syntax error on line 1: the input ends before </WithRepair> (--repair would mend this)", describe(err))

	_, err = domq.ParseString("<p>", domq.WithMaxBytes(1))
	assert.Equal(t, "the input is too large: it exceeds the limit of 1 bytes (--stream reads longer XML)", describe(err))

	_, err = compile("[a='::text'] :frist", "use --attr ", "use --text")
	assert.Contains(t, describe(err), "did you mean :first?")
}
