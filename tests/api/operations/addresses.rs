//! Every route that counts or records the caller's address gets it through CloudFront.

use super::*;
use crate::{
    team::{accept, new_address},
    wizard::{Applicant, US_COMPANY},
};

#[test]
fn the_signup_limit_follows_an_address_that_the_caller_cannot_choose() {
    let world = World::behind_cloudfront(&["--set", "SignupLimit=1"]);
    let status = |proof: &str, address: &str| {
        let client = world.anonymous().from(address).with("x-gangway-origin", proof).with("x-forwarded-for", address);
        client.keyed(&new_id()).post("/signup", signup_form(json!({}))).status
    };
    assert_eq!([status("guessed", "192.0.2.1"), status("guessed", "192.0.2.2")], [201, 429]);
    let through = |address| status("known-to-cloudfront", address);
    assert_eq!([through("192.0.2.1"), through("192.0.2.2"), through("192.0.2.2")], [201, 201, 429]);
}

#[test]
fn account_mail_and_sign_ins_are_limited_for_each_viewer() {
    let world = World::behind_cloudfront(&["--set", "LoginAddressLimit=1"]);
    let unverified = Applicant::unverified(&world, &new_address()).client;
    let moving = json!({ "email": new_address(), "password": PASSWORD });
    let routes = [
        ("/auth/change-email", unverified.clone(), moving, 202),
        ("/auth/register", world.anonymous(), json!({ "email": new_address(), "password": PASSWORD }), 202),
        ("/auth/password-reset", world.anonymous(), json!({ "email": new_address() }), 202),
        ("/auth/verify-email/resend", unverified, json!({}), 202),
        ("/auth/login", world.anonymous(), json!({ "email": new_address(), "password": PASSWORD }), 401),
    ];
    for (network, (path, client, body, usual)) in routes.into_iter().enumerate() {
        let status = |viewer| client.from(&format!("192.0.2.{network}{viewer}")).post(path, body.clone()).status;
        assert_eq!([status(1), status(1), status(2)], [usual, 429, usual], "{path}");
    }
}

#[test]
fn a_session_and_an_attestation_record_the_viewer() {
    let world = World::behind_cloudfront(&[]);
    let email = new_address();
    world.provision(&world.approved(json!({ "contact_email": email }))).created();
    let accepted = accept(&world, &world.anonymous().from("192.0.2.1"), &email).ok();
    let owner = world.anonymous().bearer(&text(&accepted["access_token"]));
    assert_eq!(owner.get("/auth/sessions").ok()[0]["address"], "192.0.2.1");

    let mut applicant = Applicant::register(&world);
    applicant.client = applicant.client.from("192.0.2.2");
    applicant.fill(&US_COMPANY);
    applicant.resubmit();
    assert!(world.case(&applicant.id).to_string().contains(r#""ip_address":"192.0.2.2""#));
}
