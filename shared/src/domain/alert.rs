//! What awaits staff outside the review queue.

crate::choice! {
    /// Why a case awaits staff, whatever its status.
    pub enum AlertKind {
        Hits = "hits",
        /// A live business has answered a request, or renewed a document.
        Answer = "answer",
        /// Its owners have reported a change.
        Proposal = "proposal",
        PeriodicReview = "periodic_review",
        /// A rule approved it, and it was drawn for a person to look at.
        SecondLook = "second_look",
        BankChange = "bank_change",
        IdentityChange = "identity_change",
        /// Its records need no longer be kept.
        RetentionEnded = "retention_ended",
    }
}
