//! CSV as spreadsheets really save it: any of their encodings and delimiters, with titles and blank rows.

mod decode;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod western;
pub(crate) mod workbook;
mod write;

pub use decode::decode;
pub(crate) use decode::text;
use table::Table;
pub use write::Writer;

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

    /// The cells of a column that a file may have several times.
    pub(crate) fn all<'a>(&'a self, column: &'a str) -> impl Iterator<Item = &'a str> {
        self.cells().filter(move |(name, _)| *name == column).map(|(_, cell)| cell)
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
        let text = text(bytes, encoding)?;
        let table = Table::with_columns(&text, columns)?;
        let mut reader = table.rows();
        let rows: Vec<_> = reader.by_ref().collect();
        if let Some(Err(error @ Error { code: "unclosed_quote", .. })) = rows.last() {
            return Err(error.clone());
        }
        Ok(Self { rows, ignored: reader.ignored(), cut_short: reader.cut_at.is_some() })
    }

    /// The rows, for a caller that takes all of a file or none of it.
    pub fn all_rows(self) -> Result<Vec<Row>, Error> {
        self.rows.into_iter().collect()
    }
}
