//! The UN Security Council's consolidated list, in XML.

use super::{EntryKind, Gather, IdKind, Listing, numbers, single_spaced};
use crate::{Country, birth::Born, xml::Element};

pub fn listing(element: &Element, _: &mut Gather) -> Listing {
    let kind = if element.name == "INDIVIDUAL" { EntryKind::Person } else { EntryKind::Company };
    let name = ["FIRST_NAME", "SECOND_NAME", "THIRD_NAME", "FOURTH_NAME"].map(|part| element.text_of(part)).join(" ");
    let mut listing = Listing::new(element.text_of("DATAID"), kind, &name);
    listing.entry.program =
        single_spaced(&format!("{} {}", element.text_of("UN_LIST_TYPE"), element.text_of("REFERENCE_NUMBER")));
    listing.add_remark("", element.text_of("COMMENTS1"));
    listing.add_alias(element.text_of("NAME_ORIGINAL_SCRIPT"), false);
    for alias in element.all("_ALIAS") {
        // Some aliases run on into a biography: "Name, born 1 Jan. 1953 (passport …)".
        let name = alias.text_of("ALIAS_NAME").split(", born ").next().unwrap_or_default();
        listing.add_alias(name, alias.text_of("QUALITY").eq_ignore_ascii_case("low"));
        listing.entry.born.extend(Born::parse(alias.text_of("DATE_OF_BIRTH")).ok());
    }
    listing.entry.born.extend(element.all("_DATE_OF_BIRTH").filter_map(born));
    listing.entry.born.sort_unstable();
    element.all("NATIONALITY").flat_map(|it| it.texts("VALUE")).for_each(|text| listing.add_nationalities(text));
    element.texts("COUNTRY").for_each(|text| listing.add_countries(text));
    for document in element.all("_DOCUMENT") {
        let kind = numbers::kind(document.text_of("TYPE_OF_DOCUMENT")).unwrap_or(IdKind::Unstated);
        let issuer =
            ["ISSUING_COUNTRY", "COUNTRY_OF_ISSUE"].into_iter().find_map(|it| Country::parse(document.text_of(it)));
        listing.add_numbers(kind, document.text_of("NUMBER"), issuer);
    }
    listing
}

fn born(element: &Element) -> Option<Born> {
    // A date may carry a zone, as in 1965-12-28-05:00.
    let date = |name| Born::parse(&element.text_of(name).chars().take(10).collect::<String>()).ok();
    let born = date("DATE").or_else(|| date("YEAR")).or_else(|| Some(date("FROM_YEAR")?.until(date("TO_YEAR")?)))?;
    Some(if element.text_of("TYPE_OF_DATE") == "APPROXIMATELY" { born.roughly() } else { born })
}
