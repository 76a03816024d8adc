//! Finds an organization by its name in any language, or by its slug.

use crate::{
    Result,
    domain::{
        field::Name,
        id::OrganizationId,
        organization::Organization,
        parse::Field,
        search::{Phrase, Terms},
    },
    store::{Item, Store, Stored, Tx, keys, search::Term},
};

pub const SCOPE: &str = "organization";
/// Fewer than a case has, as both are written in the transaction that founds an organization.
const MOST_TERMS: usize = 8;

pub fn terms(organization: &Organization) -> Terms {
    match organization.hidden {
        true => Terms::default(),
        false => Terms::of_business(
            organization.name.all().take(3).map(Name::as_str).chain([organization.slug.as_str()]),
            MOST_TERMS,
        ),
    }
}

/// The items that those terms are.
pub fn entries(organization: &Organization) -> Vec<Term> {
    let entry = |term| Term { scope: SCOPE.to_owned(), term, id: organization.id.to_string() };
    terms(organization).0.into_iter().map(entry).collect()
}

pub fn is_match(organization: &Organization, text: &str) -> bool {
    OrganizationId::parse(text).is_ok_and(|id| id == organization.id) || Phrase::new(text).matches(&terms(organization))
}

impl Store<'_> {
    /// The matches in no order, and whether there were too many to read them all.
    pub async fn search_organizations(self, text: &str) -> Result<(Vec<Organization>, bool)> {
        let candidates = self.candidates(SCOPE, &Phrase::new(text)).await?;
        let ids = candidates.ids.iter().map(String::as_str).chain([text]).flat_map(OrganizationId::parse);
        let wanted = ids.map(keys::organization::organization).collect();
        let mut found = Vec::new();
        for row in self.rows(wanted).await?.0.values() {
            found.extend(Some(row.open::<Organization>()?.value).filter(|it| !it.hidden && is_match(it, text)));
        }
        Ok((self.completed(found).await?, candidates.truncated))
    }

    /// Writes the terms that a stored organization lacks, and gives whether it lacked any.
    pub async fn index_stored_organization(self, tx: &mut Tx, stored: &Stored<Organization>) -> Result<bool> {
        let mut lacking = entries(stored);
        let present = self.rows(lacking.iter().map(Term::key).collect()).await?;
        lacking.retain(|term| !present.has(&term.key()));
        lacking.iter().for_each(|term| tx.put(term));
        tx.unchanged(stored);
        Ok(!lacking.is_empty())
    }
}
