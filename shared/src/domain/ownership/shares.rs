//! What each person and company holds of the business, and who is a beneficial owner by it.

use schemars::JsonSchema;
use serde::Serialize;

use super::{CompanyKind, Ground, Regime, Sort, Structure, THE_BUSINESS, structure::rounded};

const LARGE: f64 = 25.0;

/// Worked out from the answers as they stand, however unfinished.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Ownership {
    pub regime: Regime,
    pub people: Vec<PersonShare>,
    pub companies: Vec<CompanyShare>,
    /// The holdings that are filled in, with people's direct shares.
    pub holdings: Vec<Stake>,
    /// How much of the business reaches no person, listed company or state.
    pub unexplained_percent: f64,
    /// The part of that which is lost inside holding companies.
    pub unexplained_in_companies: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct PersonShare {
    pub id: String,
    pub name: Option<String>,
    /// Multiplied along each chain and added up, in every regime. It counts only the holdings that are filled in.
    pub effective_percent: f64,
    /// By shares. Managing the business does not make someone one.
    pub is_beneficial_owner: bool,
    pub is_control_person: bool,
    /// Whether identity details are required of them.
    pub needs_identity: bool,
    pub reason_code: Ground,
    /// In English.
    pub reason: &'static str,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct CompanyShare {
    pub id: String,
    pub name: Option<String>,
    pub kind: CompanyKind,
    pub effective_percent: f64,
    /// How much of the business it holds for holders who are not named.
    pub unexplained_percent: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Stake {
    pub owner: String,
    pub of: String,
    pub percent: f64,
}

/// A structure under one regime.
struct Judge<'s> {
    structure: &'s Structure,
    regime: Regime,
    /// The companies that control the business, where the regime cares.
    controllers: Vec<usize>,
}

impl<'s> Judge<'s> {
    fn new(structure: &'s Structure, regime: Regime) -> Self {
        let controls = |node: &usize| {
            rounded(structure.held(THE_BUSINESS, |owner| owner == *node) + structure.controlled_share(*node)) > 50.0
        };
        let controllers = structure.companies().filter(|node| regime == Regime::Eu && controls(node)).collect();
        Self { structure, regime, controllers }
    }

    /// What would make a person in this node's place a beneficial owner.
    fn ground(&self, node: usize, effective: f64) -> Option<Ground> {
        let structure = self.structure;
        let direct = structure.held(THE_BUSINESS, |owner| owner == node);
        let holds_much_of = |company: &usize| structure.ends(*company, Some(node))[node] >= LARGE;
        Some(match self.regime {
            Regime::Uk if direct > LARGE => Ground::DirectShare,
            Regime::Uk if rounded(direct + structure.controlled_share(node)) > LARGE => Ground::MajorityStakes,
            Regime::Us | Regime::Eu if direct >= LARGE => Ground::DirectShare,
            Regime::Us | Regime::Eu if effective >= LARGE => Ground::ThroughCompanies,
            Regime::Eu if structure.controlled_share(node) >= LARGE => Ground::ControlsHolders,
            Regime::Eu if self.controllers.iter().any(holds_much_of) => Ground::HoldsController,
            _ => return None,
        })
    }
}

impl Structure {
    pub fn companies(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|node| self.nodes[*node].is_company())
    }

    fn share_of(&self, company: usize) -> f64 {
        self.ends(THE_BUSINESS, Some(company))[company]
    }

    pub fn people(&self, regime: Regime) -> Vec<PersonShare> {
        let (judge, ends) = (Judge::new(self, regime), self.ends(THE_BUSINESS, None));
        let mut people = Vec::new();
        for (place, node) in self.nodes.iter().enumerate() {
            let Sort::Person { is_control_person } = node.sort else { continue };
            let ground = match judge.ground(place, ends[place]) {
                Some(ground) => ground,
                None if is_control_person => Ground::ControlPerson,
                None if self.is_settled(place) => Ground::BelowThreshold,
                None => Ground::ShareUnknown,
            };
            people.push(PersonShare {
                id: node.id.clone(),
                name: node.name.clone(),
                effective_percent: ends[place],
                is_beneficial_owner: ground.makes_an_owner(),
                is_control_person,
                needs_identity: ground != Ground::BelowThreshold,
                reason_code: ground,
                reason: ground.in_words(regime),
            });
        }
        people
    }

    pub fn ownership(&self, regime: Regime) -> Ownership {
        let ends = self.ends(THE_BUSINESS, None);
        let mut companies = Vec::new();
        for (place, node) in self.nodes.iter().enumerate() {
            let Sort::Company(kind) = node.sort else { continue };
            companies.push(CompanyShare {
                id: node.id.clone(),
                name: node.name.clone(),
                kind,
                effective_percent: self.share_of(place),
                unexplained_percent: if node.ends_a_chain() { 0.0 } else { ends[place] },
            });
        }
        let in_companies = rounded(companies.iter().map(|company| company.unexplained_percent).sum()).min(100.0);
        let id = |node: usize| self.nodes[node].id.clone();
        Ownership {
            regime,
            people: self.people(regime),
            companies,
            holdings: self
                .stakes()
                .map(|(owner, of, percent)| Stake { owner: id(owner), of: id(of), percent })
                .collect(),
            unexplained_percent: rounded(in_companies + ends[THE_BUSINESS]).min(100.0),
            unexplained_in_companies: in_companies,
        }
    }

    /// The companies with a large stake and nobody behind them. Of a chain of such, only the top is given.
    pub fn dead_ends(&self, regime: Regime) -> Vec<usize> {
        let judge = Judge::new(self, regime);
        let leads_to_nobody =
            |company: &usize| !self.above(*company).iter().chain([company]).any(|it| self.nodes[*it].ends_a_chain());
        let is_large = |company: &usize| {
            let share = self.share_of(*company);
            share >= LARGE || judge.ground(*company, share).is_some()
        };
        let all: Vec<_> = self.companies().filter(leads_to_nobody).filter(is_large).collect();
        let is_under = |low: usize, high: usize| self.above(low).contains(&high) && !self.above(high).contains(&low);
        all.iter().copied().filter(|low| !all.iter().any(|high| is_under(*low, *high))).collect()
    }

    /// The companies whose holders are named so little that a beneficial owner could be among the rest.
    pub fn thinly_explained(&self) -> Vec<usize> {
        let ends = self.ends(THE_BUSINESS, None);
        self.companies().filter(|company| !self.nodes[*company].ends_a_chain() && ends[*company] >= LARGE).collect()
    }
}
