package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyFormulasAreDefused(t *testing.T) {
	for _, cell := range []string{"-5 °C", "-1.2M", "+3 m/s", "-5 to -3", "-3 (est.)", "+44 20 7946", "-$5", "-1e-3", "--", "+/-", "a=b"} {
		assert.Equal(t, cell, defused(cell))
	}
	for _, cell := range []string{"=1", " =1", "-A1", "+SUM(1)", "-1-2", "-5%*A1", "-1e3+A1", "-2 cmd|x!A0", "-1 \tA1", "-1,SUM(A1)", "＝1"} {
		assert.Equal(t, "'"+cell, defused(cell))
	}
}

func TestAFormulaAfterASemicolonOrATabIsDefused(t *testing.T) {
	for _, cell := range []string{"a; b", "a;", "a;-5;+3 m", "cold; -5 °C", "thanks; @ann", "one; - two", "a\tb"} {
		assert.Equal(t, cell, defused(cell))
	}
	for cell, want := range map[string]string{
		"x;=1+1": "x;'=1+1", "x\t=1+1": "x\t'=1+1", "x; =1": "x;' =1", "x; +SUM(1)": "x;' +SUM(1)",
		`x;"=1"`: `x;'"=1"`, "=1;@a;b\t-A1": "'=1;'@a;b\t'-A1", "-1 \t+A1": "'-1 \t'+A1",
	} {
		assert.Equal(t, want, defused(cell))
	}
	assert.Equal(t, "x;'=1+1\n", run(t, "<table><td>x;=1+1", "--table", "table").stdout)
}

func TestAFormulaOnALaterLineIsDefused(t *testing.T) {
	for _, cell := range []string{"a\n- b (c)\n-5\n@ann\n+ a | b", "Title\n=====", "a\n=> b"} {
		assert.Equal(t, cell, defused(cell))
	}
	assert.Equal(t, "a\n'=1+1\r'+SUM(1)\n'-cmd|x!A0", defused("a\n=1+1\r+SUM(1)\n-cmd|x!A0"))
}

func TestTableIsSafeInASpreadsheet(t *testing.T) {
	got := run(t, `<table><tr><td>=1+1<td>-2+3<td>@a<td>-1,299.5<td>+5%<td>-<td>a"b</table><table><tr><td></table>`, "--table", "table")
	assert.Equal(t, `'=1+1,'-2+3,'@a,"-1,299.5",+5%,-,"a""b"`+"\n\n"+`""`+"\n", got.stdout)
}

func TestFieldsAsCSV(t *testing.T) {
	const items = "<r>\n<i><n>a, \"b\"</n><p>=1+1</p><t>x</t><t>y</t></i>\n<i><p>-5</p></i></r>"
	for args, want := range map[string]string{
		"-f name=n -f price=p": "name,price\n\"a, \"\"b\"\"\",'=1+1\n,-5\n",
		"-f price=p --stream":  "price\n'=1+1\n-5\n",
		"-f tags[]=t":          "tags\n\"x\ny\"\n\"\"\n",
		"-f @tag=t -Hn":        "source,line,'@tag\nstandard input,2,x\nstandard input,3,\n",
	} {
		assert.Equal(t, outcome{exitMatched, want, ""}, run(t, items, strings.Fields("i --xml --csv "+args)...), args)
	}
	assert.Equal(t, outcome{exitNoMatch, "", ""}, run(t, items, "none", "--csv", "-f", "a="))
	assert.Equal(t, "a\n", run(t, "<table><td>a", "table", "--table", "--csv").stdout)
}

func TestSourcesShareOneHeaderRow(t *testing.T) {
	args := []string{"p", "--csv", "-f", "text="}
	for _, page := range []string{"<hr>", "<p>a", "<p>b"} {
		name := filepath.Join(t.TempDir(), "page.html")
		require.NoError(t, os.WriteFile(name, []byte(page), 0o600))
		args = append(args, name)
	}
	assert.Equal(t, outcome{exitMatched, "text\na\nb\n", ""}, run(t, "", args...))
}
