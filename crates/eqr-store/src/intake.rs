//! What a scan, an image or a link leads to.

use crate::Store;
use eqr::text::Marks;
use eqr::{
    Arrival, Collector, Envelope, Forged, ModuleRefusal, Part, PartSet, PassKey, Progress,
    PublicKey, ReadError, Sequences, Trust,
};

/// Payloads remembered so that each gives one cue.
const REMEMBERED: usize = 300;

/// What one QR symbol or link holds.
#[derive(Clone, Debug, Default)]
pub struct Symbol {
    pub payload: Vec<u8>,
    pub marks: Marks,
}

impl From<Vec<u8>> for Symbol {
    fn from(payload: Vec<u8>) -> Self {
        Self { payload, marks: Marks::default() }
    }
}

/// A run that needs one of its modules.
#[derive(Clone)]
pub struct Waiting {
    pub entry: Envelope,
    pub number: usize,
    pub key: Option<PassKey>,
}

/// Something scanned that does not start a run.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Text(String),
    Refused(ReadError),
    Forged(Forged, Box<Envelope>),
    /// A module without `main`, with its number.
    LoneModule(usize, Box<Envelope>),
    WrongModule(ModuleRefusal),
    AnotherPoster,
}

impl Finding {
    /// Whether scanning other parts can still lead to a run.
    pub fn is_about_parts(&self) -> bool {
        matches!(self, Self::AnotherPoster | Self::Refused(ReadError::MixedParts(_)))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Nothing,
    Tell(Finding),
    /// Only the user can make it trusted.
    OfferKey(PublicKey),
    /// A code that needs parts from long ago, with their numbers. Those are forgotten unless the
    /// reader vouches for them, which is done by receiving all its payloads at once.
    OfferOldParts(Box<Envelope>, Vec<usize>),
    /// One program, or several to choose from. Each is a code, then any locked modules of it.
    Run(Vec<Vec<Envelope>>),
    /// The module that was waited for, unlocked.
    Serve(Box<Envelope>),
}

/// What is remembered from one picture to the next.
#[derive(Default)]
pub struct Intake {
    seen: Vec<Vec<u8>>,
    /// Texts that could also be parts. They are never stored, and count only where a checksum agrees.
    doubtful: Vec<Part>,
    sequences: Sequences,
}

impl Intake {
    /// Lets the codes that were in view give their cue again.
    pub fn start_afresh(&mut self) {
        self.seen.clear();
    }

    /// Takes everything in one picture, and says whether any of it is new. eQR codes win over their
    /// ordinary neighbours. `now` is in milliseconds since 1970.
    pub fn receive(
        &mut self,
        store: &Store,
        symbols: &[Symbol],
        waiting: Option<&Waiting>,
        now: u64,
    ) -> (bool, Outcome) {
        let (mut codes, mut parts, mut others, mut has_news) =
            (Vec::new(), Vec::new(), Vec::new(), false);
        let known_doubts = self.doubtful.first().cloned();
        let joined = self.sequences.join(
            symbols.iter().map(|symbol| (symbol.payload.clone(), symbol.marks.clone())).collect(),
        );
        for (payload, marks) in &joined {
            let is_new = self.remember(payload);
            has_news |= is_new;
            match Arrival::of_symbol(payload, marks) {
                // A part is offered again, because its set may have been discarded since.
                Ok(Arrival::Part(part)) => parts.push(part),
                Ok(Arrival::Whole(code)) if !codes.contains(&code) => codes.push(code),
                Ok(Arrival::Ordinary(text)) if is_new => {
                    self.doubtful
                        .splice(..0, Part::despite_its_text(payload).filter(|_| marks.is_silent()));
                    self.doubtful.truncate(REMEMBERED);
                    others.push(Finding::Text(text));
                }
                Err(error) if is_new => others.insert(0, Finding::Refused(error)),
                _ => {}
            }
        }
        let has_doubt = self.doubtful.first() != known_doubts.as_ref();
        let of_parts = (!parts.is_empty() || has_doubt)
            .then(|| self.collect(store, &parts, has_doubt, now, &mut codes));
        let outcome = if !codes.is_empty() {
            // One of two codes that were offered together is news when it is seen alone.
            let mut together = [0u8; 24];
            for code in &codes {
                together
                    .iter_mut()
                    .zip(code.id().bytes())
                    .for_each(|(sum, byte)| *sum = byte.wrapping_add(*sum));
            }
            match (self.remember(&together), waiting) {
                (false, _) => Outcome::Nothing,
                (true, Some(waiting)) => serve(waiting, codes, &store.trusted_keys()),
                (true, None) => start(codes, &store.trusted_keys()),
            }
        } else if !parts.is_empty() {
            of_parts.unwrap_or(Outcome::Nothing)
        } else {
            let key = |other: &Finding| {
                if let Finding::Text(text) = other { PublicKey::parse(text).ok() } else { None }
            };
            match others.iter().find_map(key) {
                Some(key) => Outcome::OfferKey(key),
                None => others.into_iter().next().map_or(Outcome::Nothing, Outcome::Tell),
            }
        };
        (has_news, outcome)
    }

    /// Returns whether it is new.
    fn remember(&mut self, bytes: &[u8]) -> bool {
        let is_new = !self.seen.iter().any(|known| known == bytes);
        if is_new {
            self.seen.insert(0, bytes.to_vec());
            self.seen.truncate(REMEMBERED);
        }
        is_new
    }

    fn collect(
        &self,
        store: &Store,
        parts: &[Part],
        has_doubt: bool,
        now: u64,
        codes: &mut Vec<Envelope>,
    ) -> Outcome {
        let (held, keys) = (store.collector(), store.trusted_keys());
        let (mut collector, mut outcome) = (held.clone(), Outcome::Nothing);
        // A poster that is whole in one picture needs nothing that was scanned before.
        let in_view: Vec<_> = parts.iter().map(|part| part.payload().to_vec()).collect();
        for code in Envelope::gather(&in_view, &keys).envelopes {
            collector.release(&code);
            codes.push(code);
        }
        let mut joined = Vec::new();
        joined.extend(has_doubt.then(|| collector.completed_by(&self.doubtful, &keys)).flatten());
        for part in parts {
            if codes.iter().chain(&joined).any(|code| code.has_part(part)) {
                continue;
            }
            match collector.take(part.clone(), &keys, &self.doubtful) {
                Ok(Progress::Complete(code)) => joined.push(code),
                Ok(Progress::StartedAnother) => outcome = Outcome::Tell(Finding::AnotherPoster),
                Ok(_) => {}
                Err(error) => outcome = Outcome::Tell(Finding::Refused(error)),
            }
        }
        for code in joined {
            let mut old = store.old_parts(code.payloads(), now);
            old.retain(|payload| !in_view.contains(payload));
            // A signature that fails is told of as a forgery.
            if old.is_empty() || matches!(code.trust(&keys), Ok(Trust::Verified(_)) | Err(_)) {
                codes.push(code);
                continue;
            }
            let fresh: Vec<_> =
                code.payloads().iter().filter(|own| !old.contains(own)).cloned().collect();
            let sets = PartSet::from_payloads(&fresh).into_iter().chain(collector.sets().to_vec());
            collector = Collector::new(sets.collect());
            let numbered = (1..).zip(code.payloads()).filter(|(_, own)| old.contains(own));
            let numbers = numbered.map(|(number, _)| number).collect();
            outcome = Outcome::OfferOldParts(code.into(), numbers);
        }
        if collector != held || !store.old_parts(&in_view, now).is_empty() {
            store.keep_parts(collector.sets(), &in_view, now);
        }
        outcome
    }
}

fn serve(waiting: &Waiting, codes: Vec<Envelope>, keys: &[PublicKey]) -> Outcome {
    let mut refusals = Vec::new();
    for code in codes {
        let code = waiting.key.as_ref().and_then(|key| code.unlocked(key).ok()).unwrap_or(code);
        match waiting.entry.accepts_module(waiting.number, &code, keys) {
            Ok(()) => return Outcome::Serve(code.into()),
            Err(refusal) => refusals.push(refusal),
        }
    }
    // The code that started the run is often still in view, and is the least of the news.
    let telling = refusals
        .into_iter()
        .min_by_key(|refusal| matches!(refusal, ModuleRefusal::WrongNumber { .. }));
    telling.map_or(Outcome::Nothing, |refusal| Outcome::Tell(Finding::WrongModule(refusal)))
}

fn start(codes: Vec<Envelope>, keys: &[PublicKey]) -> Outcome {
    let (mut programs, mut finding) = (Vec::<Vec<Envelope>>::new(), None);
    for code in codes {
        // Behind a lock, nothing shows which module starts.
        let is_kin = |program: &&mut Vec<Envelope>| {
            code.content().is_none()
                && code.family().is_some()
                && program[0].family() == code.family()
        };
        match (
            code.trust(keys),
            code.module().filter(|module| module.lacks_main()),
            programs.iter_mut().find(is_kin),
        ) {
            // A forgery is told of even beside a code that could run.
            (Err(forged), ..) => return Outcome::Tell(Finding::Forged(forged, code.into())),
            (_, Some(module), _) => {
                finding = finding.or(Some(Finding::LoneModule(module.number, code.clone().into())))
            }
            (_, _, Some(kin)) => kin.push(code),
            _ => programs.push(vec![code]),
        }
    }
    match finding {
        Some(finding) if programs.is_empty() => Outcome::Tell(finding),
        _ => Outcome::Run(programs),
    }
}
