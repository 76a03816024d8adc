use shared::{
    auth::Newcomer,
    domain::{Locale, user::User},
    http::{Body, Cx, Done, Reply},
    input, route,
};

route! {
    name: "own-locale", path: "/me/locale", size: Standard, needs: [Save];
    PUT choose -> [200], "Choose the language that your mail includes";
}

input! {
    struct OwnLocale {
        locale: Locale,
    }
}

async fn choose(cx: Cx, person: Newcomer, Body(OwnLocale { locale }): Body<OwnLocale>) -> Reply<Done> {
    let mut tx = cx.tx();
    if person.user.locale != locale {
        tx.save_user(Some(&person.user), &User { locale, ..person.user.edit() });
    }
    cx.commit(tx, Done {}).await
}
