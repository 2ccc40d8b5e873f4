import { expect } from "@playwright/test";
import { HOSTILE, expectNoMarkupFromText, test } from "./page";

test.beforeEach(({ page }) => page.goto("./#check"));

test("a fault is underlined as it is typed, and repaired by a click", async ({ page }) => {
  const text = page.getByRole("textbox", { name: "Write some Latin" });
  await text.fill("");
  await text.pressSequentially("Puella bonus rosam amat.");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["bonus"]);
  await page.getByRole("button", { name: "Write bona" }).click();
  await expect(text).toHaveText("Puella bona rosam amat.");
  await expect(page.locator("#check-status")).toHaveText("No faults found");
});

test("the underline is at its word after numbers, odd letters, long lines and paragraphs", async ({ page }) => {
  const before = "[1] Re\u0304x 😀 ve\u0304nit. " + "Puer currit. ".repeat(900);
  await page.getByRole("textbox", { name: "Write some Latin" }).fill(`\n\nPuer currit.\n \n\n${before}Pue\u0304lla\nbonus ridet. ${before}Nos librum legit.`);
  await expect(page.getByRole("button", { name: /^Write/ })).toHaveCount(2);
  for (const [number, form] of ["bonus", "legit"].entries()) {
    await page.getByRole("button", { name: "Show me" }).nth(number).click();
    await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe(form);
  }
});

test("markup stays text", async ({ page }) => {
  await page.getByRole("textbox", { name: "Write some Latin" }).fill(`Puella ${HOSTILE} bonus amat.`);
  await expect(page.locator("#faults")).toContainText("alert");
  await expectNoMarkupFromText(page);
});
