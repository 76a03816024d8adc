//! A buyer's four profile steps, and the workspace of an approved account.

pub mod bootstrap;
pub mod pos_connection;
pub mod status;
pub mod step;
pub mod tenant;

pub fn functions() -> Vec<shared::function::Function> {
    vec![status::function(), step::function(), bootstrap::function(), tenant::function(), pos_connection::function()]
}
