use crate::platform::{guide_model, now, sleep};
use eqr::guide::{CompressedGuide, Decoding, Guide};
use eqr::{Content, Envelope, ReadError, Runnable};
use std::cell::RefCell;
use std::rc::Rc;

const BYTES_PER_CHECK: usize = 64;
/// Each pause costs a frame, and there is nothing to tap yet but Close.
const SLICE_MS: f64 = 150.0;

thread_local! {
    /// So that coming back to a run, or changing a setting, does not decode it again.
    static LATEST: RefCell<Option<(Rc<CompressedGuide>, Rc<Guide>)>> = const { RefCell::new(None) };
}

pub enum Unopened {
    Refused(ReadError),
    /// The weights are not cached, and there is no connection.
    NoModel,
}

/// `None` for a guide that has yet to be decoded, or a code that is locked.
pub(super) fn at_hand(code: &Envelope) -> Option<Runnable> {
    match code.content()? {
        Content::Script(script) => Some(Runnable::Script(script.clone())),
        Content::Guide(compressed) => LATEST.with_borrow(|latest| {
            latest
                .as_ref()
                .filter(|(held, _)| held == compressed)
                .map(|(_, guide)| Runnable::Guide(guide.clone()))
        }),
        _ => None,
    }
}

/// Decodes a guide in slices, so that the page never freezes.
pub async fn runnable_of(code: &Envelope) -> Result<Runnable, Unopened> {
    if let Some(runnable) = at_hand(code) {
        return Ok(runnable);
    }
    let Some(Content::Guide(compressed)) = code.content() else {
        return Err(Unopened::Refused(ReadError::Locked));
    };
    let model = guide_model().await.ok_or(Unopened::NoModel)?;
    let mut decoding = Decoding::new(compressed, &model).map_err(Unopened::Refused)?;
    let mut end = now() + SLICE_MS;
    loop {
        if let Some(guide) = decoding.advance(BYTES_PER_CHECK).map_err(Unopened::Refused)? {
            let guide = Rc::new(guide);
            LATEST.set(Some((compressed.clone(), guide.clone())));
            return Ok(Runnable::Guide(guide));
        }
        if now() > end {
            sleep(0).await;
            end = now() + SLICE_MS;
        }
    }
}
