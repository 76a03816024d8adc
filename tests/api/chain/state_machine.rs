//! Random decisions against the state machine, compared with a list of the stages still to pass.

use proptest::{collection::vec, prelude::*, sample::subsequence};
use shared::domain::{
    Time,
    application::{
        Application, Business, Contact, Origin, Stage, Status,
        evidence::{Contract, Finding, KycReview, Mdr, Rejection, Screening, SignedCopy},
        review::Decision,
    },
    field::Country,
    module::Module,
    parse::Field,
};

use crate::support::seeded;

#[derive(Debug, Clone, Copy)]
enum Move {
    Pass(Stage),
    FailKyc,
    Hit,
    Approve,
    Reject,
}

fn field<T: Field>(text: &str) -> T {
    T::parse(text).unwrap()
}

fn decision(choice: Move, at: Time) -> Decision {
    let screening =
        |sanctions| Screening { sanctions, pep: Finding::Clear, risk_score: 1, reason: Some(field("Checked")), at };
    match choice {
        Move::Pass(Stage::KycReview) => Decision::Kyc(KycReview { verified: true, notes: None, at }),
        Move::FailKyc => Decision::Kyc(KycReview { verified: false, notes: None, at }),
        Move::Pass(Stage::Screening) => Decision::Screening(screening(Finding::Clear)),
        Move::Hit => Decision::Screening(screening(Finding::Hit)),
        Move::Pass(Stage::Contract) => Decision::Contract(Contract {
            template: None,
            signed_copy: SignedCopy::Linked(field("a.example")),
            signed_at: at,
        }),
        Move::Pass(Stage::MdrAssign) => Decision::Mdr(Mdr { tier: field("tier_1"), fees: [].into() }),
        Move::Approve => Decision::Approve,
        Move::Reject => Decision::Reject(Rejection { reason: field("No"), reason_code: field("other") }),
    }
}

/// The status after a move, or `None` if it must be refused.
fn expected(status: Status, left: &mut Vec<Stage>, choice: Move) -> Option<Status> {
    match (status, choice, left.first().copied()) {
        (Status::Approved, Move::Approve, _) => Some(Status::Approved),
        // It has no organization yet.
        (Status::Approved, Move::Reject, _) => Some(Status::Rejected),
        (Status::Approved | Status::Rejected, ..) => None,
        (_, Move::Reject, _) => Some(Status::Rejected),
        (_, Move::Approve, None) => Some(Status::Approved),
        (_, Move::FailKyc, Some(Stage::KycReview)) => Some(Status::KycReview),
        (_, Move::Hit, Some(Stage::Screening)) => Some(Status::Screening),
        (_, Move::Pass(stage), Some(next)) if stage == next => {
            left.remove(0);
            let last = if stage == Stage::MdrAssign { Status::Approved } else { Status::FinalReview };
            Some(left.first().map_or(last, |stage| field(stage.as_str())))
        }
        _ => None,
    }
}

#[test]
fn no_order_of_decisions_skips_a_stage_or_leaves_a_final_status() {
    let choice = prop_oneof![
        16 => proptest::sample::select(Stage::ALL).prop_map(Move::Pass),
        2 => Just(Move::FailKyc),
        2 => Just(Move::Hit),
        3 => Just(Move::Approve),
        1 => Just(Move::Reject),
    ];
    let cases = (subsequence(Stage::ALL, 0..=4), any::<bool>(), vec(choice, 1..40));
    let outcome = seeded(1000).run(&cases, |(stages, takes_payments, choices)| {
        let now = Time::UNIX_EPOCH;
        let contact = Contact { name: None, email: None, phone: None };
        let business = Business {
            name: None,
            legal_name_ar: None,
            country: Country::SA,
            registration_number: None,
            vat_number: None,
        };
        let module = if takes_payments { Module::Pay } else { Module::Retail };
        let mut application = Application::open(Origin::Signup, &stages, contact, business, &[module], now);
        application.move_to(Status::Submitted, now);
        let mut left: Vec<Stage> =
            stages.into_iter().filter(|stage| takes_payments || *stage != Stage::MdrAssign).collect();

        for choice in choices {
            let before = application.clone();
            let expected = expected(before.status, &mut left, choice);
            let changed = application.decide(decision(choice, now), now);
            prop_assert_eq!(changed.is_ok().then_some(application.status), expected);
            prop_assert!(application.status != Status::Approved || left.is_empty());
            match changed {
                Ok(true) => prop_assert!(application.revision > before.revision),
                _ => prop_assert_eq!(format!("{application:?}"), format!("{before:?}")),
            }
        }
        Ok(())
    });
    outcome.unwrap();
}
