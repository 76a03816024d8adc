//! Why a request is refused, in terms that the caller may see.

use std::collections::BTreeMap;

use super::parse::Invalid;

crate::choice! {
    /// The family of a refusal. The HTTP layer gives each its status.
    pub enum Kind {
        Malformed = "malformed",
        Unauthenticated = "unauthenticated",
        Forbidden = "forbidden",
        NotFound = "not_found",
        MethodNotAllowed = "method_not_allowed",
        Conflict = "conflict",
        Gone = "gone",
        TooLarge = "too_large",
        Invalid = "invalid",
        Throttled = "throttled",
        Internal = "internal",
        /// An outside service refused or failed.
        Upstream = "upstream",
        Unavailable = "unavailable",
    }
}

/// A stable name for a refusal. Each area declares its own beside the rule that raises it, as a constant whose
/// comment tells callers what it means. `gangway generate` gathers those into docs/reference/errors.md.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ErrorCode {
    pub kind: Kind,
    pub name: &'static str,
}

impl ErrorCode {
    /// The person has applied in another way, or staff have rejected them and must decide again.
    pub const APPLICATION_EXISTS: Self = Self::new(Kind::Conflict, "APPLICATION_EXISTS");
    /// The wrong role. Also another business's id, and an id that does not exist, which look the same.
    pub const FORBIDDEN: Self = Self::new(Kind::Forbidden, "FORBIDDEN");
    /// The present state does not allow it. The message says what is awaited.
    pub const INVALID_TRANSITION: Self = Self::new(Kind::Conflict, "INVALID_TRANSITION");
    /// There are as many of these as there may be. The message gives the limit.
    pub const LIMIT_REACHED: Self = Self::new(Kind::Invalid, "LIMIT_REACHED");
    /// An unknown route or link; an unknown id, for staff.
    pub const NOT_FOUND: Self = Self::new(Kind::NotFound, "NOT_FOUND");
    /// The body is over 256 KB.
    pub const PAYLOAD_TOO_LARGE: Self = Self::new(Kind::TooLarge, "PAYLOAD_TOO_LARGE");
    /// The account or the business is suspended.
    pub const SUSPENDED: Self = Self::new(Kind::Forbidden, "SUSPENDED");
    /// Too many attempts. `Retry-After` gives the seconds to wait.
    pub const THROTTLED: Self = Self::new(Kind::Throttled, "THROTTLED");
    /// No token, or one that is wrong, expired or revoked.
    pub const UNAUTHENTICATED: Self = Self::new(Kind::Unauthenticated, "UNAUTHENTICATED");
    /// Bad fields, which `fields` names.
    pub const VALIDATION: Self = Self::new(Kind::Invalid, "VALIDATION");
    /// The request named a version, and the thing has changed since.
    pub const VERSION_CONFLICT: Self = Self::new(Kind::Conflict, "VERSION_CONFLICT");

    pub const fn new(kind: Kind, name: &'static str) -> Self {
        Self { kind, name }
    }

    pub fn because(self, message: impl Into<String>) -> Refusal {
        Refusal { code: self, message: message.into(), problems: Problems::default(), retry_after: None }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}: {message}", code.name)]
pub struct Refusal {
    pub code: ErrorCode,
    pub message: String,
    pub problems: Problems,
    /// Seconds until trying again makes sense.
    pub retry_after: Option<u32>,
}

impl Refusal {
    /// The one answer for another business's id and for an id that does not exist.
    pub fn forbidden() -> Self {
        ErrorCode::FORBIDDEN.because("You do not have access to this.")
    }

    pub fn not_found(what: &str) -> Self {
        ErrorCode::NOT_FOUND.because(format!("There is no such {what}."))
    }

    pub fn invalid(path: &str, invalid: Invalid) -> Self {
        let mut problems = Problems::default();
        problems.add(path, invalid);
        problems.into()
    }

    pub fn with_field(mut self, path: &str, invalid: Invalid) -> Self {
        self.problems.add(path, invalid);
        self
    }
}

/// Every bad field of one request, by dotted path.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Problems(pub BTreeMap<String, Vec<Invalid>>);

impl Problems {
    pub fn add(&mut self, path: &str, invalid: Invalid) {
        let reasons = self.0.entry(path.to_owned()).or_default();
        if !reasons.contains(&invalid) {
            reasons.push(invalid);
        }
    }

    /// Passes a good value through and notes a bad one.
    pub fn check<T>(&mut self, path: &str, result: Result<T, Invalid>) -> Option<T> {
        result.map_err(|invalid| self.add(path, invalid)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_result(self) -> Result<(), Refusal> {
        if self.is_empty() { Ok(()) } else { Err(self.into()) }
    }
}

impl From<Problems> for Refusal {
    fn from(problems: Problems) -> Self {
        const NAMED: usize = 5;
        let causes = problems.0.iter().flat_map(|(path, reasons)| reasons.iter().map(move |r| format!("{path} {r}")));
        let causes: Vec<String> = causes.collect();
        let mut message = causes[..causes.len().min(NAMED)].join("; ");
        if causes.len() > NAMED {
            message += &format!("; and {} more", causes.len() - NAMED);
        }
        Self { problems, ..ErrorCode::VALIDATION.because(message + ".") }
    }
}
