// Which words belong together.

import type { Word } from "../protocol";

/** The relations of Universal Dependencies that bind a word into its head's phrase, as a reader feels it. */
const BINDING = new Set(["amod", "det", "nummod", "nmod", "case", "appos", "flat", "fixed", "aux", "cop"]);

export interface Phrase {
  members: number[];
  /** The member from which the others hang. */
  top: number;
}

export function phraseOf(words: Word[], chosen: number): Phrase {
  const topOf = (index: number): number => {
    const word = words[index];
    return word && word.head !== null && BINDING.has(word.relation.split(":")[0] ?? "") ? topOf(word.head) : index;
  };
  const top = topOf(chosen);
  return { top, members: [...words.keys()].filter((index) => topOf(index) === top) };
}
