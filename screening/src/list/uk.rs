//! The UK Sanctions List, in XML or in CSV.

use std::collections::HashMap;

use super::{EntryKind, Gather, IdKind, Listing, single_spaced, values};
use crate::{
    birth::Order,
    sheet::{Column, Error, Row, table::Table},
    xml::Element,
};

/// The CSV file's columns, each under the name of the XML element that holds the same.
pub const COLUMNS: [Column; 23] = [
    Column::required("UniqueID"),
    Column::optional("Name1"),
    Column::optional("Name2"),
    Column::optional("Name3"),
    Column::optional("Name4"),
    Column::optional("Name5"),
    Column::required("Name6"),
    Column::optional("NameType"),
    Column::optional("AliasStrength"),
    Column::optional("NameNonLatinScript"),
    Column::optional("RegimeName"),
    Column::optional("IndividualEntityShip").or(&["designation type"]),
    Column::optional("OtherInformation"),
    Column::optional("UKStatementofReasons"),
    Column::optional("Position"),
    Column::optional("DOB"),
    Column::optional("Nationality").or(&["nationality(/ies)"]),
    Column::optional("AddressCountry"),
    Column::optional("CountryOfBirth"),
    Column::optional("CurrentBelievedFlagOfShip"),
    Column::optional("PassportNumber"),
    Column::optional("NationalIdentifierNumber"),
    Column::optional("BusinessRegistrationNumber").or(&["business registration number (s)"]),
];

struct Name {
    text: String,
    is_primary: bool,
    is_weak: bool,
}

impl Name {
    /// The sixth part is the family or company name.
    fn of<'a>(field: impl Fn(&'static str) -> &'a str) -> Self {
        Self {
            text: single_spaced(&["Name1", "Name2", "Name3", "Name4", "Name5", "Name6"].map(&field).join(" ")),
            is_primary: field("NameType").eq_ignore_ascii_case("primary name"),
            is_weak: field("AliasStrength").to_lowercase().starts_with("low"),
        }
    }
}

pub fn listing(element: &Element, found: &mut Gather) -> Listing {
    let names: Vec<Name> = element.find("Name").into_iter().map(|name| Name::of(|part| name.text_of(part))).collect();
    let main = names.iter().filter(|name| !name.text.is_empty()).min_by_key(|name| !name.is_primary);
    let mut listing = describe(main.map(|name| name.text.as_str()), |field| element.texts(field).collect(), found);
    names.iter().for_each(|name| listing.add_alias(&name.text, name.is_weak));
    listing
}

/// An entry has a row for each of its names, addresses and dates, and its primary name may be on any of them.
pub fn read_rows(table: &Table, found: &mut Gather) -> Result<(), Error> {
    let name_of = |row: &Row| Name::of(|part| row.get(part));
    let mut main: HashMap<String, Name> = HashMap::new();
    for row in table.rows().flatten() {
        let name = name_of(&row);
        if !name.text.is_empty()
            && main.get(row.get("UniqueID")).is_none_or(|known| name.is_primary && !known.is_primary)
        {
            main.insert(row.get("UniqueID").to_owned(), name);
        }
    }
    found.add_rows(table, |row, found| {
        let name = name_of(row);
        let main = main.get(row.get("UniqueID")).map(|main| main.text.as_str());
        let is_known = found.place_of(row.get("UniqueID")).is_some();
        let mut listing = describe(main, |field| vec![row.get(field)], found);
        listing.add_alias(&name.text, name.is_weak);
        if is_known {
            listing.entry.remarks.clear();
        }
        listing
    })
}

fn describe<'a>(name: Option<&str>, all: impl Fn(&'static str) -> Vec<&'a str>, found: &mut Gather) -> Listing {
    let one = |field| all(field).first().copied().unwrap_or_default();
    let kind = values::kind(one("IndividualEntityShip")).unwrap_or(EntryKind::Unstated);
    let mut listing = Listing::new(one("UniqueID"), kind, name.unwrap_or_else(|| one("NameNonLatinScript")));
    all("NameNonLatinScript").into_iter().for_each(|name| listing.add_alias(name, false));
    listing.add_program(one("RegimeName"));
    for remark in ["UKStatementofReasons", "OtherInformation", "Position"].into_iter().flat_map(&all) {
        listing.add_remark("", remark);
    }
    for date in all("DOB") {
        // What is not known is left as its placeholder: dd/mm/1961.
        let known: Vec<_> =
            date.split('/').filter(|part| !["dd", "mm", "00"].contains(&part.to_lowercase().as_str())).collect();
        let known = if date.contains("/mm/") { &known[known.len().saturating_sub(1)..] } else { &known[..] };
        found.add_dates(&mut listing, &known.join("/"), Some(Order::DayFirst));
    }
    all("Nationality").into_iter().for_each(|text| listing.add_nationalities(text));
    for text in ["AddressCountry", "CountryOfBirth", "CurrentBelievedFlagOfShip"].into_iter().flat_map(&all) {
        listing.add_countries(text);
    }
    let documents = [
        ("PassportNumber", IdKind::Passport),
        ("NationalIdentifierNumber", IdKind::NationalId),
        ("BusinessRegistrationNumber", IdKind::Registration),
    ];
    for (field, kind) in documents {
        all(field).into_iter().for_each(|text| listing.add_numbers(kind, text, None));
    }
    listing
}
