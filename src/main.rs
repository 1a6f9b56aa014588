//! The reader: the page that scans, runs and keeps programs. Create and Inspect are a module of
//! their own, so that scanning never loads a compiler. `assets/loader.js` picks one by the address.

mod scanning;

mod examples;

mod screens;

fn main() {
    eqr_ui::shell::start(screens::show, scanning::accept_from_outside, scanning::forget_finding);
}
