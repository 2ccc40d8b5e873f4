// One sentence: its words with their glosses, and its diagram and table.

import { type Child, button, fill, make, picture, quoting, reasonOf, save } from "../dom";
import { latin } from "../engine";
import type { Sentence, Word } from "../protocol";
import { type Arc, arcLayer, drawArcs } from "./arcs";
import { phraseOf } from "./phrase";

type Extra = "Diagram" | "Table";

export class SentenceView {
  readonly element: HTMLElement;
  readonly text: string;
  words: Word[];
  /** Which of the rival trees is shown, if the reader has picked one. */
  tree: number | null = null;
  chosen: number | null = null;

  #onChoose: (view: SentenceView) => void;
  #line = make("div", { class: "words", role: "toolbar", "aria-label": "Words. The arrow keys move between them" });
  #tiles = new Map<number, HTMLElement>();
  #arcs = arcLayer();
  #extra: Extra | null = null;
  #extraPane = make("div");
  #toggles = new Map<Extra, HTMLElement>();

  constructor({ text, words, citation, speaker, message, marks }: Sentence, onChoose: (view: SentenceView) => void) {
    [this.text, this.words, this.#onChoose] = [text, words, onChoose];
    for (const extra of ["Diagram", "Table"] as const) {
      this.#toggles.set(extra, button({ "aria-pressed": "false" }, () => this.toggle(extra), extra));
    }
    this.element = make(
      "article",
      { class: "sentence" },
      this.#line,
      message && make("p", { class: "unparsed" }, "No whole reading was found, so this one is pieced together (", ...quoting(message), ")."),
      make(
        "div",
        { class: "toolbar quiet" },
        ...this.#toggles.values(),
        make("span", { class: "hint" }, [citation, speaker, marks.length && `The likeliest reading is ${marks.join(" and ")}`].filter(Boolean).join(" · ")),
        button({ class: "end" }, () => this.#save("conllu", "text/plain"), "Save CoNLL-U"),
        button({}, () => this.#save("svg", "image/svg+xml"), "Save SVG"),
      ),
      this.#extraPane,
    );
    this.#line.addEventListener("keydown", (event) => this.#move(event));
    this.#line.addEventListener("pointerleave", () => this.light());
    this.#render();
  }

  choose(index: number | null): void {
    this.chosen = index;
    const stop = index ?? this.#tiles.keys().next().value;
    for (const [own, tile] of this.#tiles) {
      tile.tabIndex = own === stop ? 0 : -1;
      tile.ariaPressed = String(own === index);
    }
    this.light();
    if (index !== null) this.#onChoose(this);
  }

  chosenTile(): HTMLElement | undefined {
    return this.#tiles.get(this.chosen ?? -1);
  }

  showTree(tree: number, words: Word[]): void {
    [this.tree, this.words] = [tree, words];
    this.#render();
    this.#showExtra();
    this.chosenTile()?.focus();
  }

  toggle(extra: Extra): void {
    this.#extra = this.#extra === extra ? null : extra;
    for (const [own, toggle] of this.#toggles) toggle.ariaPressed = String(own === this.#extra);
    this.#showExtra();
  }

  /** Lights up a word's phrase, and the word that this depends on. */
  light(index = this.chosen): void {
    const { members, top } = index === null ? { members: [], top: -1 } : phraseOf(this.words, index);
    for (const [own, tile] of this.#tiles) {
      tile.classList.toggle("lit", members.includes(own));
      tile.classList.toggle("governs", own === this.words[top]?.head);
    }
    const arc = (member: number): Arc[] => {
      const [head, dependent] = [this.#tiles.get(this.words[member]?.head ?? -1), this.#tiles.get(member)];
      return head && dependent ? [{ head, dependent, kind: member === top ? "outward" : "within" }] : [];
    };
    if (members.length) drawArcs(this.#arcs, members.flatMap(arc));
    else this.#arcs.replaceChildren();
  }

  #render(): void {
    this.#tiles.clear();
    // What is written without a space between stays on one line.
    const runs: HTMLElement[] = [];
    let end = 0;
    this.words.forEach((word, index) => {
      const start = Math.max(this.text.indexOf(word.form, end), end);
      if (start > end || !runs.length) runs.push(make("span", { class: "run" }));
      end = start + word.form.length;
      const run = runs.at(-1);
      // A mark goes beside its word, however wide the gloss under that is.
      if (word.isMark) (run?.querySelector(".word:last-child .written") ?? run)?.append(make("span", { class: "mark" }, word.form));
      else run?.append(this.#tile(word, index));
    });
    fill(this.#line, this.#arcs, ...runs);
    this.choose(this.chosenTile() ? this.chosen : null);
  }

  #tile(word: Word, index: number): HTMLElement {
    const isEnclitic = this.words[index - 1]?.token === word.token;
    const tile = button(
      { class: word.isDoubtful ? "word doubtful" : "word" },
      () => this.choose(index),
      make("span", { class: "written" }, make("span", { class: "form", lang: "la" }, isEnclitic ? `-${word.form}` : word.form)),
      make("span", { class: "gloss" }, word.gloss?.split(",")[0]),
    );
    tile.addEventListener("pointerenter", () => this.light(index));
    this.#tiles.set(index, tile);
    return tile;
  }

  #move(event: KeyboardEvent): void {
    const order = [...this.#tiles];
    const at = order.findIndex(([, tile]) => tile === event.target);
    const [index, tile] = order[{ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: order.length - 1 }[event.key] ?? -1] ?? [];
    if (index === undefined) return;
    event.preventDefault();
    tile?.focus();
    this.choose(index);
  }

  #files(): Promise<{ conllu: string; svg: string }> {
    return latin.ask("files", { text: this.text, tree: this.tree });
  }

  #save(ending: "conllu" | "svg", type: string): void {
    this.#files().then((files) => save(`sentence.${ending}`, type, files[ending]), this.#fail);
  }

  #fail = (error: unknown) => fill(this.#extraPane, make("p", { class: "unparsed" }, reasonOf(error)));

  #showExtra(): void {
    fill(this.#extraPane, this.#extra === "Table" && table(this.words));
    if (this.#extra !== "Diagram") return;
    const show = (svg: string) => this.#extra === "Diagram" && fill(this.#extraPane, picture(svg, "The arcs from each word to its dependents"));
    this.#files().then(({ svg }) => show(svg), this.#fail);
  }
}

function table(words: Word[]): Child {
  const row = ({ form, heading, gloss, parse, job }: Word) =>
    make(
      "tr",
      {},
      make("th", { scope: "row", lang: "la" }, form),
      make("td", {}, make("i", { lang: "la" }, heading), gloss && ` ${gloss}`),
      make("td", {}, ...quoting([parse, job].filter(Boolean).join(", "))),
    );
  return make("table", { class: "notes" }, make("tbody", {}, ...words.filter((word) => !word.isMark).map(row)));
}
