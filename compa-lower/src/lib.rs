//! Evaluation of COMPĀ and GF, and lowering to IDL-PMCFG rules.
