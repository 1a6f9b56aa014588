use eqr_coder::Weights;
use sha2::{Digest, Sha256};
use std::rc::Rc;

const SHA_256: &str = "1b8c6d58082d87b290b023e4ccae898fe3ca4c306045690cff400e1a6bc81582";

/// What a guide's text is compressed with. Cheap to clone.
#[derive(Clone)]
pub struct Model(pub(super) Rc<Weights>);

impl Model {
    /// The name of the weights file, among the app's files.
    pub const FILE: &str = "guide-model.bin";

    /// The copy that is built in. A program that never calls this does not carry it.
    pub fn shipped() -> Self {
        thread_local! {
            static SHIPPED: Model = Model::from_file(eqr_coder::SHIPPED_WEIGHTS)
                .expect("the committed weights have the committed hash");
        }
        SHIPPED.with(Self::clone)
    }

    /// `None` unless it is the very file that the format names. Any other would give other words.
    pub fn from_file(bytes: &[u8]) -> Option<Self> {
        (hex::encode(Sha256::digest(bytes)) == SHA_256).then_some(())?;
        Some(Self(Weights::read(bytes)?.into()))
    }
}
