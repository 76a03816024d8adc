//! The parts of the host platform that a business can take.

crate::choice! {
    pub enum Module { Retail = "retail", Dine = "dine", Pay = "pay", Ecom = "ecom" }
}
