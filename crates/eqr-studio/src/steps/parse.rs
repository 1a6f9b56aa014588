//! Reads an outline from any text. It follows the compiler's grammar, and keeps what it does not
//! understand as it is.

use super::directives::Directive;
use super::outline::{
    Action, Answer, Block, Card, Form, Kind, Outline, Phrase, Span, Test, Translation,
};
use eqr_compile::Report;
use eqr_compile::syntax::{Kind as Token, Lexicon};

const DEEPEST: usize = 100;
const RELATIONS: [(&str, &str); 13] = [
    ("==", "=="),
    ("=", "=="),
    ("!=", "!="),
    ("<>", "!="),
    ("≠", "!="),
    ("<=", "<="),
    ("=<", "<="),
    ("≤", "<="),
    (">=", ">="),
    ("=>", ">="),
    ("≥", ">="),
    ("<", "<"),
    (">", ">"),
];
pub(super) const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "=>", "=<", "<>", "<", ">", "=", "≤", "≥", "≠", ":", "-", "+", ";",
        "[", "]", ",", "(", ")", "|",
    ],
    line_comments: &["#"],
    block_comment: None,
    has_lines: true,
    exact_texts: true,
};

/// The tokens of a line, with those of the translations under it.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    source: &'a str,
    rest: &'a [(Token, Span)],
    /// Of the token just passed.
    end: usize,
}

enum Simple {
    Says(Kind, Phrase),
    Other(Action),
}

impl<'a> Cursor<'a> {
    fn start(&self) -> usize {
        self.rest.first().map_or(self.end, |(_, span)| span.start)
    }

    fn next(&mut self) -> Option<(&'a Token, &'a str)> {
        let ((token, span), rest) = self.rest.split_first()?;
        (self.rest, self.end) = (rest, span.end);
        Some((token, &self.source[span.clone()]))
    }

    fn eat(&mut self, word: &str) -> bool {
        let mut ahead = *self;
        ahead
            .next()
            .filter(|(_, spelled)| spelled.eq_ignore_ascii_case(word))
            .map(|_| *self = ahead)
            .is_some()
    }

    /// With any hyphens in it.
    fn word(&mut self) -> Option<&'a str> {
        let start = self.start();
        self.next().filter(|(token, _)| matches!(token, Token::Word | Token::Number))?;
        while self.rest.first().is_some_and(|(token, span)| {
            span.start == self.end
                && (matches!(token, Token::Word | Token::Number)
                    || &self.source[span.clone()] == "-")
        }) {
            self.next();
        }
        Some(&self.source[start..self.end])
    }

    fn text(&mut self) -> Option<String> {
        if let (Token::Text(text), _) = self.next()? { Some(text.clone()) } else { None }
    }

    fn translation(&mut self) -> Option<Translation> {
        let (mut ahead, start) = (*self, self.start());
        let language = ahead.word().filter(|word| {
            let first = word.split(['-', '_']).next().unwrap_or_default().to_ascii_lowercase();
            (2..=3).contains(&first.len())
                && first.bytes().all(|byte| byte.is_ascii_lowercase())
                && !["if", "or", "ifc"].contains(&first.as_str())
        })?;
        let text = ahead.text()?;
        *self = ahead;
        Some(Translation { language: language.replace('_', "-"), text, span: start..self.end })
    }

    fn phrase(&mut self) -> Option<Phrase> {
        let start = self.start();
        let (form, text) = match self.next()? {
            (Token::Text(text), _) => (Form::Text, text.clone()),
            (Token::Number, digits) => (Form::Note(digits.parse().ok()?), String::new()),
            (Token::Word, _) if self.eat("[") => (self.next().is_some() && self.eat("]"))
                .then(|| (Form::Word, self.source[start..self.end].to_owned()))?,
            (Token::Word, _) => (Form::Word, self.text()?),
            _ => return None,
        };
        let span = start..self.end;
        Some(Phrase {
            form,
            text,
            span,
            translations: std::iter::from_fn(|| {
                (form == Form::Text).then(|| self.translation())?
            })
            .collect(),
        })
    }

    fn comparison(&mut self) -> Option<Test> {
        let start = self.start();
        let (_, relation) = RELATIONS.into_iter().find(|(spelled, _)| self.eat(spelled))?;
        let sign = if self.eat("-") { "-" } else { "" };
        self.eat("+");
        let (_, digits) = self.next().filter(|(token, _)| **token == Token::Number)?;
        Some(Test::Compares {
            relation,
            number: [sign, digits.split(['f', 'i']).next()?].concat(),
            span: start..self.end,
        })
    }

    fn statements(&mut self) -> Option<Vec<(Simple, Span)>> {
        let mut statements = Vec::new();
        while !self.rest.is_empty() {
            let start = self.start();
            let statement = match self.next()?.1.to_ascii_lowercase().as_str() {
                "print" => Simple::Says(Kind::Message, self.phrase()?),
                "warn" => Simple::Says(Kind::Warning, self.phrase()?),
                "choose" => Simple::Says(Kind::Choose, self.phrase()?),
                "input" => Simple::Says(Kind::Buttons, self.phrase()?),
                "inputs" => Simple::Says(Kind::Typed, self.phrase()?),
                "label" => Simple::Other(Action::Label((self.word()?.to_owned(), self.eat(":")).0)),
                "goto" => Simple::Other(Action::Goto(self.word()?.to_owned())),
                "exit" => Simple::Other(Action::Exit),
                _ => return None,
            };
            self.eat(";");
            statements.push((statement, start..self.end));
        }
        Some(statements)
    }

    /// Up to its colon.
    fn answer(&mut self, is_first: bool) -> Option<Answer> {
        let start = self.start();
        (is_first || self.eat("else")).then_some(())?;
        let (keyword, compares, mut tests) = (self.start(), self.eat("ifc"), Vec::new());
        if compares || self.eat("if") {
            while tests.is_empty() || self.eat("or") {
                tests.push(if compares { self.comparison()? } else { Test::Is(self.phrase()?) });
            }
        }
        (self.eat(":") && !(is_first && tests.is_empty())).then_some(Answer {
            tests,
            span: start..self.end,
            head: keyword..self.end,
            block: 0,
        })
    }
}

struct Reader<'a> {
    lines: std::iter::Peekable<std::vec::IntoIter<Cursor<'a>>>,
    outline: Outline,
}

fn indent_of<'a>(line: &Cursor<'a>) -> &'a str {
    let before = &line.source[..line.start()];
    let before = &before[before.rfind('\n').map_or(0, |at| at + 1)..];
    &before[..before.len() - before.trim_start().len()]
}

impl Outline {
    pub fn of(source: &str) -> Self {
        let mut outline =
            Self { source: source.to_owned(), blocks: vec![Block::default()], ..Self::default() };
        let (mut lines, mut passed) = (vec![Vec::new()], 0);
        for token in
            LEXICON.tokens(source, eqr_compile::Span::new(0, source.len()), &mut Report::default())
        {
            let span = if token.kind == Token::End {
                source.len()..source.len()
            } else {
                token.span.start..token.span.end
            };
            outline.comments.extend(
                source
                    .get(passed..span.start)
                    .and_then(|gap| gap.find('#'))
                    .map(|at| passed + at..span.start),
            );
            passed = span.end;
            match token.kind {
                Token::Directive => {
                    outline.directives.push(Directive::read(source, span.clone()));
                    outline.comments.push(span);
                }
                Token::LineEnd | Token::End => lines.push(Vec::new()),
                kind => lines
                    .last_mut()
                    .into_iter()
                    .for_each(|line| line.push((kind.clone(), span.clone()))),
            }
        }
        let mut joined: Vec<Vec<_>> = Vec::new();
        for line in lines {
            match joined.last_mut().filter(|above| {
                !above.is_empty() && Cursor { source, rest: &line, end: 0 }.translation().is_some()
            }) {
                Some(above) => above.extend(line),
                None => joined.push(line),
            }
        }
        let lines: Vec<_> = joined
            .iter()
            .filter(|line| !line.is_empty())
            .map(|rest| Cursor { source, rest, end: 0 })
            .collect();
        outline.unit =
            if lines.iter().any(|line| indent_of(line).contains('\t')) { "\t" } else { "    " };
        let mut reader = Reader { lines: lines.into_iter().peekable(), outline };
        reader.block(0, None, 0);
        reader.outline
    }
}

impl<'a> Reader<'a> {
    fn deeper_than(&mut self, outer: Option<usize>) -> Option<Cursor<'a>> {
        self.lines.next_if(|line| Some(indent_of(line).len()) > outer)
    }

    fn block(&mut self, block: usize, outer: Option<usize>, depth: usize) {
        while let Some(line) = self.deeper_than(outer) {
            let indent = indent_of(&line);
            indent.clone_into(&mut self.outline.blocks[block].indent);
            let has_block =
                self.lines.peek().is_some_and(|next| indent_of(next).len() > indent.len());
            let mut rest = line;
            if let Some(first) =
                rest.answer(true).zip(rest.statements()).filter(|_| depth < DEEPEST)
            {
                self.decision(block, first, indent, depth);
            } else if let Some(statements) = { line }.statements().filter(|_| !has_block) {
                self.push(block, statements);
            } else {
                let last = std::iter::from_fn(|| self.deeper_than(Some(indent.len())))
                    .last()
                    .unwrap_or(line);
                self.add_card(
                    block,
                    Kind::Source,
                    None,
                    line.start()..last.rest.last().map_or(0, |(_, span)| span.end),
                );
            }
        }
    }

    fn add_card(&mut self, block: usize, kind: Kind, text: Option<Phrase>, span: Span) -> usize {
        let (card, statements) =
            (self.outline.cards.len(), &mut self.outline.blocks[block].statements);
        self.outline.cards.push(Card {
            kind,
            text,
            answers: Vec::new(),
            end: card + 1,
            span: span.clone(),
            place: (block, statements.len()),
        });
        statements.push((Action::Card(card), span));
        card
    }

    fn push(&mut self, block: usize, statements: Vec<(Simple, Span)>) {
        for (statement, span) in statements {
            match statement {
                Simple::Says(kind, text) => _ = self.add_card(block, kind, Some(text), span),
                Simple::Other(action) => {
                    let statements = &mut self.outline.blocks[block].statements;
                    if let Action::Label(name) = &action {
                        self.outline
                            .labels
                            .insert(eqr::text::fold(name), (block, statements.len()));
                    }
                    statements.push((action, span));
                }
            }
        }
    }

    fn decision(
        &mut self,
        block: usize,
        first: (Answer, Vec<(Simple, Span)>),
        indent: &str,
        depth: usize,
    ) {
        let card = match self.outline.blocks[block].statements.last() {
            Some(&(Action::Card(card), _))
                if self.outline.cards[card].asks()
                    && self.outline.cards[card].answers.is_empty() =>
            {
                card
            }
            _ => self.add_card(block, Kind::Test, None, first.0.span.clone()),
        };
        let mut next = Some(first);
        while let Some((mut answer, statements)) = next.take() {
            answer.block = self.outline.blocks.len();
            let owner = Some((card, self.outline.cards[card].answers.len()));
            self.outline.blocks.push(Block {
                statements: Vec::new(),
                owner,
                indent: [indent, self.outline.unit].concat(),
            });
            self.push(answer.block, statements);
            self.block(answer.block, Some(indent.len()), depth + 1);
            answer.span.end = self.outline.blocks[answer.block]
                .statements
                .last()
                .map_or(answer.span.end, |(_, span)| span.end);
            let following =
                self.lines.peek().copied().filter(|line| {
                    indent_of(line).len() == indent.len() && !answer.tests.is_empty()
                });
            next = following
                .and_then(|mut line| line.answer(false).zip(line.statements()))
                .inspect(|_| _ = self.lines.next());
            self.outline.cards[card].span.end = answer.span.end;
            self.outline.cards[card].answers.push(answer);
        }
        let end = self.outline.cards.len();
        let own = &mut self.outline.cards[card];
        let compares = |answer: &Answer| matches!(answer.tests[0], Test::Compares { .. });
        if own.kind == Kind::Typed && compares(&own.answers[0])
            || own.asks() && own.listed().iter().all(compares)
        {
            own.kind = Kind::Number;
        }
        own.end = end;
        self.outline.blocks[block].statements[own.place.1].1.end = own.span.end;
    }
}
