//! What the host platform is told. An event holds ids and statuses, and no personal data.
//!
//! The comments on events and on their members are published, in the OpenAPI document and in the reference.

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;

use crate::domain::{
    application::{Origin, Status},
    dues::Owed,
    field::Slug,
    hold::Standing,
    host::webhook::EndpointId,
    id::{ApplicationId, MerchantId, OrganizationId, UserId},
    lifecycle::Lifecycle,
    organization::{Organization, saga::License},
    pos::PosProvider,
    role::MerchantRole,
};

/// In a declared type, stands for each status of an application.
const STATUS: &str = "{status}";

macro_rules! events {
    ($($(#[doc = $when:literal])+ $name:ident($data:ty) = $kind:literal,)+) => {
        /// Serializes as the `data` of its payload.
        #[derive(Serialize)]
        #[serde(untagged)]
        pub enum Event { $($(#[doc = $when])+ $name($data)),+ }

        impl Event {
            pub const DECLARED: &[Declared] = &[$(Declared {
                name: stringify!($name),
                kind: $kind,
                when: concat!($($when),+).trim_ascii(),
                data: SchemaGenerator::subschema_for::<$data>,
            }),+];

            fn declared_kind(&self) -> &'static str {
                match self { $(Self::$name(_) => $kind),+ }
            }
        }
    };
}

events! {
    /// An application enters that status.
    ApplicationStatus(StatusChange) = "application.{status}",
    /// Screening finds a new possible match.
    ScreeningHit(FlaggedCase) = "application.screening_hit",
    /// An approved business's payout account changes.
    BankAccountChanged(CaseIds) = "application.bank_account_changed",
    /// Staff accept a change to a live business's answers.
    Amended(CaseIds) = "application.amended",
    /// An organization is made, by any way in.
    OrganizationCreated(OrganizationFacts) = "organization.created",
    /// An organization is saved.
    OrganizationUpdated(OrganizationFacts) = "organization.updated",
    /// What a business may do changes, or the reason does.
    StandingChanged(StandingChange) = "organization.standing_changed",
    /// A live business is asked for something, answers, misses a deadline, or has one moved or ended.
    RequirementsChanged(RequirementsChange) = "organization.requirements_changed",
    /// Another merchant becomes the headquarter.
    HeadquarterChanged(HeadquarterChange) = "organization.headquarter_changed",
    /// The owner leaves the finished checklist.
    SetupCompleted(FinishedSetup) = "organization.setup_completed",
    /// An owner or manager asks to connect a point-of-sale provider.
    PosConnectionRequested(PosConnection) = "organization.pos_connection_requested",
    /// A new preference rules the connected provider out.
    PosDisconnected(PosConnection) = "organization.pos_disconnected",
    /// A merchant is added, the headquarter included.
    MerchantCreated(MerchantFacts) = "merchant.created",
    /// A merchant is saved, or its status changes.
    MerchantUpdated(MerchantFacts) = "merchant.updated",
    /// Someone gains access to an organization.
    MemberAdded(MemberFacts) = "member.added",
    /// A member's role or merchants change.
    MemberUpdated(MemberFacts) = "member.updated",
    /// A member leaves, or is removed.
    MemberRemoved(MemberFacts) = "member.removed",
    /// Staff set up a client with a licence.
    LicenseIssued(License) = "license.issued",
    /// An admin sends an endpoint a test.
    Test(TestedEndpoint) = "webhook.test",
}

impl Event {
    /// The payload's `type`.
    pub fn kind(&self) -> String {
        match self {
            Self::ApplicationStatus(change) => self.declared_kind().replace(STATUS, change.status.as_str()),
            _ => self.declared_kind().to_owned(),
        }
    }
}

/// One line of the table above.
pub struct Declared {
    pub name: &'static str,
    pub kind: &'static str,
    pub when: &'static str,
    pub data: fn(&mut SchemaGenerator) -> Schema,
}

impl Declared {
    /// Each `type` that it is sent under.
    pub fn kinds(&self) -> Vec<String> {
        let mut kinds: Vec<_> = Status::NAMES.iter().map(|status| self.kind.replace(STATUS, status)).collect();
        kinds.dedup();
        kinds
    }
}

#[derive(Serialize, JsonSchema)]
pub struct StatusChange {
    pub application_id: ApplicationId,
    pub origin: Origin,
    pub status: Status,
    /// Null for a new application.
    pub previous_status: Option<Status>,
    /// Null while it has no organization.
    pub organization_id: Option<OrganizationId>,
}

#[derive(Serialize, JsonSchema)]
pub struct FlaggedCase {
    pub application_id: ApplicationId,
    pub status: Status,
    /// Null while it has no organization.
    pub organization_id: Option<OrganizationId>,
}

#[derive(Serialize, JsonSchema)]
pub struct CaseIds {
    pub application_id: ApplicationId,
    pub organization_id: Option<OrganizationId>,
}

#[derive(Serialize, JsonSchema)]
pub struct OrganizationFacts {
    pub organization_id: OrganizationId,
    pub slug: Slug,
    pub status: Lifecycle,
    pub headquarter_id: MerchantId,
    /// Null if it has no case.
    pub application_id: Option<ApplicationId>,
    /// Order its events by this.
    pub version: u64,
}

impl OrganizationFacts {
    pub fn of(organization: &Organization) -> Self {
        Self {
            organization_id: organization.id,
            slug: organization.slug.clone(),
            status: organization.status,
            headquarter_id: organization.headquarter,
            application_id: organization.application,
            version: organization.revision,
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct HeadquarterChange {
    #[serde(flatten)]
    pub organization: OrganizationFacts,
    pub previous_headquarter_id: MerchantId,
}

#[derive(Serialize, JsonSchema)]
pub struct StandingChange {
    pub organization_id: OrganizationId,
    /// Null if it has no case.
    pub application_id: Option<ApplicationId>,
    /// Rises with each change. Events can overtake each other, and the highest is the truth.
    pub sequence: u64,
    #[serde(flatten)]
    pub standing: Standing,
}

#[derive(Serialize, JsonSchema)]
pub struct RequirementsChange {
    pub organization_id: OrganizationId,
    pub application_id: Option<ApplicationId>,
    /// Rises with each change, of these or of the standing. Of each kind of event, the highest is the truth.
    pub sequence: u64,
    /// What has been asked since its approval.
    pub requirements: Owed,
}

#[derive(Serialize, JsonSchema)]
pub struct TestedEndpoint {
    pub endpoint_id: EndpointId,
}

#[derive(Serialize, JsonSchema)]
pub struct FinishedSetup {
    pub organization_id: OrganizationId,
}

#[derive(Serialize, JsonSchema)]
pub struct PosConnection {
    pub organization_id: OrganizationId,
    pub provider: PosProvider,
}

#[derive(Serialize, JsonSchema)]
pub struct MerchantFacts {
    pub organization_id: OrganizationId,
    pub merchant_id: MerchantId,
    pub status: Lifecycle,
    /// Order its events by this.
    pub version: u64,
}

#[derive(Serialize, JsonSchema)]
pub struct MemberFacts {
    pub organization_id: OrganizationId,
    pub user_id: UserId,
    /// Null once they are removed.
    pub role: Option<MerchantRole>,
    /// The merchants that they are limited to. Null for all, and once they are removed.
    pub merchant_ids: Option<Vec<MerchantId>>,
}
