//! The workspace of an approved account, and its point of sale.

pub mod bootstrap;
pub mod pos_connection;
pub mod tenant;

pub fn functions() -> Vec<shared::function::Function> {
    vec![bootstrap::function(), tenant::function(), pos_connection::function()]
}
