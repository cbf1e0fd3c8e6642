// Submits each form, and records what Chromium sends. A server on loopback stands in for every site, as a proxy.
// A question has `html`, and may have a `submitter`, the page's `url`, and its response `headers` as pairs.
// In `html` and in the body that is sent, each character stands for one byte.
// Usage: node record-requests.mjs < questions.json > answers.json
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { withPage } from "./browser.mjs";

const cases = JSON.parse(readFileSync(0, "utf8"));
let unserved, received;

async function serve(request, response) {
  if (request.url.endsWith("/favicon.ico")) return response.end();
  if (unserved) {
    const { html, headers = [] } = unserved;
    unserved = undefined;
    const type = headers.some(([name]) => name === "Content-Type") ? [] : ["Content-Type", "text/html"];
    return response.writeHead(200, [...type, ...headers.flat()]).end(html, "latin1");
  }
  const body = Buffer.concat(await request.toArray()).toString("latin1");
  const { "content-type": type = "", referer = "", origin = "" } = request.headers;
  received({ method: request.method, url: request.url.replace(/^http:\/\/[^/]*/, ""), type, referer, origin, body });
  response.setHeader("Content-Type", "text/html").end();
}

const pem = execFileSync("openssl", "req -x509 -newkey rsa:2048 -nodes -subj /CN=example.com -keyout - -out -".split(" "), { stdio: "pipe" });
const secure = https.createServer({ key: pem, cert: pem }, serve);
const proxy = http.createServer(serve).on("connect", (_, socket) => {
  socket.write("HTTP/1.1 200 OK\r\n\r\n");
  secure.emit("connection", socket);
});
await new Promise((listening) => proxy.listen(0, "127.0.0.1", listening));

await withPage(async (oracle) => {
  const server = `http://127.0.0.1:${proxy.address().port}`;
  const page = await oracle.context().browser().newPage({ proxy: { server }, ignoreHTTPSErrors: true });
  for (const question of cases) {
    await page.goto("about:blank");
    unserved = question;
    await page.goto(question.url ?? "http://example.com/dir/page?old=1");
    const sent = new Promise((resolve) => (received = resolve));
    await Promise.all([page.waitForNavigation(), page.evaluate((submitter) => {
      document.forms[0].noValidate = true;
      document.forms[0].requestSubmit(submitter && document.querySelector(submitter));
    }, question.submitter)]);
    // Chromium warns before a secure page's form goes to an insecure address.
    if (page.url().startsWith("chrome-error:")) await Promise.all([page.waitForNavigation(), page.evaluate("certificateErrorPageController.proceed()")]);
    question.want = JSON.parse(JSON.stringify(await sent).replace(/----WebKitFormBoundary\w+/g, "BOUNDARY"));
  }
});
proxy.close();
console.log(`[\n${cases.map((c) => JSON.stringify(c)).join(",\n")}\n]`);
