// Colours for the grammar language.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";

const KEYWORDS =
  /^(abstract|concrete|resource|open|include|flags|cat|fun|param|oper|lincat|lin|table|variants|pre|case|of|let|in|where|for|do|if|then|else|and|or|not|skip)$/;

const language = StreamLanguage.define({
  startState: () => ({ isInComment: false }),
  token(stream, state) {
    if (state.isInComment || stream.match("{-")) {
      state.isInComment = !stream.match(/^.*?-\}/);
      if (state.isInComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^--.*/)) return "comment";
    if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
    if (stream.match(/^(\+\+|\|\||\\\/|\*\*|[`!@])/)) return "operator";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u)) {
      return KEYWORDS.test(stream.current()) ? "keyword" : /^\p{Lu}/u.test(stream.current()) ? "typeName" : null;
    }
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "--" } },
});

export const highlighting: Extension = [language, syntaxHighlighting(classHighlighter)];
