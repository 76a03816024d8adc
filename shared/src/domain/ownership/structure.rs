//! The graph of who holds what. It may be half filled in, add up to more than the whole, and have circles.

use std::{collections::BTreeSet, mem::take};

/// What a holding calls the business itself.
pub const BUSINESS: &str = "business";
/// Its place among the nodes.
pub const THE_BUSINESS: usize = 0;

crate::choice! {
    /// Nobody need be named behind a listed company or a state.
    #[derive(Default)]
    pub enum CompanyKind { #[default] Private = "private", Listed = "listed", State = "state" }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Business,
    Person { is_control_person: bool },
    Company(CompanyKind),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Node {
    pub id: String,
    pub name: Option<String>,
    pub sort: Sort,
}

impl Node {
    pub fn is_company(&self) -> bool {
        matches!(self.sort, Sort::Company(_))
    }

    pub fn is_person(&self) -> bool {
        matches!(self.sort, Sort::Person { .. })
    }

    pub(super) fn ends_a_chain(&self) -> bool {
        !matches!(self.sort, Sort::Business | Sort::Company(CompanyKind::Private))
    }
}

/// `owner` and `of` are places among the nodes. What is not yet answered, or not valid, is `None`.
#[derive(Debug, Clone, PartialEq)]
pub struct Holding {
    /// `None` for a person's direct share.
    pub id: Option<String>,
    pub owner: usize,
    pub of: Option<usize>,
    pub percent: Option<f64>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Structure {
    pub nodes: Vec<Node>,
    pub holdings: Vec<Holding>,
}

/// Shares are given in millionths of a percent. Rounding to those keeps a binary fraction from deciding a threshold.
pub(super) fn rounded(percent: f64) -> f64 {
    // An empty sum is a negative zero, and adding a zero takes its sign off.
    (percent * 1e6).round() / 1e6 + 0.0
}

impl Structure {
    pub fn find(&self, id: &str) -> Option<usize> {
        // From the end, as a person may have been given the business's word as an id before it had that meaning.
        self.nodes.iter().rposition(|node| node.id.eq_ignore_ascii_case(id))
    }

    /// The holdings that are whole and not nothing: owner, of and percent.
    pub(super) fn stakes(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.holdings.iter().filter_map(|it| Some((it.owner, it.of?, it.percent.filter(|percent| *percent > 0.0)?)))
    }

    /// How much of `node` some owners hold directly, together.
    pub fn held(&self, node: usize, by: impl Fn(usize) -> bool) -> f64 {
        rounded(self.stakes().filter(|&(owner, of, _)| of == node && by(owner)).map(|(_, _, percent)| percent).sum())
    }

    /// Everyone who holds some of `node`, through any number of companies.
    pub fn above(&self, node: usize) -> BTreeSet<usize> {
        let (mut found, mut open) = (BTreeSet::new(), vec![node]);
        while let Some(held) = open.pop() {
            let holders = self.holdings.iter().filter(|it| it.of == Some(held) && it.percent != Some(0.0));
            open.extend(holders.map(|it| it.owner).filter(|owner| found.insert(*owner)));
        }
        found
    }

    /// Whether every chain from `node` is filled in, down to the business.
    pub(super) fn is_settled(&self, node: usize) -> bool {
        let (mut seen, mut open) = (BTreeSet::from([THE_BUSINESS, node]), vec![node]);
        while let Some(owner) = open.pop() {
            let own: Vec<_> = self.holdings.iter().filter(|it| it.owner == owner).collect();
            if own.is_empty() || own.iter().any(|it| it.of.is_none() || it.percent.is_none()) {
                return false;
            }
            open.extend(own.iter().filter_map(|it| it.of).filter(|of| seen.insert(*of)));
        }
        true
    }

    /// How much of the business is directly held by the companies in which `node` has a majority: alone, or with
    /// other companies in which it has one.
    pub(super) fn controlled_share(&self, node: usize) -> f64 {
        let mut group = BTreeSet::from([node]);
        while let Some(company) = self.stakes().find_map(|(owner, of, _)| {
            let is_new = group.contains(&owner) && !group.contains(&of) && of != THE_BUSINESS;
            (is_new && self.held(of, |owner| group.contains(&owner)) > 50.0).then_some(of)
        }) {
            group.insert(company);
        }
        self.held(THE_BUSINESS, |owner| owner != node && group.contains(&owner))
    }

    /// Follows the whole of `whole` up through its holders, and gives for each node the percentage that ends there.
    /// With a company that is the part whose holders are not named, or all that reaches it if it is `stop`.
    ///
    /// The nodes are taken out one by one, each handing on what reaches it. What would come back to a node is shared
    /// among its other holders. That sums a circle's endless chains exactly, in as many steps as there are nodes.
    pub(super) fn ends(&self, whole: usize, stop: Option<usize>) -> Vec<f64> {
        let count = self.nodes.len();
        // A row says what goes on to each node, and then what ends at each. The last is where `whole` starts.
        let mut rows = vec![vec![0.0_f64; 2 * count]; count + 1];
        rows[count][whole] = 1.0;
        for (owner, of, percent) in self.stakes().filter(|&(_, of, _)| Some(of) != stop) {
            rows[of][owner] += percent / 100.0;
        }
        for (node, row) in rows[..count].iter_mut().enumerate() {
            let named: f64 = row.iter().sum();
            row[count + node] = (1.0 - named).max(0.0);
        }
        for node in 0..count {
            let mut row = take(&mut rows[node]);
            let mut leaving = 1.0 - take(&mut row[node]);
            if leaving < 1e-12 {
                // A circle that owns all of itself.
                row.fill(0.0);
                (row[count + node], leaving) = (1.0, 1.0);
            }
            for other in &mut rows[node + 1..] {
                let arriving = take(&mut other[node]) / leaving;
                if arriving > 0.0 {
                    other.iter_mut().zip(&row).for_each(|(sum, part)| *sum += arriving * part);
                }
            }
        }
        rows[count][count..].iter().map(|part| rounded(part * 100.0).min(100.0)).collect()
    }
}
