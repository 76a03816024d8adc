use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App,
    auth::Person,
    domain::{
        Time,
        buyer::{Acknowledgement, Avatar, DisplayName, Location, ProfileStatus, ProfileStep},
        field::Name,
        user::User,
    },
    http::{Answer, Cx, Reply},
    route,
};

route! {
    name: "profile-status", path: "/onboarding/status", size: Standard, needs: [];
    GET read -> [200], "The four profile steps: what is done and what comes next";
}

#[derive(Serialize, JsonSchema)]
pub struct ProfileProgress {
    status: ProfileStatus,
    next_step: Option<ProfileStep>,
    completed_steps: Vec<ProfileStep>,
    total_steps: usize,
    percentage: usize,
    /// What each step saved, or null.
    steps: ProfileAnswers,
    /// What the mode `auto` gives.
    suggested_display_name: Option<Name>,
    /// The terms in force now.
    terms_version: String,
    completed_at: Option<Time>,
}

#[derive(Serialize, JsonSchema)]
struct ProfileAnswers {
    location: Option<Location>,
    display_name: Option<DisplayName>,
    avatar: Option<Avatar>,
    acknowledgements: Option<Acknowledgement>,
}

impl ProfileProgress {
    pub fn of(app: &App, user: &User) -> Self {
        let profile = user.profile.clone();
        let completed_steps: Vec<_> = ProfileStep::ALL.iter().copied().filter(|step| profile.is_done(*step)).collect();
        let next_step = profile.steps_left().next();
        Self {
            status: profile.status(),
            next_step,
            total_steps: ProfileStep::ALL.len(),
            percentage: completed_steps.len() * 100 / ProfileStep::ALL.len(),
            completed_steps,
            suggested_display_name: DisplayName::auto(user.name.as_ref(), user.id).ok().map(|name| name.value),
            terms_version: terms_version(app).to_owned(),
            completed_at: profile.completed_at,
            steps: ProfileAnswers {
                location: profile.location,
                display_name: profile.display_name,
                avatar: profile.avatar,
                acknowledgements: profile.acknowledgement,
            },
        }
    }
}

pub(super) fn terms_version(app: &App) -> &str {
    app.settings().get("TERMS_VERSION").unwrap_or("1")
}

async fn read(cx: Cx, person: Person) -> Reply<ProfileProgress> {
    Ok(Answer::new(ProfileProgress::of(&cx, &person.user)))
}
