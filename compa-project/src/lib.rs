//! Opens COMPĀ grammars: finds their files, compiles them and caches the build.
