//! The player and the decoder alone, for a first visit by link. `eqr_ui::early` has the rules.

fn main() {
    eqr_ui::early::run();
}
