//! The owners step as a structure of holdings, and what is amiss with it.

use super::{Answers, Finding, Requirements, path};
use crate::domain::{
    field::{Country, Date, Name, Percent, fold, register},
    ownership::{BUSINESS, Holding, Node, Ownership, Regime, Sort, Structure, THE_BUSINESS},
};

/// The code of the warning that two of the people are one.
pub const REPEATED_PERSON: &str = "repeated_person";

fn finding(field: impl Into<String>, code: &'static str, reason: &str) -> Finding {
    Finding { field: field.into(), code, reason: reason.to_owned() }
}

impl Answers {
    /// The regime that the deployment named when these answers were last saved, or else their country's.
    pub fn regime(&self) -> Regime {
        self.regime.unwrap_or_else(|| Regime::of(self.parsed(path::COUNTRY)))
    }

    /// The answers keep the setting, so that changing it does not change what a submitted case was asked.
    pub fn follow_regime(&mut self, named: Option<Regime>) {
        self.regime = named;
    }

    pub fn ownership(&self) -> Ownership {
        self.structure().ownership(self.regime())
    }

    pub fn structure(&self) -> Structure {
        let node = |id: &str, name: &str, sort| Node {
            id: id.to_owned(),
            name: self.parsed::<Name>(name).map(|name| name.to_string()),
            sort,
        };
        let percent = |path: &str| self.parsed(path).map(Percent::as_f64);
        let (mut nodes, mut holdings) = (vec![node(BUSINESS, path::LEGAL_NAME, Sort::Business)], Vec::new());
        for id in self.people() {
            let at = |name: &str| format!("{}.{id}.{name}", path::PEOPLE);
            let share = at("ownership_percent");
            if self.has(&share) {
                holdings.push(Holding {
                    id: None,
                    owner: nodes.len(),
                    of: Some(THE_BUSINESS),
                    percent: percent(&share),
                });
            }
            let is_control_person = self.flag(&at("is_control_person"));
            nodes.push(node(id, &at("full_name"), Sort::Person { is_control_person }));
        }
        for id in self.companies() {
            let at = |name: &str| format!("{}.{id}.{name}", path::COMPANIES);
            nodes.push(node(id, &at("legal_name"), Sort::Company(self.parsed(&at("kind")).unwrap_or_default())));
        }
        let mut structure = Structure { nodes, holdings };
        for id in self.holdings() {
            let at = |name: &str| format!("{}.{id}.{name}", path::HOLDINGS);
            let Some(owner) = self.text(&at("owner")).and_then(|owner| structure.find(owner)) else { continue };
            let of = self.text(&at("of")).and_then(|of| match of.eq_ignore_ascii_case(BUSINESS) {
                true => Some(THE_BUSINESS),
                false => structure.find(of).filter(|node| structure.nodes[*node].is_company()),
            });
            structure.holdings.push(Holding { id: Some(id.to_owned()), owner, of, percent: percent(&at("percent")) });
        }
        structure
    }

    /// Where a listed company is registered, and under which number as that register writes it.
    pub fn registration_of(&self, company: &str) -> (Option<Country>, Option<String>) {
        let at = |name: &str| format!("{}.{company}.{name}", path::COMPANIES);
        let country: Option<Country> = self.parsed(&at("country"));
        let number = self.text(&at("registration_number")).map(|typed| {
            country.and_then(|country| register::number(country, typed).ok()).unwrap_or_else(|| typed.to_owned())
        });
        (country, number)
    }

    /// The paths of the holdings that name this person or company.
    pub(super) fn holdings_with(&self, party: &str) -> Vec<String> {
        let names = |holding: &String| {
            let end = |name: &str| self.text(&format!("{holding}.{name}"));
            [end("owner"), end("of")].into_iter().flatten().any(|id| id.eq_ignore_ascii_case(party))
        };
        self.holdings().into_iter().map(|id| format!("{}.{id}", path::HOLDINGS)).filter(names).collect()
    }

    pub(super) fn check_ownership(&self, found: &mut Requirements) {
        let structure = self.structure();
        self.check_holdings(&structure, found);
        let field = |company: usize| format!("{}.{}", path::COMPANIES, structure.nodes[company].id);
        let is_overheld = |node: usize| structure.held(node, |_| true) > 100.0;
        if is_overheld(THE_BUSINESS) {
            let has_holdings = structure.holdings.iter().any(|it| it.id.is_some() && it.of == Some(THE_BUSINESS));
            found.refuse(match has_holdings {
                true => {
                    finding(path::HOLDINGS, "shares_exceed_whole", "must come to no more than 100% of the business")
                }
                false => finding(path::PEOPLE, "shares_exceed_whole", "must own no more than 100% together"),
            });
        }
        let (dead_ends, thin) = (structure.dead_ends(self.regime()), structure.thinly_explained());
        let connected = structure.above(THE_BUSINESS);
        for company in structure.companies() {
            if is_overheld(company) {
                found.refuse(finding(field(company), "shares_exceed_whole", "must be held no more than 100% in all"));
            }
            if dead_ends.contains(&company) {
                let why = "has a large stake that leads to no person: say who owns it, or that it is listed or a state";
                found.refuse(finding(field(company), "leads_to_nobody", why));
            } else if thin.contains(&company) {
                let why = "holds 25% or more of the business for owners who are not named";
                found.warnings.push(finding(field(company), "owners_unnamed", why));
            } else if !connected.contains(&company) {
                let why = "holds no part of the business, directly or through another company";
                found.warnings.push(finding(field(company), "holds_nothing", why));
            }
        }
        self.check_repeats(found);
    }

    fn check_holdings(&self, structure: &Structure, found: &mut Requirements) {
        for id in self.holdings() {
            let at = |name: &str| format!("{}.{id}.{name}", path::HOLDINGS);
            let place = structure.holdings.iter().position(|it| it.id.as_deref() == Some(id));
            if place.is_none() && self.has(&at("owner")) {
                found.refuse(finding(at("owner"), "unknown_owner", "must be the id of a listed person or company"));
            }
            let Some((holding, earlier)) = place.and_then(|place| structure.holdings[..=place].split_last()) else {
                continue;
            };
            if holding.of.is_none() {
                if self.has(&at("of")) {
                    found.refuse(finding(at("of"), "unknown_company", "must be \"business\" or a company's id"));
                }
            } else if earlier.iter().any(|it| (it.owner, it.of) == (holding.owner, holding.of)) {
                let why = "is added to another share that the same owner has in the same company";
                found.warnings.push(finding(at("percent"), "repeated_holding", why));
            }
        }
    }

    /// One owner under two entries may stay under the threshold in both. Namesakes exist, so this only warns.
    fn check_repeats(&self, found: &mut Requirements) {
        let people = self.persons();
        let at = |id: &str, name: &str| format!("{}.{id}.{name}", path::PEOPLE);
        for (index, one) in people.iter().enumerate() {
            // A warning about a private answer would tell an applicant when they had guessed it.
            let born = |id: &str| self.parsed::<Date>(&at(id, "birth_date")).filter(|_| !self.links.contains_key(id));
            let is_namesake = people[..index].iter().any(|other| {
                words(one.name.as_str()) == words(other.name.as_str())
                    && born(&one.id).zip(born(&other.id)).is_none_or(|(one, other)| one == other)
            });
            if is_namesake {
                let why = "is that of another listed person, and no birth date tells them apart: list each person once";
                found.warnings.push(finding(at(&one.id, "full_name"), REPEATED_PERSON, why));
            }
        }
        let ids = self.people();
        // Last four digits alone have no tail, and thousands of people share them.
        let number =
            |id: &str| self.secret(&at(id, "id_number")).filter(|it| !it.tail.is_empty()).map(|it| &it.fingerprint);
        for (index, &one) in ids.iter().enumerate().filter(|&(_, &one)| number(one).is_some()) {
            for &other in ids[..index].iter().filter(|&&other| number(other) == number(one)) {
                let whose = if self.links.contains_key(other) { other } else { one };
                let why = "is also that of another listed person: list each person once";
                let warning = finding(at(whose, "id_number"), REPEATED_PERSON, why);
                if !found.warnings.contains(&warning) {
                    found.warnings.push(warning);
                }
            }
        }
        let mut registered = Vec::new();
        for id in self.companies() {
            let at = |name: &str| format!("{}.{id}.{name}", path::COMPANIES);
            let (country, Some(number)) = self.registration_of(id) else { continue };
            let entry = (country, register::key(&number));
            if registered.contains(&entry) {
                let why = "is also that of another listed company: list each company once";
                found.warnings.push(finding(at("registration_number"), "repeated_company", why));
            }
            registered.push(entry);
        }
    }
}

/// A name's words, whatever their order, case and accents.
fn words(name: &str) -> Vec<String> {
    let folded = fold(name);
    let mut words: Vec<_> =
        folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect();
    words.sort_unstable();
    words
}
