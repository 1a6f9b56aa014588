use super::{bytes_of, fetch};
use eqr::guide::Model;
use std::cell::RefCell;

thread_local! {
    static MODEL: RefCell<Option<Model>> = const { RefCell::new(None) };
}

/// Fetched once, in a page or a worker. `None` if it is neither cached nor to be had.
pub async fn guide_model() -> Option<Model> {
    if MODEL.with_borrow(Option::is_none) {
        MODEL.set(Model::from_file(&bytes_of(&fetch(Model::FILE).await?).await?));
    }
    MODEL.with_borrow(Clone::clone)
}
