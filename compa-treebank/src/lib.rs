//! CoNLL-U, dependency trees and learned ranking for COMPĀ grammars.
