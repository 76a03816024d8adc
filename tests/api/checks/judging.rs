//! The verdicts that follow from a case alone, as tables.

use functions::checks::pdf_text;
use shared::domain::{
    application::{Application, Business, Contact, Origin},
    checks::{CheckResult, CheckResult::*, PdfText},
    field::{Country, Email, tax::Holder},
    parse::Field,
    sealed::TaxNumber,
    wizard::{Answers, Value, path},
};

use super::certificate::{page, stream};

/// A case of this name in Britain. An answer of `yes` is a flag.
fn case(name: &str, answers: &[(&'static str, &str)]) -> Application {
    let now = chrono::Utc::now();
    let contact = Contact { name: None, email: Email::parse("me@acme.co.uk").ok(), phone: None };
    let country = Country::parse("GB").unwrap();
    let business = Business {
        name: Field::parse(name).ok(),
        legal_name_ar: None,
        country,
        registration_number: None,
        vat_number: None,
    };
    let mut application = Application::open(Origin::Signup, &[], contact, business, &[], now);
    let value = |text: &str| if text == "yes" { Value::Flag(true) } else { Value::Text(text.to_owned()) };
    application.answers = Answers::given(answers.iter().map(|(path, text)| (*path, value(text))), now);
    application
}

fn result(application: &Application, code: &str) -> CheckResult {
    application.instant_checks(chrono::Utc::now()).into_iter().find(|check| check.code == code).unwrap().result
}

#[test]
fn the_holder_is_the_business_or_its_sole_proprietor() {
    for (kind, name, holder, expected) in [
        ("llc", "Acme Bicycles LLC", "ACME BICYCLES, L.L.C.", Pass),
        ("llc", "Acme Bicycles Ltd", "Acme Bicycles Limited", Pass),
        ("llc", "Bánh Mì Đất Đỏ", "CONG TY TNHH BANH MI DAT DO", Pass),
        ("llc", "Acme Bicycles LLC", "Acme Bicycles Holdings LLC", Warn),
        ("llc", "Acme Bicycles LLC", "Pedal Palace", Warn),
        ("llc", "John Smith LLC", "John Smith", Warn),
        ("llc", "Acme Bicycles LLC", "John Smith", Fail),
        ("llc", "Acme Bicycles LLC", "Apex Bicycles LLC", Fail),
        ("sole_proprietor", "Acme Bicycles", "SMITH, JOHN", Pass),
        ("sole_proprietor", "Acme Bicycles", "Acme Bicycles", Pass),
        ("sole_proprietor", "Acme Bicycles", "Joan Smith", Warn),
        ("sole_proprietor", "Acme Bicycles", "Jane Smith", Fail),
        ("sole_proprietor", "Acme Bicycles", "Testari Manager", Fail),
    ] {
        let answers = [
            (path::TYPE, kind),
            (path::DBA, "Pedal Palace"),
            (path::ACCOUNT_HOLDER, holder),
            ("owners.people.a", "yes"),
            ("owners.people.a.full_name", "John Smith"),
            ("owners.people.a.ownership_percent", "100"),
            ("owners.people.b", "yes"),
            ("owners.people.b.full_name", "Testari Manager"),
            ("owners.people.b.is_control_person", "yes"),
        ];
        assert_eq!(result(&case(name, &answers), "account_holder"), expected, "{holder} for {name}");
    }
}

#[test]
fn the_website_is_where_the_mail_is() {
    for (website, email, expected) in [
        ("https://www.acme.co.uk/shop", "me@acme.co.uk", Pass),
        ("shop.acme.example", "me@mail.acme.example", Pass),
        ("bücher.example", "me@BÜCHER.example", Pass),
        ("other.co.uk", "me@acme.co.uk", Warn),
        ("notacme.example", "me@acme.example", Warn),
        ("acme.example.other.example", "me@acme.example", Warn),
        ("gmail.com", "acme@gmail.com", Warn),
    ] {
        let mut application = case("Acme", &[(path::WEBSITE, website)]);
        application.contact.email = Email::parse(email).ok();
        assert_eq!(result(&application, "website_domain"), expected, "{website} and {email}");
    }
}

#[test]
fn the_volume_is_a_believable_number_of_tickets() {
    for (volume, ticket, expected) in
        [("5000", "5000", Pass), ("5000000", "2500", Pass), ("5000", "5001", Fail), ("500000000", "25", Warn)]
    {
        let application = case("Acme", &[(path::MONTHLY_VOLUME, volume), (path::AVERAGE_TICKET, ticket)]);
        assert_eq!(result(&application, "volume_ticket"), expected, "{volume} and {ticket}");
    }
}

#[test]
fn a_quarter_that_nobody_owns_is_unexplained() {
    for (kind, share, expected) in
        [("llc", "100", Pass), ("llc", "75.1", Pass), ("llc", "75", Warn), ("sole_proprietor", "", Pass)]
    {
        let answers = [(path::TYPE, kind), ("owners.people.a", "yes"), ("owners.people.a.ownership_percent", share)];
        assert_eq!(result(&case("Acme", &answers), "ownership"), expected, "{share}");
    }
}

#[test]
fn a_document_lasts_to_the_end_of_its_day_where_the_business_is() {
    let mut application = case("Acme", &[(path::COUNTRY, "VN"), (path::REGISTRATION_EXPIRY, "2030-06-30")]);
    application.business.country = Country::VN;
    for (now, expected) in [("2030-06-30T16:59:00Z", Pass), ("2030-06-30T17:00:00Z", Fail)] {
        let checks = application.instant_checks(now.parse().unwrap());
        assert_eq!(checks.iter().find(|check| check.code == "document_expiry").unwrap().result, expected, "{now}");
    }
}

fn judge(name: &str, number: &str, pdf: Option<&PdfText>) -> CheckResult {
    let mut application = case(name, &[]);
    let country = Country::parse(if number.len() == 10 { "SA" } else { "GB" }).unwrap();
    application.business.registration_number = Some(TaxNumber::registration(country, Holder::Company, number).unwrap());
    application.judge_document(pdf).result
}

#[test]
fn a_name_and_a_number_are_found_however_they_are_set_but_not_inside_others() {
    for (text, expected) in [
        ("ACME BICYCLES LTD. Company No.01234567", Pass),
        ("Acme Bicy cles L.t.d, number 0123 4567", Pass),
        ("Acme Bicycles Limited 1234567", Pass),
        ("Acme Bicycles Ltd ٠١٢٣٤٥٦٧", Pass),
        ("Acme Bicycles Ltd 01234568", Warn),
        ("Acme Bicycles Ltd 9012345670", Warn),
        ("Macme Bicycles Ltd 01234567", Warn),
        ("Acme Bicycles Holdings Ltd 01234567", Warn),
        ("Acme Bicycles Inc 01234567", Warn),
        (" ", NotRun),
    ] {
        let pdf = PdfText { text: text.to_owned(), has_pictures: false };
        assert_eq!(judge("Acme Bicycles Ltd", "01234567", Some(&pdf)), expected, "{text}");
    }
}

/// Chromium printed it, with embedded fonts, ligatures, Arabic and a transparency group.
#[test]
fn a_pdf_from_a_real_writer_is_read() {
    let pdf = pdf_text::of(include_bytes!("printed.pdf"));
    for name in ["Office Fittings & Waffles Ltd", "مؤسسة السلام للمقاولات", "Bánh Mì Đất Đỏ"]
    {
        assert_eq!(judge(name, "7001234567", pdf.as_ref()), Pass, "{name} in {pdf:?}");
        assert_eq!(judge(name, "7001234568", pdf.as_ref()), Warn);
    }
}

#[test]
fn a_scan_never_passes_and_a_hostile_file_is_given_up_on() {
    let words = "BT /F1 12 Tf [(Acme Bi) 20 (cycles) -300 (Ltd)] TJ 0 -14 Td (01234567) Tj ET";
    let plain = |content: &str| stream("", content.as_bytes());
    let form = |content: &str| stream("/Subtype /Form /BBox [0 0 595 420]", content.as_bytes());
    let picture = stream("/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8", b"0");
    // Each pair of bytes unpacks to 128 spaces.
    let bomb = stream("/Filter /RunLengthDecode", &b"\x81 ".repeat(40_000));
    for (what, file, expected) in [
        ("text", page(&plain(words), b"null"), Pass),
        ("bytes before the header", [b"junk\n".to_vec(), page(&plain(words), b"null")].concat(), Pass),
        ("text in a form", page(&plain("/X1 Do"), &form(words)), Pass),
        ("text beside a logo", page(&plain(&format!("/X1 Do {words}")), &picture), Pass),
        ("a scan", page(&plain("/X1 Do"), &picture), NotRun),
        ("a stamped scan", page(&plain("/X1 Do BT /F1 8 Tf (Scanned with a phone) Tj ET"), &picture), NotRun),
        ("a scan with hidden text", page(&plain(&format!("/X1 Do 3 Tr {words}")), &picture), NotRun),
        ("a form that draws itself", page(&plain("/X1 Do"), &form("/X1 Do /X1 Do")), NotRun),
        ("a bomb", page(&bomb, b"null"), NotRun),
        ("no objects", b"%PDF-1.4\n%%EOF\n".to_vec(), NotRun),
    ] {
        assert_eq!(judge("Acme Bicycles Ltd", "01234567", pdf_text::of(&file).as_ref()), expected, "{what}");
    }
}
