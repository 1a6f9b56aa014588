//! Charts, tables and printed codes, as sources.

use eqr::guide::Model;
use eqr::{Dictionaries, Envelope, PassKey, ReadError};
use eqr_import::{Printed, Refusal};
use eqr_protocol::studio::{ImportJob, ImportOutcome, TableOutcome};

/// `file` is empty where the job has the payloads of a code.
pub fn import(file: &[u8], job: &ImportJob, model: Option<Model>) -> ImportOutcome {
    let imported = match job.payloads.is_empty() {
        true => eqr_import::import(file, &job.asking).map_err(|refusal| {
            if refusal == Refusal::Picture {
                ImportOutcome { is_picture: true, ..refused(refusal) }
            } else {
                refused(refusal)
            }
        }),
        false => of_code(job, model),
    };
    imported.map_or_else(
        |outcome| outcome,
        |imported| ImportOutcome {
            source: imported.source,
            warnings: imported.warnings,
            columns: imported.columns,
            ..ImportOutcome::default()
        },
    )
}

/// The rows of a batch.
pub fn table(file: &[u8]) -> TableOutcome {
    match eqr_import::rows_of(file) {
        Ok(table) => TableOutcome { rows: table.rows, warnings: table.warnings, refusal: None },
        Err(refusal) => {
            TableOutcome { refusal: Some(refusal.to_string()), ..TableOutcome::default() }
        }
    }
}

fn refused(cause: impl ToString) -> ImportOutcome {
    ImportOutcome { refusal: Some(cause.to_string()), ..ImportOutcome::default() }
}

fn of_code(job: &ImportJob, model: Option<Model>) -> Result<eqr_import::Imported, ImportOutcome> {
    let gathering = Envelope::gather(&job.payloads, &[]);
    let mut code = match &gathering.envelopes[..] {
        [only] => only.clone(),
        [] => return Err(refused(gathering.left_over.unwrap_or(ReadError::NoHeader))),
        _ => return Err(refused("these are several programs; give one")),
    };
    if let Some(salt) = code.salt() {
        let key = job.passphrase.as_ref().map(|passphrase| PassKey::derive(passphrase, salt));
        code = key
            .map_or(Err(ReadError::Locked), |key| code.unlocked(&key))
            .map_err(|error| ImportOutcome { is_locked: true, ..refused(error) })?;
    }
    let model = model.ok_or_else(|| {
        refused("the text model could not be loaded; open the app once with a connection")
    })?;
    let program = code
        .content()
        .ok_or(ReadError::Locked)
        .and_then(|content| content.runnable(|| model))
        .map_err(refused)?;
    let link = job.payloads.iter().find_map(|payload| {
        eqr::link::Address::parse(std::str::from_utf8(payload).ok()?.split_once("#eqr=")?.0).ok()
    });
    let link = link.map(|address| address.to_string());
    let printed = Printed {
        program: &program,
        dictionaries: &Dictionaries::default(),
        title: None,
        notes: &[],
        link: link.as_deref(),
    };
    printed.source_of(&code).map_err(refused)
}
