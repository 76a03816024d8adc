//! What happens when a set time comes.

pub mod sweep;

use shared::{
    App, Result,
    domain::timer::{Timer, TimerKind},
    store::Tx,
};

pub fn functions() -> Vec<shared::function::Function> {
    vec![sweep::function()]
}

/// Adds a timer's work to `tx`, which already removes the timer. The work may set it again.
async fn fire(app: &App, tx: &mut Tx, timer: &Timer) -> Result<()> {
    match timer.kind {
        TimerKind::Upkeep => crate::upkeep::on_timer(app, tx, timer).await,
        TimerKind::IdleDraft => crate::retention::idle_draft::look(app, tx, timer.application).await,
        TimerKind::Retention => crate::retention::falling_due::look(app, tx, timer.application).await,
        TimerKind::Erasure => {
            tx.sweep_case(timer.application);
            Ok(())
        }
    }
}
