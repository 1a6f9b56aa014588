//! What an import guessed or left out. Nothing is printed until its author has read that.

use super::studio::Studio;
use eqr_import::{CHECK, WarningGroup};
use eqr_ui::controls::Button;
use eqr_ui::prelude::*;
use eqr_ui::words;

/// Takes the place of [`CHECK`] once the author has read it.
const CHECKED: &str = "# Checked: ";
/// Of one kind. The source has them all.
const MOST_SHOWN: usize = 200;
const LONGEST_SHOWN: usize = 400;

fn line(warning: &str) -> AnyView {
    let more = if warning.len() > LONGEST_SHOWN { "…" } else { "" };
    view! { <li lang="en">{[&warning[..warning.floor_char_boundary(LONGEST_SHOWN)], more].concat()}</li> }.into_any()
}

pub fn warning_list(warnings: &[String]) -> Option<AnyView> {
    let group = |WarningGroup { kind, warnings, .. }| {
        match &warnings[..] {
        [only] => line(only),
        _ => view! {
            <li lang="en"><details>
                <summary><strong>{warnings.len()} " × "</strong> {kind}</summary>
                <ul>{warnings.iter().take(MOST_SHOWN).map(|warning| line(warning)).collect::<Vec<_>>()}</ul>
            </details></li>
        }
        .into_any(),
    }
    };
    let rows: Vec<_> = eqr_import::grouped(warnings).into_iter().map(group).collect();
    let heading = words::TO_CHECK.of(rows.len());
    (!rows.is_empty()).then(|| view! { <div class="caveat"><strong>{heading}</strong> <ul class="checks">{rows}</ul></div> }.into_any())
}

pub fn mark_as_read(studio: Studio) {
    let line = |line: &str| {
        if line.trim_start().starts_with(CHECK) {
            line.replacen(CHECK, CHECKED, 1)
        } else {
            line.to_owned()
        }
    };
    studio.edit(studio.text.with_untracked(|text| text.split_inclusive('\n').map(line).collect()));
}

/// Stands in the place of the codes.
pub fn to_check(studio: Studio, warnings: &[String]) -> AnyView {
    view! { {warning_list(warnings)} {Button::new(words::HAVE_READ.text()).on_press(move || mark_as_read(studio))} }.into_any()
}
