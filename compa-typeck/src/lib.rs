//! Modules, names and types of COMPĀ and GF.
