//! Sources, diagnostics, lexer, parser and syntax tree of COMPĀ and GF.
