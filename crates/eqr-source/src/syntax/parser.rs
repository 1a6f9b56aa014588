use super::{Kind, Lexicon, Token};
use crate::{Report, Reported, Span};

/// Levels of blocks and operators. Later passes recurse, and a browser's stack is small.
pub const MAX_NESTING: usize = 200;

/// A cursor over tokens that reports what it expected.
pub struct Parser<'a> {
    pub report: &'a mut Report,
    text: &'a str,
    lexicon: Lexicon,
    tokens: Vec<Token>,
    directives: Vec<Span>,
    at: usize,
    depth: usize,
    gave_up: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, lexicon: Lexicon, report: &'a mut Report) -> Self {
        Self::over(text, Span::new(0, text.len()), lexicon, report)
    }

    fn over(text: &'a str, within: Span, lexicon: Lexicon, report: &'a mut Report) -> Self {
        let (directives, tokens): (Vec<_>, _) = lexicon
            .tokens(text, within, report)
            .into_iter()
            .partition(|token| token.kind == Kind::Directive);
        let directives = directives.into_iter().map(|token| token.span).collect();
        Self { report, text, lexicon, tokens, directives, at: 0, depth: 0, gave_up: false }
    }

    /// A parser for part of the same source.
    pub(crate) fn within(&mut self, span: Span) -> Parser<'_> {
        Parser::over(self.text, span, self.lexicon, self.report)
    }

    pub(crate) fn take_directives(&mut self) -> Vec<Span> {
        std::mem::take(&mut self.directives)
    }

    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn source(&self) -> &'a str {
        self.text
    }

    pub fn spelling(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }

    /// The token `distance` after the next one.
    pub fn ahead(&self, distance: usize) -> &Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> &Kind {
        &self.ahead(0).kind
    }

    pub fn span(&self) -> Span {
        self.ahead(0).span
    }

    /// The span of the token just passed.
    pub fn previous(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    /// The spelling of the token `distance` after the next one, if it is a word or a symbol.
    pub fn peek_at(&self, distance: usize) -> &'a str {
        let token = self.ahead(distance);
        match (&token.kind, self.spelling(token.span)) {
            (Kind::Symbol, sign) if !sign.is_ascii() => {
                self.lexicon.spelled_by(sign).unwrap_or(sign)
            }
            (Kind::Word | Kind::Symbol, spelling) => spelling,
            _ => "",
        }
    }

    pub fn peek(&self) -> &'a str {
        self.peek_at(0)
    }

    pub fn at_end(&self) -> bool {
        *self.kind() == Kind::End
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.kind(), Kind::LineEnd | Kind::End)
    }

    pub fn bump(&mut self) -> Span {
        let span = self.span();
        self.at += usize::from(!self.at_end());
        span
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let found = self.peek() == spelling;
        self.at += usize::from(found);
        found
    }

    pub fn eat_any_case(&mut self, keyword: &str) -> bool {
        self.peek().eq_ignore_ascii_case(keyword) && self.eat(self.peek())
    }

    pub fn error(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        if self.gave_up { Reported(()) } else { self.report.error(span, message, hint) }
    }

    pub fn expected(&mut self, what: &str, hint: impl Into<String>) -> Reported {
        let found = match self.kind() {
            Kind::End => "the end of the file".to_owned(),
            Kind::LineEnd => "the end of the line".to_owned(),
            Kind::Text(_) => "a text".to_owned(),
            _ => format!("`{}`", self.spelling(self.span())),
        };
        let span = if self.at_line_end() { self.previous().after() } else { self.span() };
        self.error(span, format!("expected {what}, found {found}"), hint)
    }

    pub fn expect(&mut self, spelling: &str) -> Result<Span, Reported> {
        if self.eat(spelling) {
            return Ok(self.previous());
        }
        let hint = match (spelling, self.peek()) {
            ("then" | "do" | ")", "=") => "compare with `==`".to_owned(),
            ("=", ":") => "assign with `=` alone".to_owned(),
            _ => format!("add `{spelling}` here"),
        };
        Err(self.expected(&format!("`{spelling}`"), hint))
    }

    pub fn unclosed_block(&mut self, opening: Span) -> Reported {
        self.error(opening, "this `{` is never closed", "add the `}` that is missing")
    }

    /// Expects what ends a statement. If only that is missing from a line, goes on as if it were there.
    pub fn terminator(&mut self, spelling: &str) -> Result<(), Reported> {
        if self.eat(spelling) {
            return Ok(());
        }
        let gap = self.text.get(self.previous().end..self.span().start).unwrap_or_default();
        if !gap.contains('\n') && !self.at_line_end() && self.peek() != "}" {
            return self.expect(spelling).map(drop);
        }
        self.error(
            self.previous().after(),
            format!("missing `{spelling}`"),
            format!("end this line with `{spelling}`"),
        );
        Ok(())
    }

    /// A word that is none of `keywords`.
    pub fn name(&mut self, keywords: &[&str]) -> Result<(&'a str, Span), Reported> {
        let is_keyword = keywords.contains(&self.peek());
        if *self.kind() != Kind::Word || is_keyword {
            return Err(self.expected(
                "a name",
                if is_keyword { "this word is reserved; pick another" } else { "" },
            ));
        }
        Ok((self.peek(), self.bump()))
    }

    pub fn eat_text(&mut self) -> Option<String> {
        let Kind::Text(text) = self.kind().clone() else { return None };
        self.bump();
        Some(text)
    }

    pub fn text(&mut self, what: &str) -> Result<String, Reported> {
        self.eat_text().ok_or_else(|| self.expected(what, "put it in double quotes"))
    }

    pub fn whole_number<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, Reported> {
        let digits = self.spelling(self.span());
        if *self.kind() != Kind::Number || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected(what, "write a whole number"));
        }
        let span = self.bump();
        digits
            .parse()
            .map_err(|_| self.error(span, "this number is too large", "use a smaller one"))
    }

    /// `[n]`, for an index that a code can hold.
    pub fn bracketed_index(&mut self) -> Result<usize, Reported> {
        self.expect("[")?;
        let index: u32 = self.whole_number("a position")?;
        if index >= 1 << 30 {
            return Err(self.error(
                self.previous(),
                "this number is too large",
                "use a smaller one",
            ));
        }
        self.expect("]")?;
        Ok(index as usize)
    }

    /// Items separated by commas, up to and including `closing`.
    pub fn list<T>(
        &mut self,
        closing: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Reported>,
    ) -> Result<Vec<T>, Reported> {
        let mut items = Vec::new();
        while self.peek() != closing {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        self.expect(closing)?;
        Ok(items)
    }

    /// Parses one level deeper. Past the limit, the rest of the file is not read.
    pub fn nested<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, Reported>,
    ) -> Result<T, Reported> {
        let depth = self.depth;
        let parsed = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        parsed
    }

    /// Counts one more level until the enclosing [`Parser::nested`] ends, as `a + b + c` needs.
    pub fn deepen(&mut self) -> Result<(), Reported> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("nesting is past the limit of {MAX_NESTING} levels");
        let reported = self.error(self.span(), message, "split this into smaller steps");
        (self.at, self.gave_up) = (self.tokens.len() - 1, true);
        Err(reported)
    }

    /// Recovers from an error: skips to the next token for which `stop` holds.
    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while !self.at_end() && !stop(self) {
            self.bump();
        }
    }

    /// Recovers in a language of `;` and braces: skips the rest of the statement, or its block.
    pub fn skip_statement(&mut self) {
        let mut open = 0;
        while !self.at_end() && (open > 0 || self.peek() != "}") {
            let passed = self.peek();
            self.bump();
            open += i32::from(passed == "{") - i32::from(passed == "}");
            if open == 0 && matches!(passed, ";" | "}") && self.peek() != "else" {
                return;
            }
        }
    }

    /// Skips empty lines and returns whether a line follows.
    pub fn next_line(&mut self) -> bool {
        self.skip_until(|parser| !parser.at_line_end());
        !self.at_end()
    }

    /// Parses each line that is not empty, going on after errors.
    pub fn each_line(&mut self, mut line: impl FnMut(&mut Self) -> Result<(), Reported>) {
        while self.next_line() {
            if line(self).is_ok() && !self.at_line_end() {
                self.expected("the end of the line", "put one instruction on each line");
            }
            self.skip_until(Self::at_line_end);
        }
    }
}
