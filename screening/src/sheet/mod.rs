//! CSV as spreadsheets really save it: any of their encodings and delimiters, with titles and blank rows.

mod decode;
#[cfg(test)]
mod tests;
mod write;

pub use decode::decode;
use unicode_normalization::UnicodeNormalization;
pub use write::Writer;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows of titles and notes may stand above the header.
const HEADER_WITHIN: usize = 20;

/// Why a file, or one line of it, was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct Error {
    /// The line as an editor numbers it, when one line is at fault.
    pub line: Option<usize>,
    /// A stable snake_case reason, such as `missing_column`.
    pub code: &'static str,
    pub message: String,
}

impl Error {
    pub fn file(code: &'static str, message: impl Into<String>) -> Self {
        Self { line: None, code, message: message.into() }
    }

    pub fn at(line: usize, code: &'static str, message: impl Into<String>) -> Self {
        Self { line: Some(line), code, message: message.into() }
    }
}

/// A column to look for. Headings match whatever their case, spaces and punctuation.
#[derive(Debug, Clone, Copy)]
pub struct Column {
    name: &'static str,
    also: &'static [&'static str],
    required: bool,
}

impl Column {
    pub const fn required(name: &'static str) -> Self {
        Self { name, also: &[], required: true }
    }

    pub const fn optional(name: &'static str) -> Self {
        Self { name, also: &[], required: false }
    }

    /// Other headings that mean this column.
    pub const fn or(self, also: &'static [&'static str]) -> Self {
        Self { also, ..self }
    }

    fn is_headed(&self, heading: &str) -> bool {
        let bare = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let heading = bare(heading);
        bare(self.name) == heading || self.also.iter().any(|other| bare(other) == heading)
    }
}

/// One row under the header.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    pub line: usize,
    cells: Vec<(&'static str, String)>,
}

impl Row {
    /// The trimmed cell, which is empty when the file has no such column.
    pub fn get(&self, column: &str) -> &str {
        self.cells().find(|(name, _)| *name == column).map_or("", |(_, cell)| cell)
    }

    /// The cells that hold something, each with its column's name.
    pub fn cells(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.cells.iter().map(|(name, cell)| (*name, cell.as_str()))
    }
}

#[derive(Debug)]
pub struct Sheet {
    /// Every row that is not blank. One that does not fit the header is an error of its own.
    pub rows: Vec<Result<Row, Error>>,
    /// Headings that were not asked for, which may be misspelt ones.
    pub ignored: Vec<String>,
    /// The last row stops before its last cell and has no line end, as when a download is cut off.
    pub cut_short: bool,
}

impl Sheet {
    /// Reads the wanted columns. `encoding` is for a user to settle a code page that cannot be detected.
    pub fn read(bytes: &[u8], columns: &[Column], encoding: Option<&str>) -> Result<Self, Error> {
        Self::parse(&decode(bytes, encoding)?, columns)
    }

    pub(crate) fn parse(text: &str, columns: &[Column]) -> Result<Self, Error> {
        let (delimiter, header) = find_header(text, columns)?;
        let places = place_columns(&header, columns)?;
        let width = header.cells.len();
        let mut body = records(text, delimiter)?;
        body.retain(|record| record.line > header.line && record.cells != header.cells);
        let cut_short = !text.ends_with('\n') && body.last().is_some_and(|last| last.cells.len() < width);
        let rows = body.into_iter().map(|Record { line, cells }| {
            if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
                let (found, mark) = (cells.len(), char::from(delimiter));
                let message = format!(
                    "has {found} cells but the header has {width}; put quotes around a value that holds {mark:?}"
                );
                return Err(Error::at(line, "too_many_cells", message));
            }
            let named = places.iter().zip(cells).filter_map(|(name, cell)| Some(((*name)?, cell)));
            Ok(Row { line, cells: named.filter(|(_, cell)| !cell.is_empty()).collect() })
        });
        let rows = rows.collect();
        let unplaced = header.cells.into_iter().zip(&places).filter(|(cell, name)| name.is_none() && !cell.is_empty());
        Ok(Self { rows, ignored: unplaced.map(|(cell, _)| cell).collect(), cut_short })
    }

    /// The rows, for a caller that takes all of a file or none of it.
    pub fn all_rows(self) -> Result<Vec<Row>, Error> {
        self.rows.into_iter().collect()
    }
}

#[derive(Debug)]
pub(crate) struct Record {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Every record that is not blank.
pub(crate) fn records(text: &str, delimiter: u8) -> Result<Vec<Record>, Error> {
    // The parser takes an unclosed quote to run to the end. A last line of our own shows whether one did.
    const END: &str = "end";
    let mut all: Vec<Record> = split(&format!("{text}\n{END}"), delimiter).collect();
    match all.pop() {
        Some(last) if last.cells != [END] => {
            Err(Error::at(last.line, "unclosed_quote", "opens a quote that is never closed; the file may be cut short"))
        }
        _ => Ok(all),
    }
}

pub(crate) fn split(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // Text in memory, with rows of any length allowed, leaves the parser nothing to fail on.
    let parsed = reader.into_records().map_while(Result::ok).filter_map(move |record| {
        let position = record.position()?;
        let skipped = text.as_bytes()[position.byte() as usize..].iter().take_while(|byte| **byte == b'\n').count();
        Some(Record { line: position.line() as usize + skipped, cells: record.iter().map(clean).collect() })
    });
    parsed.filter(|record| record.cells.iter().any(|cell| !cell.is_empty()))
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{061C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// Trims a cell and takes off the wrappers that keep a value as text: `="0123"` and `'+966…`.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || is_invisible(c));
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let guarded = cell.strip_prefix('\'').filter(|rest| rest.starts_with(write::FORMULA_STARTS));
    let cell = formula.or(guarded).unwrap_or(cell);
    // Text copied from a terminal brings its colour codes, whose digits and letters would join a word.
    let mut pieces = cell.split("\u{1B}[");
    let plain =
        pieces.next().into_iter().chain(pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, rest)| rest)));
    let plain: String = plain.collect();
    if plain.is_ascii() { plain } else { plain.nfc().collect() }
}

/// The header is the early row that names most of the columns, under the delimiter that makes it do so.
fn find_header(text: &str, columns: &[Column]) -> Result<(u8, Record), Error> {
    let first_line = text.lines().next().unwrap_or_default().trim_start_matches('"').to_ascii_lowercase();
    let declared = first_line.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let mut best: Option<((usize, usize), u8, Record)> = None;
    for delimiter in declared.map_or(DELIMITERS.to_vec(), |delimiter| vec![delimiter]) {
        for record in split(text, delimiter).skip(usize::from(declared.is_some())).take(HEADER_WITHIN) {
            let known = columns.iter().filter(|column| record.cells.iter().any(|cell| column.is_headed(cell))).count();
            let rank = (known, if known == 0 { record.cells.len() } else { 0 });
            if best.as_ref().is_none_or(|(leader, ..)| rank > *leader) {
                best = Some((rank, delimiter, record));
            }
        }
    }
    best.map(|(_, delimiter, header)| (delimiter, header)).ok_or_else(|| Error::file("empty", "the file is empty"))
}

/// The column that each cell of the header stands for.
fn place_columns(header: &Record, columns: &[Column]) -> Result<Vec<Option<&'static str>>, Error> {
    let find = |cell: &String| columns.iter().find(|column| column.is_headed(cell)).map(|column| column.name);
    let places: Vec<_> = header.cells.iter().map(find).collect();
    let count = |column: &Column| places.iter().filter(|name| **name == Some(column.name)).count();
    if let Some(column) = columns.iter().find(|column| count(column) > 1) {
        let message = format!("two columns both mean \"{}\"; remove or rename one", column.name);
        return Err(Error::at(header.line, "repeated_column", message));
    }
    let missing: Vec<_> =
        columns.iter().filter(|column| column.required && count(column) == 0).map(|column| column.name).collect();
    if missing.is_empty() {
        return Ok(places);
    }
    // The row is not quoted back: in a file without a header it holds someone's data.
    let all: Vec<_> = columns.iter().map(|column| column.name).collect();
    let message =
        format!("the header has no column named {}; the columns are {}", missing.join(" or "), all.join(", "));
    Err(Error::at(header.line, "missing_column", message))
}
