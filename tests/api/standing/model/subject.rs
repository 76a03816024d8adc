//! The real system: does each action through the API, and is compared with the model.

use super::{
    super::{cases::apply_for, codes, membership},
    asked::{NOTICE, Upkeep},
    rules::{Action, Hit, Lifecycle, Model, Origin, Slot},
};
use crate::{
    account::{act, id_of, new_user, prove_mailbox},
    finix, host,
    organization::{
        Business,
        administrative::{ONBOARD, order},
        everything_kept, published,
    },
    screening::decide,
    support::*,
    team::{accept, new_address},
    wizard::{Applicant, US_COMPANY},
};

/// By slot: the name that the list may hold, its kind there, and a name that no list holds. All are made up.
const NAMES: [(&str, &str, &str); 4] = [
    ("Quillon Freight", "company", "Red Earth"),
    ("Obrune Mining", "company", "Depot"),
    ("Teodor Varnak", "person", "Testari"),
    ("Ivo Brasko", "person", "Acme Bicycles LLC"),
];
const TAX_CODES: [&str; 3] = ["12-3456789", "98-7654321", "219099999"];
/// An SSN as a tax code, an owner's SSN, and two bank accounts.
const PERSONAL: [&str; 4] = ["219099999", "321549876", "000987654321", "5511223344"];
const EMAIL: &str = "client@client.example";

pub struct Subject {
    pub world: World,
    host: Client,
    business: Business,
    email: String,
    merchants: [String; 2],
    case: String,
    finix_form: Value,
}

fn load_list(world: &World, listed: [bool; 4]) -> Reply {
    let rows = NAMES.iter().zip(listed).filter(|(_, is_listed)| *is_listed);
    let rows: String = rows.map(|((name, kind, _), _)| format!("{name},{kind}\n")).collect();
    let file = format!("name,type\nZorvath Kelmendi,person\n{rows}");
    world.try_list("own", &[file.as_bytes()], json!({ "accept_shrink": true }))
}

/// Once it has approved a business it stays in force, and must never lift a hold.
fn approve_everyone() -> Value {
    crate::policy::rule("Everyone", "true", json!({ "approve": true }))
}

impl Subject {
    pub fn start(origin: Origin) -> Self {
        let world = World::start();
        load_list(&world, [true; 4]).ok();
        let (mut email, mut finix_form) = (EMAIL.to_owned(), Value::Null);
        let invited = || {
            accept(&world, &world.anonymous(), EMAIL).ok();
            prove_mailbox(&world, EMAIL)
        };
        let owner = match origin {
            Origin::Signup => {
                let case = world.signup(json!({
                    "country": "US", "company_name": US_COMPANY.name, "legal_name_ar": null, "cr_number": TAX_CODES[0], "vat_number": null,
                    "contact_email": EMAIL, "contact_phone": "+12025550100", "requested_modules": ["retail"],
                }));
                world.settle();
                world.review_until(&case, "approved");
                world
                    .staff()
                    .post("/platform/tenants/provision", json!({ "signup_id": case, "modules": ["pay"] }))
                    .created();
                invited()
            }
            Origin::Wizard => {
                let live = world.live();
                email = live.email;
                live.business.owner
            }
            Origin::Account => {
                let client = new_user(&world, EMAIL, json!({ "requested_role": "client" }));
                act(&world, &id_of(&client), "approve", json!({})).ok();
                client
            }
            Origin::Finix => {
                let seller = finix::buyer(&world, EMAIL);
                finix_form = seller.post(finix::ONBOARD, json!({})).created();
                finix::fill(&world, &finix_form);
                finix::decide(&world, &finix_form, "approve");
                seller
            }
            Origin::Staff => {
                world
                    .staff()
                    .post(ONBOARD, merged(order("client"), json!({ "merchant": { "country": "US" } })))
                    .created();
                invited()
            }
            Origin::SelfMade => {
                Business::of(&new_user(&world, EMAIL, json!({})), "own", json!({ "country": "US" })).owner
            }
        };
        let me = owner.get("/me").ok();
        let (id, headquarter) = (text(&me["memberships"][0]["organization_id"]), text(&me["merchant_id"]));
        let business = Business { owner, path: format!("/organizations/{id}"), id, headquarter };
        Self {
            host: host::key(&world, &["status:read", "reports:write"]),
            merchants: [business.headquarter.clone(), business.add("Depot")],
            case: me["application"]["id"].as_str().unwrap_or_default().to_owned(),
            world,
            business,
            email,
            finix_form,
        }
    }

    /// Gives the reply that says whether it was allowed. `after` is the model once it has taken the action.
    pub fn perform(&mut self, action: Action, after: &Model) -> Reply {
        let Self { world, business, case, .. } = &*self;
        let owner = &business.owner;
        let done = || world.anonymous().get("/health");
        match action {
            Action::Rename(slot, bears) => {
                let (listed, _, plain) = NAMES[slot as usize];
                let name = if bears { listed } else { plain };
                match slot {
                    Slot::Organization => owner.patch(&business.path, json!({ "name": { "en": name } })),
                    Slot::Branch => business.save(&self.merchants[1], json!({ "name": name })),
                    Slot::Owner => owner.put("/me/name", json!({ "name": name })),
                    Slot::RequestedHolder => owner.post(
                        &business.at("bank-account"),
                        json!({ "account_holder": name, "routing_number": "012345672", "account_number": PERSONAL[3] }),
                    ),
                }
            }
            Action::SetTaxCode(merchant, number) => {
                let identity = json!({ "tax_code": TAX_CODES[number], "legal_name": US_COMPANY.name });
                business.save(&self.merchants[merchant], json!({ "tax_identity": identity }))
            }
            Action::MakeHeadquarter(merchant) => business.act(&self.merchants[merchant], "make-headquarter"),
            Action::HandOver => {
                let email = new_address();
                let invite = owner.post(&business.at("invites"), json!({ "email": email, "role": "owner" }));
                if invite.status >= 300 {
                    return invite;
                }
                let heir =
                    world.anonymous().bearer(&text(&accept(world, &world.anonymous(), &email).ok()["access_token"]));
                let removal = heir.delete(&business.at(&format!("members/{}", id_of(owner))));
                (self.business.owner, self.email) = (heir, email);
                removal
            }
            Action::Become(Lifecycle::Active) => owner.post(&business.at("restore"), json!({})),
            Action::Become(Lifecycle::Paused) => owner.post(&business.at("deactivate"), json!({})),
            Action::Become(Lifecycle::Closed) => owner.post(&business.at("archive"), json!({})),
            Action::Apply if !after.has_case => owner.post("/application", json!({ "organization_id": business.id })),
            Action::Apply => {
                let applicant = apply_for(business);
                applicant.fill(&US_COMPANY);
                self.case.clone_from(&applicant.id);
                applicant.submit()
            }
            Action::Approve => loop {
                let stage = world.case(case)["outstanding_stage"].as_str().map(str::to_owned);
                let reply = world.step(case, stage.as_deref().unwrap_or("approve"));
                if reply.status != 200 || stage.is_none() {
                    return reply;
                }
            },
            Action::ApproveByRule => {
                world.set_rules(&[approve_everyone()]);
                // A report is one of the things that have the rules run.
                let figures = json!({ "monthly_volume": 1, "currency": "USD" });
                self.host.patch(&format!("/host/applications/{case}"), figures).ok();
                world.settle();
                let is_approved = world.case(case)["policy"]["outcome"] == "approved";
                if is_approved {
                    return done();
                }
                world.set_rules(&[]);
                world.anonymous().get("/no-rule-approved-it")
            }
            Action::VerifyDocuments => {
                let ticket = owner.get("/setup/kyc/upload-url?type=cr");
                if ticket.status != 200 {
                    return ticket;
                }
                let sent = owner.post("/setup/kyc", json!({ "cr_doc_key": upload(&ticket.ok(), PDF) }));
                if sent.status == 200 { world.step(case, "kyc_review") } else { sent }
            }
            Action::AssignFees => world.step(case, "mdr_assign"),
            Action::AcceptIdentity => world.decide_identity(case, &world.identity_change(case), "accept"),
            Action::Suspend(true) => world.suspend(case),
            Action::Suspend(false) => world.step(case, "reinstate"),
            Action::LegalHold(holds) => world.legal_hold(case, holds),
            Action::Erase => world.erase(case),
            Action::DecideHit(slot, confirms) => decide(
                &world.staff(),
                case,
                &hit_of(&world.hits(case), slot),
                if confirms { "confirm" } else { "clear" },
            ),
            Action::KeepUp(action) => self.keep_up(action),
            Action::FinixStops(stops) => {
                finix::decide(world, &self.finix_form, if stops { "terminate" } else { "approve" });
                done()
            }
            Action::List(..) => load_list(world, after.listed),
            Action::ListIsSanctions(is_sanctions) => {
                let kind = if is_sanctions { "sanctions" } else { "watch" };
                world.admin().put("/platform/screening/lists/own", json!({ "kind": kind }))
            }
            Action::Report => {
                let figures = json!({ "monthly_volume": 500_000, "currency": "USD" });
                self.host.patch(&format!("/host/applications/{case}"), figures)
            }
            Action::PassAMonth => {
                world.advance(31 * 24 * 3600);
                let read = self.host.get(&format!("/host/organizations/{}", business.id)).ok();
                assert_eq!(codes(&read), after.holds(), "before any timer has run");
                world.run_schedule("timers");
                let reply = done();
                self.business.owner = world.login(&self.email, PASSWORD);
                reply
            }
        }
    }

    fn keep_up(&self, action: Upkeep) -> Reply {
        let owner = Applicant { client: self.business.owner.clone(), email: self.email.clone(), id: self.case.clone() };
        let step = |step: &str, body| self.world.staff().post(&owner.case(&format!("/{step}")), body);
        let deadline = crate::upkeep::now(&self.world) + chrono::Duration::days(NOTICE);
        match action {
            Upkeep::Ask => {
                let items = json!([{ "field": "documents.licence", "reason": "Please send it." }]);
                return step("request_info", json!({ "items": items, "deadline": deadline }));
            }
            Upkeep::MoveDeadline => return step("move_deadline", json!({ "deadline": deadline })),
            Upkeep::Withdraw => return step("withdraw_request", json!({})),
            Upkeep::Decide(accepts) => return step("kyc_review", json!({ "verified": accepts })),
            Upkeep::Answer => {
                owner.attach("documents.licence", "licence.pdf", &[PDF, new_id().as_bytes()].concat()).ok()
            }
            Upkeep::Propose => {
                let opened = owner.client.post("/application/changes", json!({}));
                if opened.status != 200 {
                    return opened;
                }
                let address = json!({ "line1": new_id(), "city": "Agawam", "region": "MA", "postal_code": "01001" });
                owner.save("business", json!({ "address": address })).ok()
            }
        };
        owner.attest();
        owner.submit()
    }

    /// Whatever has happened to the business, once it is closed and its period is over nothing is left of its names.
    pub fn erase_in_the_end(&self, model: &Model, so_far: &[Action]) {
        let Self { world, business, case, .. } = self;
        if !model.has_case {
            return;
        }
        if model.holds().contains(&"not_reviewed") {
            world.step(case, "reject").ok();
        }
        world.close_business(case).ok();
        world.settle();
        world.advance(10 * 366 * 24 * 3600);
        if model.is_held {
            world.erase(case).refused(409, "LEGAL_HOLD");
            world.legal_hold(case, false).ok();
        }
        world.erase(case).ok();
        // A list holds its own names, and an account its user's.
        let mut left = world.traces_of(&[NAMES[0].0, NAMES[1].0, NAMES[3].0, US_COMPANY.name, "Depot"]);
        left.retain(|place| !place.contains("/lists/") && !place.contains("/screening/"));
        assert!(left.is_empty(), "{left:?} after {so_far:?}");
        assert_eq!(self.host.get(&format!("/host/organizations/{}", business.id)).ok()["can_sell"], false);
    }

    pub fn check(&self, model: &Model, so_far: &[Action]) {
        let Self { world, business, .. } = self;
        world.settle();
        let (holds, context) = (model.holds(), format!("after {so_far:?}"));
        let capabilities = json!({ "sell": model.sells(), "payouts": holds.is_empty() });

        let read = self.host.get(&format!("/host/organizations/{}", business.id)).ok();
        assert_eq!(codes(&read), holds, "{context}");
        assert_eq!((&read["capabilities"], &read["can_sell"]), (&capabilities, &capabilities["sell"]), "{context}");
        let events = published(world, "organization.standing_changed");
        let last = events.iter().max_by_key(|event| event["sequence"].as_u64()).unwrap();
        assert_eq!((&last["holds"], &last["capabilities"]), (&read["holds"], &capabilities), "{context}");

        let mut told: Vec<_> = holds
            .iter()
            .map(|code| if ["sanctions_match", "screening_review"].contains(code) { "under_review" } else { *code })
            .collect();
        told.dedup();
        let own = membership(&business.owner, &business.id);
        assert_eq!(
            (codes(&own), &own["capabilities"]),
            (told.iter().map(ToString::to_string).collect(), &capabilities),
            "{context}"
        );
        assert_eq!(
            own["permissions"].as_array().unwrap().contains(&json!("issue_refunds")),
            model.sells(),
            "{context}"
        );
        assert_eq!(business.owner.get("/me").ok()["isMerchant"], model.is_merchant(), "{context}");

        if model.has_case {
            let found = world.hits(&self.case);
            assert_ne!(found["status"], "pending", "{context}");
            let hits = Slot::ALL.map(|slot| match hit_of(&found, slot)["status"].as_str() {
                Some("open") => Some(Hit::Open),
                Some("confirmed") => Some(Hit::Confirmed),
                Some("cleared") => Some(Hit::Cleared),
                _ => None,
            });
            assert_eq!(hits, model.hits, "{context}: {found}");
        }

        let kept = everything_kept(world).replace('-', "");
        assert!(PERSONAL.iter().all(|number| !kept.contains(number)), "a personal number lies in clear {context}");
    }
}

fn hit_of(found: &Value, slot: Slot) -> Value {
    let mut hits = found["hits"].as_array().unwrap().iter();
    hits.find(|hit| hit["name"] == NAMES[slot as usize].0 && hit["status"] != "lapsed").cloned().unwrap_or_default()
}
