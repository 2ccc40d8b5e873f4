// The text editor that checking and writing share.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Place, Position } from "./protocol";

export function editor(parent: HTMLElement, doc: string, onEdit: () => void, extensions: Extension[]): EditorView {
  const listener = EditorView.updateListener.of((update) => update.docChanged && onEdit());
  const keys = keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]);
  return new EditorView({ parent, doc, extensions: [history(), keys, listener, extensions] });
}

export function select(view: EditorView, from: number, to: number): void {
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

/** The engine composes accents before it counts characters, and the editor leaves them as they are typed. */
function offsetOfColumn(line: string, column: number): number {
  let counted = 1;
  for (const { segment, index } of new Intl.Segmenter().segment(line)) {
    if (counted >= column) return index;
    counted += Array.from(segment.normalize()).length;
  }
  return line.length;
}

/** Where a place is in a document, if its lines are counted after `skipped` others. */
export function rangeOf(doc: Text, [start, end]: Place, skipped = 0): { from: number; to: number } {
  const offset = ([line, column]: Position) => {
    const { from, text } = doc.line(Math.min(line + skipped, doc.lines));
    return from + offsetOfColumn(text, column);
  };
  return { from: offset(start), to: offset(end) };
}
