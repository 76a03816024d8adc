//! The callers who act inside one organization.

mod insider;
mod viewer;

pub use insider::Insider;
pub use viewer::Viewer;

use crate::{
    domain::{
        hold::HoldCode,
        organization::Organization,
        refusal::{ErrorCode, Refusal},
        user::User,
    },
    http::Cx,
};

fn check_not_suspended(organization: &Organization) -> Result<(), Refusal> {
    let state = if organization.holds().has(HoldCode::Suspended) { "suspended" } else { "under review" };
    match organization.holds().shut_out() {
        true => Err(ErrorCode::SUSPENDED.because(format!("This business is {state}."))),
        false => Ok(()),
    }
}

/// Staff who also belong to a business act as staff when they show a platform token, or have no other way in.
fn acts_as_staff(cx: &Cx, user: &User, is_member: bool) -> bool {
    user.role.is_staff() && (!is_member || cx.header("x-platform-token").is_some())
}
