//! A stranger's addresses, as links that show where they lead.

use crate::controls::icons;
use crate::prelude::*;

/// A link that shows its host. Only web addresses qualify.
pub fn web_link(address: &str) -> Option<AnyView> {
    let url = web_sys::Url::new(address)
        .ok()
        .filter(|url| matches!(url.protocol().as_str(), "http:" | "https:"))?;
    let link = view! { <a class="link" href=url.href() target="_blank" rel="noopener noreferrer">{icons::LINK.view()} {url.host()}</a> };
    Some(link.into_any())
}

/// With its phone numbers and web addresses as links, each of which is the very text that it shows.
pub fn tappable(text: &str) -> AnyView {
    let piece = |piece: eqr_store::Piece| match piece.target {
        Some(target) => {
            let window = target.starts_with(['h', 'H']).then_some("_blank");
            view! { <a href=target target=window rel="noopener noreferrer" dir="ltr">{piece.text.to_owned()}</a> }.into_any()
        }
        None => piece.text.to_owned().into_any(),
    };
    let pieces: Vec<_> = eqr_store::pieces_of(text).into_iter().map(piece).collect();
    view! { <span dir="auto">{pieces}</span> }.into_any()
}
