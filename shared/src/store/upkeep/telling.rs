//! Mails a live business's owners what they are asked and which holds start or end, once each.

use std::collections::BTreeMap;

use crate::{
    Result,
    domain::{
        Time,
        application::{
            Application,
            upkeep::{Ask, Phase, Told},
        },
        dues::SALES_GRACE,
        hold::{Capability, HoldCode, Holds},
        organization::Organization,
    },
    mail::{AskedItem, Mail, Notice, RequestedItem},
    settings::Settings,
    store::Tx,
};

/// The holds that have no mail of their own and are not the owner's doing, as the business sees them, each with
/// whether it stops sales.
pub(super) fn mailed_holds(holds: &Holds) -> BTreeMap<HoldCode, bool> {
    let mut mailed = BTreeMap::new();
    for hold in holds.standing().holds {
        let code = match hold.code {
            HoldCode::SanctionsMatch | HoldCode::ScreeningReview => HoldCode::UnderReview,
            HoldCode::IdentityChanged | HoldCode::RequirementsPastDue => hold.code,
            _ => continue,
        };
        *mailed.entry(code).or_insert(false) |= hold.blocks.contains(&Capability::Sell);
    }
    mailed
}

/// When there is next something to tell. A time that has come is now, or the timer's if that is already due.
pub(super) fn next_news(application: &Application, organization: &Organization, now: Time) -> Option<Time> {
    let (upkeep, grounds) = (&application.upkeep, &organization.grounds);
    let letters = upkeep.asks.iter().filter(|ask| ask.due.answered_at.is_none()).filter_map(|ask| match ask.told {
        Told::Nothing => Some(ask.due.from),
        Told::Asked => Some(ask.remind_at()),
        Told::Reminded => None,
    });
    let deadlines = upkeep.asks.iter().filter_map(|ask| ask.due.binding_deadline());
    let turns = deadlines.chain(grounds.owed.late_since().map(|since| since + SALES_GRACE)).filter(|at| *at > now);
    let untold = (upkeep.told_holds != mailed_holds(&grounds.holds)).then_some(now);
    let next = letters.chain(turns).chain(untold).min()?;
    Some(if next > now { next } else { upkeep.wake_at.filter(|at| *at <= now).unwrap_or(now) })
}

pub(super) fn tell(
    tx: &mut Tx,
    settings: &Settings,
    application: &mut Application,
    organization: &Organization,
) -> Result<()> {
    let (now, zone) = (tx.now, application.zone());
    let date = |at: Time| format!("{} ({})", zone.local(at).format("%Y-%m-%d %H:%M"), zone.name());
    let answers = application.working_answers().into_owned();
    let items = |asks: Vec<&Ask>| -> Result<Vec<AskedItem>> {
        let mut items = Vec::new();
        for Ask { cause, request, due, .. } in asks {
            let (field, reason) = answers.as_told(request);
            let step = field.split('.').next().unwrap_or_default();
            items.push(AskedItem {
                cause: *cause,
                item: RequestedItem { field: answers.title(&field), reason },
                deadline: date(due.deadline),
                url: settings.link(&format!("/onboarding/{step}?field={field}&organization={}", organization.id))?,
            });
        }
        Ok(items)
    };
    let unanswered = || application.upkeep.open_asks().filter(|ask| ask.due.answered_at.is_none());

    let (told, holds) = (&application.upkeep.told_holds, mailed_holds(organization.holds()));
    let (mut notices, mut lists_the_late) = (Vec::new(), false);
    let url = settings.link(&format!("/dashboard?organization={}", organization.id))?;
    for (&hold, &stops_sales) in holds.iter().filter(|(code, stops)| told.get(*code) != Some(*stops)) {
        let late_since = organization.grounds.owed.late_since().filter(|_| hold == HoldCode::RequirementsPastDue);
        lists_the_late |= late_since.is_some();
        notices.push(Notice::Held {
            hold,
            stops_sales,
            since: date(late_since.map_or(now, |since| if stops_sales { since + SALES_GRACE } else { since })),
            sales_stop: late_since.filter(|_| !stops_sales).map(|since| date(since + SALES_GRACE)),
            items: items(unanswered().filter(|ask| late_since.is_some() && ask.phase == Phase::Late).collect())?,
            url: url.clone(),
        });
    }
    // Under a suspension nothing has become possible again, and its own end is mailed.
    for &hold in told.keys().filter(|code| !holds.contains_key(*code) && !organization.holds().shut_out()) {
        notices.push(Notice::Lifted { hold, is_free: organization.holds().allow(Capability::Payouts) });
    }

    let is_new = |ask: &&Ask| ask.told == Told::Nothing && !(lists_the_late && ask.phase == Phase::Late);
    let is_near = |ask: &&Ask| ask.told == Told::Asked && ask.phase == Phase::Open && ask.remind_at() <= now;
    let (new, near) = (items(unanswered().filter(is_new).collect())?, items(unanswered().filter(is_near).collect())?);
    for (items, is_reminder) in [(new, false), (near, true)] {
        notices.extend((!items.is_empty()).then_some(Notice::Asked { items, is_reminder }));
    }

    for notice in notices {
        tx.mail_applicant(application, Mail::Upkeep { company: application.company(), notice });
    }
    application.upkeep.told_holds = holds;
    for ask in application.upkeep.asks.iter_mut().filter(|ask| ask.is_open()) {
        ask.told = if ask.remind_at() <= now { Told::Reminded } else { Told::Asked };
    }
    Ok(())
}
