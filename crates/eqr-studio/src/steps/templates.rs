//! Guides to start from. Their shape is here, and their words are in the language files.

use eqr::text::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Template {
    Blank,
    Appliance,
    Trail,
    GuestFlat,
}

const BLANK: &str = "choose \"\"\nif \"\":\n    exit\nelse if \"\":\n    exit\n";

const APPLIANCE: &str = "\
input $
if $ icon leak:
    warn $ icon electricity
else if $ icon power:
    try $
    try $ icon reset:
        step $
        step $
else if $ icon spin:
    inputs $
    ifc > 7:
        try $
    else:
        try $
else:
    goto help
label help
print $
report \"mailto:caretaker@example.invalid\"
";

const TRAIL: &str = "\
input $
if $:
    inputs $
    ifc >= 4:
        print $
    else:
        print $
else if $:
    warn $
else if $:
    warn $
else:
    print $
";

const GUEST_FLAT: &str = "\
label start
input $
if $:
    print $
else if $:
    print $
else if $:
    print $
else if $:
    print $
else:
    print $

choose $
if $:
    goto start
else if $:
    print $
";

/// `words` has the title on its first line, and then one text a line, in the order of the source.
pub fn from_template(template: Template, words: &str, language: &str) -> String {
    let mut words = words.lines();
    let title =
        words.next().map(|title| format!("#@title {}\n", eqr_source::spelling::free_text(title)));
    let mut pieces = [BLANK, APPLIANCE, TRAIL, GUEST_FLAT][template as usize].split('$');
    let start = format!(
        "{}#@language {language}\n\n{}",
        title.unwrap_or_default(),
        pieces.next().unwrap_or_default()
    );
    pieces.fold(start, |source, piece| source + &quote(words.next().unwrap_or_default()) + piece)
}
