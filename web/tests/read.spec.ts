import { expect } from "@playwright/test";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { HOSTILE, expectNoMarkupFromText, read, test, word } from "./page";

const PERIOD =
  "Apud Helvetios longe nobilissimus fuit et ditissimus Orgetorix, qui regni cupiditate inductus coniurationem nobilitatis fecit " +
  "et civitati persuasit ut de finibus suis cum omnibus copiis exirent, quod perfacile esset, cum virtute omnibus praestarent, " +
  "totius Galliae imperio potiri.";

test.beforeEach(({ page }) => page.goto("./"));

test("a word shows its entry, parse, job and paradigm", async ({ page }) => {
  await page.getByRole("button", { name: "Cicero" }).click();
  await word(page, "patientia").click();
  const card = page.locator("#card");
  await expect(card).toContainText("patientia, patientiae, f. endurance");
  await expect(card).toContainText("ablative singular, object of abutere");
  await expect(card.getByRole("row", { name: "ablative patientia patientiis" }).locator("mark")).toHaveText("patientia");
});

test("words that belong together light up across a hyperbaton", async ({ page }) => {
  await word(page, "purpuream").hover();
  await expect(page.locator(".lit .form")).toHaveText(["purpuream", "vestem"]);
  await expect(page.locator(".governs .form")).toHaveText(["subnectit"]);
  await expect(page.locator(".arcs path")).toHaveCount(2);
  await expect(page.locator(".picture img")).toBeVisible();
});

test("a doubtful word offers another reading, which is then the one that is saved", async ({ page }) => {
  const saved = async (name: string) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return readFileSync(await download.path(), "utf8");
  };
  await read(page, "Filiae nautae dona dant deae.");
  const [conllu, svg] = [await saved("Save CoNLL-U"), await saved("Save SVG")];
  expect(conllu).toContain("4\tdant\tdo\tVERB");
  expect(svg).toContain("<svg");
  await page.locator(".doubtful").first().click();
  const offer = (await page.locator(".rival").first().innerText()).replace("Or: ", "");
  await page.locator(".rival").first().click();
  await expect(page.locator("#card .analysis")).toHaveText(offer);
  expect(await saved("Save CoNLL-U")).not.toEqual(conllu);
  expect(await saved("Save SVG")).not.toEqual(svg);
});

test("it works by keyboard", async ({ page }) => {
  await word(page, "Aurea").waitFor();
  await page.getByLabel("Meanings").focus();
  for (const key of ["Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator("#card h2")).toHaveText("subnectit");
  await page.keyboard.press("Escape");
  await expect(page.locator("#card h2")).toHaveCount(0);
  await page.getByRole("tab", { name: "Read" }).press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Check" })).toBeVisible();
});

test("a long period fits a phone, in the dark", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await read(page, PERIOD);
  for (const name of ["Table", "Diagram"]) {
    await page.getByRole("button", { name }).click();
    await expect(page.locator(".notes, .picture img")).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await word(page, "potiri").click();
  const [tile, card] = [await word(page, "potiri").boundingBox(), await page.locator("#card").boundingBox()];
  expect(tile!.y + tile!.height).toBeLessThanOrEqual(card!.y);
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(25, 23, 21)");
});

test("a book is read a part at a time, and outlasts a reload", async ({ page }) => {
  await read(page, "Puella cantat. ".repeat(210));
  await page.reload();
  await page.getByRole("button", { name: "Read on" }).click();
  await expect(page.locator(".sentence")).toHaveCount(210);
});

test("markup in a sentence stays text", async ({ page }) => {
  await read(page, `Puella ${HOSTILE} cantat \ud800.`);
  for (const name of ["Diagram", "Table"]) await page.getByRole("button", { name }).first().click();
  await word(page, "cantat").click();
  await expect(page.locator("#sentences")).toContainText("alert");
  await expectNoMarkupFromText(page);
});

test("the whole page is at most 6 MB, even if its server compresses nothing", () => {
  const sizes = readdirSync("dist", { recursive: true }).map((name) => statSync(join("dist", String(name))));
  expect(sizes.filter((it) => it.isFile()).reduce((sum, it) => sum + it.size, 0)).toBeLessThanOrEqual(6e6);
});
