use proptest::{prelude::*, sample::select};
use shared::domain::{
    country,
    field::{self, BankCode, Country, Phone, PostalCode, address, register, tax, vat},
    parse::{Field, Invalid},
    wizard::FieldKind,
};

use crate::support::seeded;

fn of(code: &str) -> Country {
    Country::parse(code).unwrap()
}

/// The cleaned value, or the code of its refusal.
fn outcome(result: Result<impl ToString, Invalid>) -> String {
    result.map_or_else(|invalid| invalid.code.to_owned(), |value| value.to_string())
}

/// As [`outcome`], for a check that may warn.
fn verdict(result: Result<Option<Invalid>, Invalid>) -> String {
    outcome(result.map(|warning| warning.map_or("ok".to_owned(), |warning| format!("warns {}", warning.code))))
}

#[track_caller]
fn assert_phones(rows: &[(&str, &str, &str)]) {
    for (country, typed, expected) in rows {
        assert_eq!(outcome(Phone::parse_in(of(country), typed)), *expected, "{country} {typed}");
    }
}

#[test]
fn digits_that_look_like_a_calling_code_or_a_trunk_prefix_are_kept() {
    assert_phones(&[
        ("IN", "91234 56789", "+919123456789"),
        ("IN", "091234 56789", "+919123456789"),
        ("IN", "91 91234 56789", "+919123456789"),
        ("DE", "+91 91234 56789", "+919123456789"),
        ("IT", "393 123 4567", "+393931234567"),
        ("IT", "06 1234 5678", "+390612345678"),
        ("BR", "(55) 99123-4567", "+5555991234567"),
        ("KZ", "771 000 9998", "+77710009998"),
        ("RU", "812 123 45 67", "+78121234567"),
        ("RU", "+7 800 123 45 67", "+78001234567"),
        ("RU", "8 800 123 45 67", "+78001234567"),
        ("VN", "84 123 4567", "+84841234567"),
        ("AU", "0011 44 20 7946 0000", "+442079460000"),
        ("AU", "0044 20 7946 0000", "+442079460000"),
        ("US", "011 44 20 7946 0000", "+442079460000"),
        ("IN", "91234", "invalid_phone"),
        ("GB", "020 7946 0000 000", "invalid_phone"),
    ]);
}

#[test]
fn a_business_may_give_a_landline_an_extension_or_a_service_number() {
    assert_phones(&[
        ("SA", "011 234 5678", "+966112345678"),
        ("SA", "9200 12345", "+966920012345"),
        ("SA", "800 123 4567", "+9668001234567"),
        ("SA", "+971 4 234 5678", "+97142345678"),
        ("SA", "٠١١ ٢٣٤ ٥٦٧٨ تحويلة ١٢", "+966112345678 ext. 12"),
        ("US", "(202) 555-0123 ext. 12", "+12025550123 ext. 12"),
        ("US", "202-555-0123, Extension 12", "+12025550123 ext. 12"),
        ("US", "202.555.0123x12", "+12025550123 ext. 12"),
        ("US", "tel:+1-202-555-0123;ext=12", "+12025550123 ext. 12"),
        ("US", "1-800-FLOWERS", "+18003569377"),
        ("PR", "(787) 234-5678", "+17872345678"),
        ("VN", "1900 1234", "+8419001234"),
        ("VN", "1800 123 456", "+841800123456"),
        ("GB", "0800 123 4567 #4", "+448001234567 ext. 4"),
        ("AE", "600 512345", "+971600512345"),
        ("US", "555-0123", "invalid_phone"),
        ("US", "202 555 0123 evenings", "invalid_phone"),
        ("SA", "050 000 000", "invalid_phone"),
    ]);
    for typed in ["011 234 5678", "9200 12345", "+1 202 555 0123"] {
        assert_eq!(outcome(Phone::of_contact(Country::SA, typed)), "saudi_mobile_required");
    }
}

#[test]
fn every_default_ignorable_character_is_dropped_from_a_number() {
    // Unicode's DerivedCoreProperties.txt.
    let ranges = "AD-AD 34F-34F 61C-61C 115F-1160 17B4-17B5 180B-180F 200B-200F 202A-202E 2060-206F 3164-3164 \
                  FE00-FE0F FEFF-FEFF FFA0-FFA0 FFF0-FFF8 1BCA0-1BCA3 1D173-1D17A E0000-E0FFF";
    let point = |hex: &str| char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap();
    for c in ranges.split(' ').filter_map(|range| range.split_once('-')).flat_map(|(from, to)| point(from)..=point(to))
    {
        assert_eq!(field::digits(&format!("1{c}2")), "12", "{c:?}");
    }
    for c in ['\u{FE0D}', '\u{34F}', '\u{3164}', '\u{200D}', '\u{E0100}'] {
        assert_eq!(outcome(Phone::of_contact(Country::SA, &format!("055123{c}4567"))), "+966551234567");
        assert_eq!(outcome(PostalCode::parse_in(of("GB"), &format!("SW1{c}A 1AA"))), "SW1A 1AA");
        assert_eq!(outcome(country::registration_number(of("RO"), &format!("J1/2{c}34/2019"))), "J1/234/2019");
        assert_eq!(outcome(country::vat_number(of("DE"), &format!("DE13669{c}5976"))), "DE136695976");
        assert!(tax::is_grouped_as_ssn(&format!("123-4{c}5-6789")));
    }
}

#[test]
fn a_registration_number_reads_one_way_and_two_numbers_never_the_same() {
    for (country, typed, expected) in [
        ("DE", "München HRB 90012", "München HRB 90012"),
        ("DE", "Amtsgericht  Berlin (Charlottenburg), HRB 90012 B", "Amtsgericht Berlin (Charlottenburg), HRB 90012 B"),
        ("DE", "hrb 90012", "HRB90012"),
        ("FR", "RCS Évry 552 100 554", "RCS Évry 552 100 554"),
        ("CZ", "C 12345/MSPH", "C 12345/MSPH"),
        ("GR", "12345/01/Β/86/123", "12345/01/Β/86/123"),
        ("RO", "J1/234/2019", "J1/234/2019"),
        ("RO", "J12/34/2019", "J12/34/2019"),
        ("RO", "j 01-234-12.05.2019", "J1/234/2019"),
        ("RO", "J2024012345001", "J2024012345001"),
        ("BD", "C-1/234", "C1/234"),
        ("BD", "C-12/34", "C12/34"),
        ("BR", "06.620.036/0001-54", "06620036000154"),
        ("GB", "1234567", "01234567"),
        ("GB", "sc 12345", "SC012345"),
        ("GB", "1234567890", "1234567890"),
        ("BE", "403.170.701", "0403170701"),
        ("CZ", "177041", "00177041"),
        ("PL", "KRS 28860", "KRS0000028860"),
        ("PR", "66-0123456", "660123456"),
        ("DE", "<b>1</b>", "invalid_registration"),
        ("DE", "12", "invalid_length"),
        ("DE", "1,23457E+11", "spreadsheet_number"),
    ] {
        assert_eq!(outcome(country::registration_number(of(country), typed)), expected, "{typed}");
    }
    assert_eq!(register::key("München, HRB 90012"), register::key("MÜNCHEN HRB90012"));
    assert_ne!(register::key("München HRB 90012"), register::key("Hamburg HRB 90012"));
}

/// Drawn at random among those that `python-stdnum` passes.
const VAT_NUMBERS: &str = "AT ATU47447375 BE BE1334605281 BG BG6528220582 CY CY61888292J CZ CZ08181993 DE DE389718147 \
    DK DK57895314 EE EE100985177 ES ESB88966528 FI FI16524669 FR FRZ0161247630 GB GB550233425 GR EL110934329 \
    HR HR87039483768 HU HU58873568 IE IE0617602S IT IT03132040365 LT LT913092193019 LU LU36738683 LV LV46513243286 \
    MT MT64108226 NL NL295155000B01 PL PL0226481528 PT PT169603750 RO RO22494126 SE SE439132448201 SI SI98108506 \
    SK SK2022074439 AR 30303293732 AU 33632392396 BR 06620036000154 CA 988688107RT0001 CH CHE890146099MWST CL 77228053K \
    CN 911100006782623169 IL 514708361 IN 22VKTCC4970C1ZI JP 4406839702808 NO NO792256589MVA NZ 138839737 RU 6025658628 \
    TH 0346822716383 TR 5459674012 KR 1348672683";

#[test]
fn a_vat_number_needs_its_country_s_check_digits() {
    for [country, number] in VAT_NUMBERS.split_whitespace().collect::<Vec<_>>().as_chunks::<2>().0 {
        let check = |text: &str| outcome(country::vat_number(of(country), text));
        assert_eq!(check(&number.to_lowercase()), *number);
        assert!(!vat::is_sample(number), "{number}");
        let mut mistyped = number.as_bytes().to_vec();
        mistyped[7] = b'0' + (mistyped[7] - b'0' + 1) % 10;
        assert_eq!(check(str::from_utf8(&mistyped).unwrap()), "invalid_checksum", "{number}");
    }
    for (country, typed, expected) in [
        ("DE", "DE136695978", "invalid_checksum"),
        ("DE", "136695978", "invalid_checksum"),
        ("DE", "136 695 976", "136695976"),
        ("DE", "DE13669597", "invalid_vat_format"),
        ("GB", "XI 550 2334 25", "XI550233425"),
        ("DE", "ATU47447375", "ATU47447375"),
        ("AE", "DE136695978", "invalid_checksum"),
        ("MX", "DEA010101AB1", "DEA010101AB1"),
        ("KE", "P051234567Q", "P051234567Q"),
    ] {
        assert_eq!(outcome(country::vat_number(of(country), typed)), expected, "{typed}");
    }
}

#[test]
fn a_sample_number_passes_with_a_warning() {
    for (country, number) in [
        ("DE", "DE123456788"),
        ("GB", "GB123456782"),
        ("GB", "GB999999973"),
        ("AT", "ATU12345675"),
        ("NL", "NL123456782B01"),
        ("BE", "BE0123456749"),
        ("PL", "PL1111111111"),
        ("SA", "300000000000003"),
    ] {
        let cleaned = country::vat_number(of(country), number).unwrap();
        assert_eq!(FieldKind::VatNumber.warning(&cleaned, Some(of(country))), Some(vat::sample()), "{number}");
    }
    let doubt = |number| FieldKind::RegistrationNumber.warning(number, Some(of("FR"))).map(|warning| warning.code);
    assert_eq!([doubt("552100554"), doubt("552100555")], [None, Some("invalid_checksum")]);
}

#[test]
fn a_bank_code_is_one_that_can_be_paid_to() {
    for (country, typed, expected) in [
        ("GB", "20-00-00", "200000"),
        ("GB", "20-00-0", "invalid_bank_code"),
        ("JE", "20-00-000", "invalid_bank_code"),
        ("GB", "00-00-00", "invalid_bank_code"),
        ("AU", "062-00", "invalid_bank_code"),
        ("DE", "3704004", "invalid_bank_code"),
        ("IN", "hdfc0001234", "HDFC0001234"),
        ("IN", "HDFC001234", "invalid_bank_code"),
        ("GB", "barc gb 22", "BARCGB22"),
        ("GB", "BARCGB2", "invalid_bic"),
        ("KE", "BARCZZ22", "invalid_bic"),
        ("KE", "01100", "01100"),
    ] {
        assert_eq!(outcome(BankCode::parse_in(of(country), typed)), expected, "{typed}");
    }
    for (bic, iban, business, expected) in [
        ("DEUTDEFF", Some("GB"), "GB", "bic_country_mismatch"),
        ("DEUTDEFF500", Some("DE"), "GB", "ok"),
        ("RBOSJESH", Some("GB"), "JE", "ok"),
        ("DEUTDEFF", None, "HK", "warns bank_abroad"),
    ] {
        let code = BankCode::parse(bic).unwrap();
        assert_eq!(verdict(code.check_country(iban.map(of), Some(of(business)))), expected, "{bic}");
    }
}

#[test]
fn a_box_is_no_street_address() {
    let boxes = "P.O. Box 12|PO BOX12|p o box #12|Post Office Box 12|POB 12|Box 12|Acme Ltd, P.O. Box No. 12, Dubai|\
                 GPO Box 12|Locked Bag 12|Postfach 10 01 23|B.P. 12|Boîte postale 12|Apartado de Correos 12|ص.ب ١٢|\
                 صندوق بريد 12|Hộp thư số 12|P.O. Box";
    for line in boxes.split('|') {
        assert_eq!(outcome(address::check_street(line).map(|()| "ok")), "street_address_required", "{line}");
    }
    let streets = "12 Box Hill Road|Boxhagener Str. 12|12 Post Office Road|12 Main St, PO Box 5|Rural Route 2 Box 15|\
                   PO Box 12, Sheikh Zayed Road|The Old Post Box|Rue de la Loi 16 box 2|طريق العليا";
    for line in streets.split('|') {
        assert_eq!(address::check_street(line), Ok(()), "{line}");
    }
}

#[test]
fn a_state_and_its_postal_code_exist_and_belong_together() {
    for (country, region, expected) in [
        ("US", "ZZ", "unknown_region"),
        ("US", "Atlantis", "warns unknown_region"),
        ("US", "n.y.", "ok"),
        ("US", "New Hampshire", "ok"),
        ("US", "US-MA", "ok"),
        ("PR", "PR", "ok"),
        ("CA", "Québec", "ok"),
        ("CA", "ZZ", "unknown_region"),
        ("DE", "BY", "ok"),
    ] {
        assert_eq!(verdict(address::check_region(of(country), region)), expected, "{region}");
    }
    for (country, region, code, expected) in [
        ("US", "MA", "00000", "unknown_postal_code"),
        ("US", "MA", "90210", "warns postal_code_elsewhere"),
        ("US", "Massachusetts", "01001-1234", "ok"),
        ("US", "NY", "00501", "ok"),
        ("PR", "PR", "00901", "ok"),
        ("CA", "ON", "V6B 1A1", "warns postal_code_elsewhere"),
        ("CA", "ON", "M5V 2T6", "ok"),
        ("GB", "", "SW1A 1AA", "ok"),
        ("DE", "", "8033", "warns unknown_postal_code"),
        ("AE", "", "00000", "ok"),
    ] {
        assert_eq!(verdict(address::check_postal_code(of(country), code, Some(region))), expected, "{code}");
    }
}

#[test]
fn in_any_country_no_check_panics_and_a_cleaned_number_stays_as_it_is() {
    let countries = VAT_NUMBERS.split_whitespace().step_by(2).chain(["MX", "ZA", "US", "SA", "VN"]).map(of);
    let texts = "[A-Z]{0,3}[0-9]{2,15}[A-Z]{0,2}[0-9]{0,4}|[0-9A-ZÑ&]{8,18}|[+0-9 x/.]{3,18}|\\PC{0,12}";
    let kinds = [FieldKind::VatNumber, FieldKind::RegistrationNumber, FieldKind::BankCode, FieldKind::Phone];
    let checked = seeded(3000).run(&(select(countries.collect::<Vec<_>>()), texts), |(country, text)| {
        for kind in kinds {
            if let Ok(cleaned) = kind.check(&text, Some(country), &[]) {
                kind.warning(&cleaned, Some(country));
                prop_assert_eq!(kind.check(&cleaned, Some(country), &[]), Ok(cleaned.clone()), "{}", kind);
            }
        }
        Ok(())
    });
    checked.unwrap();
}
