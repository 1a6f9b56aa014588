//! `photo "FILE"`, and perhaps a caption, at the end of a text.

use super::{Form, Phrase, Region};
use crate::directives::Directives;
use crate::syntax::{Kind, Parser};
use crate::{Reported, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Photo {
    pub file: String,
    /// Without one, or with an empty one, the photo has the text that it follows.
    pub caption: Option<Box<Phrase>>,
    /// From the keyword to the end of the caption.
    pub span: Region,
}

impl Photo {
    /// `None` if no `photo` comes next. `form` is that of the text before it.
    pub(super) fn parse(
        parser: &mut Parser,
        form: &Form,
        directives: &Directives,
    ) -> Result<Option<Self>, Reported> {
        if !parser.eat_any_case("photo") {
            return Ok(None);
        }
        let keyword = parser.previous();
        if *form != Form::Text {
            parser.error(
                keyword,
                "a photo follows a text in quotes",
                "the guide adds its number to that text",
            );
        }
        let file = parser.text("the name of a picture file")?;
        check_file_name(parser, &file, parser.previous());
        let has_caption = matches!(parser.kind(), Kind::Text(_));
        let caption = has_caption.then(|| Phrase::parse_words(parser, directives)).transpose()?;
        Ok(Some(Self {
            file,
            caption: caption.map(Box::new),
            span: keyword.start..parser.previous().end,
        }))
    }
}

/// A source may be a stranger's, and must not get other files of its reader's printed.
pub(crate) fn check_file_name(parser: &mut Parser, name: &str, span: Span) {
    let is_plain =
        |part: &str| !part.trim_matches(['.', ' ']).is_empty() && !part.contains(['\\', ':']);
    if !name.trim_start_matches("./").split('/').all(is_plain) || name.contains(char::is_control) {
        let hint = "write it as in \"filter.jpg\" or \"photos/filter.jpg\"";
        parser.error(span, "a source names only files in its own folder or below", hint);
    }
}
