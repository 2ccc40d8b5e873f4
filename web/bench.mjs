// bench.mjs TEXT: has the built page's worker read a text in Chromium, and prints how many sentences it found.
// The last line of standard error holds the seconds that this took, with loading left out.

import { chromium } from "@playwright/test";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { preview } from "vite";

const root = import.meta.dirname;
const asset = (/** @type {RegExp} */ name) => `/assets/${readdirSync(join(root, "dist/assets")).find((file) => name.test(file))}`;
const files = { worker: asset(/^worker/), engine: asset(/^engine.*gz$/), grammar: asset(/^latin.*brotli$/) };
const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));

const server = await preview({ root, configFile: false, logLevel: "silent", preview: { host: "127.0.0.1" } });
const browser = await chromium.launch({ executablePath: onPath.find((path) => existsSync(path)) });
const page = await browser.newPage();
await page.goto(`${server.resolvedUrls?.local[0]}weights-licence.txt`);
const [sentences, seconds] = await page.evaluate(
  async ({ text, worker, engine, grammar }) => {
    const running = new Worker(worker, { type: "module" });
    const ask = (/** @type {unknown} */ message) =>
      new Promise((resolve) => {
        running.addEventListener("message", ({ data }) => resolve(data.value), { once: true });
        running.postMessage(message);
      });
    await ask({ engine, grammar });
    const started = performance.now();
    let count = 0;
    await ask(JSON.stringify({ ask: "begin", task: "read", text }));
    while (await ask(JSON.stringify({ ask: "next", task: "read" }))) count++;
    return [count, (performance.now() - started) / 1000];
  },
  { text: readFileSync(process.argv[2] ?? 0, "utf8"), ...files },
);
await browser.close();
await server.close();
console.log(sentences);
console.error(seconds, seconds);
