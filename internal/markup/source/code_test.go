package source

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFindCode(t *testing.T) {
	for text, want := range map[string]string{
		`<a <?php a("</b>") ?>><?= b ?><? c ?><?xml d ?>`: `<?php a("</b>") ?>|<?= b ?>|<? c ?>`,
		`<% a %>{{ b<c }}{% d "</e>" %}{# f #}`:           `<% a %>|{{ b<c }}|{% d "</e>" %}|{# f #}`,
		`{# <p>a</p> #}{{!-- {{b}} --}}`:                  `{#|#}|{{!-- {{b}} --}}`,
		`{{ a {{ b }} <% c {% d`:                          `{{ b }}`,
		`<p><?php a();`:                                   `<?php a();`,
		`<code>{{</code> and <code>}}</code>`:             ``,
		`<script>if (a) {{ b }}</script><!--{{c}}-->`:     ``,
	} {
		var found []string
		for _, c := range findCode(text) {
			found = append(found, text[c.start:c.end])
		}
		assert.Equal(t, want, strings.Join(found, "|"), text)
	}
}

func TestFirstUnmatched(t *testing.T) {
	for _, block := range [][3]string{
		{"{{range .}}", "{{- else}}", "{{end}}"},
		{"{% if a %}", "{% elif b %}", "{%- endif %}"},
		{"{{#each a}}", "{{else}}", "{{/each}}"},
		{"<% a.each do |b| %>", "<% else %>", "<% end -%>"},
		{"<% a.forEach(b => { %>", "<% } else { %>", "<% }) %>"},
		{"<?php foreach ($a as $b): ?>", "<?php else: ?>", "<?php endforeach; ?>"},
	} {
		const plain = "{{iffy}}{{/* if */}}<%= ending %>"
		for text, want := range map[string]string{
			block[0] + plain + block[1] + block[2]: "",
			block[0] + plain:                       block[0],
			block[1] + block[2]:                    block[1],
			plain + block[2]:                       block[2],
		} {
			at, found := firstUnmatched(text, findCode(text))
			assert.Equal(t, want, text[at.start:at.end], text)
			assert.Equal(t, want != "", found, text)
		}
	}
}
