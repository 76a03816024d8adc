//! How messages leave: outbox, queues and mail.

pub mod mailer;
pub mod outbox_sweep;
pub mod relay;

pub fn functions() -> Vec<shared::function::Function> {
    vec![mailer::function(), outbox_sweep::function(), relay::function()]
}
