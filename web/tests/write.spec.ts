import { expect } from "@playwright/test";
import { deflateSync } from "node:zlib";
import { HOSTILE, expectNoMarkupFromText, test } from "./page";

const RAIN = `concrete Rain = { lincat S = { s : Set }; lin rain : S = { s = "pluit" }; }`;

const linkTo = (text: string) => `./#write/1/${deflateSync(text).toString("base64url")}`;

test("each example compiles, and parses its sentence", async ({ page }) => {
  await page.goto("./#write");
  await expect(page.locator("#trial pre")).toContainText("intransitive : S");
  const names = (await page.locator("#examples option").allInnerTexts()).slice(1);
  expect(names.length).toBeGreaterThan(5);
  for (const name of names) {
    await page.getByLabel("Load an example").selectOption(name);
    const sentence = await page.getByLabel("Try a sentence").inputValue();
    await expect.poll(async () => (await page.locator("#trial pre").innerText()).split("\n")[0]).toBe(sentence);
    await expect(page.locator("#trial img")).toBeVisible();
  }
});

test("errors are shown as they are typed", async ({ page }) => {
  await page.goto("./#write");
  const source = page.getByRole("textbox", { name: "A grammar of your own" });
  await source.fill(RAIN.replace("rain : S", "rain : Nope"));
  await expect(page.locator("#write .cm-lintRange-error")).toHaveText("Nope");
  await expect(page.locator("#write-status")).toHaveText("The grammar has 1 error.");
  await source.fill(RAIN);
  await page.getByLabel("Try a sentence").fill("pluet");
  await expect(page.locator("#trial pre")).toContainText("did you mean `pluit`?");
});

test("a shared link opens the same grammar and sentence, and markup in them stays text", async ({ page }) => {
  await page.goto(linkTo(JSON.stringify({ source: `-- ${HOSTILE}\n${RAIN.replace("pluit", "<script>")}`, sentence: "<script>" })));
  await expect(page.locator("#trial pre")).toContainText("rain : S  <script>");
  await page.getByLabel("Try a sentence").fill(HOSTILE);
  await page.getByRole("button", { name: "Copy a link" }).click();
  await expect(page.locator("#link")).toBeVisible();
  const link = await page.locator("#link").inputValue();
  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator("#write-editor")).toContainText(HOSTILE);
  await expect(page.locator("#trial pre")).toContainText(HOSTILE);
  await expectNoMarkupFromText(page);
});

test("a damaged link says so", async ({ page }) => {
  const huge = JSON.stringify({ source: " ".repeat(5e6), sentence: "" });
  for (const link of [linkTo(huge), linkTo("null"), linkTo(JSON.stringify({ source: RAIN, sentence: "" })).slice(0, -9), "./#write/1/%"]) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.locator("#write-status")).toContainText("This link is damaged");
  }
});

test("a grammar that is nested too deeply gets a message, and the next one works", async ({ page }) => {
  await page.goto(linkTo(JSON.stringify({ source: RAIN.replace('"pluit"', "f 1").replace("lin ", "oper f : Int -> Set = \\n -> f n; lin "), sentence: "pluit" })));
  await expect(page.locator("#write-status")).toHaveText(/1 error|stopped/);
  await page.getByRole("textbox", { name: "A grammar of your own" }).fill(RAIN);
  await expect(page.locator("#trial pre")).toContainText("rain : S");
});
