//! What rules read of a case beside its answers, and the list of every fact.

use super::{Obstacle, Rule};
use crate::domain::{
    Time,
    application::{Application, Origin},
    checks::{Check, CheckResult},
    country,
    expression::{Datum, Fact, FactKind, Facts},
    module::Module,
    screening::{CaseScreening, ListKind, Lists, ScreeningStatus},
    wizard::{FieldKind, Form, built_in_facts},
};

pub(super) const RISK_SCORE: &str = "risk_score";
const CHECK_LISTS: [(&str, CheckResult); 3] = [
    ("checks_warned", CheckResult::Warn),
    ("checks_failed", CheckResult::Fail),
    ("checks_not_run", CheckResult::NotRun),
];

/// Every fact that these rules can name. `own` are the operator's questions.
pub fn known_facts(check_codes: &[String], own: Vec<Fact>, rules: &[Rule]) -> Vec<Fact> {
    use FactKind::{Flag, Number, Text, TextList};
    let mut facts = built_in_facts();
    facts.extend(own);
    for demand in rules.iter().filter_map(|rule| rule.then.require_document.as_ref()) {
        if facts.iter().all(|fact| fact.path != demand.field) {
            facts.push(Fact::of_answer(&demand.field, FieldKind::File));
        }
    }
    let results = CheckResult::NAMES.join(", ");
    facts.extend(check_codes.iter().map(|code| Fact::new(format!("checks.{code}"), Text, &results)));
    facts.extend(CHECK_LISTS.map(|(path, result)| Fact::new(path, TextList, format!("The checks that gave {result}"))));
    facts.extend([
        Fact::new("products.currency", Text, "Of the amounts, such as USD"),
        Fact::new("ownership.people.*.id", Text, "As in owners.people"),
        Fact::new("ownership.people.*.effective_percent", Number, "Directly and through companies"),
        Fact::new("ownership.people.*.is_beneficial_owner", Flag, ""),
        Fact::new("ownership.unexplained_percent", Number, "What reaches no person, listed company or state"),
        Fact::new("origin", Text, Origin::NAMES.join(", ")),
        Fact::new("modules", TextList, Module::NAMES.join(", ")),
        Fact::new("contact.email", Text, ""),
        Fact::new("contact.email_domain", Text, ""),
        Fact::new("screening.status", Text, "clear, hits, stale, no_list, no_name"),
        Fact::new("screening.hits", Number, "Open or confirmed"),
        Fact::new("screening.cleared_hits", Number, "Cleared by staff"),
        Fact::new("figures.monthly_volume", Number, "As the host reported it, in the currency's smallest unit"),
        Fact::new("figures.currency", Text, "As the host reported it"),
        Fact::new("figures.chargeback_rate", Number, "As the host reported it, in percent"),
        Fact::new("today", Text, "As 2026-12-31, where the business is"),
        Fact::new(RISK_SCORE, Number, "The sum of the rules' scores. A rule that scores cannot read it"),
    ]);
    facts
}

pub struct CaseEvidence {
    pub screening: ScreeningStatus,
    pub hits: usize,
    pub cleared_hits: usize,
    pub has_sanctions_list: bool,
    pub checks: Vec<Check>,
    pub now: Time,
}

impl CaseEvidence {
    pub fn of(application: &Application, case: &CaseScreening, lists: &Lists, checks: Vec<Check>, now: Time) -> Self {
        Self {
            screening: case.status(application, lists, now),
            hits: case.omitted + case.hits.iter().filter(|hit| hit.blocks()).count(),
            cleared_hits: case.hits.iter().filter(|hit| hit.is_current && !hit.blocks()).count(),
            has_sanctions_list: lists.lists.iter().any(|list| list.kind() == ListKind::Sanctions),
            checks,
            now,
        }
    }

    /// As it would have been before staff touched the case, had the lists been current.
    pub fn before_review(self) -> Self {
        let hits = self.hits + self.cleared_hits;
        let screening = match self.screening {
            _ if hits > 0 => ScreeningStatus::Hits,
            ScreeningStatus::NoName => ScreeningStatus::NoName,
            _ => ScreeningStatus::Clear,
        };
        let checks = self.checks.into_iter().map(|check| Check { awaited: false, ..check }).collect();
        Self { screening, hits, cleared_hits: 0, has_sanctions_list: true, checks, now: self.now }
    }

    pub(super) fn obstacles(&self) -> Vec<Obstacle> {
        let screening = match self.screening {
            ScreeningStatus::Hits => Some(Obstacle::Hits),
            ScreeningStatus::NoList => Some(Obstacle::NoList),
            _ if !self.has_sanctions_list => Some(Obstacle::NoList),
            ScreeningStatus::Pending => Some(Obstacle::ScreeningPending),
            ScreeningStatus::Stale => Some(Obstacle::StaleList),
            ScreeningStatus::NoName => Some(Obstacle::NoName),
            ScreeningStatus::Clear => None,
        };
        let failed = self.checks.iter().any(|check| check.result == CheckResult::Fail).then_some(Obstacle::CheckFailed);
        [screening, failed, self.awaits_check().then_some(Obstacle::CheckAwaited)].into_iter().flatten().collect()
    }

    fn awaits_check(&self) -> bool {
        self.checks.iter().any(|check| check.awaited)
    }

    pub(super) fn facts(&self, application: &Application) -> Facts {
        let answers = application.current_answers();
        let mut facts = Facts::of_answers(&answers, Form::of(&answers).questions());
        let ownership = answers.ownership();
        let people = ownership.people.iter().map(|share| {
            let mut person = Facts::default();
            person.set("id", Datum::text(&share.id));
            person.set("effective_percent", Datum::Decimal(share.effective_percent));
            person.set("is_beneficial_owner", Datum::Flag(share.is_beneficial_owner));
            Datum::from(person)
        });
        facts.set("ownership.people", Datum::list(people));
        facts.set("ownership.unexplained_percent", Datum::Decimal(ownership.unexplained_percent));
        let unless = |is_awaited: bool, value: Datum| if is_awaited { Datum::Awaited } else { value };
        for check in &self.checks {
            facts.set(&format!("checks.{}", check.code), unless(check.awaited, Datum::text(check.result.as_str())));
        }
        for (path, result) in CHECK_LISTS {
            let codes = self.checks.iter().filter(|check| check.result == result).map(|check| Datum::text(&check.code));
            facts.set(path, unless(self.awaits_check(), Datum::list(codes)));
        }
        let is_pending = self.screening == ScreeningStatus::Pending;
        facts.set("screening.status", unless(is_pending, Datum::text(self.screening.as_str())));
        facts.set("screening.hits", unless(is_pending, Datum::count(self.hits)));
        facts.set("screening.cleared_hits", Datum::count(self.cleared_hits));
        facts.set("products.currency", Datum::text(country::currency(application.business.country).to_string()));
        facts.set("origin", Datum::text(application.origin.as_str()));
        facts.set("modules", Datum::list(application.modules.iter().map(|module| Datum::text(module.as_str()))));
        facts.set("today", Datum::text(application.today(self.now).to_string()));
        if let Some(email) = &application.contact.email {
            facts.set("contact.email", Datum::text(email.as_str()));
            facts.set("contact.email_domain", Datum::text(email.domain()));
        }
        if let Some(figures) = &application.figures {
            facts.set("figures.monthly_volume", Datum::count(figures.monthly_volume));
            facts.set("figures.currency", Datum::text(figures.currency.to_string()));
            facts.set("figures.chargeback_rate", figures.chargeback_rate.map_or(Datum::Null, Datum::Decimal));
        }
        facts
    }
}
