//! OpenSanctions' `targets.simple.csv`, which parts the values of a cell with `;`.

use super::{EntryKind, Gather, IdKind, Identifier, Listing, values};
use crate::sheet::{Column, Row};

pub const COLUMNS: [Column; 10] = [
    Column::required("id"),
    Column::required("schema"),
    Column::required("name"),
    Column::optional("aliases"),
    Column::optional("birth_date"),
    Column::optional("countries"),
    Column::optional("identifiers"),
    Column::optional("sanctions"),
    Column::optional("program_ids"),
    Column::optional("dataset"),
];

pub fn listing(row: &Row, found: &mut Gather) -> Listing {
    // A value that holds the separator is quoted once more inside its cell.
    let each = |column| row.get(column).split(';').map(|value| value.trim().trim_matches('"'));
    let kind = values::kind(row.get("schema")).unwrap_or(EntryKind::Unstated);
    let id = if row.get("id").is_empty() { row.get("name") } else { row.get("id") };
    let mut listing = Listing::new(id, kind, row.get("name"));
    each("aliases").for_each(|alias| listing.add_alias(alias, false));
    each("program_ids").chain(each("dataset")).for_each(|program| listing.add_program(program));
    listing.add_remark("", row.get("sanctions"));
    found.add_dates(&mut listing, row.get("birth_date"), None);
    // A code may go on to name a region, as ua-cri does.
    each("countries").for_each(|code| listing.add_countries(code.split('-').next().unwrap_or_default()));
    listing
        .identifiers
        .extend(each("identifiers").filter_map(|number| Identifier::new(IdKind::Unstated, number, None)));
    listing
}
