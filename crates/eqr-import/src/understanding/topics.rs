//! Symptoms that are not headings: "Problem:" lines, bold lines, questions, and the items of a list.

use super::outline::{Section, has_labels, most, role_of};
use super::{answers, tables};
use crate::document::{Block, Item, Marker};
use crate::text::is_question;
use crate::vocabulary::{self, Role, is_order, is_warning, label, sounds_like_a_symptom};

const LONGEST_NAME: usize = 220;

/// Takes the topics that lie in a section's own blocks. What comes before the first one stays.
pub fn split_off(section: &mut Section, gathers: bool) -> Vec<Section> {
    section.blocks = tables::unwrapped(std::mem::take(&mut section.blocks))
        .into_iter()
        .flat_map(with_labels_unlisted)
        .collect();
    let numbered = numbered_starts(section);
    let blocks = &section.blocks;
    let finders: [&dyn Fn() -> Vec<usize>; 7] = [
        &|| with_bold_siblings(blocks, labelled_starts(blocks)),
        &|| bold_starts(blocks),
        &|| lead_starts(blocks, gathers),
        &|| question_starts(blocks, gathers),
        &|| tables::starts(section),
        &|| condition_starts(blocks, gathers),
        &|| named_starts(blocks, gathers),
    ];
    let found = std::iter::once(numbered)
        .chain(finders.iter().map(|find| find()))
        .find(|starts| !starts.is_empty());
    match found {
        Some(mut starts) => {
            starts.splice(..0, first_of_series(blocks, starts[0]));
            let mut topics: Vec<_> =
                starts.iter().rev().map(|&start| topic(section.blocks.split_off(start))).collect();
            topics.reverse();
            topics
        }
        None => from_lists(section, gathers),
    }
}

/// If the first topic is "B) …", then "A) …" above it is one too, and not advice for everyone.
fn first_of_series(blocks: &[Block], second: usize) -> Option<usize> {
    let (number, _) = blocks[second].line()?.split_once(' ')?;
    let mark = number.trim_start_matches(char::is_alphanumeric);
    let pairs = [("2", "1"), ("II", "I"), ("B", "A")];
    let (_, first) =
        pairs.iter().find(|(own, _)| !mark.is_empty() && number == [own, mark].concat())?;
    let start = format!("{first}{mark} ");
    blocks[..second].iter().rposition(|block| {
        is_title(block) && block.line().is_some_and(|line| line.starts_with(&start))
    })
}

/// A list of "Problem:", "Cause:" and "Solution:" is only a way to indent them. So is one item that holds all.
fn with_labels_unlisted(block: Block) -> Vec<Block> {
    let is_labelled = |item: &Item| item.blocks.first().and_then(role_of).is_some();
    match block {
        Block::List(items)
            if most(&items, is_labelled)
                || matches!(&items[..], [only] if only.blocks.iter().filter(|block| is_bold_line(block)).count() > 1)
                || matches!(&items[..], [only] if only.marker == Marker::Indent && vocabulary::gathers_symptoms(only.line())) =>
        {
            items.into_iter().flat_map(|item| item.blocks).flat_map(with_labels_unlisted).collect()
        }
        _ => vec![block],
    }
}

/// "2. It is loud" and "2. Pump" above "Symptom: …" are titles, though each was read as a list of one.
fn numbered_starts(section: &mut Section) -> Vec<usize> {
    let title = |block: &Block| match block {
        Block::List(items) => match &items[..] {
            [item @ Item { marker: Marker::Number(number), blocks }] if blocks.len() == 1 => {
                (is_title(&blocks[0]) || is_question(item.line()))
                    .then(|| format!("{number} {}", item.line()))
            }
            _ => None,
        },
        _ => None,
    };
    let blocks = &section.blocks;
    let starts =
        several(places(blocks, |at, block| at + 1 < blocks.len() && title(block).is_some()));
    let heads_a_symptom = |&at: &usize| {
        matches!(role_of(&blocks[at + 1]), Some(Role::Problem | Role::Symptom | Role::Cause))
            || !section.is_symptom()
                && title(&blocks[at]).is_some_and(|title| sounds_like_a_symptom(&title))
    };
    let is_asked = |&at: &usize| answers::starts_with_answers(&blocks[at + 1..]);
    if !most(&starts, heads_a_symptom) || starts.iter().any(is_asked) {
        return Vec::new();
    }
    for &at in &starts {
        section.blocks[at] = Block::bold(&title(&section.blocks[at]).unwrap_or_default());
    }
    starts
}

/// Where every paragraph is like "If it hums, check the fan."
fn condition_starts(blocks: &[Block], gathers: bool) -> Vec<usize> {
    let is_start = |block: &Block| block.line().and_then(vocabulary::condition).is_some();
    let starts = several(places(blocks, |_, block| is_start(block)));
    let are_all = starts.first().is_some_and(|&first| blocks[first..].iter().all(is_start));
    let are_symptoms = most(&starts, |&at| {
        blocks[at].line().and_then(vocabulary::condition).is_some_and(sounds_like_a_symptom)
    });
    if gathers && are_all && are_symptoms { starts } else { Vec::new() }
}

/// As in "No sound - turn it up", or "Errors on starting:" above its advice.
fn named_starts(blocks: &[Block], gathers: bool) -> Vec<usize> {
    let name = |at: usize| {
        let line = blocks[at].line().filter(|line| label(line).is_none() && !is_warning(line))?;
        let heads = line.len() <= 60 && at + 1 < blocks.len() && !line.contains([',', '.']);
        line.strip_suffix(':').filter(|_| heads).or(line.split_once(" - ").map(|(name, _)| name))
    };
    let starts = several(places(blocks, |at, _| name(at).is_some()));
    let are_symptoms = starts.iter().all(|&at| name(at).is_some_and(sounds_like_a_symptom));
    let is_whole = starts.first().is_some_and(|&first| first < 2) && !has_labels(blocks);
    if gathers && are_symptoms && is_whole { starts } else { Vec::new() }
}

pub fn is_bold_line(block: &Block) -> bool {
    matches!(block, Block::Paragraph(own) if own.is_bold() && !own.text.starts_with(['|', '+', '`']) && own.text.len() <= LONGEST_NAME && label(&own.text).is_none() && !is_warning(&own.text))
}

fn places(blocks: &[Block], test: impl Fn(usize, &Block) -> bool) -> Vec<usize> {
    (0..blocks.len()).filter(|&at| test(at, &blocks[at])).collect()
}

fn several(starts: Vec<usize>) -> Vec<usize> {
    if starts.len() > 1 { starts } else { Vec::new() }
}

/// Bold, or short and with no full stop.
pub fn is_title(block: &Block) -> bool {
    let is_short = |line: &str| {
        let leads_in = line.ends_with(':')
            && line.contains(char::is_lowercase)
            && !(sounds_like_a_symptom(line) && line.split(' ').count() < 6);
        let is_prose = leads_in
            || line.ends_with(['.', '!', ',', ';'])
            || line.starts_with(char::is_lowercase);
        line.len() <= 120 && !is_prose && !line.starts_with(['`', '<', '{', '}'])
    };
    is_bold_line(block)
        || block
            .line()
            .is_some_and(|line| is_short(line) && label(line).is_none() && !is_warning(line))
}

/// A title right above each such line starts its topic. Only a title tells one cause or fix from the next.
fn labelled_starts(blocks: &[Block]) -> Vec<usize> {
    let of_role = |role| {
        // Below a bare "Symptom", "Error: E4" is that symptom.
        let is_quoted = |at: usize| {
            let above = at.checked_sub(1).and_then(|above| label(blocks[above].line()?));
            above.is_some_and(|above| above.role == Role::Symptom && above.rest.is_empty())
                && role == Role::Problem
        };
        let own = places(blocks, |at, block| role_of(block) == Some(role) && !is_quoted(at));
        // Two in a row name one problem.
        let own = several(
            own.iter()
                .copied()
                .filter(|at| *at == 0 || role_of(&blocks[at - 1]) != Some(role))
                .collect(),
        );
        let is_value = |at: usize| {
            at > 0
                && blocks[at - 1].line().and_then(label).is_some_and(|above| above.rest.is_empty())
        };
        let title = |at: &usize| {
            at.checked_sub(1).filter(|&above| is_title(&blocks[above]) && !is_value(above))
        };
        let has_titles =
            own.first().and_then(title).is_some() && most(&own, |at| title(at).is_some());
        match role {
            Role::Problem | Role::Symptom if has_titles => {
                own.iter().map(|at| title(at).unwrap_or(*at)).collect()
            }
            Role::Problem | Role::Symptom => own,
            _ if has_titles && bold_starts(blocks).is_empty() && !has_labels(&blocks[..own[0]]) => {
                own.iter().filter_map(title).collect()
            }
            _ => Vec::new(),
        }
    };
    [Role::Problem, Role::Symptom, Role::Cause, Role::Fix]
        .into_iter()
        .map(of_role)
        .find(|starts: &Vec<usize>| !starts.is_empty())
        .unwrap_or_default()
}

/// Where "1.1 Error: …" and "1.2 It hangs" are bold alike, the label of one does not put it above the other.
fn with_bold_siblings(blocks: &[Block], starts: Vec<usize>) -> Vec<usize> {
    let shape_of_number = |block: &Block| match block {
        Block::Paragraph(own)
            if own.is_bold() && own.text.starts_with(|sign: char| sign.is_ascii_digit()) =>
        {
            Some(own.text.split(' ').next()?.replace(|sign: char| sign.is_ascii_digit(), ""))
        }
        _ => None,
    };
    match starts.first().and_then(|&first| shape_of_number(&blocks[first])) {
        None => starts,
        shape => places(blocks, |at, block| {
            starts.binary_search(&at).is_ok() || shape_of_number(block) == shape
        }),
    }
}

/// After "Solution:", a bold line is only a part of that, unless it has a solution of its own.
fn bold_starts(blocks: &[Block]) -> Vec<usize> {
    let is_caption = |at: usize| {
        let mut below = blocks[at + 1..].iter().take_while(|block| !is_bold_line(block)).peekable();
        below.peek().is_some() && below.all(|block| matches!(block, Block::Picture(_)))
    };
    // As a command after "Type this:".
    let ends_a_sentence = |at: usize| {
        at > 0
            && is_bold_line(&blocks[at + 1])
            && !is_bold_line(&blocks[at - 1])
            && blocks[at - 1].line().is_some_and(|above| above.ends_with(':'))
    };
    let bold = places(blocks, |at, block| {
        is_bold_line(block) && at + 1 < blocks.len() && !is_caption(at) && !ends_a_sentence(at)
    });
    let labels = places(blocks, |_, block| role_of(block).is_some());
    let is_symptom = |&at: &usize| blocks[at].line().is_some_and(sounds_like_a_symptom);
    let is_followed_by_label = |&at: &usize| {
        blocks[at + 1..]
            .iter()
            .take(3)
            .take_while(|block| !is_bold_line(block))
            .any(|block| role_of(block).is_some())
    };
    let outer: Vec<_> = bold
        .iter()
        .copied()
        .filter(|at| is_bold_line(&blocks[at + 1]) && is_symptom(&(at + 1)) && !is_symptom(at))
        .collect();
    match () {
        _ if outer.len() > 1 && outer[0] == bold[0] => outer,
        _ if labels.is_empty() => several(bold),
        _ if labels.first() < bold.first() && !most(&bold, is_followed_by_label) => Vec::new(),
        _ => several(
            bold.into_iter().filter(|at| is_followed_by_label(at) || is_symptom(at)).collect(),
        ),
    }
}

/// As in "**No water.** Open the tap."
fn lead_starts(blocks: &[Block], gathers: bool) -> Vec<usize> {
    let lead = |at: usize| {
        let has_lead = matches!(&blocks[at], Block::Paragraph(own) if own.lead > 0 && label(&own.text).is_none() && !is_warning(&own.text));
        name_and_rest(&blocks[at]).filter(|_| has_lead).map(|(name, _)| name)
    };
    let starts = several(places(blocks, |at, _| lead(at).is_some()));
    let sounds = |test: fn(&str) -> bool| most(&starts, |&at| lead(at).is_some_and(test));
    let is_in_a_fix = starts.first().is_some_and(|&first| has_labels(&blocks[..first]));
    if gathers && !is_in_a_fix && !sounds(is_order) || sounds(is_question) {
        starts
    } else {
        Vec::new()
    }
}

/// The questions of an FAQ, which are asked by the reader and not of them.
fn question_starts(blocks: &[Block], gathers: bool) -> Vec<usize> {
    let is_start = |at: usize, block: &Block| {
        let is_asked = block.line().is_some_and(|line| {
            is_question(line) && line.len() <= LONGEST_NAME && label(line).is_none()
        });
        is_asked && at + 1 < blocks.len() && !answers::starts_with_answers(&blocks[at + 1..])
    };
    let starts = places(blocks, is_start);
    if gathers && starts.len() > 2 && !has_labels(blocks) { starts } else { Vec::new() }
}

/// For a line that names something and then says more of it.
fn name_and_rest(block: &Block) -> Option<(&str, &str)> {
    let Block::Paragraph(own) = block else { return None };
    let (name, rest) = match own.lead {
        0 => [": ", " - ", " – ", " — ", " → ", " -> ", "? "]
            .iter()
            .filter_map(|mark| {
                own.text.find(mark).map(|at| own.text.split_at(at + usize::from(*mark == "? ")))
            })
            .min_by_key(|(name, _)| name.len())?,
        lead => own.text.split_at(lead),
    };
    let bare = rest.trim_start_matches([' ', ':', '.', '–', '—', '→', '>']);
    let bare = bare.strip_prefix("- ").or(bare.strip_prefix("-> ")).unwrap_or(bare);
    let is_set_off =
        name.ends_with([':', '.', '?', '!', '-', '–', '—']) || bare.len() + 1 < rest.len();
    (is_set_off && !bare.is_empty() && name.len() <= LONGEST_NAME).then_some((name, bare))
}

/// Its first block names it.
fn topic(mut blocks: Vec<Block>) -> Section {
    let Some(line) = blocks[0].line().map(str::to_owned) else {
        return Section::new(&tables::name_of(&blocks[0]), blocks);
    };
    let is_bare_label = label(&line).is_some_and(|label| label.rest.is_empty());
    let has_lead = matches!(&blocks[0], Block::Paragraph(own) if own.lead > 0 && !own.is_bold());
    let (heading, taken, rest) = match name_and_rest(&blocks[0])
        .filter(|_| label(&line).is_none() && (has_lead || blocks.len() == 1))
    {
        Some((name, rest)) => (name.to_owned(), 1, Some(Block::plain(rest))),
        None if is_bare_label => match blocks.get(1) {
            Some(next @ Block::Paragraph(own)) if role_of(next).is_none() => {
                (format!("{}: {}", line.trim_end_matches([':', ' ']), own.text), 2, None)
            }
            Some(Block::List(items)) => {
                (items.iter().map(Item::line).collect::<Vec<_>>().join(" / "), 0, None)
            }
            Some(other) => (
                crate::document::flat(std::slice::from_ref(other))
                    .lines()
                    .next()
                    .unwrap_or(&line)
                    .to_owned(),
                0,
                None,
            ),
            None => (line, 1, None),
        },
        None if blocks.len() == 1 && vocabulary::condition(&line).is_some() => {
            (vocabulary::condition(&line).unwrap_or_default().to_owned(), 0, None)
        }
        None => (line, 1, None),
    };
    blocks.splice(..taken, rest);
    Section::new(&heading, blocks)
}

fn has_lead(item: &Item) -> bool {
    matches!(item.blocks.first(), Some(Block::Paragraph(own)) if own.lead > 0)
}

fn name_of(item: &Item) -> Option<&str> {
    let split = item.blocks.first().and_then(name_and_rest).map(|(name, _)| name);

    let has_more = item.rest().iter().any(|block| !matches!(block, Block::Picture(_)));
    split
        .filter(|_| has_lead(item) || !has_more)
        .or(has_more.then(|| item.line()))
        .or_else(|| vocabulary::condition(item.line()))
        .filter(|name| !name.is_empty() && name.len() <= 2 * LONGEST_NAME)
}

fn lists_topics(items: &[Item], section: &Section, gathers: bool) -> bool {
    let names: Vec<_> = items.iter().filter_map(name_of).collect();
    let is_nested = |item: &Item| !item.rest().is_empty();

    let has_fix = |item: &Item| {
        item.rest()
            .iter()
            .cloned()
            .flat_map(with_labels_unlisted)
            .any(|block| role_of(&block).is_some())
    };
    let holds_symptoms = |item: &Item| {
        item.rest().iter().any(|block| matches!(block, Block::List(inner) if most(inner, |own| is_nested(own) && sounds_like_a_symptom(own.line()))))
    };
    let are_symptoms = most(&names, |name| sounds_like_a_symptom(name));
    let are_steps = most(&names, |name| is_order(name) || vocabulary::stage_number(name).is_some());
    let is_numbered = matches!(items[0].marker, Marker::Number(_));
    // Each of them says too much to be one of a list of facts.
    let are_entries =
        !is_numbered && names.len() > 2 && most(items, |item| item.line().len() > 100);
    let has_shared_fix =
        items.iter().any(|item| item.blocks.first().and_then(role_of) == Some(Role::Fix));
    // As where each paragraph of a procedure has a command set in below it.
    let are_paragraphs = items[0].marker == Marker::Indent
        && most(items, |item| item.line().len() > 120 && !is_question(item.line()));
    3 * names.len() >= 2 * items.len()
        && !are_paragraphs
        && !has_shared_fix
        && !are_steps
        && !items.iter().any(answers::is_decision)
        && match gathers {
            true => {
                are_symptoms
                    || are_entries
                    || most(items, |item| has_fix(item) || holds_symptoms(item))
                    || !is_numbered && most(items, |item| is_nested(item) || has_lead(item))
            }
            false => {
                !section.is_symptom()
                    && (are_symptoms && most(items, |item| is_nested(item) || has_lead(item))
                        || are_entries
                        || most(items, holds_symptoms)
                        || section.is_listed
                            && most(items, |item| is_nested(item) && item.line().ends_with(':')))
            }
        }
}

/// What follows a list of an outline that was only indented belongs to its last topic.
fn from_lists(section: &mut Section, gathers: bool) -> Vec<Section> {
    let gathers = gathers && !section.has_labels();
    let is_topical: Vec<_> = section
        .blocks
        .iter()
        .map(|block| matches!(block, Block::List(items) if lists_topics(items, section, gathers)))
        .collect();
    let count = |(block, _): (&Block, _)| block.inner().len();
    if section
        .blocks
        .iter()
        .zip(&is_topical)
        .filter(|(_, is_topical)| **is_topical)
        .map(count)
        .sum::<usize>()
        < 2
    {
        return Vec::new();
    }
    let last = is_topical.iter().rposition(|is_topical| *is_topical).unwrap_or(0);
    let mut topics = Vec::<Section>::new();
    for (at, block) in std::mem::take(&mut section.blocks).into_iter().enumerate() {
        match (block, topics.last_mut()) {
            (Block::List(items), _) if is_topical[at] => {
                let (named, others): (Vec<_>, Vec<_>) =
                    items.into_iter().partition(|item| name_of(item).is_some());
                topics.extend(
                    named.into_iter().map(|item| Section { is_listed: true, ..topic(item.blocks) }),
                );
                section.blocks.extend(others.into_iter().flat_map(|item| item.blocks));
            }
            (block, Some(open))
                if at < last || !matches!(block, Block::Paragraph(_) | Block::Warning(_)) =>
            {
                open.blocks.push(block)
            }
            (block, _) => section.blocks.push(block),
        }
    }
    topics
}
