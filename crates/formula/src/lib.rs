//! CNF and non-clausal formulas: reading, writing, translations and statistics.

mod cnf;
mod control;
mod formula;
mod lit;
mod model;
mod non_clausal;
mod translate;

pub mod limits;

pub use cnf::Cnf;
pub use control::{Control, Stopped};
pub use formula::Formula;
pub use lit::Lit;
pub use model::Model;
pub use non_clausal::{MalformedConjunct, Node, NonClausal};
pub use translate::{Translation, TranslationError, TranslationSize, UnknownTranslation};
