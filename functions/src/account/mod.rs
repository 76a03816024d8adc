//! Signing in and out, and looking after one's own account.

pub mod login;
pub mod logout;
pub mod platform_token;
pub mod renew;

pub fn functions() -> Vec<shared::function::Function> {
    vec![login::function(), logout::function(), platform_token::function(), renew::function()]
}
