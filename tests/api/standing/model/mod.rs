//! Random things that owners, staff, the host, Finix, lists and the clock do to a business of each origin, through the
//! API. After each, the system must agree with a small model.
//!
//! `GANGWAY_MODEL_RUNS=50` tries that many longer sequences for each origin, in place of one.

mod asked;
mod rules;
mod subject;

use proptest::{collection::vec, prelude::*, sample::select};
use rules::{Action, Lifecycle, Model, Origin, Slot};
use subject::Subject;

use crate::support::seeded;

fn action(upkeep_weight: u32) -> impl Strategy<Value = Action> {
    use Action::*;
    use asked::Upkeep::*;
    let upkeep = [Ask, Answer, Answer, Propose, Decide(true), Decide(false), MoveDeadline, Withdraw].map(KeepUp);
    let slot = || select(&Slot::ALL[..]);
    prop_oneof![
        4 => (slot(), prop::bool::weighted(0.8)).prop_map(|(slot, bears)| Rename(slot, bears)),
        2 => (0..2_usize, 0..3_usize).prop_map(|(merchant, number)| SetTaxCode(merchant, number)),
        1 => (0..2_usize).prop_map(MakeHeadquarter),
        1 => Just(HandOver),
        2 => select(&[Lifecycle::Active, Lifecycle::Active, Lifecycle::Paused, Lifecycle::Closed][..]).prop_map(Become),
        4 => select(&[Apply, Approve, Approve, VerifyDocuments, AssignFees, AcceptIdentity][..]),
        upkeep_weight => select([&upkeep[..], &[PassAMonth; 3][..]].concat()),
        2 => Just(ApproveByRule),
        2 => any::<bool>().prop_map(Suspend),
        1 => select(&[LegalHold(true), LegalHold(false), Erase][..]),
        4 => (slot(), any::<bool>()).prop_map(|(slot, confirms)| DecideHit(slot, confirms)),
        2 => any::<bool>().prop_map(FinixStops),
        2 => (slot(), prop::bool::weighted(0.7)).prop_map(|(slot, is_listed)| List(slot, is_listed)),
        1 => any::<bool>().prop_map(ListIsSanctions),
        1 => select(&[Report, PassAMonth][..]),
    ]
}

/// The actions that apply when their turn comes, up to `length`, and every hold that the model meets on the way.
fn rehearse(origin: Origin, drawn: Vec<Action>, length: usize) -> (Vec<Action>, Vec<&'static str>) {
    let mut model = Model::new(origin);
    let (mut actions, mut met) = (Vec::new(), model.holds());
    for action in drawn {
        if actions.len() < length
            && let Some(is_allowed) = model.apply(action)
        {
            actions.push(action);
            met.extend((action == Action::ApproveByRule).then_some(if is_allowed { "by_rule" } else { "not_by_rule" }));
            met.extend(model.holds());
            met.extend(model.asked.marks());
            met.extend(model.holds().is_empty().then_some("none"));
        }
    }
    (actions, met)
}

/// A quick run is drawn again until it meets each of `wanted`, so that between them the origins meet every hold.
fn agrees(origin: Origin, wanted: &'static [&'static str]) {
    let runs: Option<u32> = std::env::var("GANGWAY_MODEL_RUNS").ok().map(|runs| runs.parse().unwrap());
    let length = if runs.is_some() { 60 } else { 16 };
    let upkeep_weight = if wanted.contains(&"requirements_past_due") { 80 } else { 4 };
    let sequences = vec(action(upkeep_weight), 0..length * 4)
        .prop_map(move |drawn| rehearse(origin, drawn, length))
        .prop_filter("meets too few holds", move |(actions, met)| {
            runs.is_some() || (actions.len() == length && wanted.iter().all(|hold| met.contains(hold)))
        });
    // Shrinking would start the system hundreds of times. The failure names the actions that led to it.
    let outcome = seeded(runs.unwrap_or(1)).run(&sequences.no_shrink(), |(actions, _)| {
        let (mut model, mut subject) = (Model::new(origin), Subject::start(origin));
        subject.check(&model, &[]);
        for (turn, &action) in actions.iter().enumerate() {
            let (is_allowed, so_far) = (model.apply(action), &actions[..=turn]);
            let reply = subject.perform(action, &model);
            prop_assert_eq!(Some(reply.status < 300), is_allowed, "{:?} after {:?}", reply, so_far);
            subject.check(&model, so_far);
        }
        subject.erase_in_the_end(&model, &actions);
        crate::organization::assert_table_sound(&subject.world);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_public_signup_stands_as_the_model_says() {
    agrees(Origin::Signup, &["documents_unverified", "fees_unassigned", "screening_review", "none"]);
}

#[test]
fn a_wizards_business_stands_as_the_model_says() {
    agrees(Origin::Wizard, &["sanctions_match", "identity_changed", "paused"]);
}

#[test]
fn a_business_that_is_asked_and_changes_stands_as_the_model_says() {
    agrees(Origin::Wizard, &["requirements_past_due", "sales stopped", "excused", "proposed"]);
}

#[test]
fn an_accounts_workspace_stands_as_the_model_says() {
    agrees(Origin::Account, &["identity_changed", "closed", "screening_review"]);
}

#[test]
fn a_finix_seller_stands_as_the_model_says() {
    agrees(Origin::Finix, &["provider_stopped", "suspended", "screening_review"]);
}

#[test]
fn an_organization_that_staff_set_up_stands_as_the_model_says() {
    agrees(Origin::Staff, &["not_reviewed", "sanctions_match", "none"]);
}

#[test]
fn a_rule_approves_only_where_the_model_says() {
    agrees(Origin::SelfMade, &["not_by_rule", "by_rule"]);
    agrees(Origin::Staff, &["not_by_rule", "by_rule"]);
}

#[test]
fn a_self_made_organization_stands_as_the_model_says() {
    agrees(Origin::SelfMade, &["not_reviewed", "identity_changed", "screening_review"]);
}
