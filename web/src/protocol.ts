// The messages between the page and its engine. `compa-wasm/src` has the other side.

export interface Word {
  form: string;
  /** A word and its enclitic share one. */
  token: number;
  head: number | null;
  relation: string;
  isMark: boolean;
  isGuessed: boolean;
  isDoubtful: boolean;
  heading: string;
  gloss: string | null;
  parse: string;
  job: string | null;
}

export interface Sentence {
  text: string;
  citation: string | null;
  speaker: string | null;
  /** Why it has no tree, if it has none. */
  message: string | null;
  /** The labels of the licences that its best tree takes, such as "poetic". */
  marks: string[];
  words: Word[];
}

export interface Grid {
  title: string;
  columns: string[];
  rows: string[];
  /** By row, and then by column. */
  forms: string[][];
  own: [row: number, column: number] | null;
}

export interface Details {
  paradigm: Grid[];
  readings: Pick<Word, "heading" | "gloss" | "parse">[];
}

/** Both count from 1, and a column counts characters. */
export type Position = [line: number, column: number];
export type Place = [start: Position, end: Position];

export interface Fault {
  place: Place | null;
  word: string | null;
  severity: "error" | "doubt";
  message: string;
  suggestions: string[];
  note: string | null;
}

export interface Review {
  text: string;
  faults: Fault[];
  guessed: string[];
  isUnchecked: boolean;
}

export interface Problem {
  place: Place;
  severity: "error" | "warning";
  code: string;
  message: string;
  help: string | null;
}

/** What each task gives for a sentence. */
export interface Tasks {
  read: Sentence;
  check: Review;
}

/** For each request, what it holds and what it gets. */
export interface Requests {
  begin: [{ task: keyof Tasks; text: string }, null];
  next: [{ task: keyof Tasks }, Sentence | Review | null];
  rivals: [{ text: string }, Word[][]];
  word: [{ text: string; tree: number | null; word: number }, Details];
  files: [{ text: string; tree: number | null }, { conllu: string; svg: string }];
  compile: [{ source: string }, { diagnostics: Problem[]; failure: string | null }];
  try: [{ text: string }, { isParsed: boolean; text: string; svg: string }];
}

/** A worker's first message says which files to start from. The others are requests in JSON. */
export type ToWorker = { engine: string; grammar?: string } | string;
/** Each message gets one reply, in order. After a `crash` the worker is of no more use. */
export type Reply = { value: unknown } | { error: string } | { crash: string };
