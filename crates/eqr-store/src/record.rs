//! The wrapping of every record, and the way from each older version to the current one.

use crate::Trouble;
use miniserde::json::{self, Object};
use miniserde::{Deserialize, Serialize};

/// Changes a record's data from one version to the next.
pub type Migration = fn(&mut Object);

pub trait Record: Deserialize {
    const KIND: &'static str;
    /// From version 1 on. The current version is one more than their number.
    const MIGRATIONS: &'static [Migration] = &[];

    /// For what its shape alone does not show.
    fn is_sound(&self) -> bool {
        true
    }
}

#[derive(Deserialize)]
struct Versioned {
    version: usize,
}

#[derive(Deserialize)]
struct Wrapped<Data> {
    data: Data,
}

pub(crate) fn key_of<R: Record>(name: &str) -> String {
    ["eqr:", R::KIND, ":", name].concat()
}

pub(crate) fn wrapped(migrations: &[Migration], data: &dyn Serialize) -> String {
    format!("{{\"version\":{},\"data\":{}}}", migrations.len() + 1, json::to_string(data))
}

/// The same text, or an older version's as the current one.
fn migrated(text: &str, migrations: &[Migration]) -> Result<Option<String>, Trouble> {
    let version = json::from_str::<Versioned>(text).map_err(|_| Trouble::Damaged)?.version;
    let pending =
        migrations.get(version.checked_sub(1).ok_or(Trouble::Damaged)?..).ok_or(Trouble::Newer)?;
    if pending.is_empty() {
        return Ok(None);
    }
    let mut data = json::from_str::<Wrapped<Object>>(text).map_err(|_| Trouble::Damaged)?.data;
    pending.iter().for_each(|migration| migration(&mut data));
    Ok(Some(wrapped(migrations, &data)))
}

pub(crate) fn parse<R: Record>(text: &str) -> Result<R, Trouble> {
    let migrated = migrated(text, R::MIGRATIONS)?;
    let wrapped = json::from_str::<Wrapped<R>>(migrated.as_deref().unwrap_or(text));
    wrapped.ok().map(|wrapped| wrapped.data).filter(R::is_sound).ok_or(Trouble::Damaged)
}

pub(crate) fn trouble_with<R: Record>(text: &str) -> Option<Trouble> {
    parse::<R>(text).err()
}
