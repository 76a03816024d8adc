use shared::{
    auth::{Account, session},
    http::{Cx, Done, Reply},
    route,
};

route! {
    name: "logout", path: "/auth/logout", size: Standard, needs: [Delete];
    POST logout -> [200] Unkeyed, "End this session";
}

async fn logout(cx: Cx, account: Account) -> Reply<Done> {
    let mut tx = cx.tx();
    if let Some(session) = &account.session {
        tx.delete(session);
    }
    Ok(cx.commit(tx, Done {}).await?.header("set-cookie", session::cookie(&cx, session::COOKIE, "", 0)))
}
