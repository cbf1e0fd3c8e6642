// Runs a jQuery script on a page and prints the markup that it leaves.
// Usage: node run-script.mjs page.html script.js > chromium.html
import { readFileSync } from "node:fs";
import { withPage } from "./browser.mjs";

const [html, script] = process.argv.slice(2).map((path) => readFileSync(path, "utf8"));
console.log(await withPage((page) => page.evaluate(`(async () => {
  const frame = await openDocument(${JSON.stringify(html)});
  (($) => { ${script} })(frame.jQueries[0]);
  return frame.contentDocument.documentElement.outerHTML;
})()`)));
