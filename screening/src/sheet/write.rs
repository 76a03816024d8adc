//! CSV that is safe to open in a spreadsheet.

/// What makes a spreadsheet run a cell, with the full-width forms that East Asian editions also accept.
pub(super) const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Builds a CSV file in which no cell can run as a formula.
#[derive(Debug)]
pub struct Writer(String);

impl Writer {
    /// Starts with a byte-order mark, without which Excel garbles everything outside ASCII.
    pub fn new(header: &[&str]) -> Self {
        let mut writer = Self("\u{FEFF}".to_owned());
        writer.row(header);
        writer
    }

    pub fn row(&mut self, cells: &[impl AsRef<str>]) {
        let cells: Vec<String> = cells.iter().map(|cell| quoted(cell.as_ref())).collect();
        self.0.push_str(&cells.join(","));
        self.0.push_str("\r\n");
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// A spreadsheet set to another delimiter ignores our quotes and starts a cell after each semicolon, tab or line
/// break, so those places are guarded like the start.
fn quoted(cell: &str) -> String {
    let mut text = String::from('"');
    let mut at_start = true;
    for c in cell.chars() {
        if at_start && FORMULA_STARTS.contains(&c) {
            text.push('\'');
        }
        let unseen = c.is_whitespace() || c.is_control() || super::table::is_invisible(c) || c == '"';
        at_start = matches!(c, ';' | '\t' | '\n' | '\r') || (at_start && unseen);
        if c == '"' {
            text.push('"');
        }
        text.push(c);
    }
    text.push('"');
    text
}
