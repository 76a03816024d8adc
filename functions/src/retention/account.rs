use chrono::Duration;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    Result,
    auth::{Account, Newcomer, password, session},
    domain::{
        Time,
        account::session::{FamiliarNetwork, Session},
        audit::AuditAction,
        field::Email,
        parse::Invalid,
        refusal::Refusal,
        role::MerchantRole,
        user::{User, identity::Provider},
    },
    http::{Body, Cx, Done, Reply},
    input,
    input::Unchecked,
    mail::Mail,
    route,
    store::{Range, keys, throttle::Limit},
};

use crate::{account::me::Me, wizard::view::ApplicationView};

route! {
    name: "own-account", path: "/me/account", size: Large, needs: [Query, Save, Secret(LinkKeys)];
    GET download -> [200], "Your own data: your account, sign-ins, applications and activity. Asking for it is audited";
    DELETE close -> [200] Unkeyed, "Close your account for good, and erase its data and your draft";
}

/// Of each list, so that the reply stays within what a function may send.
const MOST_LISTED: usize = 2000;

#[derive(Serialize, JsonSchema)]
struct OwnData {
    exported_at: Time,
    account: Me,
    created_at: Time,
    terms_version: Option<String>,
    terms_accepted_at: Option<Time>,
    logins: Vec<OwnLogin>,
    sessions: Vec<OwnSession>,
    /// Where they have signed in from in the last 90 days.
    networks: Vec<String>,
    /// Their own, and those of the businesses that they own. Identity and bank numbers are masked.
    applications: Vec<ApplicationView>,
    /// What has happened to the account, oldest first.
    activity: Vec<OwnEvent>,
}

#[derive(Serialize, JsonSchema)]
struct OwnLogin {
    provider: Provider,
    issuer: String,
    subject: String,
    email: Option<Email>,
}

#[derive(Serialize, JsonSchema)]
struct OwnSession {
    address: String,
    user_agent: Option<String>,
    created_at: Time,
    renewed_at: Time,
}

#[derive(Serialize, JsonSchema)]
struct OwnEvent {
    at: Time,
    action: String,
}

async fn download(cx: Cx, Account { user, .. }: Account) -> Reply<OwnData> {
    let (store, id) = (cx.store(), user.id);
    let sessions = store.list::<Session>(Range::under(keys::account::sessions(id)), MOST_LISTED).await?;
    let session = |Session { address, user_agent, created_at, renewed_at, .. }| OwnSession {
        address,
        user_agent,
        created_at,
        renewed_at,
    };
    let networks = Range::under(keys::account::familiar_network(id, ""));
    let networks = store.list::<FamiliarNetwork>(networks, MOST_LISTED).await?;
    let trail = store.trail(&id.into(), MOST_LISTED).await?;
    let logins = user.identities.iter().cloned().map(|it| OwnLogin {
        provider: it.login.provider,
        issuer: it.login.issuer,
        subject: it.login.subject,
        email: it.email,
    });
    let logins = logins.collect();
    let (terms_version, terms_accepted_at) =
        user.profile.acknowledgement.clone().map(|terms| (terms.terms_version, terms.accepted_at)).unzip();
    let (applications, situation) = (applications(&cx, &user).await?, store.situation(user.edit()).await?);
    let data = OwnData {
        exported_at: cx.now(),
        account: Me::of(&cx, situation),
        created_at: user.created_at,
        terms_version,
        terms_accepted_at,
        logins,
        sessions: sessions.into_iter().map(|it| session(it.value)).collect(),
        networks: networks.into_iter().map(|it| it.value.network).collect(),
        applications,
        activity: trail.into_iter().map(|entry| OwnEvent { at: entry.event.at, action: entry.event.action }).collect(),
    };
    let mut tx = cx.tx();
    tx.audit_own(id, AuditAction::DataDownloaded, json!({}));
    cx.commit(tx, data).await
}

/// Each as the wizard shows it to them, so nothing is in it that they may not see.
async fn applications(cx: &Cx, user: &User) -> Result<Vec<ApplicationView>> {
    let mut cases = Vec::from_iter(cx.store().application_of(user).await?);
    for organization in cx.store().organizations_of(user).await? {
        let is_owned = user.membership(organization.id).is_some_and(|it| it.role == MerchantRole::Owner);
        if let Some(id) = organization.application.filter(|id| is_owned && cases.iter().all(|case| case.id != *id)) {
            cases.push(cx.store().application(id).await?);
        }
    }
    Ok(cases.iter().map(|case| ApplicationView::of(case, cx.now())).collect())
}

input! {
    struct Closing {
        /// Required unless the account has none.
        password: Option<Unchecked>,
    }
}

async fn close(cx: Cx, caller: Newcomer, Body(closing): Body<Closing>) -> Reply<Done> {
    let user = &caller.user;
    if let Some(hash) = user.password_hash.as_deref() {
        let typed = closing.password.ok_or_else(|| Refusal::invalid("password", Invalid::required()))?;
        let (most, window) = (cx.settings().number("LOGIN_LIMIT")?, Duration::minutes(15));
        let guesses = Limit { what: "account_closing", whose: user.id.to_string(), most, window };
        cx.store().count_attempt(&[&guesses]).await?;
        if !password::verify(&typed.0, Some(hash)).await? {
            return Err(Refusal::invalid("password", Invalid::new("wrong_password", "is wrong")).into());
        }
    }
    let mut tx = cx.tx();
    cx.store().close_account(&mut tx, user).await?;
    if let Some(email) = user.email.as_ref().filter(|_| user.email_verified) {
        tx.mail(email, user.locale, Mail::AccountClosed);
    }
    Ok(cx.commit(tx, Done {}).await?.header("set-cookie", session::cookie(&cx, session::COOKIE, "", 0)))
}
