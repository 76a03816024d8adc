use serde_json::json;
use shared::{
    auth::Person,
    domain::{
        audit::AuditAction,
        buyer::{Avatar, DisplayName, Location, ProfileMode, ProfileStep},
        field::{Country, Line, Name, Website},
        parse::Invalid,
        refusal::{ErrorCode, Kind, Refusal},
        user::User,
    },
    http::{Cx, Json, Path, Reply},
    input,
    input::{Patch, Unchecked},
    route,
};

use super::status::{ProfileProgress, terms_version};

route! {
    name: "profile-step", path: "/onboarding/steps/{step}", size: Standard, needs: [Save];
    PATCH save -> [200], "Save one profile step. Acknowledgements come last, and complete the profile";
}

/// The `terms_version` that was shown is no longer the current one.
const TERMS_CHANGED: ErrorCode = ErrorCode::new(Kind::Conflict, "TERMS_CHANGED");

input! {
    struct LocationStep {
        country: Country,
        /// Required in the US.
        region: Option<Line>,
        /// Required in the US.
        postal_code: Option<Unchecked>,
    }

    struct DisplayNameStep {
        /// `custom` unless given.
        mode: Option<ProfileMode>,
        /// Required unless the mode is `auto`.
        display_name: Option<Name>,
    }

    struct AvatarStep {
        /// An HTTPS address, or null for no picture.
        avatar_url: Patch<Website>,
    }

    struct AcknowledgementsStep {
        accepted: bool,
        /// The version that was shown. It is refused if the terms have changed since.
        terms_version: Option<Line>,
    }
}

type StepBody = Json<(LocationStep, DisplayNameStep, AvatarStep, AcknowledgementsStep)>;

async fn save(cx: Cx, person: Person, Path((step,)): Path<(ProfileStep,)>, body: StepBody) -> Reply<ProfileProgress> {
    let (mut user, mut tx) = (person.user.edit(), cx.tx());
    match step {
        ProfileStep::Location => {
            let LocationStep { country, region, postal_code } = body.read()?;
            user.profile.location = Some(Location::new(country, region, postal_code.as_ref().map(|code| &*code.0))?);
        }
        ProfileStep::DisplayName => {
            let name = display_name(&user, body.read()?).map_err(|why| Refusal::invalid("display_name", why))?;
            user.profile.display_name = Some(name);
        }
        ProfileStep::Avatar => {
            user.profile.avatar = Some(avatar(body.read()?).map_err(|why| Refusal::invalid("avatar_url", why))?);
        }
        ProfileStep::Acknowledgements => {
            let version = terms_version(&cx);
            check_acceptance(body.read()?, version)?;
            if user.profile.acknowledge(version, tx.now)? {
                tx.audit_own(user.id, AuditAction::TermsAccepted, json!({ "terms_version": version }));
            }
        }
    }
    if user.profile != person.user.profile {
        tx.save_user(Some(&person.user), &user);
    }
    cx.commit(tx, ProfileProgress::of(&cx, &user)).await
}

fn display_name(user: &User, step: DisplayNameStep) -> Result<DisplayName, Invalid> {
    match step.mode {
        Some(ProfileMode::Auto) => DisplayName::auto(user.name.as_ref(), user.id),
        _ => DisplayName::custom(step.display_name.ok_or_else(Invalid::required)?),
    }
}

fn avatar(step: AvatarStep) -> Result<Avatar, Invalid> {
    match step.avatar_url {
        Patch::Set(url) => Avatar::at(url),
        Patch::Clear => Ok(Avatar { url: None }),
        Patch::Keep => Err(Invalid::new("required", "is required: send null for no picture")),
    }
}

fn check_acceptance(step: AcknowledgementsStep, version: &str) -> Result<(), Refusal> {
    if !step.accepted {
        return Err(Refusal::invalid("accepted", Invalid::new("must_accept", "must be true")));
    }
    match step.terms_version.is_none_or(|shown| shown.as_str() == version) {
        true => Ok(()),
        false => Err(TERMS_CHANGED.because(format!("The terms are now at version {version}. Show them again."))),
    }
}
