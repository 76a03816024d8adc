//! Finds a file's header and reads the rows under it one at a time, so that a large file is never held twice.

use std::{
    collections::BTreeSet,
    io::{Chain, Read},
};

use csv::StringRecord;
use unicode_normalization::UnicodeNormalization;

use super::{Column, Error, Row, write};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows of titles and notes may stand above the header.
const HEADER_WITHIN: usize = 20;
const LONGEST_LINE: usize = 4 << 20;
/// The parser takes an unclosed quote to run to the end. A last line of our own shows whether one did.
const END: &str = "\nend";

pub(crate) struct Table<'a> {
    text: &'a str,
    delimiter: u8,
    pub header: Record,
    /// The column that each cell of the header stands for.
    pub places: Vec<Option<&'static str>>,
}

impl<'a> Table<'a> {
    /// The header is the early row that is most `known`, under the delimiter that makes it so. No column is placed.
    pub fn find(text: &'a str, known: impl Fn(&[String]) -> usize) -> Result<Self, Error> {
        let first_line = text.lines().next().unwrap_or_default().trim_start_matches('"').to_ascii_lowercase();
        let declared = first_line.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
        let mut best: Option<((usize, usize), u8, Record)> = None;
        for delimiter in declared.map_or(DELIMITERS.to_vec(), |delimiter| vec![delimiter]) {
            for record in split(text, delimiter).skip(usize::from(declared.is_some())).take(HEADER_WITHIN) {
                let known = known(&record.cells);
                let rank = (known, if known == 0 { record.cells.len() } else { 0 });
                if best.as_ref().is_none_or(|(leader, ..)| rank > *leader) {
                    best = Some((rank, delimiter, record));
                }
            }
        }
        let (_, delimiter, header) = best.ok_or_else(|| Error::file("empty", "the file is empty"))?;
        Ok(Self { text, delimiter, places: vec![None; header.cells.len()], header })
    }

    /// A table in which each of the columns stands once at most.
    pub fn with_columns(text: &'a str, columns: &[Column]) -> Result<Self, Error> {
        let column_of = |cell: &String| columns.iter().find(|column| column.is_headed(cell)).map(|column| column.name);
        let mut table = Self::find(text, |cells| cells.iter().filter_map(column_of).collect::<BTreeSet<_>>().len())?;
        table.places = table.header.cells.iter().map(column_of).collect();
        table.check_single(columns.iter().map(|column| column.name))?;
        let missing = columns.iter().filter(|column| column.required && !table.has(column.name));
        match &missing.map(|column| column.name).collect::<Vec<_>>()[..] {
            [] => Ok(table),
            missing => Err(table.lacks(missing, &columns.iter().map(|column| column.name).collect::<Vec<_>>())),
        }
    }

    /// The rows that were taken for titles.
    pub fn above_header(&self) -> Vec<Record> {
        split(self.text, self.delimiter).take_while(|record| record.line < self.header.line).collect()
    }

    /// Gives a blank heading to each cell beyond the header, for a file in which no stray delimiter can have put it there.
    pub fn widen(&mut self) {
        let (mut records, mut width) = (Records::new(self.text, self.delimiter), self.places.len());
        while records.advance().is_some() {
            width = width.max(records.cells.len());
        }
        self.places.resize(width, None);
        self.header.cells.resize(width, String::new());
    }

    pub fn has(&self, column: &str) -> bool {
        self.places.contains(&Some(column))
    }

    pub fn check_single(&self, mut columns: impl Iterator<Item = &'static str>) -> Result<(), Error> {
        let repeated = columns.find(|column| self.places.iter().filter(|name| **name == Some(*column)).count() > 1);
        repeated.map_or(Ok(()), |name| {
            let message = format!("two columns both mean \"{name}\"; remove or rename one");
            Err(Error::at(self.header.line, "repeated_column", message))
        })
    }

    /// The row is not quoted back: in a file without a header it holds someone's data.
    pub fn lacks(&self, missing: &[&str], all: &[&str]) -> Error {
        let (missing, all) = (missing.join(" or "), all.join(", "));
        let message = format!("the header has no column named {missing}; the columns are {all}");
        Error::at(self.header.line, "missing_column", message)
    }

    /// Every row that is not blank. One that does not fit the header is an error of its own.
    pub fn rows(&self) -> Rows<'_> {
        let records = Records::new(self.text, self.delimiter);
        Rows { table: self, records, cut_at: None, filled: vec![false; self.places.len()] }
    }
}

pub(crate) struct Rows<'a> {
    table: &'a Table<'a>,
    records: Records<'a>,
    /// The line of the latest row, if it stops before its last cell and the file has no last line end.
    pub cut_at: Option<usize>,
    filled: Vec<bool>,
}

impl Rows<'_> {
    /// The headings that stand for no column. One that is blank is named by its place, if anything stood under it.
    pub fn ignored(&self) -> Vec<String> {
        let unplaced = self.table.header.cells.iter().enumerate().filter(|(at, _)| self.table.places[*at].is_none());
        let named = |(at, heading): (usize, &String)| match heading.as_str() {
            "" => self.filled[at].then(|| format!("column {}, which has no heading", at + 1)),
            _ => Some(heading.clone()),
        };
        unplaced.filter_map(named).collect()
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Table { text, delimiter, header, places } = self.table;
        loop {
            let line = match self.records.advance()? {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            let (cells, width) = (&self.records.cells, places.len());
            let repeats = |(at, heading): (usize, &String)| clean(cells.get(at).unwrap_or_default()) == *heading;
            if line <= header.line || (cells.len() <= width && header.cells.iter().enumerate().all(repeats)) {
                continue;
            }
            self.cut_at = (cells.len() < width && !text.ends_with('\n')).then_some(line);
            if !cells.iter().skip(width).all(is_blank) {
                let (found, mark) = (cells.len(), char::from(*delimiter));
                let message = format!(
                    "has {found} cells but the header has {width}; put quotes around a value that holds {mark:?}"
                );
                return Some(Err(Error::at(line, "too_many_cells", message)));
            }
            self.filled.iter_mut().zip(cells).for_each(|(filled, cell)| *filled = *filled || !is_blank(cell));
            let named = places.iter().zip(cells).filter_map(|(name, cell)| Some(((*name)?, clean(cell))));
            return Some(Ok(Row { line, cells: named.filter(|(_, cell)| !cell.is_empty()).collect() }));
        }
    }
}

#[derive(Debug)]
pub(crate) struct Record {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Every record that is not blank.
pub(crate) struct Records<'a> {
    text: &'a str,
    reader: csv::Reader<Chain<&'a [u8], &'a [u8]>>,
    /// The latest record, as it is written.
    pub cells: StringRecord,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        let source = text.as_bytes().chain(END.as_bytes());
        let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(source);
        Self { text, reader, cells: StringRecord::new() }
    }

    /// Reads the next record into `cells`, and gives its line.
    pub fn advance(&mut self) -> Option<Result<usize, Error>> {
        // Text in memory, with rows of any length allowed, leaves the parser nothing to fail on.
        while self.reader.read_record(&mut self.cells).ok()? {
            let position = self.cells.position()?;
            let rest = self.text.as_bytes().get(position.byte() as usize..).unwrap_or_default();
            let line = position.line() as usize + rest.iter().take_while(|byte| **byte == b'\n').count();
            if self.reader.position().byte() as usize >= self.text.len() + END.len() {
                let message = "opens a quote that is never closed; the file may be cut short";
                return self.cells.iter().ne([END.trim()]).then(|| Err(Error::at(line, "unclosed_quote", message)));
            }
            if !self.cells.iter().all(is_blank) {
                return Some(Ok(line));
            }
        }
        None
    }
}

impl Iterator for Records<'_> {
    type Item = Result<Record, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.advance()?.map(|line| Record { line, cells: self.cells.iter().map(clean).collect() }))
    }
}

/// The records under a delimiter that is only a guess, so an unclosed quote is no fault yet.
pub(crate) fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let mut records = Records::new(text, delimiter);
    std::iter::from_fn(move || {
        let line = records.advance()?.unwrap_or_else(|error| error.line.unwrap_or_default());
        Some(Record { line, cells: records.cells.iter().map(clean).collect() })
    })
}

/// A cell costs many times its bytes, so a line of nothing but delimiters could exhaust the memory.
pub(crate) fn check_lines(text: &str) -> Result<(), Error> {
    text.split('\n')
        .position(|line| line.len() > LONGEST_LINE)
        .map_or(Ok(()), |at| Err(Error::at(at + 1, "not_text", "is over 4 MB long, so this is not a table of names")))
}

pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{061C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn is_blank(cell: &str) -> bool {
    cell.chars().all(is_padding) || cell == "=\"\""
}

/// Trims a cell and takes off the wrappers that keep a value as text: `="0123"` and `'+966…`.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(is_padding);
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let guarded = cell.strip_prefix('\'').filter(|rest| rest.starts_with(write::FORMULA_STARTS));
    let cell = formula.or(guarded).unwrap_or(cell);
    // No letter before the combining marks has another normal form.
    if cell.chars().all(|c| c < '\u{0300}' && c != '\u{1B}') {
        return cell.to_owned();
    }
    // Text copied from a terminal brings its colour codes, whose digits and letters would join a word.
    let mut pieces = cell.split("\u{1B}[");
    let plain =
        pieces.next().into_iter().chain(pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, rest)| rest)));
    plain.flat_map(str::chars).nfc().collect()
}
