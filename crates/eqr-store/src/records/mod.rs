//! The shapes that are stored. A field that older records lack is an `Option`. Any other change
//! needs a migration.

mod authoring;
mod imports;
mod parts;
mod photo;
mod program;
mod run;
mod settings;

pub(crate) use authoring::free_name;
pub use authoring::{Draft, DraftLock, StudioOptions};
pub use imports::{SavedDictionary, SavedKey, dictionary_id, dictionary_name};
pub use parts::SavedParts;
pub use photo::SavedPhoto;
pub use program::{Note, SavedProgram, SavedUnlock, Summary};
pub use run::{ReaderNotes, ReportDraft, SavedRun, UnsentReport};
pub use settings::{Offered, Settings};
