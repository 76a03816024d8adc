//! What the deployment says about itself.

pub mod config;
pub mod health;
pub mod openapi;
pub mod unrouted;

pub fn functions() -> Vec<shared::function::Function> {
    vec![config::function(), health::function(), openapi::function(), unrouted::function()]
}
