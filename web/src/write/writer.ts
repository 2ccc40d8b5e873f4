// A grammar editor, which compiles as one types and parses a sentence with the result.

import { setDiagnostics } from "@codemirror/lint";
import { EditorView, lineNumbers } from "@codemirror/view";
import { button, byId, counted, fill, make, picture, quoting, reasonOf } from "../dom";
import { draft, keepDraft } from "../drafts";
import { editor, rangeOf, select } from "../editor";
import { Engine } from "../engine";
import { latest } from "../latest";
import type { Problem } from "../protocol";
import { EXAMPLES } from "./examples";
import { highlighting } from "./highlight";
import { type Shared, isLink, linkTo, unpack } from "./link";

const SECONDS_TO_COMPILE = 30;

/** A worker of its own, so that a grammar that runs wild can be stopped without losing the Latin one. */
const engine = new Engine();
const [status, list, trial] = [byId("write-status"), byId("diagnostics"), byId("trial")];
const [sentence, link] = [byId<HTMLInputElement>("try-text"), byId<HTMLInputElement>("link")];
const examples = byId<HTMLSelectElement>("examples");
/** The source that the engine last compiled, and whether that gave a grammar. */
let compiled: { source: string; isUsable: boolean } | undefined;

const update = latest(compileAndTry, (error) => {
  compiled = undefined;
  report(error);
});
const starter = EXAMPLES.get("starter");
const view = editor(byId("write-editor"), draft("source") ?? starter?.source ?? "", edited, [
  lineNumbers(),
  highlighting,
  EditorView.contentAttributes.of({ "aria-labelledby": "write-label" }),
]);

function report(error: unknown): void {
  status.textContent = reasonOf(error);
}

function edited(): void {
  keepDraft("source", view.state.doc.toString());
  keepDraft("sentence", sentence.value);
  link.hidden = true;
  update();
}

/** It is an edit like any other, so it can be undone. */
function load(shared: Shared): void {
  sentence.value = shared.sentence;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: shared.source } });
}

async function compileAndTry(signal: AbortSignal): Promise<void> {
  const source = view.state.doc.toString();
  if (compiled?.source !== source) {
    compiled = undefined;
    const watch = setTimeout(() => engine.stop(`This grammar takes over ${SECONDS_TO_COMPILE} seconds to compile here.`), SECONDS_TO_COMPILE * 1000);
    const { diagnostics, failure } = await engine.ask("compile", { source }).finally(() => clearTimeout(watch));
    if (signal.aborted) return;
    compiled = { source, isUsable: failure === null };
    showProblems(diagnostics, failure);
  }
  const result = compiled.isUsable && sentence.value.trim() ? await engine.ask("try", { text: sentence.value }) : undefined;
  if (signal.aborted) return;
  fill(trial, result && make("pre", { tabindex: "0" }, result.text.trimEnd()), result?.isParsed && picture(result.svg, "The tree of the sentence"));
}

function showProblems(problems: Problem[], failure: string | null): void {
  const placed = problems.map((problem) => ({ ...problem, ...rangeOf(view.state.doc, problem.place) }));
  view.dispatch(setDiagnostics(view.state, placed));
  const item = ({ from, to, place, severity, message, help, code }: (typeof placed)[number]) =>
    make(
      "li",
      { class: severity === "error" ? "error" : "doubt" },
      make("p", {}, ...quoting(message)),
      help && make("p", { class: "hint" }, ...quoting(help)),
      button({}, () => select(view, from, to), `Line ${place[0][0]} · ${code}`),
    );
  fill(list, ...placed.map(item));
  const errors = problems.filter((problem) => problem.severity === "error").length;
  status.textContent = errors ? `The grammar has ${counted(errors, "error")}.` : (failure ?? "The grammar compiles.");
}

async function share(): Promise<void> {
  link.value = await linkTo({ source: view.state.doc.toString(), sentence: sentence.value });
  link.hidden = false;
  link.select();
  const isCopied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
  status.textContent = isCopied ? "The link is copied. It holds the whole grammar." : "Copy the link. It holds the whole grammar.";
}

async function followLink(): Promise<void> {
  const { hash } = location;
  if (!isLink(hash)) return update(0);
  // A reload should keep the edits since, and not open the link again.
  history.replaceState(null, "", "#write");
  load(await unpack(hash));
}

fill(examples, make("option", { value: "" }, "Examples"), ...Array.from(EXAMPLES.keys(), (name) => make("option", {}, name)));
examples.addEventListener("change", () => {
  const example = EXAMPLES.get(examples.value);
  if (example) load(example);
});
sentence.value = draft("sentence") ?? starter?.sentence ?? "";
sentence.addEventListener("input", edited);
byId("share").addEventListener("click", () => share().catch(report));
addEventListener("hashchange", () => followLink().catch(report));
followLink().catch(report);
