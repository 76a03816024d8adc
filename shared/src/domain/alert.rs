//! What awaits staff outside the review queue.

crate::choice! {
    /// Why a case awaits staff, whatever its status.
    pub enum AlertKind { Hits = "hits", BankChange = "bank_change", IdentityChange = "identity_change" }
}
