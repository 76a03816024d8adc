//! What organizations and merchants have in common: a status, a slug, a version and a place in a hierarchy.

use schemars::JsonSchema;
use serde::Serialize;

use crate::{
    domain::{
        field::Slug,
        parse::{Field, Invalid},
        refusal::{ErrorCode, Kind, Problems, Refusal},
    },
    input::Whole,
};

/// The organization or merchant is archived, and read-only until it is restored.
const ARCHIVED: ErrorCode = ErrorCode::new(Kind::Conflict, "ARCHIVED");
/// The slug that was chosen is in use.
const SLUG_TAKEN: ErrorCode = ErrorCode::new(Kind::Invalid, "SLUG_TAKEN");

/// A move checks every level above the new parent in its transaction.
pub const MOST_LEVELS: usize = 20;

crate::choice! {
    /// An inactive business can be edited but does not sell. An archived one is read-only, and gives up its slug.
    #[derive(Default)]
    pub enum Lifecycle { #[default] Active = "active", Inactive = "inactive", Archived = "archived" }
}

impl Lifecycle {
    /// The statuses that a list shows. Archived entries show only when asked for.
    pub fn listed(filter: Option<Self>) -> Vec<Self> {
        filter.map_or(vec![Self::Active, Self::Inactive], |status| vec![status])
    }

    pub fn check_writable(self, what: &str) -> Result<(), Refusal> {
        match self {
            Self::Archived => Err(ARCHIVED.because(format!("This {what} is archived, and read-only until restored."))),
            _ => Ok(()),
        }
    }
}

/// How many have each status.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
pub struct LifecycleCounts {
    pub active: u64,
    pub inactive: u64,
    pub archived: u64,
}

impl LifecycleCounts {
    pub fn of(count: impl Fn(Lifecycle) -> u64) -> Self {
        let [active, inactive, archived] = [Lifecycle::Active, Lifecycle::Inactive, Lifecycle::Archived].map(count);
        Self { active, inactive, archived }
    }

    pub fn among(statuses: impl Iterator<Item = Lifecycle> + Clone) -> Self {
        Self::of(|status| statuses.clone().filter(|it| *it == status).count() as u64)
    }

    pub fn total(self, statuses: &[Lifecycle]) -> u64 {
        statuses.iter().map(|&status| [self.active, self.inactive, self.archived][status as usize]).sum()
    }
}

/// An id or a slug, as a path gives it. The id is tried first, since a slug can look like one.
#[derive(Debug, Clone, JsonSchema)]
#[schemars(inline)]
pub struct Reference(String);

impl Field for Reference {
    fn parse(text: &str) -> Result<Self, Invalid> {
        Ok(Self(text.to_owned()))
    }
}

impl Reference {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn read<T: Field>(&self) -> Option<T> {
        T::parse(&self.0).ok()
    }
}

crate::input! {
    pub struct Restoring {
        /// For `restore`: a new slug, if the old one was taken meanwhile.
        slug: Option<Slug>,
    }

    pub struct IncludeRemoved {
        /// Also lists the entries that were removed, and can be restored.
        include_removed: Option<bool>,
    }

    pub struct StatusFilter {
        /// Without it, all but the archived.
        status: Option<Lifecycle>,
    }
}

pub fn slug_taken(path: &str, slug: &Slug) -> Refusal {
    let refusal = SLUG_TAKEN.because(format!("The slug {slug} is taken. Send another as {path}."));
    refusal.with_field(path, Invalid::new("taken", "is taken"))
}

/// Refuses a change made from an older version than the stored one. A client that names none overwrites.
pub fn check_version(seen: Option<Whole>, current: u64) -> Result<(), Refusal> {
    match seen {
        Some(Whole(seen)) if seen != current => Err(ErrorCode::VERSION_CONFLICT
            .because(format!("You edited version {seen}, and the latest is {current}. Reload, then try again."))),
        _ => Ok(()),
    }
}

/// Refuses `parent_id` if the next ancestor on the way up is the one being moved, or lies too far up.
pub fn check_ancestor<Id: PartialEq>(moved: Id, ancestor: Id, level: usize) -> Result<(), Refusal> {
    let invalid = match level {
        _ if moved == ancestor => Invalid::new("cycle", "is this one itself, or lies below it"),
        0..MOST_LEVELS => return Ok(()),
        _ => Invalid::new("too_deep", format!("lies more than {MOST_LEVELS} levels down")),
    };
    Err(Refusal::invalid("parent_id", invalid))
}

impl Refusal {
    /// Joins the refusals of a request's parts, each under its path. A code that they all share is kept.
    pub fn of_parts(mut parts: Vec<(String, Refusal)>) -> Option<Refusal> {
        if parts.len() == 1 && parts[0].0.is_empty() {
            return parts.pop().map(|(_, refusal)| refusal);
        }
        let code = parts.first()?.1.code;
        let code = if parts.iter().all(|(_, part)| part.code == code) { code } else { ErrorCode::VALIDATION };
        let mut problems = Problems::default();
        for (prefix, part) in parts {
            problems.0.extend(part.problems.0.into_iter().map(|(path, why)| (format!("{prefix}.{path}"), why)));
        }
        Some(Refusal { code, ..problems.into() })
    }
}
