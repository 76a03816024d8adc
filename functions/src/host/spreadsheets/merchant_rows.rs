//! Turns a spreadsheet's rows into the same fields that the API takes for a new merchant.

use screening::sheet::{Column, Row, Sheet};
use serde_json::{Value, json};
use shared::{
    domain::{
        field::Slug,
        merchant::save::MerchantFields,
        parse::{Field, Invalid},
        refusal::{Problems, Refusal},
    },
    input,
};

/// An import runs within one request, which API Gateway ends after 30 seconds.
const MOST_ROWS: usize = 500;

/// Each column, its other headings, and the field that it fills.
const COLUMNS: [(&str, &[&str], &str); 17] = [
    ("name", &["name_en", "merchant", "merchant name", "branch", "branch name"], "name.en"),
    ("name_ar", &["arabic name"], "name.ar"),
    ("name_vi", &["vietnamese name"], "name.vi"),
    ("slug", &[], "slug"),
    ("code", &["branch code", "merchant code"], "code"),
    ("address", &[], "address"),
    ("city", &[], "city"),
    ("phone", &["telephone", "mobile"], "phone"),
    ("email", &[], "email"),
    ("country", &[], "country"),
    ("currency", &[], "currency"),
    ("business_type", &[], "business_type"),
    ("industry", &[], "industry"),
    ("tax_code", &["tax id", "cr_number", "ein"], "tax_identity.tax_code"),
    ("vat_number", &["vat"], "tax_identity.vat_number"),
    ("legal_name", &[], "tax_identity.legal_name"),
    ("registered_address", &[], "tax_identity.address"),
];

pub fn read_sheet(bytes: &[u8], encoding: Option<&str>) -> Result<Sheet, Refusal> {
    let column =
        |(name, also, _)| if name == "name" { Column::required(name) } else { Column::optional(name) }.or(also);
    let refused = |code, why: String| Refusal::invalid("file", Invalid::new(code, why));
    // API Gateway puts U+FFFD for the bytes of a `text/*` body that are not UTF-8, and they cannot be got back.
    if let Some((before, _)) = str::from_utf8(bytes).ok().and_then(|text| text.split_once(char::REPLACEMENT_CHARACTER))
    {
        let line = before.matches('\n').count() + 1;
        let mend = "send it with Content-Type: application/octet-stream, or save the original as \"CSV UTF-8\"";
        return Err(refused("encoding", format!("has lost characters, from line {line}: {mend}")));
    }
    let sheet =
        Sheet::read(bytes, &COLUMNS.map(column), encoding).map_err(|error| refused(error.code, error.to_string()))?;
    match sheet.rows.len() {
        0 => Err(refused("no_rows", "has no rows under its header".to_owned())),
        1..=MOST_ROWS => Ok(sheet),
        rows => Err(refused("too_many", format!("has {rows} rows, and the limit is {MOST_ROWS}: split it"))),
    }
}

/// What says which merchant a row is: its slug, or else its name and code.
pub fn slug_of(row: &Row) -> Option<Slug> {
    if !row.get("slug").is_empty() {
        return Slug::parse(row.get("slug")).ok();
    }
    let name =
        ["name", "name_vi", "name_ar"].map(|column| row.get(column)).into_iter().find(|name| !name.is_empty())?;
    let slug = Slug::from_name(name);
    Some(match row.get("code") {
        "" => slug,
        code => slug.with_suffix(Slug::from_name(code).as_str()),
    })
}

/// The fields of a row, leaving out the columns in `skipped`.
pub fn fields_of(row: &Row, slug: Option<&Slug>, skipped: &Problems) -> Result<MerchantFields, Refusal> {
    let mut fields = json!({ "slug": slug });
    for (column, _, path) in COLUMNS {
        if !row.get(column).is_empty() && !skipped.0.contains_key(column) {
            *path.split('.').fold(&mut fields, |value: &mut Value, name| &mut value[name]) = cell(row, column).into();
        }
    }
    input::read_text(&fields)
}

/// A spreadsheet that took an identifier for a number may have given it decimals.
fn cell<'r>(row: &'r Row, column: &str) -> &'r str {
    let is_number = |whole: &str| whole.trim_start_matches('+').bytes().all(|byte| byte.is_ascii_digit());
    match (column, row.get(column).split_once(['.', ','])) {
        ("phone" | "tax_code" | "vat_number", Some((whole, "0" | "00"))) if is_number(whole) => whole,
        _ => row.get(column),
    }
}

/// Files a refusal's fields under the columns that they came from.
pub fn note(problems: &mut Problems, refusal: Refusal) {
    if refusal.problems.is_empty() {
        problems.add("row", Invalid::new("refused", refusal.message));
    }
    for (path, reasons) in refusal.problems.0 {
        let column = COLUMNS.iter().find(|(_, _, field)| *field == path).map_or(&*path, |(column, ..)| column);
        // A cell that was already refused has been left out, and is not also missing.
        if !problems.0.contains_key(column) {
            problems.0.insert(column.to_owned(), reasons);
        }
    }
}
