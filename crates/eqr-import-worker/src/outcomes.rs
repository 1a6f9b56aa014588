//! Documents, charts, tables and printed codes, as what the page shows of them.

use base64::Engine;
use eqr::guide::Model;
use eqr::{Dictionaries, Envelope, PassKey, ReadError};
use eqr_import::{Choices, Imported, Printed, Refusal};
use eqr_protocol::import::{ImportJob, ImportOutcome, Part, TableOutcome};

/// A browser gives files without their folders, so a picture is known by its name alone.
pub fn of_file(file: &[u8], pictures: &[Vec<u8>], job: &ImportJob) -> ImportOutcome {
    let find = |path: &str| {
        let at = job.pictures.iter().position(|name| path.rsplit('/').next() == Some(name))?;
        pictures.get(at).cloned()
    };
    let mut choices = Choices::default();
    (choices.asking, choices.dropped) = (job.asking.clone(), job.dropped.clone());
    choices.pictures = Some(&find);
    match eqr_import::import_with(file, &choices) {
        Ok(imported) => of_imported(imported),
        Err(refusal) => {
            ImportOutcome { is_picture: refusal == Refusal::Picture, ..*refused(&refusal) }
        }
    }
}

/// The rows of a batch.
pub fn of_table(file: &[u8]) -> TableOutcome {
    match eqr_import::rows_of(file) {
        Ok(table) => TableOutcome { rows: table.rows, warnings: table.warnings, refusal: None },
        Err(refusal) => {
            TableOutcome { refusal: Some(refusal.to_string()), ..TableOutcome::default() }
        }
    }
}

fn of_imported(imported: Imported) -> ImportOutcome {
    let part =
        |part: eqr_import::Part| Part { id: part.id, name: part.name, is_column: part.is_column };
    let picture = |(name, bytes)| (name, base64::engine::general_purpose::STANDARD.encode(bytes));
    ImportOutcome {
        source: imported.source,
        warnings: imported.warnings,
        columns: imported.columns,
        parts: imported.parts.into_iter().map(part).collect(),
        pictures: imported.pictures.into_iter().map(picture).collect(),
        ..ImportOutcome::default()
    }
}

fn refused(cause: impl ToString) -> Box<ImportOutcome> {
    Box::new(ImportOutcome { refusal: Some(cause.to_string()), ..ImportOutcome::default() })
}

pub fn of_code(job: &ImportJob, model: Option<Model>) -> Result<ImportOutcome, Box<ImportOutcome>> {
    let gathering = Envelope::gather(&job.payloads, &[]);
    let mut code = match &gathering.envelopes[..] {
        [only] => only.clone(),
        [] => return Err(refused(gathering.left_over.unwrap_or(ReadError::NoHeader))),
        _ => return Err(refused("these are several programs; give one")),
    };
    if let Some(salt) = code.salt() {
        let key = job.passphrase.as_ref().map(|passphrase| PassKey::derive(passphrase, salt));
        let unlocked = key.map_or(Err(ReadError::Locked), |key| code.unlocked(&key));
        code = unlocked.map_err(|error| ImportOutcome { is_locked: true, ..*refused(error) })?;
    }
    let model = model.ok_or_else(|| {
        refused("the text model could not be loaded; open the app once with a connection")
    })?;
    let program = code
        .content()
        .ok_or(ReadError::Locked)
        .and_then(|content| content.runnable(|| model))
        .map_err(refused)?;
    let address = |payload: &Vec<u8>| {
        eqr::link::Address::parse(std::str::from_utf8(payload).ok()?.split_once("#eqr=")?.0).ok()
    };
    let link = job.payloads.iter().find_map(address).map(|address| address.to_string());
    let printed = Printed {
        program: &program,
        dictionaries: &Dictionaries::default(),
        title: None,
        notes: &[],
        link: link.as_deref(),
    };
    printed.source_of(&code).map(of_imported).map_err(refused)
}
