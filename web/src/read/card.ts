// All that is said of the chosen word.

import { type Child, button, byId, fill, make, quoting, reasonOf } from "../dom";
import { latin } from "../engine";
import type { Details, Grid, Word } from "../protocol";
import type { SentenceView } from "./sentence";

const card = byId("card");

export function clearCard(): void {
  card.classList.remove("open");
  fill(card, make("p", { class: "hint" }, "Choose a word to see its dictionary form, its job in the sentence and its paradigm."));
}

export function showCard(view: SentenceView): void {
  const [index, word] = [view.chosen ?? -1, view.words[view.chosen ?? -1]];
  if (!word) return clearCard();
  const [rivals, details] = [make("div"), make("div")];
  const close = () => {
    view.chosenTile()?.focus();
    view.choose(null);
    clearCard();
  };
  card.classList.add("open");
  fill(
    card,
    button({ class: "plain close", "aria-label": "Close" }, close, "×"),
    make(
      "div",
      { role: "status" },
      make("h2", { lang: "la" }, word.form),
      make("p", { class: "entry" }, ...entry(word)),
      make("p", { class: "analysis" }, ...analysis(word)),
      word.isGuessed && make("p", { class: "hint" }, "The dictionary lacks this word, so it was read by its ending."),
    ),
    rivals,
    details,
  ).scrollTop = 0;
  const fail = (error: unknown) => fill(details, make("p", { class: "unparsed" }, reasonOf(error)));
  const describe = async () => {
    // A reader who holds an arrow key down must not leave a queue of slow requests behind.
    await new Promise((resume) => setTimeout(resume, 60));
    if (!details.isConnected) return;
    fill(details, ...paradigmAndReadings(word, await latin.ask("word", { text: view.text, tree: view.tree, word: index })));
    if (rivals.isConnected && (word.isDoubtful || view.tree !== null)) await offerRivals(rivals, view, index);
  };
  describe().catch(fail);
}

function entry({ heading, gloss }: Pick<Word, "heading" | "gloss">): Child[] {
  return [make("i", { lang: "la" }, heading), gloss && make("span", { class: "meaning" }, ` ${gloss}`)];
}

function analysis({ parse, job }: Word): Child[] {
  return [make("b", {}, parse), ...quoting(job ? `${parse ? ", " : ""}${job}` : "")];
}

/** The other trees of the sentence in which this word is something else. */
async function offerRivals(pane: HTMLElement, view: SentenceView, index: number): Promise<void> {
  const heading = make("h3", {}, "The parser is unsure");
  fill(pane, heading, make("p", { class: "hint" }, "Looking for other readings…")).className = "rivals";
  const key = (word?: Word) => JSON.stringify([word?.heading, word?.parse, word?.job]);
  const [own, trees] = [view.words[index], await latin.ask("rivals", { text: view.text })];
  const seen = new Set([key(own)]);
  const offers = trees.flatMap((words, tree) => {
    const word = words[index];
    if (!word || word.form !== own?.form || seen.has(key(word))) return [];
    seen.add(key(word));
    const other = word.heading === own.heading ? [] : [...entry(word), ": "];
    return [button({ class: "rival" }, () => view.showTree(tree, words), "Or: ", ...other, ...analysis(word))];
  });
  fill(pane, heading, ...(offers.length ? offers : [make("p", { class: "hint" }, "The next best trees take this word in the same way.")]));
}

function paradigmAndReadings(word: Word, { paradigm, readings }: Details): Child[] {
  const others = paradigm.filter((each) => !each.own);
  const reading = (other: Details["readings"][number]) =>
    make("li", {}, other.parse, ...(other.heading === word.heading ? [] : [" of ", ...entry(other)]));
  return [
    ...paradigm.filter((each) => each.own).map(grid),
    others.length > 0 && make("details", {}, make("summary", {}, "The rest of its paradigm"), ...others.map(grid)),
    readings.length > 0 &&
      make(
        "details",
        word.isDoubtful ? { open: "" } : {},
        make("summary", {}, "What else this form can be"),
        make("ul", { class: "readings" }, ...readings.map(reading)),
      ),
  ];
}

function grid({ title, columns, rows, forms, own }: Grid): HTMLElement {
  const cell = (form: string, isOwn: boolean) => make("td", { lang: "la" }, isOwn ? make("mark", {}, form) : form || "–");
  const row = (name: string, number: number) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, name),
      ...(forms[number] ?? []).map((form, column) => cell(form, own?.[0] === number && own[1] === column)),
    );
  return make(
    "table",
    { class: "paradigm" },
    title && make("caption", {}, title),
    columns.some(Boolean) && make("thead", {}, make("tr", {}, make("td"), ...columns.map((name) => make("th", { scope: "col" }, name)))),
    make("tbody", {}, ...rows.map(row)),
  );
}
