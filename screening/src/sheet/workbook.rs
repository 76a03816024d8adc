//! Turns each sheet of an XLSX workbook into CSV text, with a line for each row.
//!
//! Only values are read, so this is little code, and it keeps two promises that a general library does not make: a
//! bound on what a file unpacks to, and no panic, which would abort a function.

use std::{
    collections::HashMap,
    io::{Cursor, Read},
};

use zip::{CompressionMethod, ZipArchive};

use super::Error;
use crate::xml::{Element, Records};

/// For all the parts that are read together, and again for the text that they give.
const MOST_UNPACKED: usize = 128 << 20;
const LAST_ROW: usize = 1 << 20;
const LAST_COLUMN: usize = 1 << 14;
/// Stands for a line break inside a cell, so that lines keep the numbers of their rows.
pub(crate) const LINE_BREAK: char = '\u{2028}';

pub(crate) struct Page {
    pub name: String,
    pub text: String,
}

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::file("workbook", format!("the workbook is damaged or cut short: {cause}"))
}

fn too_large() -> Error {
    let megabytes = MOST_UNPACKED >> 20;
    Error::file("too_large", format!("the workbook unpacks to over {megabytes} MB; save its sheets as \"CSV UTF-8\""))
}

struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    room: usize,
}

impl Package<'_> {
    fn part(&mut self, name: &str) -> Result<Option<String>, Error> {
        let Some(place) = self.archive.index_for_name(name) else { return Ok(None) };
        let mut file = self.archive.by_index_raw(place).map_err(damaged)?;
        // The stated size may be false, so the inflater is held to it.
        let size = usize::try_from(file.size()).ok().filter(|size| *size <= self.room).ok_or_else(too_large)?;
        self.room -= size;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(damaged)?;
        if file.compression() != CompressionMethod::Stored {
            bytes = miniz_oxide::inflate::decompress_to_vec_with_limit(&bytes, size + 1).map_err(damaged)?;
        }
        if bytes.len() != size || crc32fast::hash(&bytes) != file.crc32() {
            return Err(damaged(format_args!("{name} fails its checksum")));
        }
        String::from_utf8(bytes).map(Some).map_err(damaged)
    }

    /// Hands over the named elements of a part. A workbook need not have strings or styles, and then names no part.
    fn each(&mut self, part: &str, names: &[&str], mut take: impl FnMut(Element)) -> Result<(), Error> {
        if part.is_empty() {
            return Ok(());
        }
        let message = format!("has no {part}, so it is damaged or is not XLSX; save it as XLSX or \"CSV UTF-8\"");
        let xml = self.part(part)?.ok_or_else(|| Error::file("workbook", format!("this archive {message}")))?;
        Records::new(&xml, names).try_for_each(|element| element.map(&mut take).map_err(damaged))
    }
}

/// What a cell's value refers to.
#[derive(Default)]
struct Book {
    /// All shared strings, end to end, and where each ends.
    strings: String,
    ends: Vec<usize>,
    /// The number format of each cell style.
    styles: Vec<NumberFormat>,
    counts_from_1904: bool,
}

#[derive(Clone, Copy)]
enum NumberFormat {
    Date,
    /// At least this many digits, as `0000000000` keeps an id's leading zeros.
    Digits(usize),
}

pub(crate) fn pages(bytes: &[u8]) -> Result<Vec<Page>, Error> {
    let mut package = Package { archive: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, room: MOST_UNPACKED };
    let (mut book, mut sheets, mut parts) = (Book::default(), Vec::new(), HashMap::new());
    package.each("xl/workbook.xml", &["sheet", "workbookPr"], |element| match element.name.as_str() {
        "sheet" => sheets.push((element.attribute("name").to_owned(), element.attribute("id").to_owned())),
        _ => book.counts_from_1904 |= matches!(element.attribute("date1904"), "1" | "true"),
    })?;
    let (mut strings, mut styles) = (String::new(), String::new());
    package.each("xl/_rels/workbook.xml.rels", &["Relationship"], |link| {
        let target = link.attribute("Target");
        let part = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        match link.attribute("Type").rsplit('/').next() {
            Some("sharedStrings") => strings = part,
            Some("styles") => styles = part,
            _ => drop(parts.insert(link.attribute("Id").to_owned(), part)),
        }
    })?;
    package.each(&strings, &["si"], |string| {
        book.strings.push_str(&rich_text(&string));
        book.ends.push(book.strings.len());
    })?;
    let mut formats: HashMap<String, NumberFormat> = HashMap::new();
    package.each(&styles, &["numFmts", "cellXfs"], |group| {
        for format in group.all("numFmt") {
            formats.insert(format.attribute("numFmtId").to_owned(), NumberFormat::of(format.attribute("formatCode")));
        }
        book.styles.extend(group.all("xf").map(|style| style.attribute("numFmtId")).map(|id| match id.parse() {
            _ if formats.contains_key(id) => formats[id],
            Ok(14..=17 | 22 | 27..=31 | 34..=36 | 50..=58_u32) => NumberFormat::Date,
            _ => NumberFormat::Digits(0),
        }));
    })?;
    let (mut pages, mut room) = (Vec::new(), MOST_UNPACKED);
    for (name, link) in sheets {
        let xml = parts.get(&link).map(|part| package.part(part)).transpose()?.flatten();
        let text = book.csv(&xml.ok_or_else(|| damaged(format_args!("the sheet \"{name}\" is missing")))?, room)?;
        room = room.saturating_sub(text.len());
        pages.push(Page { name, text });
    }
    Ok(pages)
}

impl NumberFormat {
    fn of(code: &str) -> Self {
        let outside_quotes: String = code.split(['"', '[', ']']).step_by(2).collect();
        match code.bytes().all(|byte| byte == b'0') {
            true => Self::Digits(code.len().min(32)),
            false if outside_quotes.contains(['d', 'D', 'y', 'Y']) => Self::Date,
            false => Self::Digits(0),
        }
    }
}

/// A string's runs, without the guides to pronunciation that Japanese workbooks keep beside them.
fn rich_text(string: &Element) -> String {
    let runs = string.children.iter().flat_map(|child| match child.name.as_str() {
        "t" => vec![child],
        "r" => child.find("t"),
        _ => Vec::new(),
    });
    runs.map(|run| run.text.as_str()).collect::<String>().replace("_x000D_", "")
}

impl Book {
    fn csv(&self, xml: &str, room: usize) -> Result<String, Error> {
        let (mut text, mut lines) = (String::new(), 0);
        for row in Records::new(xml, &["row"]) {
            let row = row.map_err(damaged)?;
            let number = row.attribute("r").parse().unwrap_or(0).clamp(lines + 1, LAST_ROW.max(lines + 1));
            text.extend(std::iter::repeat_n('\n', number - lines - 1));
            lines = number;
            let (mut commas, mut next) = (0, 0);
            for cell in row.children.iter().filter(|child| child.name == "c") {
                let column = column(cell.attribute("r")).unwrap_or(0).max(next);
                next = column + 1;
                let value = self.value(cell)?;
                if !value.is_empty() {
                    text.extend(std::iter::repeat_n(',', column - commas));
                    commas = column;
                    let value = value.replace('"', "\"\"").replace(['\r', '\n'], &LINE_BREAK.to_string());
                    text.extend(["\"", &value, "\""]);
                }
                if text.len() > room {
                    return Err(too_large());
                }
            }
            text.push('\n');
        }
        Ok(text)
    }

    fn value(&self, cell: &Element) -> Result<String, Error> {
        let value = cell.text_of("v");
        Ok(match cell.attribute("t") {
            "inlineStr" => cell.all("is").map(rich_text).collect(),
            "s" if !value.is_empty() => {
                self.shared(value).ok_or_else(|| damaged("a cell's text is missing"))?.to_owned()
            }
            "" | "n" => self.number(cell, value).unwrap_or_else(|| value.to_owned()),
            _ => value.to_owned(),
        })
    }

    fn shared(&self, place: &str) -> Option<&str> {
        let place: usize = place.parse().ok()?;
        let end = *self.ends.get(place)?;
        self.strings.get(place.checked_sub(1).map_or(0, |before| self.ends[before])..end)
    }

    fn number(&self, cell: &Element, value: &str) -> Option<String> {
        let number = value.parse::<f64>().ok().filter(|number| (0.0..1e18).contains(number))?;
        let style = self.styles.get(cell.attribute("s").parse().unwrap_or(0_usize));
        match style.copied().unwrap_or(NumberFormat::Digits(0)) {
            // A year typed into a column of dates would show as a day of 1905.
            NumberFormat::Date if (1900.0..2100.0).contains(&number) && !self.counts_from_1904 => {
                Some(format!("{number:.0}"))
            }
            NumberFormat::Date if number < 1e6 => {
                Some(date(number as u32 + if self.counts_from_1904 { 1462 } else { 0 }))
            }
            NumberFormat::Digits(width) if number.fract() == 0.0 && (width > 0 || value.contains(['.', 'E', 'e'])) => {
                Some(format!("{number:0width$.0}"))
            }
            _ => None,
        }
    }
}

/// The place of the column in a reference such as `AB12`, from 0.
fn column(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |place, letter| place * 26 + usize::from(letter - b'A') + 1).min(LAST_COLUMN).checked_sub(1)
}

/// Day 1 is 1 January 1900, and spreadsheets take that year for a leap year.
fn date(mut day: u32) -> String {
    let (mut year, mut month) = (1900_u32, 0);
    loop {
        let leap = year == 1900 || (year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)));
        let days = [31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if day <= days {
            return format!("{year}-{:02}-{day:02}", month + 1);
        }
        day -= days;
        (year, month) = if month == 11 { (year + 1, 0) } else { (year, month + 1) };
    }
}
