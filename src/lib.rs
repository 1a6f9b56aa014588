//! The eQR app: screens, camera, storage and workers around the `eqr` crate.
//!
//! It is linked into two modules, so that scanning never loads the compilers. `web/loader.js` picks
//! one by the address.

mod app;
mod examples;
mod platform;
mod player;
mod route;
mod scanning;
mod screens;
mod store;
mod studio;
mod ui;
mod words;

/// Scanning, running and keeping programs.
pub fn start_reader() {
    leptos::mount::mount_to_body(|| {
        let root = app::root(screens::show);
        scanning::accept_images_from_outside();
        root
    });
}

/// Create and Inspect.
pub fn start_studio() {
    leptos::mount::mount_to_body(|| app::root(studio::show));
}
