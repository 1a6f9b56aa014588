//! The reader: the page that scans, runs and keeps programs. Create and Inspect are a module of
//! their own, so that scanning never loads a compiler. `assets/loader.js` picks one by the address.

mod scanning;

mod examples;

mod screens;

fn main() {
    let prepare = async {
        let early = eqr_ui::early::take_over().await;
        move || {
            scanning::accept_from_outside();
            early.into_iter().for_each(scanning::go_on_with);
        }
    };
    wasm_bindgen_futures::spawn_local(eqr_ui::shell::start(
        screens::show,
        prepare,
        scanning::forget_finding,
    ));
}
