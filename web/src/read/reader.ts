// Reads the text as it is typed, a sentence at a time.

import { button, byId, fill, reasonOf } from "../dom";
import { draft, keepDraft } from "../drafts";
import { latin } from "../engine";
import { latest } from "../latest";
import { clearCard, showCard } from "./card";
import { SAMPLES } from "./samples";
import { SentenceView } from "./sentence";

/** A whole book at once would make the page crawl. */
const SENTENCES_AT_ONCE = 200;

const input = byId<HTMLTextAreaElement>("read-text");
const [list, status, readOn] = [byId("sentences"), byId("read-status"), byId("read-on")];
let current: SentenceView | undefined;

const reread = latest(read, (error) => (status.textContent = reasonOf(error)));

function setText(text: string): void {
  input.value = text;
  keepDraft("read", text);
  reread(0);
}

function onChoose(view: SentenceView): void {
  if (current !== view) current?.choose(null);
  current = view;
  showCard(view);
  // On a phone the card covers the lower part of the screen.
  if (document.activeElement === view.chosenTile()) view.chosenTile()?.scrollIntoView({ block: "nearest" });
}

async function read(signal: AbortSignal): Promise<void> {
  let count = 0;
  const clear = () => {
    fill(list);
    clearCard();
  };
  readOn.hidden = true;
  list.ariaBusy = "true";
  for await (const sentence of latin.sentences("read", input.value, signal)) {
    if (count === 0) clear();
    else if (count % SENTENCES_AT_ONCE === 0 && !(await wantsMore(signal))) return;
    const view = new SentenceView(sentence, onChoose);
    list.append(view.element);
    status.textContent = "Reading…";
    if (count++ === 0 && sentence.words.length <= 8) view.toggle("Diagram");
  }
  if (signal.aborted) return;
  if (count === 0) clear();
  status.textContent = "";
  list.ariaBusy = "false";
}

async function wantsMore(signal: AbortSignal): Promise<boolean> {
  [readOn.hidden, status.textContent, list.ariaBusy] = [false, "", "false"];
  await new Promise((resume) => readOn.addEventListener("click", resume, { once: true, signal }));
  [readOn.hidden, list.ariaBusy] = [true, "true"];
  return !signal.aborted;
}

fill(byId("samples"), ...Object.entries(SAMPLES).map(([author, text]) => button({}, () => setText(text), author)));
input.addEventListener("input", () => {
  keepDraft("read", input.value);
  reread();
});
const glosses = byId<HTMLInputElement>("show-glosses");
glosses.addEventListener("change", () => {
  list.classList.toggle("bare", !glosses.checked);
  current?.light();
});
addEventListener("resize", () => current?.light());
byId("read").addEventListener("keydown", ({ key }) => key === "Escape" && document.querySelector<HTMLElement>("#card .close")?.click());

status.textContent = "Loading the grammar…";
clearCard();
setText(input.value || (draft("read") ?? SAMPLES.Virgil ?? ""));
