use super::*;
use crate::{
    account::{new_user, try_login},
    organization::Business as Organization,
    team::recruit,
};

fn close(client: &Client) -> Reply {
    client.json("DELETE", "/me/account", json!({ "password": PASSWORD }))
}

#[test]
fn a_user_downloads_their_data_and_closing_their_account_erases_it_with_their_draft() {
    let world = World::start();
    let applicant = Applicant::register_as(&world, "ysolde@shop.example");
    let client = &applicant.client;
    client.keyed(&new_id()).put("/me/name", json!({ "name": "Ysolde Varrowmere" })).ok();
    applicant.fill(&MARKED);
    world.anonymous().post("/auth/password-reset", json!({ "email": applicant.email })).expect(202);

    let data = client.get("/me/account").ok();
    has(&data["account"], json!({ "email": "ysolde@shop.example", "name": "Ysolde Varrowmere" }));
    assert_eq!(data["applications"][0]["answers"]["business.legal_name"], MARKED.name);
    assert!(
        column(&data["activity"], "action").contains(&json!("email_verified"))
            && data["sessions"][0]["address"].is_string()
    );
    assert!(
        MARKED.secrets.iter().all(|(_, number)| !data.to_string().contains(number))
            && !data.to_string().contains("argon2")
    );
    assert!(column(&client.get("/me/account").ok()["activity"], "action").contains(&json!("data_downloaded")));

    client.delete("/me/account").invalid(&["password"]);
    client.json("DELETE", "/me/account", json!({ "password": "not the passphrase" })).invalid(&["password"]);
    close(client).ok();
    client.get("/me").refused(401, "UNAUTHENTICATED");
    assert_eq!(try_login(&world, &applicant.email, PASSWORD).status, 401);
    world.assert_no_trace_of(&MARKS);
    assert_eq!(world.mail_to(&applicant.email).last().unwrap().subject, "Your account is closed");
    assert_eq!(world.case(&applicant.id)["status"], "erased");
    assert_table_sound(&world);
    assert_ne!(Applicant::register_as(&world, &applicant.email).id, applicant.id);
}

#[test]
fn closing_an_account_leaves_no_business_without_an_owner_and_no_record_that_must_be_kept_erased() {
    let world = World::start();
    let staff = json!({ "password": world.credentials["staff"]["password"] });
    world.staff().json("DELETE", "/me/account", staff).refused(409, "STILL_STAFF");
    let waiting = Applicant::submitted(&world, &US_COMPANY);
    close(&waiting.client).refused(409, "APPLICATION_OPEN");

    let live = world.live();
    close(&live.owner).refused(409, "BUSINESS_OPEN");
    let [heir, clerk] =
        ["owner", "staff"].map(|role| recruit(&world, &live.owner, &live.path, json!({ "role": role })).client);
    assert_eq!(clerk.get("/me/account").ok()["applications"], json!([]));
    assert_eq!(heir.get("/me/account").ok()["applications"][0]["id"], live.case.as_str());
    close(&clerk).ok();
    close(&live.owner).ok();
    world.settle();
    assert_eq!(heir.get(&live.at("members")).body["meta"]["total"], 1);

    heir.post(&live.at("archive"), json!({})).ok();
    world.suspend(&live.case).ok();
    close(&heir).refused(403, "SUSPENDED");
    world.step(&live.case, "reinstate").ok();
    close(&heir).ok();
    world.settle();
    assert_eq!(world.case(&live.case)["company_name"], US_COMPANY.name);
    world.erase(&live.case).refused(409, "RECORDS_KEPT");

    // One that never applied has no such records.
    let receiver = crate::host::receiver::Receiver::start();
    world.admin().post("/admin/webhooks", json!({ "url": receiver.url })).created();
    let maker = new_user(&world, "ysolde@shop.example", json!({}));
    let own = Organization::of(&maker, "quenby", json!({ "country": "US" }));
    own.add("Varrowmere");
    maker.post(&own.at("archive"), json!({})).ok();
    let places = world.traces_of(&MARKS);
    assert!(["feed_event", "webhook_delivery"].iter().all(|kind| places.iter().any(|it| it == kind)), "{places:?}");
    close(&maker).ok();
    world.assert_no_trace_of(&MARKS);
    crate::host::key(&world, &["status:read"]).get(&format!("/host/organizations/{}", own.id)).ok();
    assert_table_sound(&world);
}
