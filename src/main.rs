//! The eQR app: screens, camera, storage and workers around the `eqr` crate.

mod app;
mod examples;
mod platform;
mod player;
mod route;
mod scanning;
mod screens;
mod store;
mod ui;
mod words;

fn main() {
    leptos::mount::mount_to_body(app::root);
}
