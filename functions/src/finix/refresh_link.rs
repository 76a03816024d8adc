use shared::{
    auth::Person,
    domain::refusal::Refusal,
    http::{Answer, Cx, Reply},
    route,
};

use super::HostedForm;

route! {
    name: "finix-refresh-link", path: "/marketplace/merchant/onboard/refresh-link", size: Standard,
    needs: [Throttle, Secret(Finix)];
    POST refresh -> [200] Unkeyed, "Get a new link to the caller's hosted form";
}

async fn refresh(cx: Cx, person: Person) -> Reply<HostedForm> {
    let seller = cx.store().seller(person.user.id).await?;
    let seller = seller.ok_or_else(|| Refusal::not_found("form yet: call POST /marketplace/merchant/onboard"))?;
    HostedForm::again(&cx, &seller).await.map(Answer::new)
}
