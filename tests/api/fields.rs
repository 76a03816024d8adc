//! Properties of the validators, over seeded random input.

use proptest::{
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};
use shared::domain::{
    field::{self, Country, Iban, Phone, RoutingNumber, Slug, Ssn, Website, tax},
    parse::Field,
    wizard::FieldKind,
};

/// Text that comes close enough to each kind of value to get past its first check.
const NEARLY_VALID: &str = "\\PC{0,40}|[+(]?[0-9٠-٩ .,/-]{0,20}|[A-Za-z]{2}[0-9]{2,22}|[a-zé@.:/-]{0,20}|(?s).{0,8}";

/// The same digits as someone else might type or paste them.
fn retyped(digits: &str, (zero, gap, wrapped): (char, &str, bool)) -> String {
    let shifted = digits.chars().map(|c| c.to_digit(10).and_then(|d| char::from_u32(zero as u32 + d)).unwrap_or(c));
    let text = shifted.map(String::from).collect::<Vec<_>>().join(gap);
    if wrapped { format!("\u{202A}{text}\u{202C} ") } else { text }
}

fn typing() -> impl Strategy<Value = (char, &'static str, bool)> {
    (select(vec!['0', '٠', '۰', '०', '０']), select(vec!["", " ", "-", "\u{A0}", "–", "\u{200F}"]), any::<bool>())
}

fn mistyped(number: &str, place: usize, by: u8) -> String {
    let mut bytes = number.as_bytes().to_vec();
    bytes[place] = b'0' + (bytes[place] - b'0' + by) % 10;
    String::from_utf8(bytes).unwrap()
}

fn saudi_iban(account: &str) -> String {
    let remainder = format!("{account}281000").parse::<u128>().unwrap() % 97;
    format!("SA{:02}{account}", 98 - remainder)
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() })]

    #[test]
    fn cleaning_a_cleaned_answer_changes_nothing(
        text in NEARLY_VALID,
        country in select(vec![Country::SA, Country::US, Country::VN]),
    ) {
        for kind in FieldKind::ALL {
            if let Ok(cleaned) = kind.check(&text, Some(country), &["one"]) {
                prop_assert_eq!(kind.check(&cleaned, Some(country), &["one"]), Ok(cleaned.clone()), "{}", kind);
            }
        }
    }

    #[test]
    fn a_refusal_never_repeats_the_value(secret in "[1-9][0-9]{7,24}") {
        for kind in FieldKind::ALL {
            if let Err(invalid) = kind.check(&secret, Some(Country::US), &["one"]) {
                prop_assert!(!invalid.message.contains(&secret));
            }
        }
    }

    #[test]
    fn a_saudi_mobile_is_the_same_however_it_is_typed(
        national in "5[0-9]{8}",
        prefix in select(vec!["", "0", "966", "00966", "+966", "+9660"]),
        typing in typing(),
    ) {
        let phone = Phone::parse_in(Country::SA, &retyped(&format!("{prefix}{national}"), typing)).unwrap();
        prop_assert_eq!(phone.as_str(), format!("+966{national}"));
    }

    #[test]
    fn saudi_numbers_are_the_same_however_they_are_typed(cr in "[0-9]{10}", vat in "3[0-9]{13}3", typing in typing()) {
        prop_assert_eq!(tax::saudi_cr(&retyped(&cr, typing)), Ok(cr));
        prop_assert_eq!(tax::saudi_vat(&retyped(&vat, typing)), Ok(vat));
    }

    #[test]
    fn any_one_mistyped_digit_fails_an_iban(account in "[0-9]{20}", place in 2..24usize, by in 1..10u8, typing in typing()) {
        let iban = saudi_iban(&account);
        let parsed = Iban::parse(&retyped(&iban.to_lowercase(), typing)).unwrap();
        prop_assert_eq!(parsed.expose(), &iban);
        prop_assert!(Iban::parse(&mistyped(&iban, place, by)).is_err());
    }

    #[test]
    fn any_one_mistyped_digit_fails_a_routing_number(stem in "[0-3][1-9][0-9]{6}", place in 0..9usize, by in 1..10u8) {
        let valid: Vec<_> = (0..10).map(|check| format!("{stem}{check}")).filter(|n| RoutingNumber::parse(n).is_ok()).collect();
        prop_assert_eq!(valid.len(), 1);
        prop_assert!(RoutingNumber::parse(&mistyped(&valid[0], place, by)).is_err());
    }

    #[test]
    fn a_vietnamese_tax_code_has_at_most_one_check_digit(stem in "[0-9]{9}") {
        let valid = (0..10).filter(|check| tax::vietnamese_tax_code(&format!("{stem}{check}")).is_ok());
        prop_assert!(valid.count() <= 1);
    }

    #[test]
    fn an_ssn_shows_at_most_its_last_four_digits(number in "[1-5][0-9]{2}[1-9][0-9]{4}[1-9]") {
        let ssn = Ssn::parse(&number).unwrap();
        prop_assert_eq!(ssn.masked(), format!("••••{}", &number[5..]));
        prop_assert_eq!(format!("{ssn:?}"), "Ssn(••••)");
    }

    #[test]
    fn every_name_gives_a_valid_slug(name in "\\PC{0,120}", suffix in "[a-z0-9]{1,8}") {
        let slug = Slug::from_name(&name);
        let suffixed = slug.with_suffix(&suffix);
        prop_assert!(suffixed.as_str().ends_with(&suffix));
        prop_assert_eq!(Slug::parse(slug.as_str()), Ok(slug));
        prop_assert_eq!(Slug::parse(suffixed.as_str()), Ok(suffixed));
    }

    #[test]
    fn a_website_is_always_a_web_address(text in "([a-zA-Z]{1,10}:/{0,2})?[a-z]{1,6}\\.[a-z]{2,4}\\PC{0,10}") {
        if let Ok(website) = Website::parse(&text) {
            prop_assert!(website.as_str().starts_with("https://") || website.as_str().starts_with("http://"));
        }
    }

    #[test]
    fn search_ignores_case(name in "[a-zà-öø-ÿạ-ỹđơư ]{1,20}") {
        prop_assert_eq!(field::fold(&name.to_uppercase()), field::fold(&name));
    }
}
