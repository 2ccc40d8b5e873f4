// What every test of the page shares.

import { test as base, expect, type Page } from "@playwright/test";

/** Each test also fails if the page throws, opens a dialog, or asks any server for anything but its own files. */
export const test = base.extend({
  page: async ({ page, context, baseURL }, use) => {
    const mishaps: string[] = [];
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    page.on("dialog", (dialog) => {
      mishaps.push(`a dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    context.on("request", (request) => {
      const address = request.url().replace(/#.*/, "").replace(baseURL ?? "", "/");
      if (request.method() !== "GET" || !/^(blob:.*|\/|\/assets\/[\w.-]+)$/.test(address)) mishaps.push(`a request: ${address}`);
    });
    await use(page);
    expect(mishaps).toEqual([]);
  },
});

export const HOSTILE = `<script>alert(1)</script><img src=x onerror="alert(2)">`;

export async function expectNoMarkupFromText(page: Page): Promise<void> {
  await expect(page.locator("main script, main [onerror]")).toHaveCount(0);
}

export async function read(page: Page, text: string): Promise<void> {
  await page.getByLabel("Paste or type some Latin").fill(text);
  await expect(page.locator(".sentence").first()).toContainText(/\p{L}+/u.exec(text)?.[0] ?? "");
  await expect(page.locator("#sentences")).toHaveAttribute("aria-busy", "false");
}

export function word(page: Page, form: string) {
  return page.locator(".word").filter({ has: page.getByText(form, { exact: true }) });
}
