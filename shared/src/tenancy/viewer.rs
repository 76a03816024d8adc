//! The caller of the lists that span organizations.

use futures::future::BoxFuture;

use super::acts_as_staff;
use crate::{
    Result,
    auth::Person,
    domain::{
        id::OrganizationId, lifecycle::Lifecycle, organization::Organization, refusal::ErrorCode, role::MerchantRole,
        user::User,
    },
    function::Need,
    http::{Access, Caller, Cx},
    store::{
        Stored,
        listing::{Slice, Window},
        organization::search,
    },
};

/// Someone with a role in an organization, or platform staff with a platform token. Anyone else is refused, so that a
/// missing grant never passes for an empty list.
pub struct Viewer {
    pub user: Stored<User>,
    is_staff: bool,
}

impl Viewer {
    pub fn role_in(&self, organization: OrganizationId) -> Option<MerchantRole> {
        self.user.membership(organization).filter(|_| !self.is_staff).map(|membership| membership.role)
    }

    /// One page of the organizations that they may see, newest first, and the total.
    pub async fn organizations(
        &self,
        cx: &Cx,
        status: Option<Lifecycle>,
        window: &Window,
    ) -> Result<(Slice<Organization>, u64)> {
        if self.is_staff {
            return cx.store().all_organizations(status, window).await;
        }
        Ok(paged(cx.store().organizations_of(&self.user).await?, status, window))
    }

    /// The same, of those that match a search. Needs `Query`.
    pub async fn search(
        &self,
        cx: &Cx,
        text: &str,
        status: Option<Lifecycle>,
        window: &Window,
    ) -> Result<(Slice<Organization>, u64)> {
        let mut found = match self.is_staff {
            true => cx.store().search_organizations(text).await?.0,
            false => cx.store().organizations_of(&self.user).await?,
        };
        found.retain(|organization| search::is_match(organization, text));
        Ok(paged(found, status, window))
    }
}

fn paged(mut all: Vec<Organization>, status: Option<Lifecycle>, window: &Window) -> (Slice<Organization>, u64) {
    all.retain(|organization| Lifecycle::listed(status).contains(&organization.status));
    all.sort_by_key(|organization| std::cmp::Reverse(organization.id));
    let total = all.len() as u64;
    (window.cut(all, true, |organization| organization.id.to_string()), total)
}

impl Caller for Viewer {
    const ACCESS: Access = Access::SignedIn;
    const NEEDS: &'static [Need] = Person::NEEDS;

    fn identify(cx: &Cx) -> BoxFuture<'_, Result<Self>> {
        Box::pin(async {
            let person = Person::identify(cx).await?;
            let is_member = !person.user.memberships.is_empty();
            if acts_as_staff(cx, &person.user, is_member) {
                return Ok(Self { user: person.into_staff(cx).await?.user, is_staff: true });
            }
            if !is_member {
                return Err(ErrorCode::FORBIDDEN.because("You have no role in any organization.").into());
            }
            Ok(Self { user: person.user, is_staff: false })
        })
    }

    fn scope(&self) -> String {
        self.user.id.to_string()
    }
}
