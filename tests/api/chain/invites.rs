use crate::support::*;

fn invite_path(reply: &Value) -> String {
    format!("/invites/{}", text(&reply["owner_invite_url"]).rsplit('/').next().unwrap())
}

fn accept(client: &Client, invite: &str, password: &str) -> Reply {
    client.post(&format!("{invite}/accept"), json!({ "password": password }))
}

#[test]
fn an_invite_can_be_read_often_and_accepted_once() {
    let world = World::start();
    let id = world.approved(json!({ "contact_email": "Shop@Example.com" }));
    let (invite, visitor) = (invite_path(&world.provision(&id).created()), world.anonymous());
    let shown = visitor.get(&invite).ok();
    assert_eq!(
        [&shown["email"], &shown["role"], &shown["organization_name"]["en"]],
        ["shop@example.com", "owner", "Acme Trading"]
    );
    assert_eq!(visitor.get(&invite).ok(), shown);
    let login = json!({ "email": "shop@example.com", "password": PASSWORD });
    visitor.post("/auth/login", login).refused(401, "INVALID_CREDENTIALS");

    accept(&visitor, &invite, "short").invalid(&["password"]);
    let replies = race(4, |_| accept(&visitor, &invite, PASSWORD));
    assert_eq!((having(&replies, 200), having(&replies, 410)), (1, 3), "{replies:?}");
    accept(&visitor, &invite, "another good passphrase").refused(410, "INVITE_USED");
    assert_eq!(world.login("SHOP@example.com", PASSWORD).get("/me/setup-progress").ok()["tenant_status"], "setup");
    world.staff().post(&format!("/platform/signups/{id}/resend-invite"), json!({})).refused(409, "INVALID_TRANSITION");
}

#[test]
fn an_invite_lasts_seven_days_and_sending_it_again_ends_the_old_link() {
    let world = World::start();
    let id = world.approved(json!({ "contact_email": "shop@example.com" }));
    let (first, visitor) = (invite_path(&world.provision(&id).created()), world.anonymous());
    world.advance(7 * 24 * 3600 - 600);
    visitor.get(&first).ok();
    world.advance(601);
    accept(&visitor, &first, PASSWORD).refused(410, "INVITE_EXPIRED");

    let second = invite_path(&world.staff().post(&format!("/platform/signups/{id}/resend-invite"), json!({})).ok());
    assert!(second.ends_with(&world.mailed_token("shop@example.com", "/invite/")));
    for wrong in [&first, &second[..second.len() - 1], "/invites/x", "/invites/%D9%85%D9%85%D9%85%D9%85%D9%85%D9%85%00"]
    {
        visitor.get(wrong).refused(404, "NOT_FOUND");
    }
    accept(&visitor, &second, PASSWORD).ok();
}

#[test]
fn an_invite_to_an_existing_account_needs_its_sign_in_and_never_sets_a_password() {
    let world = World::start();
    let email = text(&world.credentials["admin"]["email"]);
    let tenant = world.provision(&world.approved(json!({ "contact_email": email }))).created();
    let (invite, holder) = (invite_path(&tenant), world.login_as("admin"));
    assert_eq!(world.anonymous().get(&invite).ok()["sign_in_required"], true);
    holder.get("/me/setup-progress").refused(403, "FORBIDDEN");

    accept(&world.anonymous(), &invite, PASSWORD).refused(401, "SIGN_IN_REQUIRED");
    accept(&world.staff(), &invite, PASSWORD).refused(403, "FORBIDDEN");
    assert_eq!(accept(&holder, &invite, PASSWORD).ok()["access_token"], Value::Null);
    assert_eq!(world.login_as("admin").get("/me/setup-progress").ok()["tenant_id"], tenant["tenant"]["id"]);
    world
        .anonymous()
        .post("/auth/login", json!({ "email": email, "password": PASSWORD }))
        .refused(401, "INVALID_CREDENTIALS");
}
