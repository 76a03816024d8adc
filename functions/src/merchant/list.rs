use shared::{
    Error, Result,
    domain::{
        entries::Both,
        id::UserId,
        lifecycle::{Lifecycle, StatusFilter},
        merchant::{
            save::{MerchantFields, Shop},
            view::{MerchantDetail, MerchantSummary},
        },
        parse::Invalid,
        refusal::Refusal,
        role::Permission,
    },
    http::{Cx, Json, Listing, Page, Paged, Query, Reply},
    input, route,
    store::{Tx, keys, team::OwnerSeat},
    tenancy::Insider,
};

route! {
    name: "merchants", path: "/organizations/{organization_id}/merchants", size: Standard,
    needs: [Read, Query, Index, Put, Count, Check, Secret(FieldKeys), Secret(FingerprintKey)];
    GET list -> [200], "The organization's merchants that the caller may see";
    POST create -> [201], "Add a merchant, with its channels and categories";
}

input! {
    pub(crate) struct OnBehalf {
        /// For the platform's staff: the owner to link. The one with the oldest account unless given.
        owner_id: Option<UserId>,
    }
}

async fn list(
    cx: Cx,
    insider: Insider,
    Query(Paged(window, filter)): Query<Paged<StatusFilter>>,
) -> Listing<MerchantSummary> {
    let organization = &insider.organization;
    let (page, counts) = cx.store().merchants(organization.id, insider.limit(), filter.status, &window).await?;
    let total = counts.total(&Lifecycle::listed(filter.status));
    Ok(Page::new(page.map(|merchant| MerchantSummary::of(merchant, organization)), &window, total))
}

async fn create(cx: Cx, insider: Insider, body: Json<(Both<MerchantFields, OnBehalf>,)>) -> Reply<MerchantDetail> {
    insider.check(Permission::ManageOrganization)?;
    let Both(fields, on_behalf) = body.read()?;
    let (tx, mut shops) = add(&cx, &insider, vec![(String::new(), fields)], on_behalf).await?;
    let shop = shops.pop().ok_or_else(|| Error::internal("no merchant was made"))?;
    cx.commit(tx, MerchantDetail::of(shop, &insider.organization, true)).await
}

/// An owner links themselves to what they add. Staff link an owner, and gain no grant of their own.
pub(crate) async fn add(
    cx: &Cx,
    insider: &Insider,
    merchants: Vec<(String, MerchantFields)>,
    on_behalf: OnBehalf,
) -> Result<(Tx, Vec<Shop>)> {
    if merchants.iter().any(|(_, fields)| fields.finance_accounts.as_ref().is_some_and(|all| !all.is_empty())) {
        insider.check(Permission::ChangeBanking)?;
    }
    let (organization, mut tx) = (insider.organization.id, insider.tx(cx));
    let owner = match &insider.member {
        Some(member) => member.user,
        None => {
            let seat = match on_behalf.owner_id {
                Some(user) => cx.store().get::<OwnerSeat>(keys::team::owner(organization, user)).await?,
                None => cx.store().owners(organization, 1).await?.pop(),
            };
            let no_owner = Invalid::new("not_an_owner", "is not an owner of this organization");
            let seat = seat.ok_or_else(|| Refusal::invalid("owner_id", no_owner))?;
            tx.unchanged(&seat);
            seat.user
        }
    };
    let shops = cx.store().create_merchants(&mut tx, &insider.organization, merchants, owner, &insider.actor()).await?;
    Ok((tx, shops))
}
