use schemars::JsonSchema;
use serde::Serialize;
use shared::{
    App,
    auth::Arrival,
    domain::{
        Locale,
        application::{Origin, Status},
        buyer::{Location, ProfileStatus},
        dues::Owed,
        field::{Email, Name, Phone, Slug, Website},
        finix::OnboardingState,
        hold::Standing,
        id::{ApplicationId, MerchantId, OrganizationId, UserId},
        lifecycle::Lifecycle,
        names::Names,
        organization::Organization,
        role::{MerchantRole, Permission},
        situation::{NextRoute, Obstacle, Situation},
        user::{
            Role, UserStatus,
            identity::{Provider, RequestedRole},
        },
    },
    http::{Answer, Cx, Reply},
    route,
};

route! {
    name: "me", path: "/me", size: Standard, needs: [];
    GET read -> [200], "Who is signed in, where they stand and which page to show them. x-refresh-session: 1 also syncs Clerk";
}

#[derive(Serialize, JsonSchema)]
pub struct Me {
    id: UserId,
    email: Option<Email>,
    email_verified: bool,
    /// The address that they have asked to move to, and have yet to prove.
    pending_email: Option<Email>,
    phone: Option<Phone>,
    name: Option<Name>,
    locale: Locale,
    #[serde(flatten)]
    claims: UserClaims,
    requested_role: Option<RequestedRole>,
    #[serde(rename = "canUseApp")]
    can_use_app: bool,
    #[serde(rename = "needsMerchantOnboarding")]
    needs_merchant_onboarding: bool,
    /// Why the app is closed to them. Absent otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<Obstacle>,
    next_route: NextRoute,
    application: Option<MyApplication>,
    memberships: Vec<MyMembership>,
    /// They own a business that has applied, and have given no name to screen. `PUT /me/name` takes one.
    needs_name: bool,
    has_password: bool,
    totp_enabled: bool,
    recovery_codes_left: usize,
    /// The outside providers that they sign in with.
    providers: Vec<Provider>,
}

/// The part of `/me` that is also copied to Clerk.
#[derive(PartialEq, Serialize, JsonSchema)]
pub struct UserClaims {
    role: Role,
    status: UserStatus,
    /// Of the four profile steps.
    onboarding_status: ProfileStatus,
    /// At Finix. Absent until they start there.
    #[serde(skip_serializing_if = "Option::is_none")]
    onboarding_state: Option<OnboardingState>,
    /// Whether they belong to a business that sells, or would but for its owner's pause.
    #[serde(rename = "isMerchant")]
    is_merchant: bool,
    /// The headquarter of that business, or else of their first organization.
    merchant_id: Option<MerchantId>,
    display_name: Option<Name>,
    avatar_url: Option<Website>,
    location: Option<Location>,
}

#[derive(Serialize, JsonSchema)]
struct MyApplication {
    id: ApplicationId,
    origin: Origin,
    status: Status,
    company_name: Option<Name>,
    /// Why it was rejected or suspended.
    reason: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct MyMembership {
    organization_id: OrganizationId,
    slug: Slug,
    name: Names,
    role: MerchantRole,
    headquarter_id: MerchantId,
    /// Whether it has an approved case.
    approved: bool,
    /// By staff or by Finix.
    suspended: bool,
    #[serde(flatten)]
    standing: Standing,
    /// What it has been asked for since its approval.
    requirements: Owed,
    status: Lifecycle,
    /// What they may do there now.
    permissions: Vec<Permission>,
}

impl MyApplication {
    /// Their own, or else that of the first business that they own.
    fn of(situation: &Situation) -> Option<Self> {
        let own = situation.own_case().map(|it| Self {
            id: it.id,
            origin: it.origin,
            status: it.status,
            company_name: it.business.name.clone(),
            reason: it.reason().map(ToString::to_string),
        });
        let of_business = |organization: &Organization| {
            let case = organization.grounds.case.as_ref()?;
            Some(Self {
                id: organization.application?,
                origin: case.origin,
                status: case.status,
                company_name: organization.name.all().next().cloned(),
                reason: case.reason.as_ref().map(ToString::to_string),
            })
        };
        own.or_else(|| situation.owned().find_map(of_business))
    }
}

impl UserClaims {
    pub fn of(situation: &Situation) -> Self {
        let (user, selling_as) = (&situation.user, situation.selling_as());
        Self {
            role: situation.role(),
            status: user.status,
            onboarding_status: user.profile.status(),
            onboarding_state: user.onboarding_state,
            is_merchant: selling_as.is_some(),
            merchant_id: selling_as.or(situation.organizations.first()).map(|organization| organization.headquarter),
            display_name: user.profile.display_name.as_ref().map(|name| name.value.clone()),
            avatar_url: user.profile.avatar.as_ref().and_then(|avatar| avatar.url.clone()),
            location: user.profile.location.clone(),
        }
    }
}

impl Me {
    pub fn of(app: &App, situation: Situation) -> Self {
        let (claims, admission) =
            (UserClaims::of(&situation), situation.admission(app.settings().get("ADMIN_EMAIL_DOMAIN")));
        let application = MyApplication::of(&situation);
        let needs_name = situation.user.names().is_empty() && situation.owned().any(|it| it.application.is_some());
        let Situation { user, organizations, .. } = situation;
        let membership = |organization: Organization| {
            let role = user.membership(organization.id)?.role;
            Some(MyMembership {
                organization_id: organization.id,
                role,
                status: organization.status,
                permissions: organization.permissions(role),
                headquarter_id: organization.headquarter,
                approved: organization.holds().is_reviewed(),
                suspended: organization.holds().is_suspended(),
                standing: organization.grounds.standing_for(Some(role)),
                requirements: organization.grounds.owed,
                slug: organization.slug,
                name: organization.name,
            })
        };
        Self {
            id: user.id,
            email: user.contact_email().cloned(),
            email_verified: user.email_verified,
            pending_email: user.pending_email.clone(),
            locale: user.locale,
            claims,
            requested_role: user.requested_role,
            can_use_app: admission.can_use_app,
            needs_merchant_onboarding: admission.needs_merchant_onboarding,
            code: admission.obstacle,
            next_route: admission.next_route,
            application,
            needs_name,
            memberships: organizations.into_iter().filter_map(membership).collect(),
            has_password: user.password_hash.is_some(),
            totp_enabled: user.authenticator.is_some(),
            recovery_codes_left: user.recovery_codes.len(),
            providers: user.providers(),
            phone: user.phone,
            name: user.name,
        }
    }
}

/// Nothing is cached, so `x-refresh-session` has nothing to skip. It brings Clerk's copy up to date as well.
pub(super) async fn read(cx: Cx, arrival: Arrival) -> Reply<Me> {
    match cx.header("x-refresh-session") {
        Some(flag) if flag == "1" || flag.eq_ignore_ascii_case("true") => refresh(cx, arrival).await,
        _ => Ok(Answer::new(Me::of(&cx, arrival.0))),
    }
}

pub(super) async fn refresh(cx: Cx, Arrival(situation): Arrival) -> Reply<Me> {
    cx.store().request_sync(&situation.user).await?;
    Ok(Answer::new(Me::of(&cx, situation)))
}
