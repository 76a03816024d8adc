use std::collections::BTreeMap;

use super::*;
use crate::domain::{
    Time,
    refusal::Refusal,
    sealed::{Protected, Sealed},
};

/// An applicant whose vault is a pretence: it seals by copying.
struct Applicant {
    answers: Answers,
    version: u64,
    lock: Lock,
}

fn now() -> Time {
    "2026-06-01T12:00:00Z".parse().unwrap()
}

impl Applicant {
    fn with(edits: &[(&str, &str)]) -> Self {
        let mut applicant = Self { answers: Answers::default(), version: 0, lock: Lock::Open };
        applicant.save(edits).unwrap();
        applicant
    }

    fn save(&mut self, edits: &[(&str, &str)]) -> Result<(), Refusal> {
        let edit = |&(path, text): &(&str, &str)| {
            let value = match text {
                "null" => Typed::Clear,
                "true" => Typed::Flag(true),
                _ => Typed::Text(text.into()),
            };
            Edit { path: path.into(), value }
        };
        self.version += 1;
        let secrets: BTreeMap<_, _> =
            self.answers.secrets().map(|(path, it)| (path.into(), it.sealed.0.clone())).collect();
        let (lock, version) = (self.lock, self.version);
        let editor = Editor { lock, seen: None, version, now: now(), ip_address: "192.0.2.1".into(), secrets };
        for unsealed in self.answers.save(edits.iter().map(edit).collect(), &editor)? {
            let text = unsealed.expose().to_owned();
            let protected = Protected { sealed: Sealed(text.clone()), tail: String::new(), fingerprint: text };
            self.answers.place(unsealed, protected, &editor);
        }
        Ok(())
    }

    fn ask(&mut self, field: &str) {
        let request =
            Request { field: field.into(), code: RequestCode::Mismatch, reason: "Check it.".into(), label: None };
        self.answers.reopen(self.version);
        self.answers.ask(vec![request], self.version).unwrap();
        self.lock = Lock::Requested;
    }

    fn requirements(&self) -> Requirements {
        self.answers.requirements(&Form::of(&self.answers), now().date_naive())
    }

    fn error(&self, field: &str) -> Option<&'static str> {
        self.requirements().errors.iter().find(|error| error.field == field).map(|error| error.code)
    }

    fn is_due(&self, field: &str) -> bool {
        self.requirements().currently_due.iter().any(|due| due == field)
    }
}

#[test]
fn each_country_asks_for_its_own_identifiers() {
    for (country, due, not_due) in [
        ("US", ["bank.routing_number", "business.address.postal_code"], ["bank.iban", "business.legal_name_ar"]),
        ("SA", ["bank.iban", "business.legal_name_ar"], ["bank.account_number", "business.vat_number"]),
        ("VN", ["bank.bank_name", "bank.account_number"], ["bank.routing_number", "bank.iban"]),
        ("AE", ["bank.iban", "documents.registration"], ["bank.account_number", "business.address.postal_code"]),
    ] {
        let applicant = Applicant::with(&[(path::COUNTRY, country)]);
        assert!(due.iter().all(|field| applicant.is_due(field)), "{country}");
        assert!(!not_due.iter().any(|field| applicant.is_due(field)), "{country}");
    }
}

#[test]
fn a_country_without_ibans_can_give_an_account_number() {
    let applicant = Applicant::with(&[(path::COUNTRY, "HK"), (path::ACCOUNT_NUMBER, "123456789")]);
    assert!(applicant.is_due(path::BANK_CODE) && !applicant.is_due(path::IBAN));
}

#[test]
fn a_secret_is_checked_again_when_the_country_changes() {
    let id = "owners.people.a.id_number";
    let mut applicant = Applicant::with(&[(id, "001099000001")]);
    for (country, error) in [("VN", None), ("US", Some("invalid_length")), ("VN", None)] {
        applicant.save(&[(path::COUNTRY, country)]).unwrap();
        assert_eq!(applicant.error(id), error);
    }
}

#[test]
fn a_personal_id_is_sealed_whatever_the_order_of_the_answers() {
    let mut early = Applicant::with(&[(path::REGISTRATION_NUMBER, "001099000001")]);
    assert!(early.answers.secret(path::REGISTRATION_NUMBER).is_some());
    early.save(&[(path::COUNTRY, "VN"), (path::TYPE, "household")]).unwrap();
    assert!(!early.is_due(path::REGISTRATION_NUMBER));

    let mut late = Applicant::with(&[(path::COUNTRY, "US"), (path::REGISTRATION_NUMBER, "123456789")]);
    late.save(&[(path::TYPE, "sole_proprietor")]).unwrap();
    assert!(late.answers.secret(path::REGISTRATION_NUMBER).is_some());
}

#[test]
fn only_a_sole_proprietor_may_give_an_ssn_for_an_ein() {
    let mut applicant =
        Applicant::with(&[(path::COUNTRY, "US"), (path::TYPE, "llc"), (path::REGISTRATION_NUMBER, "123-45-6789")]);
    assert_eq!(applicant.error(path::REGISTRATION_NUMBER), Some("ein_required"));
    assert!(applicant.answers.secret(path::REGISTRATION_NUMBER).is_some());
    applicant.save(&[(path::TYPE, "sole_proprietor")]).unwrap();
    assert!(!applicant.is_due(path::REGISTRATION_NUMBER));
}

#[test]
fn a_passport_stands_in_for_an_ssn_only_for_a_foreigner() {
    let mut applicant = Applicant::with(&[
        (path::COUNTRY, "US"),
        ("owners.people.a.id_number", "X1234567"),
        ("owners.people.a.id_type", "passport"),
        ("owners.people.a.nationality", "VN"),
    ]);
    assert!(applicant.requirements().errors.iter().all(|error| error.field == path::PEOPLE));
    applicant.save(&[("owners.people.a.nationality", "US")]).unwrap();
    assert_eq!(applicant.error("owners.people.a.id_type"), Some("ssn_required"));
}

#[test]
fn shares_need_not_reach_the_whole_and_the_control_person_may_own_nothing() {
    let mut applicant = Applicant::with(&[("owners.people.a.ownership_percent", "60.5")]);
    assert_eq!(applicant.error(path::PEOPLE), Some("control_person_required"));
    applicant.save(&[("owners.people.b.is_control_person", "true")]).unwrap();
    assert!(!applicant.is_due(path::PEOPLE) && !applicant.is_due("owners.people.b.ownership_percent"));
    applicant.save(&[("owners.people.b.ownership_percent", "39.6")]).unwrap();
    assert_eq!(applicant.error(path::PEOPLE), Some("shares_exceed_whole"));
    applicant.save(&[("owners.people.a", "null")]).unwrap();
    assert_eq!((applicant.answers.people(), applicant.error(path::PEOPLE)), (vec!["b"], None));
}

#[test]
fn a_child_may_own_shares_but_not_run_the_business() {
    let born = "owners.people.a.birth_date";
    let mut applicant = Applicant::with(&[(born, "2015-01-01")]);
    assert_eq!(applicant.error(born), None);
    applicant.save(&[("owners.people.a.is_control_person", "true")]).unwrap();
    assert_eq!(applicant.error(born), Some("too_young"));
    applicant.save(&[(born, "1410-01-01")]).unwrap();
    assert_eq!(applicant.error(born), Some("date_too_early"));
}

#[test]
fn values_missing_from_an_ageing_list_only_warn() {
    let applicant =
        Applicant::with(&[(path::COUNTRY, "US"), (path::REGISTRATION_NUMBER, "07-1234567"), (path::MCC, "0001")]);
    let requirements = applicant.requirements();
    assert_eq!(
        requirements.warnings.iter().map(|it| it.code).collect::<Vec<_>>(),
        ["unknown_ein_prefix", "unknown_mcc"]
    );
    assert!(requirements.errors.is_empty());
}

#[test]
fn a_correction_unlocks_what_it_makes_due() {
    let mut applicant = Applicant::with(&[(path::COUNTRY, "SA"), (path::LEGAL_NAME, "Acme")]);
    applicant.ask(path::VAT_NUMBER);
    let unlocked = |applicant: &Applicant| {
        let open = applicant.answers.unlocked(&Form::of(&applicant.answers), Lock::Requested, now().date_naive());
        open.iter().any(|group| covers(group, path::VAT_DOCUMENT))
    };
    assert!(!unlocked(&applicant));
    applicant.save(&[(path::VAT_NUMBER, "300123456700103")]).unwrap();
    assert!(unlocked(&applicant));
    assert_eq!(applicant.save(&[(path::LEGAL_NAME, "Other")]).unwrap_err().code, APPLICATION_LOCKED);
}

#[test]
fn a_request_stays_due_until_the_answer_really_changes_or_is_explained() {
    let mut applicant = Applicant::with(&[(path::WEBSITE, "shop.example")]);
    applicant.ask(path::WEBSITE);
    for (website, error) in
        [("https://shop.example/", Some("mismatch")), ("new.example", None), ("shop.example", Some("mismatch"))]
    {
        applicant.save(&[(path::WEBSITE, website)]).unwrap();
        assert_eq!(applicant.error(path::WEBSITE), error);
    }
    applicant.save(&[(path::EXPLANATION, "The site was down for a day.")]).unwrap();
    assert_eq!(applicant.error(path::WEBSITE), None);
}

#[test]
fn adding_and_removing_people_does_not_grow_an_application_without_end() {
    let mut applicant = Applicant::with(&[]);
    for id in 0..400 {
        applicant.save(&[(&format!("owners.people.{id}.full_name"), "Testari")]).unwrap();
        applicant.save(&[(&format!("owners.people.{id}"), "null")]).unwrap();
    }
    assert!(applicant.answers.entries.len() <= 300);
}
