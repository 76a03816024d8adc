//! Random operations by and on several businesses, compared with a model that is a few vectors.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, strategy::ValueTree};

use super::*;
use crate::team::{Recruit, recruit};

const BUSINESSES: usize = 3;
/// Few, and shared by all businesses, so that they collide.
const SLUGS: [&str; 5] = ["north", "south", "east", "west", "mall"];

#[derive(Debug, Clone, Copy)]
enum Operation {
    Add,
    Rename,
    RenameOrganization,
    Deactivate,
    Archive,
    Restore,
    MakeHeadquarter,
    Move,
    Assign,
}

#[derive(Debug, Clone, Copy)]
struct Step {
    operation: Operation,
    business: usize,
    /// Who asks: mostly that business's owner, sometimes its employee or the next business's owner.
    caller: u8,
    /// Each is taken modulo the number of merchants.
    merchants: (usize, usize),
    slug: &'static str,
}

struct Branch {
    id: String,
    slug: String,
    status: &'static str,
    parent: Option<usize>,
}

struct Model {
    business: Business,
    employee: Recruit,
    slug: String,
    branches: Vec<Branch>,
    headquarter: usize,
    assigned: usize,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    use Operation::*;
    let all = vec![
        Add,
        Add,
        Rename,
        RenameOrganization,
        Deactivate,
        Archive,
        Archive,
        Restore,
        Restore,
        MakeHeadquarter,
        Move,
        Move,
        Assign,
    ];
    let parts = (
        prop::sample::select(all),
        0..BUSINESSES,
        0..8_u8,
        (0..60_usize, 0..60_usize),
        prop::sample::select(&SLUGS[..]),
    );
    vec(
        parts.prop_map(|(operation, business, caller, merchants, slug)| Step {
            operation,
            business,
            caller,
            merchants,
            slug,
        }),
        150,
    )
}

impl Model {
    fn start(world: &World, slug: String) -> Self {
        let business = Business::start(world, &slug);
        let employee = recruit(world, &business.owner, &business.path, json!({ "role": "staff" }));
        let first =
            Branch { id: business.headquarter.clone(), slug: format!("{slug}-hq"), status: "active", parent: None };
        Self { business, employee, slug, branches: vec![first], headquarter: 0, assigned: 0 }
    }

    fn pair(&self, step: Step) -> (usize, usize) {
        (step.merchants.0 % self.branches.len(), step.merchants.1 % self.branches.len())
    }

    fn send(&self, client: &Client, step: Step) -> Reply {
        let (business, (one, other)) = (&self.business, self.pair(step));
        let (path, other) = (business.merchant_path(&self.branches[one].id), &self.branches[other].id);
        let act = |action: &str| client.post(&format!("{path}/{action}"), json!({}));
        match step.operation {
            Operation::Add => client.post(&business.at("merchants"), json!({ "name": "Branch", "slug": step.slug })),
            Operation::Rename => client.patch(&path, json!({ "slug": step.slug })),
            Operation::RenameOrganization => client.patch(&business.path, json!({ "slug": step.slug })),
            Operation::Deactivate => act("deactivate"),
            Operation::Archive => act("archive"),
            Operation::Restore => act("restore"),
            Operation::MakeHeadquarter => act("make-headquarter"),
            Operation::Move => client.patch(&path, json!({ "parent_id": other })),
            Operation::Assign => {
                client.patch(&business.at(&format!("members/{}", self.employee.id)), json!({ "merchant_ids": [other] }))
            }
        }
    }

    /// Applies the owner's step, or gives the code that it must be refused with.
    fn apply(&mut self, step: Step, other_slugs: &[String], new_id: &Value) -> Result<(), &'static str> {
        let (one, other) = self.pair(step);
        let holder = |slug: &str| self.branches.iter().position(|it| it.slug == slug && it.status != "archived");
        let is_below = std::iter::successors(Some(other), |at| self.branches[*at].parent).any(|at| at == one);
        let Branch { status, parent, ref slug, .. } = self.branches[one];
        match step.operation {
            Operation::Add if holder(step.slug).is_some() => return Err("SLUG_TAKEN"),
            Operation::Add => {
                self.branches.push(Branch { id: text(new_id), slug: step.slug.into(), status: "active", parent: None });
            }
            Operation::RenameOrganization if other_slugs.iter().any(|it| it == step.slug) => return Err("SLUG_TAKEN"),
            Operation::RenameOrganization => self.slug = step.slug.into(),
            Operation::Assign => self.assigned = other,
            Operation::Restore if holder(slug).is_some_and(|it| it != one) => return Err("SLUG_TAKEN"),
            Operation::Restore => self.branches[one].status = "active",
            Operation::Archive | Operation::Deactivate if one == self.headquarter => {
                return Err("HEADQUARTER_REQUIRED");
            }
            Operation::Archive => self.branches[one].status = "archived",
            _ if status == "archived" => return Err("ARCHIVED"),
            Operation::Deactivate => self.branches[one].status = "inactive",
            Operation::Rename if holder(step.slug).is_some_and(|it| it != one) => return Err("SLUG_TAKEN"),
            Operation::Rename => self.branches[one].slug = step.slug.into(),
            Operation::MakeHeadquarter if status == "inactive" => return Err("INVALID_TRANSITION"),
            Operation::MakeHeadquarter => self.headquarter = one,
            Operation::Move if parent == Some(other) => {}
            Operation::Move if is_below || self.branches[other].status == "archived" => return Err("VALIDATION"),
            Operation::Move => self.branches[one].parent = Some(other),
        }
        Ok(())
    }

    fn check(&self) {
        let Self { business, branches, .. } = self;
        let described = |(index, it): (usize, &Branch)| {
            json!([it.id, it.slug, it.status, it.parent.map(|parent| &branches[parent].id), index == self.headquarter])
                .to_string()
        };
        let listed = |client: &Client| {
            let pages = ["", "&status=archived"]
                .map(|filter| client.get(&business.at(&format!("merchants?per_page=100{filter}"))));
            let rows: Vec<Value> = pages.iter().flat_map(|page| page.ok().as_array().unwrap().clone()).collect();
            assert_eq!(
                pages.iter().map(|page| page.body["meta"]["total"].as_u64().unwrap()).sum::<u64>(),
                rows.len() as u64
            );
            let shown = |it: &Value| {
                json!(["id", "slug", "status", "parent_id", "is_headquarter"].map(|name| &it[name])).to_string()
            };
            rows.iter().map(shown).collect::<BTreeSet<_>>()
        };
        assert_eq!(listed(&business.owner), branches.iter().enumerate().map(described).collect());
        assert_eq!(listed(&self.employee.client), [described((self.assigned, &branches[self.assigned]))].into());
        assert_eq!(slugs(&business.owner, "/organizations"), [self.slug.as_str()]);
        let current = slugs(&business.owner, &business.at("merchants?per_page=100"));
        assert!(current.windows(2).all(|pair| pair[0] != pair[1]), "{current:?}");
    }
}

#[test]
fn random_operations_never_leak_between_businesses_share_a_slug_or_lose_the_headquarter() {
    let (mut runner, mut outcomes) = (seeded(1), BTreeSet::new());
    for _ in 0..3 {
        let world = World::start();
        let mut models: Vec<Model> = (0..BUSINESSES).map(|n| Model::start(&world, format!("brand-{n}"))).collect();
        for (number, step) in steps().new_tree(&mut runner).unwrap().current().into_iter().enumerate() {
            let others = models.iter().enumerate().filter(|(n, _)| *n != step.business);
            let other_slugs: Vec<String> = others.map(|(_, model)| model.slug.clone()).collect();
            let stranger = models[(step.business + 1) % BUSINESSES].business.owner.clone();
            let model = &mut models[step.business];
            let client = match step.caller {
                0 => &stranger,
                1 => &model.employee.client,
                _ => &model.business.owner,
            };
            let reply = model.send(client, step);
            let expected = match step.caller {
                0 | 1 => Some("FORBIDDEN"),
                _ => model.apply(step, &other_slugs, &reply.body["data"]["id"]).err(),
            };
            assert_eq!(reply.body["error"]["code"].as_str(), expected, "step {number}, {step:?}: {reply:?}");
            outcomes.insert(expected);
            if number % 15 == 14 {
                models.iter().for_each(Model::check);
            }
        }
        assert_table_sound(&world);
    }
    assert_eq!(outcomes.len(), 7, "the steps must reach success and every refusal: {outcomes:?}");
}
