// Submits each form to a server on loopback, and records what Chromium sends.
// Usage: node record-requests.mjs < questions.json > answers.json
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { withPage } from "./browser.mjs";

const cases = JSON.parse(readFileSync(0, "utf8"));
let html, received;
const server = createServer(async (request, response) => {
  if (request.url === "/favicon.ico") return response.end();
  const body = Buffer.concat(await request.toArray()).toString("latin1");
  const { "content-type": type = "", referer = "", origin = "" } = request.headers;
  if (html === undefined) received({ method: request.method, url: request.url, type, referer, origin, body });
  response.setHeader("Content-Type", "text/html").end(html);
  html = undefined;
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const host = `127.0.0.1:${server.address().port}`;

await withPage(async (oracle) => {
  const page = await oracle.context().browser().newPage();
  for (const question of cases) {
    html = question.html;
    await page.goto(`http://${host}/dir/page?old=1`);
    const sent = new Promise((resolve) => (received = resolve));
    await Promise.all([page.waitForNavigation(), page.evaluate((submitter) => {
      document.forms[0].noValidate = true;
      document.forms[0].requestSubmit(submitter && document.querySelector(submitter));
    }, question.submitter)]);
    question.want = JSON.parse(JSON.stringify(await sent).replaceAll(host, "example.com").replace(/----WebKitFormBoundary\w+/g, "BOUNDARY"));
  }
});
server.close();
console.log(`[\n${cases.map((c) => JSON.stringify(c)).join(",\n")}\n]`);
