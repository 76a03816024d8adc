//! How often the checks agree with `phonenumbers` and `python-stdnum`.

use std::{collections::BTreeMap, env, fs};

use shared::domain::{
    country,
    field::{Country, Phone},
    parse::Field,
};

#[test]
#[ignore = "needs the output of tests/peers/verdicts.py, in the file that GANGWAY_VERDICTS names"]
fn phones_and_tax_ids_agree_with_other_libraries() {
    let verdicts = fs::read_to_string(env::var("GANGWAY_VERDICTS").unwrap()).unwrap();
    let mut counts = BTreeMap::<&str, (usize, usize)>::new();
    for line in verdicts.lines() {
        let [group, code, text, theirs] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let country = Country::parse(code).unwrap();
        let ours = match group.starts_with("phones") {
            true => Phone::parse_in(country, text).map(|phone| phone.to_string()),
            false => country::vat_number(country, text).map(|_| "ok".to_owned()),
        };
        let (ours, (agreed, all)) = (ours.unwrap_or_default(), counts.entry(group).or_default());
        (*agreed, *all) = (*agreed + usize::from(ours == theirs), *all + 1);
        if ours != theirs {
            println!("{line}\tours: {ours}");
        }
    }
    println!("Agreed, of all: {counts:#?}");
    assert!(counts.len() == 4 && counts.values().all(|(agreed, all)| agreed * 100 >= all * 95));
}
