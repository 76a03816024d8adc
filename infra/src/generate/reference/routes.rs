//! Every operation of the OpenAPI document, on a page for each kind of reader.

use std::collections::BTreeMap;

use serde_json::Value;
use shared::http::{Access, PREFIX};

use super::{Page, members, table, text};

/// A file and its title.
type Place = (&'static str, &'static str);

const USERS: Place = ("user-routes.md", "Routes for visitors and users");
const STAFF: Place = ("staff-routes.md", "Routes for staff");
const HOST: Place = ("host-routes.md", "Routes for your servers");

/// The page that lists a caller's routes, and what the caller sends.
fn explain(access: Access) -> (Place, &'static str) {
    match access {
        Access::Anyone => (USERS, "No access token. A route may ask for proof of its own, such as a mailed token."),
        Access::SignedIn => (USERS, "An access token."),
        Access::Applicant => (USERS, "An access token, or the session of a [hosted link](../integrate/hosted.md)."),
        Access::Link => (USERS, "The session of a hosted link."),
        Access::Member => (USERS, "The access token of a member whose [role](../integrate/teams.md) allows it."),
        Access::Staff => (STAFF, "The access token and platform token of any member of staff."),
        Access::Admin => (STAFF, "The access token and platform token of an admin."),
        Access::Host => (HOST, "An [API key](../integrate/host-api.md) that has the route's scope."),
    }
}

pub fn pages(openapi: &Value) -> Vec<Page> {
    [USERS, STAFF, HOST].into_iter().map(|place| page(openapi, place)).collect()
}

fn page(openapi: &Value, place: Place) -> Page {
    let callers: Vec<Access> = Access::ALL.iter().copied().filter(|&access| explain(access).0 == place).collect();
    let mut areas: BTreeMap<&str, Vec<[String; 3]>> = BTreeMap::new();
    for (path, methods) in members(&openapi["paths"]) {
        for (method, operation) in members(methods) {
            let Some(caller) = callers.iter().find(|caller| operation["x-access"] == caller.as_str()) else { continue };
            let route = format!("`{} {path}`", method.to_uppercase());
            let row = [route, caller.to_string(), text(&operation["summary"]).to_owned()];
            areas.entry(text(&operation["tags"][0])).or_default().push(row);
        }
    }
    let mut body = format!(
        "Paths are under `{PREFIX}`. [Call the API](../integrate/api.md) has the conventions, and\n\
         [openapi.json](../openapi.json) the fields. The headings are its tags.\n\n{}",
        table(["Caller", "Sends"], callers.iter().map(|&caller| [caller.to_string(), explain(caller).1.to_owned()])),
    );
    for (area, rows) in areas {
        body += &format!("\n## {area}\n\n{}", table(["Route", "Caller", "Does"], rows));
    }
    Page { file: place.0, title: place.1, source: "each `route!`", body }
}
