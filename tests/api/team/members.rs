use super::*;
use crate::{
    account::{act, id_of, me_has},
    organization::published,
};

#[test]
fn a_change_of_role_and_a_removal_hold_on_the_next_request() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let person = business.hire(&world, "staff");
    let (member, edit) = (business.member(&person.id), || {
        person.client.patch(&business.merchant_path("shop-hq"), json!({ "city": "Huế" }))
    });
    edit().refused(403, "FORBIDDEN");
    let promoted = business.owner.patch(&member, json!({ "role": "manager" })).ok();
    has(&promoted, json!({ "role": "manager", "merchant_ids": [business.headquarter], "email": person.email }));
    edit().ok();
    has(&business.owner.patch(&member, json!({ "merchant_ids": null })).ok(), json!({ "merchant_ids": null }));
    assert_eq!(person.client.get("/me").ok()["memberships"][0]["role"], "manager");

    business.owner.delete(&member).ok();
    edit().refused(403, "FORBIDDEN");
    me_has(&person.client, json!({ "role": "consumer", "memberships": [] }));
    assert_eq!(column(&json!(world.items("assignment")), "user"), [id_of(&business.owner)]);
    assert_eq!(published(&world, "member.updated").len(), 2);
    assert_eq!(column(&json!(published(&world, "member.removed")), "user_id"), [person.id.as_str()]);
}

#[test]
fn a_manager_manages_the_team_but_cannot_touch_an_owner_or_make_one() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let (manager, partner) = (business.hire(&world, "manager"), business.member(&business.hire(&world, "owner").id));
    let (client, hired) =
        (&manager.client, recruit(&world, &manager.client, &business.path, json!({ "role": "staff" })));
    let heir = business.invite(&business.owner, "heir@team.example", "owner").created();
    let heirs_invite = business.at(&format!("invites/{}", text(&heir["id"])));
    assert_eq!(column(&client.get(&business.at("members")).ok(), "can_manage"), [false, true, false, true]);

    let (staff, before) = (world.staff(), world.table());
    for reply in [
        business.invite(client, "friend@team.example", "owner"),
        business.invite(client, "heir@team.example", "staff"),
        client.post(&heirs_invite, json!({})),
        client.delete(&heirs_invite),
        client.patch(&business.member(&hired.id), json!({ "role": "owner" })),
        client.patch(&business.member(&manager.id), json!({ "role": "owner" })),
        client.patch(&partner, json!({ "role": "staff" })),
        client.delete(&partner),
        hired.client.delete(&business.member(&manager.id)),
        staff.post(&heirs_invite, json!({})),
    ] {
        reply.refused(403, "FORBIDDEN");
    }
    assert!(world.table() == before);
    client.delete(&business.member(&hired.id)).ok();
}

#[test]
fn a_manager_of_some_merchants_hands_out_no_more_than_those() {
    let world = World::start();
    let business = Business::start(&world, "shop");
    let north = business.add("North");
    let manager =
        recruit(&world, &business.owner, &business.path, json!({ "role": "manager", "merchant_ids": [north] }));
    let (client, elsewhere) = (&manager.client, business.member(&business.hire(&world, "staff").id));
    let local = business
        .member(&recruit(&world, client, &business.path, json!({ "role": "staff", "merchant_ids": [north] })).id);
    for reply in [
        business.invite(client, "new@team.example", "manager"),
        client.patch(&local, json!({ "merchant_ids": [north, business.headquarter] })),
        client.patch(&business.member(&manager.id), json!({ "merchant_ids": null })),
        client.patch(&elsewhere, json!({ "merchant_ids": [north] })),
        client.delete(&elsewhere),
    ] {
        reply.refused(403, "FORBIDDEN");
    }
    client.delete(&local).ok();
}

#[test]
fn anyone_may_leave_but_the_last_owner() {
    let world = World::start();
    let founder = world.owner(json!({}));
    let path = format!("/organizations/{}", founder.organization_id);
    let member = |id: &str| format!("{path}/members/{id}");
    founder
        .client
        .post(&format!("{path}/invites"), json!({ "email": "undecided@team.example", "role": "owner" }))
        .created();
    founder.client.delete(&member(&founder.user_id)).refused(409, "LAST_OWNER");
    founder.client.patch(&member(&founder.user_id), json!({ "role": "manager" })).refused(409, "LAST_OWNER");

    let [employee, heir] =
        ["staff", "owner"].map(|role| recruit(&world, &founder.client, &path, json!({ "role": role })));
    employee.client.delete(&member(&employee.id)).ok();
    act(&world, &heir.id, "suspend", json!({ "reason": "Under review" })).ok();
    founder.client.delete(&member(&founder.user_id)).refused(409, "LAST_OWNER");
    act(&world, &heir.id, "reinstate", json!({})).ok();
    founder.client.delete(&member(&founder.user_id)).ok();
    me_has(&founder.client, json!({ "application": null, "isMerchant": false }));
    assert_ne!(founder.client.get("/application").status, 200);
    assert_eq!(column(&world.staff().get(&format!("{path}/members")).ok(), "user_id"), [heir.id.as_str()]);
}

#[test]
fn when_two_owners_leave_step_down_or_remove_each_other_at_once_one_stays() {
    let world = World::start();
    for round in 0..9 {
        let business = Business::start(&world, &format!("shop-{round}"));
        let partner = business.hire(&world, "owner");
        let owners = [
            (&business.owner, business.member(&id_of(&business.owner))),
            (&partner.client, business.member(&partner.id)),
        ];
        let replies = race(2, |n| match (round % 3, &owners[n]) {
            (0, (client, own)) => client.delete(own),
            (1, (client, own)) => client.patch(own, json!({ "role": "manager" })),
            (_, (client, _)) => client.delete(&owners[1 - n].1),
        });
        let refused =
            if round % 3 == 2 { having(&replies, 403) + having(&replies, 409) } else { having(&replies, 409) };
        assert_eq!((having(&replies, 200), refused), (1, 1), "{replies:?}");
        let roles = column(&world.staff().get(&business.at("members")).ok(), "role");
        assert_eq!(roles.iter().filter(|role| *role == "owner").count(), 1, "{roles:?}");
    }
}
