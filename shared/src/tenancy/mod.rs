//! The callers who act inside one organization.

mod insider;
mod viewer;

use futures::future::BoxFuture;
pub use insider::Insider;
pub use viewer::Viewer;

use crate::{
    Result,
    auth::Person,
    domain::{
        id::OrganizationId,
        organization::Organization,
        parse::Field,
        refusal::{ErrorCode, Refusal},
        role::MerchantRole,
        user::User,
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{Stored, audit::Actor},
};

/// A member of the organization that the path's `{organization_id}` or `X-Organization-Id` names, or else of their first.
///
/// While the organization is archived, they are admitted only to read.
pub struct Teammate {
    pub user: Stored<User>,
    pub organization: Stored<Organization>,
    pub role: MerchantRole,
}

impl Teammate {
    /// For a path that names the organization under another parameter.
    pub async fn of(cx: &Cx, person: Person, organization: Option<OrganizationId>) -> Result<Self> {
        let user = person.user;
        let membership = organization.map_or(user.memberships.first(), |id| user.membership(id));
        let membership = membership.ok_or_else(Refusal::forbidden)?.clone();
        let organization = cx.store().organization(membership.organization).await?.ok_or_else(Refusal::forbidden)?;
        check_not_suspended(&organization)?;
        if cx.request().method() != http::Method::GET {
            organization.status.check_writable("organization")?;
        }
        Ok(Self { user, organization, role: membership.role })
    }

    pub fn check_owner(&self) -> Result<(), Refusal> {
        match self.role {
            MerchantRole::Owner => Ok(()),
            _ => Err(ErrorCode::FORBIDDEN.because("Only an owner can do this.")),
        }
    }

    pub fn actor(&self) -> Actor {
        Actor::from(&*self.user)
    }
}

impl Caller for Teammate {
    const ACCESS: Access = Access::Member;
    const NEEDS: &'static [Need] = Person::NEEDS;

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async {
            let person = Person::identify(cx).await?;
            let named = cx.parameter("organization_id").or_else(|| cx.header("x-organization-id").map(str::to_owned));
            let named = named.map(|id| OrganizationId::parse(&id).map_err(|_| Refusal::forbidden())).transpose()?;
            Self::of(cx, person, named).await
        })
    }

    fn scope(&self) -> String {
        self.user.id.to_string()
    }
}

fn check_not_suspended(organization: &Organization) -> Result<(), Refusal> {
    if organization.suspended { Err(ErrorCode::SUSPENDED.because("This business is suspended.")) } else { Ok(()) }
}

/// Staff who also belong to a business act as staff when they show a platform token, or have no other way in.
fn acts_as_staff(cx: &Cx, user: &User, is_member: bool) -> bool {
    user.role.is_staff() && (!is_member || cx.header("x-platform-token").is_some())
}
