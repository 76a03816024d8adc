mod catalog;

use super::*;
use crate::{
    Kind::{Company, Person},
    Subject,
    birth::Born,
    list::{File, join},
};

fn assert_all(kind: Kind, expected: bool, pairs: &[(&str, &str)]) {
    let is_wrong = |(a, b): &&(&str, &str)| {
        [compare(a, b, kind), compare(b, a, kind)].iter().any(|found| found.is_match() != expected)
    };
    let wrong: Vec<_> = pairs.iter().filter(is_wrong).map(|(a, b)| (a, b, compare(a, b, kind))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn one_person_matches_across_order_initials_titles_and_spelling() {
    let pairs = [
        ("VARNAK, Teodor", "Teodor Varnak"),
        ("T. Varnak", "Teodor Varnak"),
        ("TK Varnak", "Teodor Karl Varnak"),
        ("Dr. Teodor Ilyich Varnak", "Teodor Varnak"),
        ("Te0dor Vranak", "Teodor Varnak"),
        ("Teodor Vаrnак", "Teodor Varnak"),
        ("Bill Thackery", "William Thackery"),
        ("Jewgeni Schtscherbak", "Yevgeniy Shcherbak"),
        ("Abdurrahman Elkhoury", "'Abd al-Rahman al-Khuri"),
        ("Noureddine Farhoud", "Nur al-Din Farhud"),
        ("Seo Minjun", "SEO, Min-Jun"),
        ("Đặng Thị Hường", "Dang Thi Huong"),
    ];
    assert_all(Person, true, &pairs);
}

#[test]
fn one_person_matches_across_scripts() {
    let pairs = [
        ("نديم عبدالكريم الفرهود", "Nadeem Abdul Karim Al-Farhoud"),
        ("فَتْحي بن عبد الله الشاذلي", "Fathi Ben Abdellah Chadli"),
        ("نجیب الله رستمی", "Najibullah Rostami"),
        ("Фёдор Жуковский", "Fedor Zhukovskiy"),
        ("Νίκος Φωτίου", "Nikos Fotiou"),
        ("王小明", "Wang Xiaoming"),
        ("박민수", "Park Min-su"),
        ("정은철", "Jong Un Chol"),
        ("ლევან ხაჩიძე", "Levan Khachidze"),
        ("रमेश वर्मा", "Ramesh Varma"),
    ];
    assert_all(Person, true, &pairs);
}

#[test]
fn relatives_and_namesakes_do_not_match() {
    let pairs = [
        ("Ilse Varnak", "Teodor Varnak"),
        ("Varnak", "Teodor Varnak"),
        ("T. V.", "Teodor Varnak"),
        ("Teodor K. Varnak", "Teodor M. Varnak"),
        ("Hassan Farhoud", "Hussein Farhoud"),
        ("محمود فرهود", "Mohammed Farhoud"),
        ("Nadim bin Rashid Farhoud", "Rashid bin Nadim Farhoud"),
        ("Nadim Rashid Karim al-Basri", "Nadim Rashid Karim al-Halabi"),
        ("Pak Min Su", "Pak Su Min"),
    ];
    assert_all(Person, false, &pairs);
}

#[test]
fn a_company_matches_whatever_its_legal_form_is_called() {
    let pairs = [
        ("Quillon Freight, L.L.C.", "Limited Liability Company Quillon Freight"),
        ("ООО «Орвекс»", "Orvex LLC"),
        ("A & B Freight", "A and B Freight"),
        ("Bank Orvex Iran", "Orvex Bank"),
        ("The Orvex Group", "Orvex Co., Ltd."),
        ("Twenty-First Harbour Intl", "21st Harbor International"),
        ("شركة السنابل للتجارة", "Al Sanabel Trading Co."),
        ("Northern Maritime Credit Bank", "NMC Bank"),
    ];
    assert_all(Company, true, &pairs);
    assert_all(
        Company,
        false,
        &[
            ("Quillon Freight", "Quillon Bakery"),
            ("Orvex Trading LLC", "Belmar Trading LLC"),
            ("Orvex", "Orvex Dental"),
            ("AS Freight LLC", "AD Freight LLC"),
        ],
    );
}

fn search(name: &str, kind: Kind, born: &str) -> Vec<(String, Vec<ReasonCode>)> {
    let list = "id,name,kind,birth_date,aliases\n1,Teodor Varnak,person,1961-05-03,Theo Warnack\n2,John Smith,person,1970-02-11,\n\
        3,Mohammed Ali Hassan Farhoud,person,1980-06-07,\n4,Quillon Freight Ltd,company,,\n5,Velm Holding,company,,\n";
    let index = Index::new(join(vec![File::read(list.as_bytes(), None).unwrap()]).unwrap());
    let hits = index.search(&Subject { name: name.into(), kind, born: Born::parse(born).ok() });
    hits.iter().map(|hit| (hit.matched.to_owned(), hit.reasons.iter().map(|reason| reason.code).collect())).collect()
}

#[test]
fn a_hit_names_the_alias_that_matched_and_why() {
    let reasons = vec![ReasonCode::Spelling, ReasonCode::WordOrder, ReasonCode::BirthDateSame];
    assert_eq!(search("Warnak Theo", Person, "1961-05-03"), [("Theo Warnack".to_owned(), reasons)]);
    assert_eq!(search("QuillonFreight", Company, "").len(), 1);
    assert_eq!(search("T. Varnak", Person, "").len(), 1);
}

#[test]
fn another_birth_date_rules_out_a_common_name_but_not_a_rare_one() {
    assert_eq!(search("John Smith", Person, "").len(), 1);
    assert_eq!(search("John Smith", Person, "1991-09-30"), []);
    assert!(search("Teodor Varnak", Person, "1991-09-30")[0].1.contains(&ReasonCode::BirthDateDifferent));
}

#[test]
fn part_of_a_name_made_of_common_words_needs_the_birth_date() {
    assert_eq!(search("Mohamed Ali", Person, ""), []);
    assert_eq!(search("Mohamed Ali", Person, "1980-06-07").len(), 1);
    assert_eq!(search("Mohamed Farhoud", Person, "").len(), 1);
}

#[test]
fn a_company_name_of_one_short_word_must_be_spelt_the_same() {
    assert_eq!(search("Velm LLC", Company, "").len(), 1);
    assert_eq!(search("Welm Holding", Company, ""), []);
    assert_eq!(search("Vesm Holding", Company, ""), []);
}

#[test]
fn odd_input_scores_without_a_panic() {
    let long = "x".repeat(500) + &" ab".repeat(200);
    for text in ["", "...", "abd", "ال", "\u{0301}", "((", "99999999999999999999999", "😀", "LLC", "ー", &long] {
        for kind in [Person, Company] {
            assert!(!compare(text, "Teodor Varnak", kind).is_match());
            assert!((0.0..=1.0).contains(&compare(text, text, kind).score));
            assert_eq!(search(text, kind, ""), []);
        }
    }
}
