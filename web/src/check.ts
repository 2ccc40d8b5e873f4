// Underlines faults as they are typed, and offers their repairs.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { button, byId, counted, fill, make, quoting, reasonOf } from "./dom";
import { draft, keepDraft } from "./drafts";
import { editor, rangeOf, select } from "./editor";
import { latin } from "./engine";
import { latest } from "./latest";
import type { Fault, Review } from "./protocol";

const SAMPLE = "Puella bonus rosam amat. Milites in urbem venerunt.\n\nEgo librum legit. Cras populum regebo.";

type Finding = Fault & { from: number; to: number };

const [status, list] = [byId("check-status"), byId("faults")];
/** The reviews of each paragraph, so that an edit costs only its own. */
let known = new Map<string, Review[]>();

const recheck = latest(check, (error) => (status.textContent = reasonOf(error)));
const view = editor(byId("check-editor"), draft("check") ?? SAMPLE, edited, [
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ lang: "la", "aria-labelledby": "check-label" }),
]);
status.textContent = "Loading the grammar…";
recheck(0);

function edited(): void {
  keepDraft("check", view.state.doc.toString());
  // Until the next check, the places of the listed faults are stale.
  list.inert = true;
  recheck(400);
}

function* paragraphs(doc: Text): Generator<{ text: string; skipped: number }> {
  let skipped = 0;
  for (const part of doc.toString().split(/(\n\s*\n)/)) {
    if (part.trim()) yield { text: part, skipped };
    skipped += part.split("\n").length - 1;
  }
}

async function check(signal: AbortSignal): Promise<void> {
  const { doc } = view.state;
  const checked = new Map<string, Review[]>();
  const findings: Finding[] = [];
  for (const { text, skipped } of paragraphs(doc)) {
    const reviews = known.get(text) ?? (await review(text, signal));
    if (signal.aborted) return;
    known.set(text, reviews);
    checked.set(text, reviews);
    for (const fault of reviews.flatMap((each) => each.faults)) {
      const range = fault.place && rangeOf(doc, fault.place, skipped);
      if (range && !isUnfinished(fault, doc, range.to)) findings.push({ ...fault, ...range });
    }
  }
  known = checked;
  view.dispatch(setDiagnostics(view.state, findings.map(diagnostic)));
  show(findings, [...checked.values()].flat());
}

async function review(text: string, signal: AbortSignal): Promise<Review[]> {
  const reviews = [];
  for await (const each of latin.sentences("check", text, signal)) reviews.push(each);
  return reviews;
}

/** A sentence that is still being typed is not yet faulted as a whole. */
function isUnfinished(fault: Fault, doc: Text, end: number): boolean {
  return fault.word === null && /^[\p{L}\p{M},]\s*$/u.test(doc.sliceString(end - 1));
}

function repair(from: number, to: number, insert: string): void {
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
  view.focus();
}

function diagnostic({ from, to, severity, message, suggestions }: Finding): Diagnostic {
  return {
    from,
    to,
    message,
    severity: severity === "error" ? "error" : "warning",
    renderMessage: () => make("span", {}, ...quoting(message)),
    actions: suggestions.map((name) => ({ name, apply: (_, start, end) => repair(start, end, name) })),
  };
}

function show(findings: Finding[], reviews: Review[]): void {
  const item = ({ from, to, severity, message, note, suggestions }: Finding) =>
    make(
      "li",
      { class: severity },
      make("p", {}, ...quoting(message)),
      note && make("p", { class: "hint" }, `${note}.`),
      ...suggestions.map((form) => button({ class: "primary" }, () => repair(from, to, form), "Write ", make("i", { lang: "la" }, form))),
      button({}, () => select(view, from, to), "Show me"),
    );
  const remark = (message: string) => make("li", { class: "remark" }, make("p", {}, ...quoting(message)));
  const guessed = new Set(reviews.flatMap((each) => each.guessed));
  fill(
    list,
    ...findings.map(item),
    ...Array.from(guessed, (word) => remark(`\`${word}\` is not in the dictionary, and was read by its ending.`)),
    ...reviews.filter((each) => each.isUnchecked).map((each) => remark(`This was too long to check fully: \`${each.text}\``)),
  ).inert = false;
  status.textContent = findings.length ? `${counted(findings.length, "thing")} to look at` : reviews.length ? "No faults found" : "";
}
