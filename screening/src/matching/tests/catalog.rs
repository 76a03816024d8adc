use crate::{
    Catalog, Country, Estimate, Finding, FindingCode, Kind,
    Kind::{Company, Person},
    Query, Reason, ReasonCode, Subject,
    birth::Born,
    list::{Alias, Entry, EntryKind, IdKind, Identifier, Listing},
};

fn listing(kind: EntryKind, name: &str) -> Listing {
    let (aliases, born, program, remarks) = Default::default();
    Entry { id: name.into(), kind, name: name.into(), aliases, born, program, remarks }.into()
}

fn person(name: &str) -> Listing {
    listing(EntryKind::Person, name)
}

fn company(name: &str) -> Listing {
    listing(EntryKind::Company, name)
}

fn country(code: &str) -> Country {
    Country::parse(code).unwrap()
}

fn catalog(listings: impl IntoIterator<Item = Listing>) -> Catalog {
    Catalog::new(listings, |identifier| vec![format!("hash of {}", identifier.normalized())])
}

fn query(name: &str, kind: Kind) -> Query {
    Query::new(Subject { name: name.into(), kind, born: None })
}

fn score(catalog: &Catalog, query: &Query) -> Option<f64> {
    catalog.search(query).first().map(|found| found.score)
}

/// Each listed name, with the names that must find it and those that must not.
fn assert_finds(kind: Kind, cases: &[(Listing, &[&str], &[&str])]) {
    for (listed, found, not_found) in cases {
        let catalog = catalog([listed.clone()]);
        for name in found.iter().chain(*not_found) {
            let matches = catalog.search(&query(name, kind));
            assert_eq!(!matches.is_empty(), found.contains(name), "{name} against {}: {matches:?}", listed.entry.name);
        }
    }
}

#[test]
fn the_first_given_name_with_the_family_name_is_found_however_common() {
    assert_finds(
        Person,
        &[
            (person("HASSAN, Ali Mahmud"), &["Ali Hassan", "Aly Hasan", "علي حسن"], &["Ali Karim"]),
            (person("Ali Mahmud Hassan"), &["Ali Hassan", "Hassan, Ali"], &["Ali Karim"]),
            (person("GARCIA LOPEZ, Jose Luis"), &["José García López"], &["Jose Lopez", "Luis Garcia"]),
            (person("PAK, Song Ryol"), &["Song Pak", "Pak Song"], &["Ryol Pak", "박송"]),
            (person("DORVANI, Haji Nadim Rashid Karim"), &["Haji Dorvani", "Nadim Dorvani"], &["Dorvani"]),
        ],
    );
}

#[test]
fn an_alias_of_one_word_is_also_read_as_a_family_name() {
    let mut listed = person("Nadim Rashid Farhoud");
    listed.entry.aliases.push(Alias { name: "Al Dorvani".into(), weak: true });
    assert_finds(Person, &[(listed, &["Nadim Dorvani"], &["Karim Dorvani"])]);
}

#[test]
fn a_sole_trader_is_found_among_listed_people() {
    let found = ["Teodor Varnak", "Teodor Varnak Trading Est.", "Teodor Ilyich Varnak LLC"];
    assert_finds(Company, &[(person("VARNAK, Teodor Ilyich"), &found, &["Varnak", "Varnak Trading", "Ilse Varnak"])]);
    let catalog = catalog([person("HASSAN, Ali Mahmud")]);
    assert!(score(&catalog, &query("مؤسسة علي حسن للتجارة", Company)).is_some());
    let findings = catalog.search(&query("Ali Hassan", Company)).remove(0).findings;
    assert!(findings.iter().any(|finding| finding.code == FindingCode::Name(ReasonCode::OtherKind)));
}

#[test]
fn a_rare_company_name_is_found_with_a_trade_added() {
    let two_words = ["Orlavik Zentar Telecom", "Orlavik Zentar General Trading LLC", "Orlavik Zentar Hatchery"];
    assert_finds(
        Company,
        &[
            (company("Orlavik-Zentar JSC"), &two_words, &["Orlavik Telecom"]),
            (company("Orlavik Zentar Shipping"), &["Orlavik Zentar", "Orlavik Zentar Telecom"], &[]),
            (company("Belmar Ltd"), &["Belmar Telecom"], &["Belmar Dravik"]),
            (company("Quillonex Ltd"), &["Quillonex Logistics", "Inversiones Quillonex", "Quillonex Hatchery"], &[]),
            (company("Golden Eagle Ltd"), &["Golden Eagle"], &["Golden Eagle Bakery"]),
            (company("Horizon Ltd"), &["Horizon LLC"], &["Horizon Telecom", "Horizon Group"]),
        ],
    );
    assert!(crate::compare("Orlavik-Zentar JSC", "Orlavik Zentar Telecom", Company).is_match());
}

#[test]
fn a_name_in_characters_is_not_one_word_of_another_language() {
    assert_finds(Person, &[(person("CHEN, Wei"), &["陈伟", "陳偉"], &["陈梅"])]);
    assert_finds(Person, &[(person("Kuan"), &[], &["顾岩"]), (person("KIM, Song Ho"), &["김성호"], &["김상호"])]);
}

#[test]
fn an_equal_number_is_a_match_whatever_the_name_and_the_threshold() {
    let mut listed = person("VARNAK, Teodor");
    listed.identifiers.extend(Identifier::new(IdKind::Passport, "K 123-4567", Some(country("MD"))));
    let catalog = catalog([person("Ilse Brandt"), listed]);
    let with = |name, key: &str, issuer: Option<&str>| {
        catalog.search(&query(name, Person).identifiers([(key.into(), issuer.map(country))]).threshold(0.99))
    };
    for (name, issuer, score) in
        [("Ivo Molnar", None, 1.0), ("Ivo Molnar", Some("SA"), 0.85), ("Teodor Varnak", None, 1.0)]
    {
        let [found] = &with(name, "hash of K1234567", issuer)[..] else { panic!("{name} has not one match") };
        assert_eq!((found.matched, found.score), ("VARNAK, Teodor", score));
        assert_eq!(found.identifier.unwrap().number, "K 123-4567");
        assert_eq!(found.findings[0], Finding { code: FindingCode::SameIdentifier, detail: String::new() });
        assert_eq!(found.findings.len() > 1, name == "Teodor Varnak");
    }
    assert_eq!(with("Ivo Molnar", "hash of K1234568", None), []);
    assert_eq!(with("Ivo Molnar", "K1234567", None), []);
}

#[test]
fn a_country_moves_the_score_but_never_rules_out_an_exact_rare_name() {
    let catalog = catalog(["Teodor Varnak", "HASSAN, Ali Mahmud"].map(|name| {
        let mut listed = person(name);
        listed.nationalities.push(country("SY"));
        listed.entry.born.extend(Born::on(1961, 5, 3));
        listed
    }));
    let from = |name, code| query(name, Person).countries([country(code)]);
    let unknown = score(&catalog, &query("Teodor Vranak", Person));
    assert!(score(&catalog, &from("Teodor Vranak", "SY")) > unknown);
    assert!(score(&catalog, &from("Teodor Vranak", "US")) < unknown);
    assert!(score(&catalog, &from("Ali Hassan", "SY")).is_some());
    assert_eq!(score(&catalog, &from("Ali Hassan", "US")), None);

    assert!(score(&catalog, &from("Teodor Varnak", "US").threshold(1.0)).is_some());
    let born_later = Subject { name: "Varnak Teodor".into(), kind: Person, born: Born::on(1990, 9, 30) };
    let findings = catalog.search(&Query::new(born_later).countries([country("US")])).remove(0).findings;
    assert_eq!(findings.last(), Some(&Finding { code: FindingCode::DifferentCountry, detail: "SY".into() }));
}

#[test]
fn a_threshold_chooses_how_close_a_name_must_be() {
    let catalog = catalog([person("HASSAN, Ali Mahmud"), company("Quillon Freight")]);
    assert_eq!(score(&catalog, &query("Ali Hassan", Person).threshold(0.85)), None);
    assert_eq!(score(&catalog, &query("Quillon Freight Dravik", Company)), None);
    assert!(score(&catalog, &query("Quillon Freight Dravik", Company).threshold(0.7)).is_some());
    assert!(score(&catalog, &query("Ali Hassan", Person).threshold(f64::NAN)).is_some());
}

#[test]
fn a_selection_scores_as_the_whole_list_does() {
    let namesakes = (0..300).map(|number| person(&format!("Teodor Varnak {number}")));
    let mut numbered = person("Ilse Brandt");
    numbered.identifiers.extend(Identifier::new(IdKind::NationalId, "7654321", None));
    let whole = catalog(namesakes.chain([person("Teodor Varnak"), numbered]));
    let selection = whole.select(|listing| listing.entry.id == "Teodor Varnak");
    let query = query("Teodor Varnak", Person).identifiers([("hash of 7654321".into(), None)]);
    let mut expected = whole.search(&query);
    assert_eq!(expected[0].matched, "Ilse Brandt");
    expected.retain(|found| found.listing.entry.id == "Teodor Varnak");
    assert_eq!(whole.search_in(&selection, &query), expected);
    assert!(Some(expected[0].score) < score(&catalog([person("Teodor Varnak")]), &query));
    assert_eq!(whole.search_in(&whole.select(|_| false), &query), []);
}

#[test]
fn an_entry_with_very_many_aliases_is_one_match() {
    let mut listed = person("Ilse Brandt");
    listed.entry.aliases.extend((0..20_000).map(|at| Alias { name: format!("Teodor Varnak {at}"), weak: false }));
    let catalog = catalog([listed]);
    let matched: Vec<_> = catalog.search(&query("Teodor Varnak 19999", Person)).iter().map(|it| it.matched).collect();
    assert_eq!(matched, ["Teodor Varnak 19999"]);
}

#[test]
fn a_stored_reason_reads_as_a_finding() {
    let reason = Reason { code: ReasonCode::BirthDateNear, detail: "1961".into() };
    let stored = serde_json::to_value(&reason).unwrap();
    assert_eq!(serde_json::to_value(Finding::from(reason.clone())).unwrap(), stored);
    assert_eq!(serde_json::from_value::<Finding>(stored).unwrap(), reason.into());
    assert_eq!(serde_json::to_value(FindingCode::SameIdentifier).unwrap(), "same_identifier");
}

#[test]
fn the_estimate_counts_a_word_in_full_only_once() {
    let mut estimate = Estimate::default();
    let [first, again] = [(); 2].map(|()| {
        let before = estimate.bytes();
        estimate.add(&person("Teodor Varnak"));
        estimate.bytes() - before
    });
    assert!(first > again && again > size_of::<Listing>() as u64);
}
