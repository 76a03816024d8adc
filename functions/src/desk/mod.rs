//! The reviewers' day: the work list, the next case, the presets and the charts.

pub mod charts;
pub mod next;
pub mod presets;
pub mod work;

pub fn functions() -> Vec<shared::function::Function> {
    vec![work::function(), next::function(), presets::function(), charts::function()]
}
