//! Calls every route as every kind of caller. A route in template.yaml without a row here fails the test.

mod account;
mod buyer;
mod chain;
mod checks;
mod finix;
mod host;
mod merchant;
mod organization;
mod oversight;
mod retention;
mod review;
mod screening;
mod team;
mod user;
mod wizard;
mod workspace;

use std::collections::BTreeSet;

use crate::{
    account::provider::{Provider, SUPABASE_SECRET, Signer, sign},
    host::seller,
    oversight::proved_owner,
    support::*,
};

/// Who a route is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum For {
    Anyone,
    /// Anyone signed in. It acts only on their own account or application.
    SignedIn,
    /// The same but for a manager, who is shown the business's case and may not change it.
    Applicant,
    /// Members of the business who have one of these roles.
    Roles(&'static [&'static str]),
    /// The same, and also staff who show a platform token.
    RolesOrStaff(&'static [&'static str]),
    /// A member of any business, or staff who show a platform token. Each sees only their own.
    AnyMemberOrStaff,
    /// Staff, with or without a platform token.
    StaffRole,
    Staff,
    Admin,
    /// An API key.
    Host,
    /// The session of a hosted link.
    Link,
}

pub const OWNER: &[&str] = &["owner"];
pub const MANAGERS: &[&str] = &["owner", "manager"];
pub const EVERY_ROLE: &[&str] = &["owner", "manager", "staff"];

pub struct Row {
    method: &'static str,
    route: &'static str,
    who: For,
    path: &'static str,
    body: Value,
    is_tried_when_allowed: bool,
    admits_links: bool,
}

pub fn row(method: &'static str, route: &'static str, who: For) -> Row {
    Row {
        method,
        route,
        who,
        path: route,
        body: json!({}),
        is_tried_when_allowed: true,
        admits_links: who == For::Link,
    }
}

impl Row {
    /// The path to call. `{application}`, `{organization}`, `{merchant}` and `{user}` (also with `_id`) become the
    /// business's own ids, and any other parameter a new ULID.
    pub fn at(self, path: &'static str) -> Self {
        Self { path, ..self }
    }

    pub fn body(self, body: Value) -> Self {
        Self { body, ..self }
    }

    /// For a route whose success would spoil the callers or the business for the other rows.
    pub fn refusals_only(self) -> Self {
        Self { is_tried_when_allowed: false, ..self }
    }

    /// For a route that a hosted link's session may call too.
    pub fn or_link(self) -> Self {
        Self { admits_links: true, ..self }
    }

    fn call(&self, client: &Client, business: &Owner) -> Reply {
        let fill = |segment: &str| match segment
            .strip_prefix('{')
            .map(|name| name.trim_end_matches('}').trim_end_matches("_id"))
        {
            None => segment.to_owned(),
            Some("application") => business.application_id.clone(),
            Some("organization") => business.organization_id.clone(),
            Some("merchant") => business.merchant_id.clone(),
            Some("user") => business.user_id.clone(),
            Some(_) => new_id(),
        };
        let path = self.path.split('/').map(fill).collect::<Vec<_>>().join("/");
        let client = client.with("x-organization-id", &business.organization_id).keyed(&new_id());
        if self.method == "GET" { client.get(&path) } else { client.json(self.method, &path, self.body.clone()) }
    }

    /// The status that this caller must be refused with.
    fn refusal(&self, caller: Caller) -> Option<u16> {
        use Caller::{Admin, Anonymous, BadToken, Key, Link, Member, OtherOwner, Staff, StaffWithoutToken};
        match (self.who, caller) {
            (For::Anyone, _) | (For::Host, Key) => None,
            (_, Link) if self.admits_links => None,
            (For::Host | For::Link, _) | (_, Anonymous | BadToken | Key | Link) => Some(401),
            (For::Roles(roles) | For::RolesOrStaff(roles), Member(role)) if roles.contains(&role) => None,
            (For::Applicant, Member("manager")) => Some(403),
            (For::SignedIn | For::Applicant, _) | (For::StaffRole, StaffWithoutToken) | (For::Admin, Admin) => None,
            (For::RolesOrStaff(_) | For::StaffRole | For::Staff, Staff | Admin) => None,
            (For::AnyMemberOrStaff, OtherOwner | Member(_) | Staff | Admin) => None,
            _ => Some(403),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Caller {
    Anonymous,
    BadToken,
    OtherOwner,
    Member(&'static str),
    StaffWithoutToken,
    Staff,
    Admin,
    Key,
    Link,
}

fn rows() -> Vec<Row> {
    let areas = [
        chain::rows,
        account::rows,
        checks::rows,
        finix::rows,
        host::rows,
        merchant::rows,
        organization::rows,
        buyer::rows,
        workspace::rows,
        review::rows,
        screening::rows,
        team::rows,
        oversight::rows,
        retention::rows,
        user::rows,
        wizard::rows,
    ];
    areas.into_iter().flat_map(|area| area()).collect()
}

/// Each method and path of the API's definition, but for those that only say that there is no such route.
fn routes_in_template() -> BTreeSet<(String, String)> {
    let template = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../template.yaml")).unwrap();
    let template = &yaml_rust2::YamlLoader::load_from_str(&template).unwrap()[0];
    let paths = template["Resources"]["Api"]["Properties"]["DefinitionBody"]["paths"].as_hash().unwrap();
    let routes = paths.iter().flat_map(|(path, methods)| {
        let path = path.as_str().unwrap().strip_prefix("/api/v1").unwrap();
        methods.as_hash().unwrap().keys().map(move |method| (method.as_str().unwrap().to_uppercase(), path.to_owned()))
    });
    routes.filter(|(_, path)| path != shared::http::unrouted::ANY_PATH).collect()
}

#[test]
fn every_route_in_the_template_has_a_row() {
    let listed: BTreeSet<_> = rows().iter().map(|row| (row.method.to_owned(), row.route.to_owned())).collect();
    let differences: Vec<_> = listed.symmetric_difference(&routes_in_template()).cloned().collect();
    assert_eq!(differences, []);
}

#[test]
fn the_served_openapi_document_has_exactly_the_routes_of_the_template() {
    let document = World::start().anonymous().get("/openapi.json").body;
    let operations = document["paths"].as_object().unwrap().iter().flat_map(|(path, methods)| {
        // An action that is described by itself names the route that serves it.
        let route = move |operation: &Value| operation["x-route"].as_str().unwrap_or(path).to_owned();
        methods.as_object().unwrap().iter().map(move |(method, operation)| (method.to_uppercase(), route(operation)))
    });
    assert_eq!(operations.collect::<BTreeSet<_>>(), routes_in_template());
}

#[test]
fn each_route_admits_only_its_callers_and_a_refusal_changes_nothing() {
    let world = World::start();
    let business = proved_owner(&world, json!({}));
    let token = business.client.header("authorization");
    let key = crate::host::key(&world, shared::domain::host::api_key::Scope::NAMES);
    // The most that a link can have: the business's own case, and its owner's code.
    let proved_link = seller::session(&world, &key, &business.application_id);
    seller::prove(&world, &proved_link, &business.email);
    let draft = seller::Seller::start_as(&key, "same-address", &business.email);
    let callers = vec![
        (Caller::Link, proved_link),
        (Caller::Link, seller::session(&world, &key, &draft.id)),
        (Caller::Anonymous, world.anonymous()),
        (Caller::BadToken, world.anonymous().bearer("not.a.token")),
        (Caller::BadToken, world.anonymous().with("authorization", &format!("{}AAAAAA", &token[..token.len() - 6]))),
        (Caller::OtherOwner, proved_owner(&world, json!({ "company_name": "Other" })).client),
        (Caller::Member("owner"), business.client.clone()),
        (Caller::Member("manager"), crate::team::join(&world, &business, "manager")),
        (Caller::Member("staff"), crate::team::join(&world, &business, "staff")),
        (Caller::Key, key),
        (Caller::StaffWithoutToken, world.admin().without("x-platform-token")),
        (Caller::Staff, world.staff()),
        (Caller::Admin, world.admin()),
    ];
    let (rows, mut wrong) = (rows(), Vec::new());
    let pairs = || rows.iter().flat_map(|row| callers.iter().map(move |(caller, client)| (row, *caller, client)));

    let before = world.table();
    for (row, caller, client) in pairs() {
        let Some(status) = row.refusal(caller) else { continue };
        let reply = row.call(client, &business);
        if reply.status != status || !reply.body["error"]["code"].is_string() {
            wrong.push(format!("{caller:?} should get {status}: {reply:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(world.table() == before, "a refused request wrote to the table");

    for (row, caller, client) in
        pairs().filter(|(row, caller, _)| row.is_tried_when_allowed && row.refusal(*caller).is_none())
    {
        let reply = row.call(client, &business);
        // A public route may ask for proof of its own, such as a refresh token or a webhook's signature.
        let is_turned_away = matches!(reply.status, 401 | 403) && row.who != For::Anyone;
        if is_turned_away || reply.status == 500 {
            wrong.push(format!("{caller:?} should be let in: {reply:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_route_of_a_case_refuses_staff_who_applied_or_belong_to_its_business() {
    let world = World::start();
    let email = text(&world.credentials["staff"]["email"]);
    let business = world.owner(json!({}));
    let invites = format!("/organizations/{}/invites", business.organization_id);
    business.client.post(&invites, json!({ "email": email, "role": "staff" })).created();
    crate::team::accept(&world, &world.staff(), &email).ok();
    let provision = world.staff().post("/platform/tenants/provision", json!({ "signup_id": business.application_id }));
    provision.refused(403, "OWN_APPLICATION");

    let of_a_case: Vec<_> = rows().into_iter().filter(|row| row.route.starts_with("/platform/signups/{id}")).collect();
    assert!(of_a_case.iter().any(|row| row.route.ends_with("resend-invite")));
    for application_id in [business.application_id.clone(), world.signup(json!({ "contact_email": email }))] {
        for row in &of_a_case {
            let rest = row.path.splitn(5, '/').nth(4).map(|rest| format!("/{rest}")).unwrap_or_default();
            let path = format!("/platform/signups/{application_id}{rest}");
            world.staff().json(row.method, &path, row.body.clone()).refused(403, "OWN_APPLICATION");
        }
    }
}

#[test]
fn every_signed_in_route_can_check_a_token_that_is_signed_with_a_shared_secret() {
    let provider = Provider::start();
    let world = provider.world(&["--set", "SupabaseAlgorithm=HS256"]);
    let business = world.owner(json!({}));
    let stranger = || {
        let claims = provider.supabase_claims(&new_id(), json!({}));
        world.anonymous().bearer(&sign(&Signer::Secret(SUPABASE_SECRET.as_bytes()), "any", &claims))
    };
    // Only a token that was found good gets this far.
    let is_recognized = |reply: &Reply| text(&reply.body["error"]["message"]).contains("no account yet");
    for row in rows().iter().filter(|row| !matches!(row.who, For::Anyone | For::Host | For::Link)) {
        let reply = row.call(&stranger(), &business);
        let makes_the_account = ["/me", "/auth/me", "/auth/refresh"].contains(&row.route);
        assert!(if makes_the_account { reply.status == 200 } else { is_recognized(&reply) }, "{reply:?}");
    }

    let email = crate::team::new_address();
    crate::account::new_user(&world, &email, json!({}));
    let invites = format!("/organizations/{}/invites", business.organization_id);
    business.client.post(&invites, json!({ "email": email, "role": "staff" })).created();
    assert!(is_recognized(&crate::team::accept(&world, &stranger(), &email)));
    assert!(is_recognized(&stranger().post("/signup/disown", json!({}))));
    crate::account::register(&world, "late@mail.example", json!({})).expect(202);
    let token = world.mailed_token("late@mail.example", "/verify-email/");
    stranger().post("/auth/verify-email", json!({ "token": token })).ok();
}
