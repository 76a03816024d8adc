//! A seller whose application the host starts, and who comes to it by a link.

use crate::{
    support::*,
    wizard::{Applicant, US_COMPANY},
};

pub const SCOPES: &[&str] = &["applications:write", "status:read", "permissions:read", "payouts:read"];

pub struct Seller {
    pub id: String,
    pub email: String,
    /// `/host/applications/{id}`.
    pub path: String,
}

/// The API's path for the page that a link leads to.
pub fn link_path(link: &Value) -> String {
    let url = text(&link["url"]);
    format!("/hosted/links/{}", url.split('?').next().unwrap().rsplit('/').next().unwrap())
}

/// Makes a link to an application and follows it.
pub fn session(world: &World, host: &Client, id: &str) -> Client {
    let link = host.post(&format!("/host/applications/{id}/links"), json!({})).created();
    world.anonymous().bearer(&text(&world.anonymous().post(&link_path(&link), json!({})).ok()["access_token"]))
}

/// Has a code mailed, and reads it in this mailbox.
pub fn mailed_code(world: &World, session: &Client, email: &str) -> String {
    session.post("/hosted/session/code", json!({})).expect(202);
    let mail = world.mail_to(email).into_iter().rfind(|mail| mail.subject.contains("Your Gangway code")).unwrap();
    mail.text.lines().find(|line| line.len() == 6 && line.parse::<u32>().is_ok()).unwrap().to_owned()
}

pub fn prove(world: &World, session: &Client, email: &str) {
    session.put("/hosted/session/code", json!({ "code": mailed_code(world, session, email) })).ok();
}

impl Seller {
    pub fn start(host: &Client, external_id: &str) -> Self {
        Self::start_as(host, external_id, &crate::team::new_address())
    }

    pub fn start_as(host: &Client, external_id: &str, email: &str) -> Self {
        let id = text(
            &host.post("/host/applications", json!({ "external_id": external_id, "email": email })).created()["id"],
        );
        Self { path: format!("/host/applications/{id}"), id, email: email.to_owned() }
    }

    pub fn visit(&self, world: &World, host: &Client) -> Applicant {
        Applicant { client: session(world, host, &self.id), email: self.email.clone(), id: self.id.clone() }
    }

    /// A session that has filled in everything and proved the mailbox.
    pub fn ready(&self, world: &World, host: &Client) -> Applicant {
        let visit = self.visit(world, host);
        visit.fill(&US_COMPANY);
        prove(world, &visit.client, &self.email);
        visit
    }

    /// Submits, is approved, and gives `/host/organizations/{id}`.
    pub fn go_live(&self, world: &World, host: &Client) -> String {
        self.ready(world, host).submit().ok();
        world.review_until(&self.id, "approved");
        format!("/host/organizations/{}", text(&host.get(&self.path).ok()["organization_id"]))
    }
}
