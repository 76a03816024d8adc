//! The EU's consolidated list of financial sanctions, in XML.

use super::{EntryKind, Gather, IdKind, Listing, numbers, values};
use crate::{Country, birth::Born, xml::Element};

pub fn listing(element: &Element, found: &mut Gather) -> Listing {
    let kind = element.all("subjectType").find_map(|it| values::kind(it.attribute("code")));
    let name = |alias: &Element| match alias.attribute("wholeName") {
        "" => ["firstName", "middleName", "lastName"].map(|part| alias.attribute(part)).join(" "),
        whole => whole.to_owned(),
    };
    let mut names: Vec<_> = element.all("nameAlias").map(|alias| (name(alias), alias)).collect();
    names.retain(|(name, _)| !name.trim().is_empty());
    let is_weak = |alias: &Element| alias.attribute("strong") == "false";
    // No name is marked as the main one, and their order varies. The oldest good one in Latin letters stays the same.
    let main = names.iter().min_by_key(|(name, alias)| {
        let is_latin = name.chars().all(|c| !c.is_alphabetic() || c < '\u{0250}');
        (is_weak(alias), !is_latin, alias.attribute("logicalId").parse().unwrap_or(u64::MAX))
    });
    let main = main.map_or("", |(name, _)| name);
    let mut listing = Listing::new(element.attribute("logicalId"), kind.unwrap_or(EntryKind::Unstated), main);
    names.iter().for_each(|(name, alias)| listing.add_alias(name, is_weak(alias)));
    element.all("regulation").for_each(|regulation| listing.add_program(regulation.attribute("programme")));
    listing.add_program(element.attribute("euReferenceNumber"));
    element.all("remark").for_each(|remark| listing.add_remark("", &remark.text));
    listing.add_remark("", element.attribute("designationDetails"));
    names.iter().for_each(|(_, alias)| listing.add_remark("", alias.attribute("function")));
    let country = |it: &Element| Country::parse(it.attribute("countryIso2Code"));
    listing.nationalities.extend(element.all("citizenship").filter_map(country));
    listing.countries.extend(element.all("address").chain(element.all("birthdate")).filter_map(country));
    element.all("birthdate").for_each(|birth| add_birth(&mut listing, birth, found));
    for document in element.all("identification") {
        let kind = match document.attribute("identificationTypeCode") {
            "other" | "" => Some(IdKind::Unstated),
            code => numbers::kind(code).or_else(|| {
                numbers::kind(document.attribute("identificationTypeDescription"))
                    .filter(|_| !["imo", "swiftbic"].contains(&code))
            }),
        };
        for number in ["number", "latinNumber"] {
            kind.into_iter().for_each(|kind| listing.add_numbers(kind, document.attribute(number), country(document)));
        }
    }
    listing
}

fn add_birth(listing: &mut Listing, birth: &Element, found: &mut Gather) {
    let parts = ["birthdate", "year", "monthOfYear", "yearRangeFrom", "yearRangeTo"];
    let text = match parts.map(|part| birth.attribute(part)) {
        ["", "", _, "", ""] => return,
        ["", "", _, from, to] => format!("{from} to {to}"),
        ["", year, "", ..] => year.to_owned(),
        ["", year, month, ..] => format!("{year}-{month}"),
        [date, ..] => date.to_owned(),
    };
    match Born::parse_listed(&text, None) {
        Ok(born) => listing.entry.born.push(if birth.attribute("circa") == "true" { born.roughly() } else { born }),
        Err(_) => found.add_dates(listing, &text, None),
    }
}
