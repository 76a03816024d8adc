//! OFAC's 50 percent rule: a company is blocked when blocked parties together hold half of it or more.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Structure;
use crate::domain::digest::clip;

/// In bytes. A case keeps all of its hits, with their chains, in one item.
const LONGEST_NAME: usize = 80;

/// One holding on the way from a listed party to a company that it blocks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ChainLink {
    pub owner: String,
    pub owner_name: String,
    /// Whether the owner has a hit of its own. Otherwise the links before this one block it.
    pub is_listed: bool,
    pub of: String,
    pub of_name: String,
    pub percent: f64,
}

/// A company, or the business, that is not listed itself.
pub struct Blocked {
    pub node: usize,
    /// What blocked parties hold of it together.
    pub percent: f64,
    /// From the listed parties down.
    pub chain: Vec<ChainLink>,
    /// The listed parties that the chain starts from.
    pub sources: BTreeSet<usize>,
}

impl Structure {
    /// A blocked company's stake counts whole, and any other's not at all. So nothing is multiplied.
    pub fn blocked_by(&self, listed: &BTreeSet<usize>) -> Vec<Blocked> {
        let mut order = Vec::from_iter(listed.iter().copied());
        while let Some(next) = (0..self.nodes.len())
            .find(|node| !order.contains(node) && self.held(*node, |owner| order.contains(&owner)) >= 50.0)
        {
            order.push(next);
        }
        order[listed.len()..].iter().map(|node| self.explain(*node, listed, &order)).collect()
    }

    fn explain(&self, node: usize, listed: &BTreeSet<usize>, order: &[usize]) -> Blocked {
        let is_blocked = |owner: usize| owner != node && order.contains(&owner);
        let (mut stakes, mut seen, mut open) = (Vec::new(), BTreeSet::from([node]), vec![node]);
        while let Some(held) = open.pop() {
            for (owner, of, percent) in self.stakes().filter(|&(owner, of, _)| of == held && is_blocked(owner)) {
                stakes.push((owner, of, percent));
                if seen.insert(owner) && !listed.contains(&owner) {
                    open.push(owner);
                }
            }
        }
        stakes.sort_by_key(|&(owner, of, _)| [of, owner].map(|it| order.iter().position(|known| *known == it)));
        let id = |node: usize| self.nodes[node].id.clone();
        let name = |node: usize| clip(self.nodes[node].name.as_ref().unwrap_or(&self.nodes[node].id), LONGEST_NAME);
        let link = |(owner, of, percent): (usize, usize, f64)| ChainLink {
            owner: id(owner),
            owner_name: name(owner),
            is_listed: listed.contains(&owner),
            of: id(of),
            of_name: name(of),
            percent,
        };
        let (percent, sources) = (self.held(node, is_blocked), &seen & listed);
        Blocked { node, percent, chain: stakes.into_iter().map(link).collect(), sources }
    }
}
