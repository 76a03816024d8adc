//! The caller of every route that acts inside one organization.

use futures::future::BoxFuture;

use super::{acts_as_staff, check_not_suspended};
use crate::{
    Result,
    auth::{Person, SignedIn},
    domain::{
        id::{MerchantId, OrganizationId},
        lifecycle::{Lifecycle, Reference},
        merchant::Merchant,
        organization::Organization,
        parse::Field,
        refusal::{ErrorCode, Refusal},
        role::{MerchantRole, Permission},
        team::{Member, permissions::Entitlements},
        user::User,
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{Stored, Tx, audit::Actor},
};

/// A member of the organization in the path's `{organization_id}`, or platform staff with a platform token.
///
/// Where the path names none, it is a member of the one in `X-Organization-Id`, or else of their first.
pub struct Insider {
    pub user: Stored<User>,
    pub organization: Stored<Organization>,
    /// `None` for the platform's staff.
    pub member: Option<Stored<Member>>,
}

impl Insider {
    pub async fn of(cx: &Cx, person: Person, reference: &Reference) -> Result<Self> {
        let organization = cx.store().find_organization(reference).await?;
        let is_member = organization.as_ref().is_some_and(|found| person.user.membership(found.id).is_some());
        if acts_as_staff(cx, &person.user, is_member) {
            let user = person.into_staff(cx).await?.user;
            let organization = organization.ok_or_else(|| Refusal::not_found("organization"))?;
            return Ok(Self { user, organization, member: None });
        }
        Self::admit(cx, person, organization.filter(|_| is_member)).await
    }

    /// For the routes that are a business's alone, which staff do not reach.
    pub async fn member_of(cx: &Cx, person: Person, named: Option<OrganizationId>) -> Result<Self> {
        let membership = named.map_or(person.user.memberships.first(), |id| person.user.membership(id));
        let organization = cx.store().organization(membership.ok_or_else(Refusal::forbidden)?.organization).await?;
        Self::admit(cx, person, organization).await
    }

    async fn admit(cx: &Cx, person: Person, organization: Option<Stored<Organization>>) -> Result<Self> {
        let organization = organization.ok_or_else(Refusal::forbidden)?;
        let member = cx.store().member(organization.id, person.user.id).await?.ok_or_else(Refusal::forbidden)?;
        check_not_suspended(&organization)?;
        Ok(Self { user: person.user, organization, member: Some(member) })
    }

    pub fn role(&self) -> Option<MerchantRole> {
        self.member.as_ref().map(|member| member.role)
    }

    /// The merchants that they are limited to, or `None` for all.
    pub fn limit(&self) -> Option<&[MerchantId]> {
        self.member.as_ref()?.merchants.as_deref()
    }

    pub fn reaches(&self, merchant: MerchantId) -> bool {
        self.member.as_ref().is_none_or(|member| member.reaches(merchant))
    }

    pub fn has(&self, permission: Permission) -> bool {
        permission.belongs_to(self.role())
    }

    /// What they may do now.
    pub fn permissions(&self) -> Vec<Permission> {
        Entitlements::of(&self.organization, self.member.as_deref(), None).permissions
    }

    pub fn check_role(&self, permission: Permission) -> Result<(), Refusal> {
        let lacks = || ErrorCode::FORBIDDEN.because(format!("This needs the permission {permission}, which you lack."));
        self.has(permission).then_some(()).ok_or_else(lacks)
    }

    /// 403 for a role without the permission, and 409 where archiving has taken it away.
    pub fn check(&self, permission: Permission) -> Result<(), Refusal> {
        self.check_role(permission)?;
        match permission.holds_while(Lifecycle::Archived) {
            true => Ok(()),
            false => self.organization.status.check_writable("organization"),
        }
    }

    /// Members cannot tell what does not exist from what is not theirs.
    pub fn missing(&self, what: &str) -> Refusal {
        if self.member.is_some() { Refusal::forbidden() } else { Refusal::not_found(what) }
    }

    /// A merchant within their reach.
    pub async fn merchant(&self, cx: &Cx, reference: &Reference) -> Result<Stored<Merchant>> {
        let merchant = cx.store().find_merchant(self.organization.id, reference).await?;
        Ok(merchant.filter(|merchant| self.reaches(merchant.id)).ok_or_else(|| self.missing("merchant"))?)
    }

    /// A transaction that commits only if the organization and their place in it are still as they were checked.
    pub fn tx(&self, cx: &Cx) -> Tx {
        let mut tx = cx.tx();
        tx.unchanged(&self.organization);
        if let Some(member) = &self.member {
            tx.unchanged(member);
        }
        tx
    }

    pub fn actor(&self) -> Actor {
        Actor::from(&*self.user)
    }
}

impl SignedIn for Insider {
    fn user(&self) -> &User {
        &self.user
    }
}

impl Caller for Insider {
    const ACCESS: Access = Access::Member;
    const NEEDS: &'static [Need] = Person::NEEDS;

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async {
            let person = Person::identify(cx).await?;
            if let Some(reference) = cx.parameter("organization_id") {
                return Self::of(cx, person, &Reference::new(reference)).await;
            }
            let named = cx.header("x-organization-id").map(OrganizationId::parse).transpose();
            Self::member_of(cx, person, named.map_err(|_| Refusal::forbidden())?).await
        })
    }

    fn scope(&self) -> String {
        self.user.id.to_string()
    }
}
