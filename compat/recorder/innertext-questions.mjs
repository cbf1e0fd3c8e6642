// Generates random markup and asks for the innerText of its elements.
// Usage: node innertext-questions.mjs [seed [documents]] | node record.mjs > ../testdata/innertext.json
let state = Number(process.argv[2] ?? 1);
const random = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
const pick = (list) => list[random(list.length)];
const some = (most, make) => Array.from({ length: random(most + 1) }, make).join("");

const texts = ["a", "b c", " d", "e ", " f  g ", " ", "\n", "\n  h\n  i\n", "\tj", "k&nbsp;", "é 東\n京", "&lt;l&gt;"];
const leaves = ["<br>", "<br>", "<hr>", "<img>", "<input>", "<input type=hidden>", "<!--x-->", "<script>s()</script>",
  "<style></style>", "<textarea>t</textarea>", "<button> u </button>", "<noscript>v</noscript>", "<template>w</template>",
  "<select><option> x  y</option><optgroup><option>z</select>", "<svg><title>m</title><text> n </text></svg>", "<video>o</video>",
  "<picture><source> <source> <img></picture>", "<track>", "<embed>", "<keygen>", "<picture> </picture>"];
const inlines = ["span", "span", "b", "label", "q", "nobr", "x-y"];
const blocks = ["div", "div", "p", "p", "h2", "pre", "blockquote", "section", "details open", "details"];
const styles = ["display:none", "display:block", "display:inline", "display:inline-block", "visibility:hidden", "visibility:visible",
  "white-space:pre", "white-space:pre-line", "white-space:pre-wrap", "white-space:normal", "float:left", "position:absolute",
  "text-transform:uppercase"];

const attributes = () => (random(5) ? "" : random(8) ? ` style="${pick(styles)}"` : " hidden");
const element = (open, content) => `<${open}${attributes()}>${content}</${open.split(" ")[0]}>`;
const plain = (name, content) => `<${name}${random(12) ? "" : " hidden"}>${content}</${name}>`;
const inline = (depth) =>
  some(3, () => (random(2) ? pick(texts) : depth > 0 && random(3) ? element(pick(inlines), inline(depth - 1)) : pick(leaves)));
const rows = (depth) => some(2, () => plain("tr", some(3, () => plain(pick(["td", "th"]), flow(depth)) + pick(["", " "]))));

function block(depth) {
  const open = pick(blocks);
  switch (random(7)) {
    case 0:
      return plain("ul", some(3, () => element("li", flow(depth)) + "\n"));
    case 1:
      return plain("table", some(1, () => plain("caption", inline(0))) + some(2, () => plain(pick(["thead", "tbody", "tfoot"]), rows(depth))));
    default:
      return element(open, open.startsWith("details") ? plain("summary", inline(1)) + flow(depth) : open === "p" ? inline(2) : flow(depth));
  }
}
const flow = (depth) => some(3, () => (depth > 0 && random(2) ? block(depth - 1) : inline(2)));

const suite = Array.from({ length: Number(process.argv[3] ?? 120) }, () => ({
  html: `<!doctype html><main>${pick(texts)}${block(0)}${flow(random(3))}</main>`,
  cases: ["main", ...[0, 1, 3, -1].map((i) => `main :not(svg, svg *):eq(${i})`)].map((selector) => ({ steps: [["find", selector], ["innerText"]] })),
}));
process.stdout.write(JSON.stringify(suite));
