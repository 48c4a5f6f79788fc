//! What the readers' tests share.

#[path = "../support/seeded.rs"]
mod seeded;

pub use seeded::seeded;

use proptest::collection::vec;
use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
use proptest::prelude::*;
use proptest::sample::Index;
use saddle_lab::import::{ImportError, Table, TableOptions, parse_table, parse_table_with};
use std::fs;
use std::ops::Range;

pub type Matrix = Vec<Vec<f64>>;

fn shown(file: &[u8]) -> String {
    format!(
        "{:?}",
        String::from_utf8_lossy(&file[..file.len().min(300)])
    )
}

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> Table {
    match parse_table(file.as_ref()) {
        Ok(table) => table,
        Err(error) => panic!("{} gave: {error}", shown(file.as_ref())),
    }
}

fn parse_with(text: &str, choose: impl Fn(&mut TableOptions)) -> Result<Table, ImportError> {
    let mut options = TableOptions::default();
    choose(&mut options);
    parse_table_with(text.as_bytes(), &options)
}

#[track_caller]
pub fn read_with(text: &str, choose: impl Fn(&mut TableOptions)) -> Table {
    parse_with(text, choose).expect(text)
}

#[track_caller]
pub fn refusal_with(text: &str, choose: impl Fn(&mut TableOptions)) -> ImportError {
    parse_with(text, choose).expect_err(text)
}

#[track_caller]
pub fn assert_reads<const COLUMNS: usize>(texts: &[&str], expected: &[[f64; COLUMNS]]) {
    for text in texts {
        assert_eq!(read(text).matrix, expected, "{text:?}");
    }
}

/// The names are parted by `|`; an empty text stands for none.
#[track_caller]
pub fn assert_named(text: &str, rows: &str, columns: &str) {
    let table = read(text);
    let names = [table.rows, table.columns].map(|names| names.unwrap_or_default().join("|"));
    assert_eq!(names, [rows, columns], "{text:?}");
}

#[track_caller]
pub fn assert_noted(file: impl AsRef<[u8]>, words: &str) {
    let notes = read(&file).notes;
    assert!(
        notes.len() == 1 && notes[0].contains(words),
        "{} has the notes {notes:?}",
        shown(file.as_ref())
    );
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, line: Option<usize>, cause: &str) {
    let shown = shown(file.as_ref());
    let error = parse_table(file.as_ref()).expect_err(&shown);
    assert!(
        error.line() == line && error.to_string().contains(cause),
        "{shown} gave: {error}"
    );
}

pub fn fixture(path: &str) -> Vec<u8> {
    fs::read(format!(
        "{}/tests/fixtures/matrices/{path}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// The name and the table of every file in a folder of fixtures.
pub fn read_folder(folder: &str) -> Vec<(String, Table)> {
    let files = fs::read_dir(format!(
        "{}/tests/fixtures/matrices/{folder}",
        env!("CARGO_MANIFEST_DIR")
    ));
    let names = files
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap());
    let tables: Vec<_> = names
        .map(|name| (name.clone(), read(fixture(&format!("{folder}/{name}")))))
        .collect();
    assert!(!tables.is_empty());
    tables
}

pub fn matrices_of(
    entry: impl Strategy<Value = f64> + Clone,
    sides: Range<usize>,
) -> impl Strategy<Value = Matrix> {
    sides
        .clone()
        .prop_flat_map(move |columns| vec(vec(entry.clone(), columns), sides.clone()))
}

pub fn matrices(sides: Range<usize>) -> impl Strategy<Value = Matrix> {
    matrices_of(
        prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO, -10.0..10.0],
        sides,
    )
}

pub fn by_columns(matrix: &Matrix) -> impl Iterator<Item = f64> {
    (0..matrix[0].len()).flat_map(|column| matrix.iter().map(move |row| row[column]))
}

/// Bytes to overwrite, and a place to cut the file off.
pub type Damage = (Vec<(Index, u8)>, Option<Index>);

pub fn damage() -> impl Strategy<Value = Damage> {
    (
        vec(
            (any::<Index>(), prop_oneof![any::<u8>(), b' '..=b'~']),
            1..4,
        ),
        any::<Option<Index>>(),
    )
}

pub fn assert_survives(mut file: Vec<u8>, (changes, end): Damage) {
    for (place, byte) in changes {
        *place.get_mut(&mut file) = byte;
    }
    assert_table_or_message(&file[..end.map_or(file.len(), |end| end.index(file.len()))]);
}

pub fn assert_table_or_message(file: &[u8]) {
    match parse_table(file) {
        Ok(Table {
            matrix,
            rows,
            columns,
            ..
        }) => {
            assert!(!matrix[0].is_empty() && matrix.iter().all(|row| row.len() == matrix[0].len()));
            assert!(matrix.iter().flatten().all(|entry| entry.is_finite()));
            assert!(rows.is_none_or(|names| names.len() == matrix.len()));
            assert!(columns.is_none_or(|names| names.len() == matrix[0].len()));
        }
        Err(error) => {
            let most_lines = 1 + file
                .iter()
                .filter(|byte| !matches!(byte, b' '..=b'~' | b'\t'))
                .count();
            assert!(
                error
                    .line()
                    .is_none_or(|line| (1..=most_lines).contains(&line)),
                "{error}"
            );
        }
    }
}
