use eqr::Role;

/// What a step does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    Print,
    Warn,
    /// One line of a list to tick off.
    Step,
    /// A remedy. Its block leads to [`Kind::Helped`].
    Try,
    /// Asks whether a remedy helped. A syntax tree has this only as the end of a remedy's block.
    Helped,
    /// Offers a message to the owner. Its text is the address.
    Report,
    /// Asks with only its listed buttons.
    Choose,
    /// Asks with buttons, and "Other" too.
    Input,
    /// Asks for a typed answer.
    Inputs,
    /// Tests the answer to an earlier question.
    Test,
    /// Only leads on. A graph may have these, and a syntax tree has none.
    #[default]
    Passage,
    /// Lines that were not understood.
    Broken,
}

impl Kind {
    /// Those that a source writes as a keyword and a text.
    pub const STATEMENTS: [Self; 8] = [
        Self::Input,
        Self::Inputs,
        Self::Choose,
        Self::Print,
        Self::Warn,
        Self::Step,
        Self::Try,
        Self::Report,
    ];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Print => "print",
            Self::Warn => "warn",
            Self::Choose => "choose",
            Self::Input => "input",
            Self::Inputs => "inputs",
            Self::Step => "step",
            Self::Try => "try",
            Self::Helped => "helped",
            Self::Report => "report",
            Self::Test => "test",
            Self::Passage | Self::Broken => "",
        }
    }

    /// What the machine reports it as.
    pub fn role(self) -> Role {
        match self {
            Self::Warn => Role::Warning,
            Self::Step => Role::Step,
            Self::Try => Role::Remedy,
            Self::Helped => Role::DidItHelp,
            Self::Report => Role::Report,
            Self::Choose => Role::ClosedQuestion,
            Self::Input | Self::Inputs => Role::Question,
            Self::Print | Self::Test | Self::Passage | Self::Broken => Role::Message,
        }
    }

    /// How an error names it, if a standard code cannot hold it.
    pub fn guide_only(self) -> Option<&'static str> {
        match self {
            Self::Warn => Some("`warn`"),
            Self::Choose => Some("`choose`"),
            Self::Step => Some("`step`"),
            Self::Try => Some("`try`"),
            Self::Report => Some("`report`"),
            _ => None,
        }
    }

    pub fn asks(self) -> bool {
        matches!(self, Self::Choose | Self::Input | Self::Inputs | Self::Helped)
    }

    pub fn has_buttons(self) -> bool {
        matches!(self, Self::Choose | Self::Input)
    }

    /// Whether it shows a text and goes straight on.
    pub fn tells(self) -> bool {
        matches!(self, Self::Print | Self::Warn | Self::Step | Self::Try | Self::Report)
    }
}
