//! From compiled sources to QR symbols, with everything that can protect or carry them.

use crate::collections::sort_by_rank;
use crate::{PackError, Packed, Work};
use eqr::guide::{Model, TextCost};
use eqr::link::Address;
use eqr::qrprog::Label;
use eqr::{Content, Correction, Family, PassKey, Runnable, Sealing, SecretKey, Symbol};

/// How programs are put into QR codes.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Press<'a> {
    /// `None` is level H, or [`Press::LINK_CORRECTION`] for a link code.
    pub correction: Option<Correction>,
    /// From 1 to 40. A program that needs more is split into parts.
    pub max_version: u8,
    pub key: Option<&'a SecretKey>,
    pub lock: Option<&'a PassKey>,
    /// Takes the place of any `#@link` line.
    pub link: Option<&'a Address>,
    /// Whether a guide that is too long for one link gets a whole code for each of its languages,
    /// if each then fits. Otherwise it is split into parts.
    pub splits_by_language: bool,
}

impl Default for Press<'_> {
    fn default() -> Self {
        Self {
            correction: None,
            max_version: Press::DEFAULT_MAX_VERSION,
            key: None,
            lock: None,
            link: None,
            splits_by_language: false,
        }
    }
}

/// The codes of one [`Work`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Printed {
    pub codes: Vec<Packed>,
    /// The tag of each code's language, if each is whole. Empty for one code, and for parts.
    pub languages: Vec<String>,
    pub correction: Correction,
    pub link: Option<Address>,
    /// Payload bytes that would still fit without another code.
    pub spare_bytes: usize,
    /// Of a guide's texts.
    pub costs: Vec<TextCost>,
    /// True for a module that calls or serves others, and was built without them.
    pub is_unbound: bool,
    /// True for such a module that a `#@program` line binds to codes printed before.
    pub joins_earlier_codes: bool,
}

impl Printed {
    /// For the files of its codes.
    pub fn names(&self, stem: &str) -> Vec<String> {
        match &self.languages[..] {
            [] => crate::part_names(stem, self.codes.len()).collect(),
            languages => languages.iter().map(|tag| format!("{stem}-{tag}")).collect(),
        }
    }
    /// What an author should know of a module's binding. It follows the module's name.
    pub fn binding_warning(&self) -> Option<&'static str> {
        if self.joins_earlier_codes {
            return Some(
                "runs with the codes printed before, because of its `#@program` line; if you changed it, build all the program's codes together",
            );
        }
        self.is_unbound.then_some(
            "is built without its program's other codes, so another program's could pass for them; build them together",
        )
    }
}

impl Press<'_> {
    /// `docs/scanner.md` has the measurements behind it.
    pub const DEFAULT_MAX_VERSION: u8 = 30;
    /// `docs/scanner.md` has the measurements behind it.
    pub const LINK_CORRECTION: Correction = Correction::M;

    /// The codes of each work, in the same order. `model` is only called for a guide.
    /// The error comes with the index of its work.
    pub fn print(
        &self,
        works: &[Work],
        model: &dyn Fn() -> Model,
    ) -> Result<Vec<Printed>, (usize, PackError)> {
        let mut families: Vec<(usize, Option<Family>)> = Vec::new();
        let print = |(at, work): (usize, &Work)| {
            let program: Vec<_> = works.iter().filter(|other| other.group == work.group).collect();
            if !families.iter().any(|(group, _)| *group == work.group) {
                families.push((work.group, self.family(&program)));
            }
            let family =
                families.iter().find(|(group, _)| *group == work.group).and_then(|found| found.1);
            let link = self.link.or_else(|| program.iter().find_map(|module| module.link()));
            let printed = self.one(work, family, link, model).map_err(|error| (at, error))?;
            Ok(self.by_language(work, &printed, model).unwrap_or(printed))
        };
        works.iter().enumerate().map(print).collect()
    }

    /// A reader then needs one scan, where parts would need several.
    fn by_language(
        &self,
        work: &Work,
        in_parts: &Printed,
        model: &dyn Fn() -> Model,
    ) -> Option<Printed> {
        let guide = work
            .runnable
            .guide()
            .filter(|guide| self.splits_by_language && guide.languages.len() > 1)?;
        let link = in_parts
            .link
            .as_ref()
            .filter(|_| (2..=guide.languages.len() + 1).contains(&in_parts.codes.len()))?;
        let mut whole = Printed {
            codes: Vec::new(),
            languages: guide.languages.clone(),
            spare_bytes: 0,
            ..in_parts.clone()
        };
        for (at, tag) in guide.languages.iter().enumerate() {
            let mut own = eqr::guide::Guide::clone(guide);
            own.languages = vec![tag.clone()];
            own.tree.header.local = guide.tree.header.local.get(at).cloned().into_iter().collect();
            let own = Work { runnable: Runnable::Guide(own.into()), ..work.clone() };
            let printed = self
                .one(&own, None, Some(link), model)
                .ok()
                .filter(|printed| printed.codes.len() == 1)?;
            whole.codes.extend(printed.codes);
            whole.spare_bytes += printed.spare_bytes;
        }
        Some(whole)
    }

    /// Listings that never jump to each other are separate programs, although built together.
    /// A whole program gets a family of its own, so that an edited copy never mixes with the original.
    fn family(&self, program: &[&Work]) -> Option<Family> {
        let numbers: Vec<_> = program.iter().filter_map(|work| module_number(work)).collect();
        let mut called = program.iter().flat_map(|work| modules_called(work)).peekable();
        let is_linked = program.len() > 1 && called.peek().is_some();
        let is_whole = program.iter().any(|work| work.can_start())
            && called.all(|module| numbers.contains(&module));
        if !is_linked || !is_whole && program.iter().all(|work| self.stated(work).is_some()) {
            return None;
        }
        let mut in_order = program.to_vec();
        sort_by_rank(&mut in_order, |work| module_number(work).unwrap_or(0) as i64);
        let module = |work: &Work| match &work.runnable {
            Runnable::Script(script) => Some(Content::Script(script.clone())),
            _ => None,
        };
        Family::of(&in_order.into_iter().filter_map(module).collect::<Vec<_>>(), self.lock).ok()
    }

    /// A new lock opens no earlier code, and their family would tell of what it hides.
    fn stated(&self, work: &Work) -> Option<Family> {
        work.settings.family.filter(|_| self.lock.is_none())
    }

    fn one(
        &self,
        work: &Work,
        family: Option<Family>,
        link: Option<&Address>,
        model: &dyn Fn() -> Model,
    ) -> Result<Printed, PackError> {
        let joins_earlier_codes = family.is_none() && self.stated(work).is_some();
        let family = family.or(self.stated(work));
        let (content, costs) = match work.runnable.guide() {
            Some(guide) => {
                let (compressed, costs) = guide.compress_with_costs(&model())?;
                (Content::Guide(compressed.into()), costs)
            }
            None => (work.runnable.content(model)?, Vec::new()),
        };
        let correction =
            self.correction.or(link.map(|_| Self::LINK_CORRECTION)).unwrap_or_default();
        let version = self.max_version.clamp(1, 40);
        let capacity =
            link.map_or(correction.capacity(version), |link| link.capacity(correction, version));
        let mut sealing = Sealing::default();
        (sealing.key, sealing.family, sealing.lock) = (self.key, family, self.lock);
        let draw = |payload: Vec<u8>| {
            let symbol = match link {
                Some(link) => link.symbol(&payload, correction),
                None => Symbol::new(&payload, correction),
            };
            Some(Packed { symbol: symbol?, payload })
        };
        let payloads = sealing.payloads(&content, capacity).map_err(PackError::of)?;
        let spare_bytes = payloads.iter().map(|payload| capacity - payload.len()).sum();
        let codes =
            payloads.into_iter().map(draw).collect::<Option<_>>().ok_or(PackError::TooManyParts)?;
        let is_unbound =
            family.is_none() && (modules_called(work).next().is_some() || !work.can_start());
        let link = link.cloned();
        Ok(Printed {
            codes,
            languages: Vec::new(),
            correction,
            link,
            spare_bytes,
            costs,
            is_unbound,
            joins_earlier_codes,
        })
    }
}

fn module_number(work: &Work) -> Option<usize> {
    work.runnable.module().map(|module| module.number)
}

fn modules_called(work: &Work) -> impl Iterator<Item = usize> {
    work.runnable.module().into_iter().flat_map(|own| {
        own.instructions.iter().filter_map(|line| match line.label()? {
            Label::Far { module, .. } if module != own.number => Some(module),
            _ => None,
        })
    })
}
