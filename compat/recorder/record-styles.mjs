// Fills in what Chromium computes for each case: after jQuery has set the properties on
// `style`, and from `output`, which is the attribute that domq writes.
// Usage: node record-styles.mjs < questions.json > answers.json
import { readFileSync } from "node:fs";
import { withPage } from "./browser.mjs";

const answer = (cases) => cases.map(({ style, set, output }) => {
  const styled = (text) => {
    const p = document.body.appendChild(document.createElement("p"));
    p.setAttribute("style", text);
    return p;
  };
  const [edited, ours] = [styled(style), styled(output)];
  const longhands = new Set(edited.style);
  for (const [name, value] of set) $(edited).css(name, value);
  for (const name of [...edited.style, ...ours.style]) longhands.add(name);
  const computed = (p) => Array.from(longhands, (name) => `${name}:${getComputedStyle(p).getPropertyValue(name)}`).join(";");
  const result = { style, set, output, jquery: computed(edited), computed: computed(ours) };
  edited.remove();
  ours.remove();
  return result;
});

const cases = await withPage(async (page) => {
  // In a hidden body, no value depends on layout.
  await page.evaluate("document.body.hidden = true; window.$ = jquery3(window); 0");
  return page.evaluate(`(${answer})(${readFileSync(0, "utf8")})`);
});
console.log(`[\n${cases.map((c) => JSON.stringify(c)).join(",\n")}\n]`);
