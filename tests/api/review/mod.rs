//! The review desk, on applications from the wizard. The public form's steps are in `chain`.

mod archive;
mod decisions;
mod information;
mod notes;
mod queue;
mod sensitive;

use crate::{support::*, wizard::*};

fn act(world: &World, applicant: &Applicant, step: &str, body: Value) -> Reply {
    world.staff().post(&applicant.case(&format!("/{step}")), body)
}

fn ask(world: &World, applicant: &Applicant, field: &str) -> Value {
    act(world, applicant, "request_info", json!({ "items": [{ "field": field, "reason": "Please check this." }] })).ok()
}
