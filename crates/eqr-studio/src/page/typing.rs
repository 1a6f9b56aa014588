//! What keys do in the editor, done so that the textarea can undo it.

use eqr_ui::platform::{call, get};
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use web_sys::{Event, HtmlTextAreaElement, KeyboardEvent};

const INDENT: &str = "    ";
/// Chromium lays the whole text out again for each line that it inserts as text, but not as HTML.
const MANY_LINES: usize = 20;

fn command(name: &str, text: &str) -> bool {
    call(&document(), "execCommand", &[&name.into(), &JsValue::FALSE, &text.into()])
        .is_ok_and(|done| done.is_truthy())
}

/// Returns whether it did, which it does only with many lines, and not in every browser.
fn insert_at_once(text: &str) -> bool {
    text.lines().nth(MANY_LINES).is_some()
        && command("insertHTML", &text.replace('&', "&amp;").replace('<', "&lt;"))
}

/// An on-screen keyboard pastes as if it were typing.
pub fn before_input(event: Event) {
    let is_typed = event.cancelable() && get(&event, "inputType") == "insertText";
    if is_typed && get(&event, "data").as_string().is_some_and(|text| insert_at_once(&text)) {
        event.prevent_default();
    }
}

/// Indents on Enter and Tab, and unindents on Backspace and Shift+Tab. Returns whether it did.
pub fn edit_on_key(area: &HtmlTextAreaElement, event: &KeyboardEvent) -> bool {
    let key = event.key();
    let (true, Ok(Some(start)), Ok(Some(end))) = (
        ["Enter", "Tab", "Backspace"].contains(&key.as_str()),
        area.selection_start(),
        area.selection_end(),
    ) else {
        return false;
    };
    let text = area.value();
    let units: Vec<u16> = text.encode_utf16().collect();
    let line_start = units[..start as usize]
        .iter()
        .rposition(|&unit| unit == u16::from(b'\n'))
        .map_or(0, |at| at + 1);
    let up_to = |end: usize| String::from_utf16_lossy(&units[line_start..end]);
    let (before, step) = (up_to(start as usize), if text.contains("\n\t") { "\t" } else { INDENT });

    let replace = |from: usize, to: usize, with: &str| {
        let _ = area.set_selection_range(from as u32, to as u32);
        if with.is_empty() {
            from == to || command("delete", "")
        } else {
            insert_at_once(with) || command("insertText", with)
        }
    };
    match key.as_str() {
        "Enter" => {
            let opens_block = before.trim_end().ends_with([':', '{'])
                || matches!(before.split_whitespace().last(), Some("then" | "do" | "body"));
            let indent = &before[..before.len() - before.trim_start().len()];
            replace(
                start as usize,
                end as usize,
                &["\n", indent, if opens_block { step } else { "" }].concat(),
            )
        }
        "Backspace" => {
            start == end
                && before.trim().is_empty()
                && before.ends_with(INDENT)
                && replace(start as usize - INDENT.len(), end as usize, "")
        }
        _ if start == end && !event.shift_key() => replace(start as usize, end as usize, step),
        _ => {
            let line_end = units[end as usize..]
                .iter()
                .position(|&unit| unit == u16::from(b'\n'))
                .map_or(units.len(), |at| end as usize + at);
            let shift = |line: &str| {
                if event.shift_key() {
                    line.strip_prefix(step).unwrap_or(line.trim_start()).to_owned()
                } else {
                    [step, line].concat()
                }
            };
            let shifted = up_to(line_end).split('\n').map(shift).collect::<Vec<_>>().join("\n");
            let is_done = replace(line_start, line_end, &shifted);
            let _ = area.set_selection_range(
                line_start as u32,
                (line_start + shifted.encode_utf16().count()) as u32,
            );
            is_done
        }
    }
}
