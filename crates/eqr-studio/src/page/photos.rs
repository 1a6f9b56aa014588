//! The photos and logos of drafts: taking them in, keeping them, and having them at hand.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use eqr_store::{Draft, SavedPhoto};
use eqr_ui::platform::{self, bytes_of, call, get, photo_shelf, set};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words::{self, Phrase};
use web_sys::{File, Url};

const LARGEST_FILE: f64 = 40e6;
const MOST_PIXELS: f64 = 120e6;
/// So that a backup of them all can still be read.
const MOST_KEPT: usize = 300;
/// In pixels. It prints 10 cm at 300 dpi.
const LONGEST_SIDE: f64 = 1_200.0;
const QUALITY: f64 = 0.85;
/// One that no draft names is kept so long, for Undo and for other tabs.
const GRACE_MS: u64 = 7 * 24 * 3_600_000;

#[derive(Clone)]
pub struct Photo {
    pub jpeg: Vec<u8>,
    pub width: u32,
    pub height: u32,
    /// For an element that shows it.
    pub address: String,
}

/// Those that have been loaded, by their file names.
#[derive(Clone, Copy, Default)]
pub struct Photos(RwSignal<Vec<(String, Photo)>>);

impl Photos {
    pub fn with<T>(self, file: &str, read: impl FnOnce(&Photo) -> T) -> Option<T> {
        self.0.read().iter().find(|(name, _)| name == file).map(|(_, photo)| read(photo))
    }

    pub async fn fetch(self, files: impl Iterator<Item = &String>) {
        for file in files {
            if untrack(|| self.with(file, |_| ())).is_none()
                && let Some(saved) = load(file).await
            {
                self.hold(file, &saved);
            }
        }
    }

    fn hold(self, file: &str, saved: &SavedPhoto) -> Option<()> {
        let jpeg = STANDARD.decode(&saved.jpeg).ok()?;
        let address =
            Url::create_object_url_with_blob(&*platform::file(file, "image/jpeg", &jpeg)?).ok()?;
        let photo = Photo { jpeg, width: saved.width, height: saved.height, address };
        self.0.try_update(|held| held.push((file.to_owned(), photo)))
    }

    /// The name that it is kept under. A picture that cannot be kept is reported.
    pub async fn take(self, file: &File) -> Option<String> {
        let kept = match scaled_down(file).await {
            Ok(photo) => keep(photo).await,
            Err(advice) => Err(advice),
        };
        let refuse = |advice: &Phrase| {
            app().notices.show(Notice::problem(
                [&words::FILE_UNUSABLE.with(&[&file.name()]), ". ", advice.text()].concat(),
            ))
        };
        let (name, photo) = kept.inspect_err(refuse).ok()?;
        self.hold(&name, &photo).map(|()| name)
    }
}

async fn load(file: &str) -> Option<SavedPhoto> {
    SavedPhoto::from_text(&photo_shelf::load(file).await?)
}

async fn keep(photo: SavedPhoto) -> Result<(String, SavedPhoto), Phrase> {
    app().ask_to_persist();
    let name = photo.file_name();
    let has_room = photo_shelf::names().await.len() < MOST_KEPT;
    match has_room && photo_shelf::save(&name, &photo.to_text()).await {
        true => Ok((name, photo)),
        false => Err(words::PHOTO_NOT_STORED),
    }
}

/// Drawing it anew turns it upright, and leaves its metadata behind.
async fn scaled_down(file: &File) -> Result<SavedPhoto, Phrase> {
    if file.size() > LARGEST_FILE {
        return Err(words::PHOTO_TOO_LARGE);
    }
    let is_whole = bytes_of(file).await.is_some_and(|bytes| !eqr_layout::is_cut_short(&bytes));
    let (image, sides) =
        platform::decoded(file).await.filter(|_| is_whole).ok_or(words::PHOTO_UNREADABLE)?;
    if sides[0] * sides[1] > MOST_PIXELS {
        return Err(words::PHOTO_TOO_LARGE);
    }
    // A drawing has no size of its own.
    let largest_scale = if file.type_() == "image/svg+xml" { f64::MAX } else { 1.0 };
    let scale = (LONGEST_SIDE / sides[0].max(sides[1])).min(largest_scale);
    let [width, height] = sides.map(|side| (scale * side).round().max(1.0));
    let encode = || {
        let brush = platform::brush(width, height)?;
        set(&brush, "fillStyle", &"#fff".into());
        set(&brush, "imageSmoothingQuality", &"high".into());
        call(&brush, "fillRect", &[&0.into(), &0.into(), &width.into(), &height.into()]).ok()?;
        call(&brush, "drawImage", &[&image, &0.into(), &0.into(), &width.into(), &height.into()])
            .ok()?;
        let address =
            call(&get(&brush, "canvas"), "toDataURL", &[&"image/jpeg".into(), &QUALITY.into()])
                .ok()?;
        Some(address.as_string()?.strip_prefix("data:image/jpeg;base64,")?.to_owned())
    };
    let jpeg = encode().ok_or(words::PHOTO_UNREADABLE)?;
    Ok(SavedPhoto {
        jpeg,
        width: width as u32,
        height: height as u32,
        added: js_sys::Date::now() as u64,
    })
}

/// Removes the photos that no draft names. A draft that cannot be read may name any.
pub async fn tidy() {
    for name in photo_shelf::names().await {
        let drafts = store().load_all::<Draft>();
        let is_needed = drafts.len() < store().names::<Draft>().len()
            || drafts.iter().any(|(_, draft)| draft.text.contains(&name));
        let is_old =
            |photo: SavedPhoto| (js_sys::Date::now() as u64).saturating_sub(photo.added) > GRACE_MS;
        if !is_needed && load(&name).await.is_some_and(is_old) {
            photo_shelf::remove(&name).await;
        }
    }
}
