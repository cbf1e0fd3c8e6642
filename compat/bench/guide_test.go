package main

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

func readGuide(t *testing.T) string {
	guide, err := os.ReadFile("../../docs/goquery.md")
	require.NoError(t, err)
	return string(guide)
}

// exportedFunctions reads goquery's source, since reflection sees only methods.
func exportedFunctions(t *testing.T) (names []string) {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/PuerkitoBio/goquery").Output()
	require.NoError(t, err)
	for _, name := range must(filepath.Glob(filepath.Join(strings.TrimSpace(string(folder)), "*.go"))) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		require.NoError(t, err)
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if ok && f.Recv == nil && f.Name.IsExported() && !strings.HasSuffix(name, "_test.go") {
				names = append(names, f.Name.Name)
			}
		}
	}
	return names
}

func TestGuideHasAllOfGoquery(t *testing.T) {
	names := exportedFunctions(t)
	require.Contains(t, names, "NewDocumentFromReader")
	for method := range reflect.TypeFor[*goquery.Document]().Methods() {
		names = append(names, method.Name)
	}
	_, table, _ := strings.Cut(readGuide(t), "## Names")
	firstCells := strings.Join(regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(table, -1), "")
	for _, name := range names {
		assert.Regexp(t, "`(goquery\\.)?"+name+"[`(]", firstCells)
	}
}

// renderAll(s.First()) is goquery.OuterHtml(s), and renderAll(s.First().Contents()) is s.Html().
func renderAll(s *domq.Selection) (string, error) {
	var b strings.Builder
	for _, n := range s.Clone().Nodes() { // raw nodes of a clone leave the document's index on
		if err := html.Render(&b, n); err != nil {
			return "", err
		}
	}
	return b.String(), nil
}

func TestGuideSaysWhatToWrite(t *testing.T) {
	const page = `<p title='"'>- <i>it's</i> "x"&nbsp;<img><script>1<2</script></p><h2>Tea</h2>`
	theirs, ours := parseBoth(page)
	s, headings, paragraphs := ours.Find("p"), ours.Find("h2"), ours.Find("i")

	contents := s.Contents()
	kept := contents.NotSelection(contents.Filter("i")) // was s.Contents().Not("i")
	assert.Equal(t, theirs.Find("p").Contents().Not("i").Text(), kept.Text())

	assert.Equal(t, must(goquery.OuterHtml(theirs.Find("p"))), must(renderAll(s.First())))
	assert.Equal(t, must(theirs.Find("p").Html()), must(renderAll(s.First().Contents())))

	var texts []string
	for _, part := range []*domq.Selection{headings, paragraphs} { // was headings.Union(paragraphs)
		texts = append(texts, part.CleanTexts()...)
	}
	assert.Equal(t, theirs.Find("h2").Union(theirs.Find("i")).Map(func(_ int, s *goquery.Selection) string { return s.Text() }), texts)

	advice, _, _ := strings.Cut(readGuide(t), "## All differences")
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(advice, -1)
	require.Len(t, blocks, 3)
	withoutTabs := strings.NewReplacer("\t", "").Replace
	for _, block := range blocks {
		assert.Contains(t, withoutTabs(string(must(os.ReadFile("guide_test.go")))), withoutTabs(block[1]))
	}
}

func TestOnlyDomqWrapsAReadersError(t *testing.T) {
	broken := errors.New("broken")
	_, theirs := goquery.NewDocumentFromReader(iotest.ErrReader(broken))
	_, ours := domq.Parse(iotest.ErrReader(broken))
	assert.Same(t, broken, theirs)
	assert.NotEqual(t, broken, ours)
	assert.ErrorIs(t, ours, broken)
}
