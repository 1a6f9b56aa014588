//! Choosing the photo of a step, and the logo.

use super::editing::Editing;
use super::fields;
use eqr_source::edit::Field;
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::{Button, file_button, icons, paragraph, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};
use std::rc::Rc;
use web_sys::File;

/// Gives a source another picture, or none.
pub type Change = Rc<dyn Fn(&SyntaxTree, Option<&str>) -> SyntaxTree>;

pub fn photo(editing: Editing, at: usize) -> AnyView {
    let (id, file) =
        editing.read(|tree| (tree.cards[at].id, tree.photo(at).map(|photo| photo.file.clone())));
    // The step may have moved by the time that its picture is ready.
    let change = move |tree: &SyntaxTree, file: Option<&str>| {
        tree.find(id).map_or_else(|| tree.clone(), |at| tree.with_photo(at, file))
    };
    let caption =
        file.is_some().then(|| fields::texts(editing, Field::Caption(at), words::CAPTION.text()));
    view! { {picture(editing, file, [words::ADD_PHOTO, words::REMOVE_PHOTO], Rc::new(change))} {caption} }.into_any()
}

/// The picture with a button that removes it, or a button that adds one.
pub fn picture(
    editing: Editing,
    file: Option<String>,
    [add, remove]: [Phrase; 2],
    change: Change,
) -> AnyView {
    let photos = editing.studio.photos;
    let Some(file) = file else {
        let take = move |files: Vec<File>| {
            let (Some(file), change) = (files.into_iter().next(), Rc::clone(&change)) else {
                return;
            };
            wasm_bindgen_futures::spawn_local(async move {
                if let Some(name) = photos.take(&file).await.filter(|_| !editing.tree.is_disposed())
                {
                    editing.change(None, |tree| change(tree, Some(&name)));
                }
            });
        };
        return file_button(
            Button::new(add.text()).class("chip").icon(icons::CAMERA),
            "image/*",
            take,
        );
    };
    let wanted = [file.clone()];
    eqr_ui::platform::spawn_scoped(async move { photos.fetch(wanted.iter()).await });
    let shown = move || match photos.with(&file, |photo| photo.address.clone()) {
        Some(address) => view! { <img src=address alt="" /> }.into_any(),
        None => paragraph("muted", words::PICTURE_MISSING.with(&[&file])),
    };
    let remove = Button::round(remove.text(), icons::TRASH)
        .on_press(move || editing.delete(|tree| change(tree, None)));
    wrapped("row photo", vec![shown.into_any(), remove])
}
