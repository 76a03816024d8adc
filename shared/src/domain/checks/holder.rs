//! Whether a payout account is held by the business.

use screening::{Kind, THRESHOLD, compare};

use super::{
    CheckResult::{Fail, Pass, Warn},
    Verdict,
};
use crate::domain::{
    application::Application,
    field::{Name, Percent, fold, tax::Holder},
    wizard::path,
};

/// The matcher's threshold is set to miss no listed name. A changed letter or an added "Holdings" scores between the two.
const SAME_NAME: f64 = 0.92;

impl Application {
    /// Judges the name on a payout account, whether the case's own or one that is asked for in its place.
    pub fn judge_holder(&self, holder: &str) -> Verdict {
        let best =
            |names: &[String], kind| names.iter().map(|name| compare(holder, name, kind).score).fold(0.0, f64::max);
        let legal = self.legal_names();
        let people: Vec<String> = self.answers.persons().iter().map(|person| person.name.to_string()).collect();
        let trading = Vec::from_iter(self.answers.parsed::<Name>(path::DBA).map(|name| name.to_string()));
        let is_individual = self.holder() == Holder::Person;

        let (as_business, as_person) = (best(&legal, Kind::Company), best(&people, Kind::Person));
        let as_proprietor = match is_individual {
            true => best(&[legal.clone(), self.proprietor()].concat(), Kind::Person),
            false => 0.0,
        };
        let is_spelt_as = |names: &[String]| names.iter().any(|name| fold(name) == fold(holder));
        let verdict = if is_spelt_as(&legal) {
            Pass.because("The account is in the business's legal name.")
        } else if as_proprietor >= SAME_NAME {
            Pass.because("The account is in the sole proprietor's name.")
        } else if as_business >= SAME_NAME && is_spelt_as(&people) {
            // The matcher sets legal forms aside, and so takes a person for the company that bears their name.
            Warn.because(format!("The account is held by “{holder}”, who may be the owner and not the business."))
        } else if as_business >= SAME_NAME {
            Pass.because(format!("The holder “{holder}” matches the business's legal name."))
        } else if best(&trading, Kind::Company) >= SAME_NAME {
            Warn.because(format!("The holder “{holder}” is the trading name, which only the applicant vouches for."))
        } else if as_business.max(as_proprietor) >= THRESHOLD {
            Warn.because(format!("The holder “{holder}” is close to the business's name, but not the same."))
        } else if as_person >= SAME_NAME {
            Fail.because(format!(
                "The account is held by “{holder}” in person, who is not the business or its sole proprietor."
            ))
        } else {
            Fail.because(format!("The holder “{holder}” is neither the business nor its sole proprietor."))
        };
        verdict.about([path::ACCOUNT_HOLDER])
    }

    pub(super) fn legal_names(&self) -> Vec<String> {
        let arabic = self.business.legal_name_ar.iter().map(ToString::to_string);
        self.business.name.iter().map(ToString::to_string).chain(arabic).collect()
    }

    /// The one who owns most, so not a manager who is listed beside them. The public form names only its contact.
    fn proprietor(&self) -> Vec<String> {
        let share = |id: &str| self.answers.parsed::<Percent>(&format!("{}.{id}.ownership_percent", path::PEOPLE));
        let owner =
            self.answers.persons().into_iter().max_by_key(|person| (share(&person.id), person.is_control_person));
        Vec::from_iter(owner.map(|person| person.name).or(self.contact.name.clone()).map(|name| name.to_string()))
    }
}
