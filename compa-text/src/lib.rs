//! From bytes and running text to the sentences that a COMPĀ grammar parses.
