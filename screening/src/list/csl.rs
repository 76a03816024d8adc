//! The US Consolidated Screening List: the lists of the Treasury, Commerce and State in one CSV file.

use super::{EntryKind, Gather, Listing, numbers, values};
use crate::{
    Country,
    sheet::{Column, Row},
};

pub const COLUMNS: [Column; 17] = [
    Column::required("source"),
    Column::required("entity_number"),
    Column::required("name"),
    Column::optional("type"),
    Column::optional("programs"),
    Column::optional("title"),
    Column::optional("addresses"),
    Column::optional("federal_register_notice"),
    Column::optional("end_date"),
    Column::optional("license_requirement"),
    Column::optional("remarks"),
    Column::optional("alt_names"),
    Column::optional("citizenships"),
    Column::optional("dates_of_birth"),
    Column::optional("nationalities"),
    Column::optional("places_of_birth"),
    Column::optional("ids"),
];

pub fn listing(row: &Row, found: &mut Gather) -> Listing {
    let kind = values::kind(row.get("type")).unwrap_or(EntryKind::Unstated);
    let mut listing = Listing::new(row.get("entity_number"), kind, row.get("name"));
    let source = row.get("source").split(" - ").next().unwrap_or_default();
    // Only the Treasury numbers its entries. The `_id` of the others is a hash that any edit changes.
    if listing.entry.id.is_empty() {
        let short = source.split(['(', ')']).nth(1).unwrap_or(source);
        listing.entry.id = format!("{short} {}", listing.entry.name);
    }
    [source].into_iter().chain(values::split(row.get("programs"))).for_each(|program| listing.add_program(program));
    values::split(row.get("alt_names")).for_each(|alias| listing.add_alias(alias, false));
    let remarks = [
        ("", "remarks"),
        ("", "title"),
        ("Ends", "end_date"),
        ("Licence", "license_requirement"),
        ("Notice", "federal_register_notice"),
    ];
    remarks.into_iter().for_each(|(label, column)| listing.add_remark(label, row.get(column)));
    found.add_dates(&mut listing, row.get("dates_of_birth"), None);
    ["nationalities", "citizenships"].into_iter().for_each(|column| listing.add_nationalities(row.get(column)));
    let places = values::split(row.get("addresses")).chain(values::split(row.get("places_of_birth")));
    listing.countries.extend(places.filter_map(values::country_of_place));
    // Each is its issuer if known, its number and its kind, with dates at times: `CO, 811038291-3, NIT #`.
    for document in values::split(row.get("ids")) {
        let parts: Vec<&str> = document.split(", ").collect();
        let issuer = parts.iter().filter(|part| part.len() == 2).find_map(|part| Country::parse(part));
        if let Some(kind) =
            parts.iter().filter(|part| !part.contains(char::is_numeric)).find_map(|part| numbers::kind(part))
        {
            parts.iter().for_each(|part| listing.add_numbers(kind, part, issuer));
        }
    }
    listing
}
