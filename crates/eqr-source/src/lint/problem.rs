//! What can be wrong with a guide that parses, and how the compiler words it.

use eqr::LIMITS;

/// The hint that tells [`Problem::Unfilled`] among diagnostics. A batch passes those over.
pub const FILL_IT: &str = "fill it from a table: eqr build --each TABLE";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// With the name, and a hint.
    NoSuchLabel(String, String),
    EndlessLoop,
    TooManyChoices,
    BadAddress(eqr_report::BadAddress),
    PlaceholderAddress,
    UnusedLabel,
    Unreachable,

    NoText,
    EmptyAnswer,
    PastedSpaces,
    Untranslated(String),
    /// With the column that it names.
    Unfilled(String),
    NoteWithoutText(u64),
    UnusedNote(u64),
    /// A number as a button, in a source with no notes.
    ButtonIsNoNote,

    NoQuestion,
    NothingFollows,
    NoAnswers,
    NothingAfterRemedy,
    TestsTwoQuestions,
    /// An earlier answer takes all who give it.
    RepeatedAnswer,
    /// It is offered beside an earlier one that reads the same.
    AlikeAnswer,
    AlikeInOneLanguage,
    AnswerAlreadyKnown,
    /// Earlier ranges take all its numbers.
    UnusedRange,
    RangeAmongButtons,
    UnusedOtherwise,
    ToldNothing,
    OtherToldNothing,
    NumbersToldNothing,
    OtherRunsOn,
    WordsGoWithNumbers,
}

impl Problem {
    /// Whether it keeps a code from being made.
    pub fn is_error(&self) -> bool {
        matches!(
            self,
            Self::NoSuchLabel(..) | Self::EndlessLoop | Self::TooManyChoices | Self::BadAddress(_)
        )
    }

    /// A message and its hint, for someone who writes the source.
    pub fn in_english(&self) -> (String, String) {
        const SAY_WHAT_TO_DO: &str = "add an `else:` that says what to do";
        const NO_NUMBER: &str = "no number reaches this branch";
        const LISTED: &str = "this choice is already listed";
        let (message, hint): (&str, &str) = match self {
            Self::NoSuchLabel(name, hint) => (&format!("there is no label `{name}`"), hint),
            Self::EndlessLoop => (
                "this loop passes no question, so it would never stop",
                "ask something on the way round, and test the answer with `if`",
            ),
            Self::TooManyChoices => (
                &format!("past the limit of {} choices in a question", LIMITS.choices),
                "ask in two steps, or with `inputs`",
            ),
            Self::BadAddress(cause) => (
                &cause.to_string(),
                "write \"mailto:desk@example.org\", \"sms:+390115550100\" or \"https://wa.me/390115550100?text=\"",
            ),
            Self::PlaceholderAddress => {
                ("reports to this address reach nobody", "put your own in its place")
            }
            Self::NothingAfterRemedy => (
                "if this does not help, the guide ends with no message",
                "follow it with `report` or `print`",
            ),
            Self::UnusedLabel => ("no `goto` leads to this label", ""),
            Self::Unreachable => {
                ("this is never reached", "every path before it ends with `exit` or `goto`")
            }
            Self::NoText => ("this step has no text", "write one, or remove the step"),
            Self::EmptyAnswer => ("this button has no text", "say what it stands for"),
            Self::PastedSpaces => crate::syntax::PASTED_SPACES,
            Self::Untranslated(language) => (
                &format!("this text has no `{language}` translation"),
                &format!(
                    "add {language} \"…\" after it; until then readers of `{language}` see it as it is"
                ),
            ),
            Self::Unfilled(column) => (
                &format!(
                    "with no table, readers see {} as it is typed",
                    eqr::text::quote(&["{{", column, "}}"].concat())
                ),
                FILL_IT,
            ),
            Self::NoteWithoutText(number) => (
                &format!("note {number} has no text"),
                &format!(
                    "add a line: #@note {number} Its text. For the number itself, write \"{number}\""
                ),
            ),
            Self::UnusedNote(number) => (
                &format!("nothing refers to note {number}"),
                &format!("show it with `print {number}`"),
            ),
            Self::ButtonIsNoNote => (
                "this button says \"See note\", and there is no such note",
                "for the number itself, put it in quotes; for a note, add a #@note line",
            ),
            Self::NoQuestion => {
                ("no question comes before this test", "ask one with `input` or `inputs`")
            }
            Self::NothingFollows => {
                ("nothing follows this question", "test the answer with `if` or `ifc`")
            }
            Self::NoAnswers => (
                "this question does not wait for an answer",
                "follow it with `if`, or use `inputs` to have an answer typed",
            ),
            Self::TestsTwoQuestions => (
                "this also tests the question in the block above",
                "write `else if`, or end that block with `exit`",
            ),
            Self::RepeatedAnswer => {
                (LISTED, "only the first is ever taken; reword or remove this one")
            }
            Self::AlikeAnswer => {
                (LISTED, "readers get both and cannot tell them apart; reword one of the two")
            }
            Self::AlikeInOneLanguage => {
                ("in one language this choice reads like an earlier one", "reword one of the two")
            }
            Self::AnswerAlreadyKnown => {
                ("the answer is already known here", "ask another question with `input` first")
            }
            Self::UnusedRange => {
                (NO_NUMBER, "the tests before it take them all; put the narrowest test first")
            }
            Self::RangeAmongButtons => {
                (NO_NUMBER, "the question has buttons; ask with `inputs` to have an answer typed")
            }
            Self::UnusedOtherwise => (
                "no answer reaches this branch",
                "`choose` has no \"Other\"; name this answer with `else if`, or ask with `input`",
            ),
            Self::ToldNothing => {
                ("this answer ends with no message", "`print` something before `exit`")
            }
            Self::OtherToldNothing => ("the answer \"Other\" ends with no message", SAY_WHAT_TO_DO),
            Self::NumbersToldNothing => ("other numbers end with no message", SAY_WHAT_TO_DO),
            Self::OtherRunsOn => (
                "the answer \"Other\" has no branch, and runs on with the listed answers",
                "add an `else:` for it, or ask with `choose`, which has no \"Other\"",
            ),
            Self::WordsGoWithNumbers => (
                "any other word goes the same way as the remaining numbers",
                "give the other numbers an `ifc` of their own, and keep this for what is not understood",
            ),
        };
        (message.to_owned(), hint.to_owned())
    }
}
