//! Finds what separates the cells of a table.

use super::word::without_emphasis;
use crate::import::limits::MAX_SIDE;
use crate::import::scan::{before, ends_in_digit, first_line, span};
use crate::import::{money, number, pairs};

/// Any run of spaces and tabs.
pub const SPACES: u8 = b' ';

/// The most lines that vote on the delimiter: enough for any table, and quick for any file.
const VOTING_LINES: usize = 4 * MAX_SIDE;
/// How much of each line is looked at.
const VOTING_BYTES: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub struct Delimiter {
    pub byte: u8,
    /// Whether the file names it, as in a first line `sep=;`.
    pub is_declared: bool,
    /// Whether spaces part pairs that have no brackets, as in `1, -1  0, 0`.
    pub has_bare_pairs: bool,
}

impl Delimiter {
    pub const LATEX: Self = Self {
        is_declared: true,
        ..Self::of(b'&')
    };

    const fn of(byte: u8) -> Self {
        Self {
            byte,
            is_declared: false,
            has_bare_pairs: false,
        }
    }
}

/// In the order in which they win a tie.
const CANDIDATES: [Delimiter; 6] = [
    Delimiter::of(b';'),
    Delimiter::of(b'|'),
    Delimiter::of(b'\t'),
    Delimiter {
        has_bare_pairs: true,
        ..Delimiter::of(SPACES)
    },
    Delimiter::of(b','),
    Delimiter::of(SPACES),
];

/// The delimiter, and the table without any `sep=` (but with its line break).
pub fn detect(text: &str) -> (Delimiter, &str) {
    let first = first_line(text).0;
    let declaration = first
        .strip_prefix('"')
        .map_or(first, |quoted| quoted.trim_end_matches('"'));
    if let [b's', b'e', b'p', b'=', byte @ ..128, ..] = *declaration.as_bytes() {
        return (
            Delimiter {
                is_declared: true,
                ..Delimiter::of(byte)
            },
            &text[first.len()..],
        );
    }

    // Where there are lines of numbers, only they have a vote, so that titles and notes have little say.
    let mut votes = [0; CANDIDATES.len()];
    let lines: Vec<_> = text
        .lines()
        .map(str::trim_ascii)
        .filter(|line| !line.is_empty())
        .take(VOTING_LINES)
        .collect();
    let has_numbers = lines.iter().any(|line| holds_numbers(line));
    let voters = lines
        .iter()
        .filter(|line| !has_numbers || holds_numbers(line));
    for choice in voters.filter_map(|line| vote(&line[..line.floor_char_boundary(VOTING_BYTES)])) {
        votes[choice] += 1;
        if 2 * votes[choice] > lines.len() {
            break;
        }
    }
    let winner = (0..votes.len())
        .rev()
        .max_by_key(|&choice| votes[choice])
        .filter(|&choice| votes[choice] > 0);
    (
        winner.map_or(Delimiter::of(SPACES), |choice| CANDIDATES[choice]),
        text,
    )
}

/// Whether a line ends in a number or a pair; or starts with a number, as before a label in the last column.
fn holds_numbers(line: &str) -> bool {
    let content = line.trim_end_matches([' ', '\t', ',', ';', '|', '.', '"', '\'', '*', '$', '`']);
    let content = content.trim_end_matches(money::SIGNS).trim_ascii_end();
    let ends_in_pair = || {
        content
            .rfind('(')
            .is_some_and(|open| pairs::split(&content[open..]).is_some())
    };
    let ends_in_fraction = content.ends_with(['½', '⅓', '⅔', '¼', '¾']);
    let start = line.trim_start_matches(['|', ' ', '"']);
    ends_in_digit(
        content
            .strip_suffix('%')
            .map_or(content, str::trim_ascii_end),
    ) || ends_in_fraction
        || content.ends_with(')') && ends_in_pair()
        || number::is_number(
            span(start, |byte| {
                !matches!(byte, 0..=b' ' | b',' | b';' | b'|' | b'"')
            })
            .0,
        )
}

/// The place in `CANDIDATES` of the one that this line uses, if it has more than one cell.
fn vote(line: &str) -> Option<usize> {
    let mut semicolon = false;
    let mut bar = false;
    let mut tab = false;
    let mut comma = false;
    let mut space = false;
    // Two numbers with only spaces between them.
    let mut spaced_numbers = false;
    // A comma that cannot be a decimal mark, since no digit follows it.
    let mut loose_comma = false;
    let mut is_enclosed = false;
    let mut previous = b' ';
    let mut last_mark = b' ';
    let mut pair_end = 0;
    for (offset, byte) in line.bytes().enumerate() {
        match byte {
            _ if offset < pair_end => continue,
            b'"' => is_enclosed = !is_enclosed,
            // R's label `[1,]`.
            b']' if previous == b',' => comma = false,
            _ if is_enclosed => {}
            b'(' => {
                pair_end =
                    pairs::take(&line[offset..]).map_or(0, |(_, rest)| before(line, rest).len())
            }
            b';' => semicolon = true,
            b'|' => bar = true,
            b'\t' => tab |= last_mark != b',',
            b',' => comma = true,
            b' ' => space = true,
            b'0'..=b'9' | b'-' => spaced_numbers |= previous == b' ' && last_mark.is_ascii_digit(),
            _ => {}
        }
        loose_comma |= !is_enclosed && previous == b',' && !byte.is_ascii_digit() && byte != b']';
        previous = byte;
        if byte > b' ' {
            last_mark = byte;
        }
    }
    let bare_pairs = loose_comma && spaced_numbers && has_two_bare_pairs(line);
    // In `1,5 2,5` the commas are decimal marks; in `2024-01-31 12:00,1,5` they are not.
    comma &= loose_comma || !spaced_numbers || line.contains(':');
    let is_used = [semicolon, bar, tab, bare_pairs, comma, space];
    let used = || (0..is_used.len()).filter(|&choice| is_used[choice]);
    used().find(|&choice| {
        let mark = CANDIDATES[choice].byte;
        let mut rivals = used().filter(|&other| other > choice);
        !rivals.any(|other| is_in_name(line, mark, CANDIDATES[other].byte))
    })
}

/// Whether `mark` is only part of a name such as `bet|call`, and `rival` parts the numbers.
fn is_in_name(line: &str, mark: u8, rival: u8) -> bool {
    if !matches!((mark, rival), (b';' | b'|', _) | (b'\t', b',')) {
        return false;
    }
    let is_value = |part: &str| {
        let text = without_emphasis(part.trim_ascii().trim_matches(['"', '\'']));
        number::is_number(text) || pairs::split(text).is_some()
    };
    let has_values = |byte: u8| line.split(char::from(byte)).any(is_value);
    let content = line.trim_end_matches([char::from(mark), ' ', '\t']);
    let after_mark = content.rsplit(char::from(mark)).next().unwrap_or("");
    let mut parts = after_mark.trim_ascii_start().split(char::from(rival));
    // In `up|1 2`, the bar may as well part the name from the numbers.
    let may_be_entry = matches!(rival, b',' | SPACES) && parts.next().is_some_and(is_value);
    !has_values(mark) && has_values(rival) && !may_be_entry
}

/// Whether the first comma of the line is in a pair, and spaces and another pair follow.
fn has_two_bare_pairs(line: &str) -> bool {
    let to_comma = span(line, |byte| byte != b',').0;
    let start = to_comma
        .trim_ascii_end()
        .rfind(' ')
        .map_or(0, |space| space + 1);
    pairs::take(&line[start..])
        .is_some_and(|(_, rest)| rest.starts_with(' ') && pairs::take(rest).is_some())
}
