//! Businesses that are owned through companies. Everyone here is made up.

mod blocking;
mod link;
mod rules;
mod step;

use crate::{
    support::*,
    wizard::{Applicant, US_COMPANY},
};

/// The owners step for holdings written `p>h 60, h>t 30`. `t` is the business, `p` to `z` are people, and the other
/// letters companies. A person called `m` manages it.
fn owners(holdings: &str) -> Value {
    let mut step = json!({ "people": { "m": { "full_name": "Mirela Dornach", "is_control_person": true } } });
    for (index, holding) in holdings.split(", ").filter(|holding| !holding.is_empty()).enumerate() {
        let (ends, percent) = holding.split_once(' ').unwrap();
        let (owner, of) = ends.split_once('>').unwrap();
        for id in [owner, of].into_iter().filter(|id| *id != "t") {
            if id >= "p" {
                step["people"][id] = json!({ "full_name": name_of(id) });
            } else {
                let number = format!("HOLD-{}00", id.to_uppercase());
                step["companies"][id] =
                    json!({ "legal_name": name_of(id), "country": "KY", "registration_number": number });
            }
        }
        let [owner, of] = [owner, of].map(|id| if id == "t" { "business" } else { id });
        step["holdings"][format!("h{index:02}")] = json!({ "owner": owner, "of": of, "percent": percent });
    }
    step
}

fn name_of(id: &str) -> String {
    match id {
        "x" => "Teodor Varnak".to_owned(),
        "y" => "Oksana Brelitz".to_owned(),
        _ if id >= "p" => format!("Testari {}", id.to_uppercase().repeat(4)),
        _ => format!("{} Holdings", id.to_uppercase().repeat(4)),
    }
}

/// Identity details that differ from person to person.
fn details(id: &str) -> Value {
    let address = json!({ "line1": "7 Hidden Lane", "city": "Agawam", "region": "MA", "postal_code": "01001" });
    json!({ "birth_date": "1961-05-03", "address": address, "id_number": format!("32154{:04}", id.as_bytes()[0]) })
}

/// A US company with these holdings and all else that is asked, ready to submit.
fn owned(world: &World, holdings: &str) -> Applicant {
    let applicant = Applicant::register(world);
    applicant.fill(&US_COMPANY);
    applicant.save("owners", json!({ "people": null })).ok();
    applicant.save("owners", owners(holdings)).ok();
    complete(&applicant);
    applicant
}

/// Gives the details of each person who has some due.
fn complete(applicant: &Applicant) {
    let application = applicant.read();
    for id in application["people"].as_array().unwrap().iter().map(text) {
        let document = format!("owners.people.{id}.id_document");
        if due(&application).contains(&document) {
            applicant.save("owners", json!({ "people": { &id: details(&id) } })).ok();
            applicant.attach(&document, "id.pdf", &[PDF, id.as_bytes()].concat()).ok();
        }
    }
}

fn due(application: &Value) -> Vec<String> {
    application["requirements"]["currently_due"].as_array().unwrap().iter().map(text).collect()
}

fn share(application: &Value, id: &str) -> Value {
    application["ownership"]["people"].as_array().unwrap().iter().find(|it| it["id"] == id).unwrap().clone()
}

fn ask(world: &World, applicant: &Applicant, field: &str, reason: &str) -> Value {
    world.settle();
    let items = json!({ "items": [{ "field": field, "reason": reason }] });
    world.staff().post(&applicant.case("/request_info"), items).ok()
}
