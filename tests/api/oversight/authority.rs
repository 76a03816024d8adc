//! What someone asked for, signed or was assigned ends with their authority, and does not return with it.

use super::*;
use crate::{
    account::{act, id_of, new_user},
    screening::decide,
    team::{accept, new_address, recruit},
    wizard::{Applicant, US_COMPANY},
};

fn suspend(world: &World, user: &str) {
    act(world, user, "suspend", json!({ "reason": "Under inquiry." })).ok();
}

fn reinstate(world: &World, user: &str) {
    act(world, user, "reinstate", json!({})).ok();
}

#[test]
fn a_suspended_users_case_is_not_approved_until_they_are_reinstated() {
    let world = World::start();
    let applicant = Applicant::submitted(&world, &US_COMPANY);
    let buyer = id_of(&new_user(&world, "buyer@mail.example", json!({})));
    let signup = world.signup(json!({ "contact_email": "buyer@mail.example" }));
    for (user, id, status, step) in [
        (id_of(&applicant.client), &applicant.id, "final_review", "approve"),
        (buyer, &signup, "mdr_assign", "mdr_assign"),
    ] {
        world.review_until(id, status);
        suspend(&world, &user);
        world.step(id, step).refused(409, "INVALID_TRANSITION");
        reinstate(&world, &user);
        world.step(id, step).ok();
    }
}

#[test]
fn an_owners_request_and_invite_lapse_when_they_are_removed_demoted_or_suspended() {
    let world = World::start();
    let founder = world.owner(json!({}));
    let (id, organization) = (&founder.application_id, format!("/organizations/{}", founder.organization_id));
    for fate in ["removed", "demoted", "suspended"] {
        let partner = recruit(&world, &founder.client, &organization, json!({ "role": "owner" }));
        let (friend, member) = (new_address(), format!("{organization}/members/{}", partner.id));
        partner.client.post(&format!("{organization}/invites"), json!({ "email": friend, "role": "owner" })).created();
        let account = json!({ "account_holder": "Partner", "iban": IBAN });
        let change = &partner.client.post(&format!("{organization}/bank-account"), account).expect(202)["change"];

        // With the worker down, the rule still holds.
        world.fault(json!({ "function": "relinquish", "kind": "error" }));
        match fate {
            "removed" => drop(founder.client.delete(&member).ok()),
            "demoted" => ["manager", "owner"]
                .iter()
                .for_each(|role| drop(founder.client.patch(&member, json!({ "role": role })).ok())),
            _ => [suspend, reinstate].iter().for_each(|act| act(&world, &partner.id)),
        }
        sign(&world.staff(), id, "approve_bank_change", json!({ "change_id": change["id"] }))
            .refused(409, "INVALID_TRANSITION");
        assert_eq!(world.trust(id)["bank_change"]["status"], "lapsed", "{fate}");
        accept(&world, &world.anonymous(), &friend).refused(410, "INVITE_WITHDRAWN");

        world.heal();
        world.redeliver();
        assert!(world.alerts().is_empty(), "{fate}");
    }
    assert_eq!(column(&founder.client.get(&format!("{organization}/invites")).ok(), "withdrawn"), [true; 3]);
    assert_eq!(world.events(id, "bank_change_lapsed").len(), 3);
}

#[test]
fn the_link_that_suspended_staff_saw_is_dead_until_a_colleague_sends_another() {
    let world = World::start();
    let (id, email) = (world.approved(json!({ "contact_email": "shop@mail.example" })), "shop@mail.example");
    world.provision(&id).created();
    suspend(&world, &id_of(&world.staff()));
    accept(&world, &world.anonymous(), email).refused(410, "INVITE_WITHDRAWN");
    world.admin().post(&format!("/platform/signups/{id}/resend-invite"), json!({})).ok();
    accept(&world, &world.anonymous(), email).ok();
}

#[test]
fn no_signature_outlives_its_signers_place_on_the_staff() {
    let world = World::with(&["--set", "SecondPersonFor=clear_hit,approve_high_risk,change_bank_account"]);
    let (risky, owner) = (high_risk(&world), proved_owner(&world, json!({})));
    let request = request_account(&owner, json!({}));
    world.load_list("own", &["name\nTeodor Varnak\n"]);
    let listed = world.in_screening(json!({ "contact_name": "Teodor Varnak" }));
    let hit = &world.hits(&listed)["hits"][0];
    let sign_both = |client: &Client| {
        decide(client, &listed, hit, "clear").ok();
        sign(client, &owner.application_id, "approve_bank_change", request.clone()).ok();
        let bank = world.trust(&owner.application_id)["bank_change"]["status"].clone();
        [world.hits(&listed)["hits"][0]["status"].clone(), bank]
    };
    let leaver = colleague(&world, "leaver@gangway.example", "platform_staff");
    sign_both(&leaver);
    sign(&leaver, &risky, "endorse_approval", json!({})).ok();
    for role in ["consumer", "platform_staff"] {
        act(&world, &id_of(&leaver), "role", json!({ "role": role })).ok();
    }

    world.step(&risky, "mdr_assign").refused(403, "SECOND_PERSON_REQUIRED");
    assert_eq!(sign_both(&world.staff()), ["awaiting_second", "pending"]);
    assert_eq!(sign_both(&world.admin()), ["cleared", "approved"]);
}

#[test]
fn the_cases_of_suspended_staff_go_back_to_nobody() {
    let world = World::start();
    let assign =
        |client: Client| client.post(&format!("/platform/signups/{}/assign", world.signup(json!({}))), json!({})).ok();
    (0..27).for_each(|_| drop(assign(world.staff())));
    assign(world.admin());
    suspend(&world, &id_of(&world.staff()));
    world.settle();
    let total =
        |who: &str| world.admin().get(&format!("/platform/signups?assigned_to={who}")).body["meta"]["total"].clone();
    assert_eq!([total("none"), total("me")], [27, 1]);
}
