//! Admins' management of users.

pub fn functions() -> Vec<shared::function::Function> {
    vec![]
}
