use crate::scanning::key_card;
use eqr_store::Damaged;
use eqr_store::{Backup, BackupError, Imported};
use eqr_ui::controls::Button;
use eqr_ui::controls::card;
use eqr_ui::controls::file_button;
use eqr_ui::controls::icons;
use eqr_ui::platform::{call_async, download, photo_shelf};
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::store;
use eqr_ui::words;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

/// More than the records that a browser lets a site store, with as many photos as Create keeps.
const LARGEST_FILE: f64 = 256e6;

pub fn backup_card() -> AnyView {
    let export =
        Button::new(words::EXPORT.text()).icon(icons::DOWNLOAD).on_press(|| spawn_local(export()));
    let import = file_button(Button::new(words::IMPORT.text()).icon(icons::FILE), "", |files| {
        files.into_iter().take(1).for_each(|file| spawn_local(read(file)));
    });
    card(
        "",
        words::BACKUP.text(),
        words::BACKUP_ADVICE.text(),
        vec![view! { <div class="buttons">{export} {import}</div> }.into_any()],
    )
}

pub fn damage_card() -> AnyView {
    let damaged = Memo::new(|_| {
        app().stored.track();
        store().damaged()
    });
    let offer = |damaged: Damaged| {
        let title = words::DAMAGED_RECORDS.of(damaged.count());
        let remove = Button::new(words::DOWNLOAD_AND_REMOVE.text()).icon(icons::DOWNLOAD).on_press(
            move || {
                download("eqr-damaged.txt", "text/plain", damaged.as_text().as_bytes());
                store().remove_damaged(&damaged);
            },
        );
        card("problem", title, words::STORAGE_CORRUPT.text(), vec![remove])
    };
    (move || Some(damaged.get()).filter(|damaged| damaged.count() > 0).map(offer)).into_any()
}

async fn export() {
    let mut photos = Vec::new();
    for name in photo_shelf::names().await {
        photos.extend(photo_shelf::load(&name).await.map(|text| (name, text)));
    }
    download("eqr-backup.json", "application/json", store().export(photos).as_bytes());
}

async fn read(file: File) {
    let text =
        if file.size() <= LARGEST_FILE { call_async(&file, "text", &[]).await.ok() } else { None };
    match store().read_backup(&text.and_then(|text| text.as_string()).unwrap_or_default()) {
        Err(BackupError::Newer) => app().notices.show(Notice::problem(words::BACKUP_NEWER.text())),
        Err(BackupError::NotABackup) => {
            app().notices.show(Notice::problem(words::NOT_A_BACKUP.text()))
        }
        Ok(backup) if backup.keys().is_empty() => import(backup).await,
        // A file must not make a publisher trusted unseen.
        Ok(backup) => app().sheets.open(words::BACKUP_HAS_KEYS.text(), move || {
            let (keys, backup): (Vec<_>, _) =
                (backup.keys().iter().map(key_card).collect(), backup.clone());
            let confirm = Button::new(words::IMPORT_AND_TRUST.text())
                .primary()
                .on_press(move || spawn_local(import(backup.clone())));
            view! { {keys} <p>{words::COMPARE_FINGERPRINT.text()}</p> {confirm} }.into_any()
        }),
    }
}

async fn import(backup: Backup) {
    let Imported { mut stored, mut did_not_fit } = store().import(&backup);
    let held = photo_shelf::names().await;
    for (name, text) in backup.photos.iter().filter(|(name, _)| !held.contains(name)) {
        *(if photo_shelf::save(name, text).await { &mut stored } else { &mut did_not_fit }) += 1;
    }
    app().sheets.close();
    let imported = words::IMPORTED.with(&[&stored]);
    app().notices.show(match did_not_fit {
        0 => Notice::plain(imported),
        _ => Notice::problem([imported, words::DID_NOT_FIT.of(did_not_fit)].join(". ")),
    });
}
