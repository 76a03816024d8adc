//! The checks `repeat` and `throwaway_mail`.

use std::collections::BTreeSet;

use shared::{
    App, Result,
    domain::{
        application::{Application, Status, card::Card},
        checks::{
            CheckCode,
            CheckResult::{Fail, NotRun, Pass, Warn},
            Verdict,
        },
        field::Email,
        id::ApplicationId,
        repeats::RepeatKind,
    },
    store::{keys, repeats::Repeat, retry, standing::RejectedAddress},
};

pub(super) async fn case(app: &App, id: ApplicationId) -> Result<()> {
    let Some(before) = app.store().stored_checks(id).await? else { return Ok(()) };
    let application = app.store().application(id).await?;
    let (mut checks, mut tx) = (before.edit(), app.tx());
    // A case that has been rejected or sent back keeps what was found while it was under review.
    let is_due =
        |code: CheckCode| application.is_screened() || before.request(code.as_str()).is_some_and(|it| it.check.awaited);
    if is_due(CheckCode::Repeat) {
        checks.answer(CheckCode::Repeat.as_str(), judge_repeats(app, &application).await?, tx.now);
    }
    if is_due(CheckCode::ThrowawayMail) {
        checks.answer(CheckCode::ThrowawayMail.as_str(), judge_mail(application.contact.email.as_ref()), tx.now);
    }
    tx.save_checks(Some(&before), &checks);
    app.store().commit(tx).await
}

pub(super) async fn related(app: &App, id: ApplicationId) -> Result<()> {
    let application = app.store().application(id).await?;
    let repeats = app.store().repeats(id, application.identifiers()).await?;
    let others: BTreeSet<ApplicationId> = repeats.iter().flat_map(|repeat| &repeat.cases).map(|card| card.id).collect();
    for other in others {
        retry(|| case(app, other)).await?;
    }
    Ok(())
}

async fn judge_repeats(app: &App, application: &Application) -> Result<Verdict> {
    let mut identifiers = application.identifiers();
    identifiers.retain(|identifier| identifier.field != "contract");
    let has_values = !identifiers.is_empty() || application.contact.email.is_some();
    let mut repeats = app.store().repeats(application.id, identifiers).await?;
    // Two businesses may well upload the same blank form, so a shared file counts for less.
    repeats.sort_by_key(|repeat| repeat.kind == RepeatKind::Document);
    if let Some(verdict) = repeats_a_hit(app, &repeats).await? {
        return Ok(verdict);
    }
    let is_barred = |card: &&Card| matches!(card.status, Status::Rejected | Status::Suspended);
    let barred: Vec<(&Repeat, &Card)> =
        repeats.iter().filter_map(|repeat| Some((repeat, repeat.cases.iter().find(is_barred)?))).collect();
    if let Some(email) = &application.contact.email
        && app.store().user_by_email(email).await?.is_some_and(|user| user.was_turned_down)
    {
        return Ok(Fail.because("Its account was turned down under an earlier email address."));
    }
    let rejected = match &application.contact.email {
        Some(email) => app.store().get::<RejectedAddress>(keys::application::rejected_address(email)).await?,
        None => None,
    };
    let rejected = rejected.map(|marker| marker.application).filter(|other| *other != application.id);

    let shares = |repeat: &Repeat, card: &Card| {
        format!("It has the same {} as the {} case {}.", noun(repeat.kind), card.status, card.id)
    };
    let crowded = repeats.iter().find(|repeat| repeat.has_more && repeat.kind != RepeatKind::Document);
    let verdict = match (barred.first(), rejected, crowded) {
        (Some((repeat, card)), ..) if repeat.kind != RepeatKind::Document => Fail.because(shares(repeat, card)),
        (_, Some(other), _) => Fail.because(format!("It has the same email address as the rejected case {other}.")),
        (Some((repeat, card)), ..) => Warn.because(shares(repeat, card)),
        (.., Some(repeat)) => Warn.because(format!(
            "More than ten other cases have the same {}. Only the latest were looked at.",
            noun(repeat.kind)
        )),
        _ if has_values => Pass.because("No rejected or suspended case has its numbers, documents or email address."),
        _ => NotRun.because("The case has no number, document or email address to look for."),
    };
    Ok(verdict.about(barred.iter().map(|(repeat, _)| &repeat.field)))
}

/// Or someone who is listed could apply again under another name.
async fn repeats_a_hit(app: &App, repeats: &[Repeat]) -> Result<Option<Verdict>> {
    let mut seen = BTreeSet::new();
    for repeat in repeats {
        for card in &repeat.cases {
            if repeat.kind == RepeatKind::Document || !seen.insert(card.id) {
                continue;
            }
            let screened = app.store().screened(card.id).await?;
            if screened.case.hits.iter().any(|hit| hit.blocks()) {
                let (what, other) = (noun(repeat.kind), card.id);
                let why = format!("It has the same {what} as the case {other}, which had a screening hit.");
                return Ok(Some(Fail.because(why).about([&repeat.field])));
            }
        }
    }
    Ok(None)
}

fn noun(kind: RepeatKind) -> &'static str {
    match kind {
        RepeatKind::TaxId => "tax or registration number",
        RepeatKind::BankAccount => "bank account",
        RepeatKind::OwnerId => "owner",
        RepeatKind::Document => "document",
    }
}

fn judge_mail(email: Option<&Email>) -> Verdict {
    let Some(domain) = email.map(Email::domain) else { return NotRun.because("The case has no email address.") };
    // Not the crate's `is_valid`, which would also turn down an address for its spelling.
    let is_under =
        |listed: &&str| domain.strip_suffix(*listed).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'));
    match mailchecker::blacklist().iter().any(is_under) {
        true => Fail.because(format!("{domain} gives out throwaway addresses.")),
        false => Pass.because(format!("{domain} is not a known source of throwaway addresses.")),
    }
}
