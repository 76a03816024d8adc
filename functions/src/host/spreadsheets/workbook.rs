//! Writes one sheet as an XLSX file. Its cells have types, so a number that names something keeps its leading zeros, and
//! no text is ever taken for a formula.

use shared::{Error, Result, domain::case_file::packer::Packer};

const HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";
pub const MEDIA_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// Style 1 is the number format Text, under which a cell stays text when it is edited too. Style 2 is that in bold.
const STYLES: &str = r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

/// The headings stay in view.
const VIEW: &str = r#"<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<sheetFormatPr defaultColWidth="22" defaultRowHeight="15"/>"#;

pub enum Cell {
    Text(String),
    Number(serde_json::Number),
}

impl Cell {
    pub fn into_text(self) -> String {
        match self {
            Self::Text(text) => text,
            Self::Number(number) => number.to_string(),
        }
    }
}

pub struct Workbook {
    sheet: String,
    rows: usize,
}

impl Workbook {
    pub fn new(headings: &[&str]) -> Self {
        let mut workbook = Self { sheet: format!(r#"{HEAD}<worksheet xmlns="{MAIN}">{VIEW}<sheetData>"#), rows: 0 };
        workbook.write(headings.iter().map(|heading| Cell::Text((*heading).to_owned())), 2);
        workbook
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.write(cells, 1);
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        let link = |id: u8, kind: &str, to: &str| {
            format!(r#"<Relationship Id="r{id}" Type="{RELATIONSHIPS}/{kind}" Target="{to}"/>"#)
        };
        let links =
            |links: String| format!(r#"{HEAD}<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>"#);
        let types = [("workbook", "sheet.main"), ("worksheets/sheet1", "worksheet"), ("styles", "styles")]
            .map(|(part, kind)| format!(r#"<Override PartName="/xl/{part}.xml" ContentType="{TYPES}.{kind}+xml"/>"#))
            .concat();
        let of_links =
            r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
        let sheets = r#"<sheets><sheet name="Queue" sheetId="1" r:id="r1"/></sheets>"#;
        let parts = [
            (
                "[Content_Types].xml",
                format!(r#"{HEAD}<Types xmlns="{PACKAGE}/content-types">{of_links}{types}</Types>"#),
            ),
            ("_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml"))),
            (
                "xl/workbook.xml",
                format!(
                    r#"{HEAD}<workbook xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}"><bookViews><workbookView/></bookViews>{sheets}</workbook>"#
                ),
            ),
            (
                "xl/_rels/workbook.xml.rels",
                links([link(1, "worksheet", "worksheets/sheet1.xml"), link(2, "styles", "styles.xml")].concat()),
            ),
            ("xl/styles.xml", format!(r#"{HEAD}<styleSheet xmlns="{MAIN}">{STYLES}</styleSheet>"#)),
            ("xl/worksheets/sheet1.xml", self.sheet + "</sheetData></worksheet>"),
        ];
        Packer::with(parts.map(|(path, xml)| (path.to_owned(), xml.into_bytes())))
            .and_then(Packer::finish)
            .map_err(Error::internal)
    }

    fn write(&mut self, cells: impl IntoIterator<Item = Cell>, style: u8) {
        self.rows += 1;
        self.sheet += &format!(r#"<row r="{}">"#, self.rows);
        for (index, cell) in cells.into_iter().enumerate() {
            let at = format!("{}{}", column(index), self.rows);
            self.sheet += &match cell {
                Cell::Text(text) if text.is_empty() => continue,
                Cell::Text(text) => {
                    format!(r#"<c r="{at}" s="{style}" t="inlineStr"><is><t>{}</t></is></c>"#, escaped(&text))
                }
                Cell::Number(number) => format!(r#"<c r="{at}"><v>{number}</v></c>"#),
            };
        }
        self.sheet += "</row>";
    }
}

/// A to Z, then AA.
fn column(index: usize) -> String {
    let before = (index / 26).checked_sub(1).map(column).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (index % 26) as u8))
}

/// A reader takes `_x0041_` for the letter A, so that is escaped too.
fn escaped(text: &str) -> String {
    let is_illegal = |c: char| (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.replace(is_illegal, "")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace("_x0", "_x005F_x0")
}
