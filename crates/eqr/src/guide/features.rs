//! The additions that a guide uses. It lists them first, so that a reader can refuse those it lacks.

use crate::Role;
use crate::error::{ReadError, Result};

/// A set of features, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Features(pub u64);

impl Features {
    pub const STEPS: Self = Self(1);
    pub const REMEDIES: Self = Self(1 << 1);
    pub const REPORTS: Self = Self(1 << 2);
    pub const PICTOGRAMS: Self = Self(1 << 3);
    const KNOWN: u32 = 4;

    /// What it takes to give an instruction this role.
    pub fn of_role(role: Role) -> Self {
        match role {
            Role::Step => Self::STEPS,
            Role::Remedy | Role::DidItHelp => Self::REMEDIES,
            Role::Report => Self::REPORTS,
            Role::Message | Role::Warning | Role::Question | Role::ClosedQuestion => {
                Self::default()
            }
        }
    }

    pub fn listed(bits: u64) -> Result<Self> {
        match bits >> Self::KNOWN {
            _ if bits == 0 => Err(ReadError::UnknownAddition),
            0 => Ok(Self(bits)),
            unknown => Err(ReadError::UnknownFeature(Self::KNOWN + unknown.trailing_zeros())),
        }
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}
