//! The hits that the 50 percent rule draws from other hits.

use std::collections::{BTreeMap, BTreeSet};

use super::{CaseScreening, Hit, HitStatus, ListKind, Party, PartyRole};
use crate::domain::{
    Time,
    application::Application,
    digest::digest,
    ownership::{Blocked, Structure, THE_BUSINESS},
};

impl CaseScreening {
    /// Raises a hit for each company that the case's other hits block, and gives the ids of the new ones. One that has
    /// lost its ground lapses, so clearing a namesake is one decision.
    pub fn follow_ownership(&mut self, application: &Application, now: Time) -> Vec<String> {
        if self.hits.is_empty() || !application.is_screened() {
            return Vec::new();
        }
        let mut found = self.blocked(application, now);
        if application.has_proposal() {
            let mut accepted = application.clone();
            accepted.accept_proposal(now);
            found.extend(self.blocked(&accepted, now));
        }
        for hit in self.hits.iter_mut().filter(|hit| hit.is_by_ownership()) {
            hit.is_current = found.iter().any(|again| again.id == hit.id);
            if !hit.is_current && hit.awaits_decision() && !hit.is_confirmed() {
                hit.status = HitStatus::Lapsed;
            }
        }
        self.hits.retain(|hit| !(hit.is_by_ownership() && hit.is_current && hit.status == HitStatus::Lapsed));
        let mut raised = Vec::new();
        for hit in found {
            let is_known = self.retired.contains(&hit.id) || self.hits.iter().any(|known| known.id == hit.id);
            // Where there is no room, the hits that it rests on stop the case all the same.
            if !is_known && self.make_room() {
                raised.push(hit.id.clone());
                self.hits.push(hit);
            }
        }
        raised
    }

    fn blocked(&self, application: &Application, now: Time) -> Vec<Hit> {
        let (structure, parties) = (application.answers.structure(), application.parties());
        let counts = |hit: &&Hit| hit.kind == ListKind::Sanctions && hit.is_current && hit.blocks();
        let mut listed: BTreeMap<usize, Vec<&Hit>> = BTreeMap::new();
        for hit in self.hits.iter().filter(|hit| !hit.is_by_ownership()).filter(counts) {
            let bearers = parties.iter().filter(|party| party.digest == hit.party);
            for node in bearers.filter_map(|party| node_of(party, &structure)).filter(|node| *node != THE_BUSINESS) {
                listed.entry(node).or_default().push(hit);
            }
        }
        // One person who holds the business in their own name: their hit says all there is to say.
        if listed.len() == 1 && structure.holdings.iter().all(|holding| holding.id.is_none()) {
            return Vec::new();
        }
        let hit = |blocked: Blocked| {
            let party = parties.iter().find(|party| node_of(party, &structure) == Some(blocked.node))?;
            let grounds = || blocked.sources.iter().filter_map(|source| listed.get(source)).flatten().copied();
            let strongest = grounds().max_by(|one, other| one.score.total_cmp(&other.score))?;
            let ids: BTreeSet<_> = grounds().map(|hit| &hit.party).collect();
            Some(Hit {
                id: digest(&(&party.digest, ids, &blocked.chain))[..24].to_owned(),
                status: HitStatus::Open,
                party: party.digest.clone(),
                role: party.role,
                name: party.names.first()?.clone(),
                birth_date: None,
                country: party.country,
                numbers: Vec::new(),
                predates_holds: grounds().all(|hit| hit.predates_holds),
                reasons: Vec::new(),
                blocked_percent: Some(blocked.percent),
                chain: blocked.chain.clone(),
                raised_at: now,
                decided_by: Vec::new(),
                was_confirmed: false,
                ..strongest.clone()
            })
        };
        structure.blocked_by(&listed.keys().copied().collect()).into_iter().filter_map(hit).collect()
    }
}

fn node_of(party: &Party, structure: &Structure) -> Option<usize> {
    if party.role == PartyRole::Business { Some(THE_BUSINESS) } else { structure.find(party.listed_as.as_ref()?) }
}
