//! Keeping a business known after its approval: requests with deadlines, expiring documents, changes and reviews.

pub mod case;
pub mod changes;
pub(crate) mod steps;

use shared::{
    App, Result,
    domain::{application::Application, timer::Timer},
    store::{Tx, keys},
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![case::function(), changes::function()]
}

/// What a time brings holds by itself. This only tells of it: the mail, the events and Clerk's copy.
pub(crate) async fn on_timer(app: &App, tx: &mut Tx, timer: &Timer) -> Result<()> {
    if let Some(application) = app.store().get::<Application>(keys::application::application(timer.application)).await?
    {
        tx.tell_owners(&application);
    }
    Ok(())
}
