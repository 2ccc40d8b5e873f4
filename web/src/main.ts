// The tabs and the theme. Each part is loaded when it is first shown.

import { byId, reasonOf } from "./dom";
import { draft, keepDraft } from "./drafts";

const parts = {
  read: () => import("./read/reader"),
  check: () => import("./check"),
  write: () => import("./write/writer"),
};
type Part = keyof typeof parts;
const names = Object.keys(parts) as Part[];

function show(): void {
  const shown = names.find((name) => location.hash.startsWith(`#${name}`)) ?? "read";
  for (const name of names) {
    const tab = byId(`${name}-tab`);
    byId(name).hidden = name !== shown;
    tab.ariaSelected = String(name === shown);
    tab.tabIndex = name === shown ? 0 : -1;
  }
  parts[shown]().catch((error: unknown) => {
    byId(`${shown}-status`).textContent = `This part could not be loaded: ${reasonOf(error)}`;
  });
}

function choose(name: Part): void {
  history.replaceState(null, "", `#${name}`);
  show();
  byId(`${name}-tab`).focus();
}

names.forEach((name, number) => {
  const tab = byId(`${name}-tab`);
  tab.addEventListener("click", () => choose(name));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) choose(names.at((number + step) % names.length) ?? name);
  });
});
addEventListener("hashchange", show);
show();

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const paint = (theme = draft("theme") ?? (prefersDark.matches ? "dark" : "light")) => (document.documentElement.dataset.theme = theme);
byId("theme").addEventListener("click", () => {
  keepDraft("theme", paint(document.documentElement.dataset.theme === "dark" ? "light" : "dark"));
});
prefersDark.addEventListener("change", () => paint());
paint();
