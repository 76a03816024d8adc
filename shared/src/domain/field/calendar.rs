//! Days on the calendar. They have no time zone, so they read the same everywhere.

use chrono::NaiveDate;

use super::digits;
use crate::domain::parse::Invalid;

text_field!(
    /// `YYYY-MM-DD`. Given a timestamp, it keeps the date as written rather than moving it to another zone.
    Date, { "type": "string", "format": "date" }, |text| {
        let written = chrono::DateTime::parse_from_rfc3339(text).ok().and_then(|_| text.get(..10)).unwrap_or(text);
        let Some(&[year @ 1000..=9999, month, day]) = parts(written).as_deref() else {
            return Err(Invalid::new("invalid_date", "must be a date written year first, such as 1990-01-31"));
        };
        existing(year, month, day).map(|date| date.to_string())
    }
);

text_field!(
    /// `MM-DD`: a day that every year has, such as the start of a fiscal year.
    MonthDay, { "type": "string", "pattern": "^[0-9]{2}-[0-9]{2}$", "examples": ["01-01"] }, |text| {
        const COMMON_YEAR: u16 = 2001;
        let Some(&[month, day]) = parts(text).as_deref() else {
            return Err(Invalid::new("invalid_date", "must be a month and a day, such as 01-31"));
        };
        existing(COMMON_YEAR, month, day).map(|_| format!("{month:02}-{day:02}"))
    }
);

impl Date {
    pub fn day(&self) -> NaiveDate {
        self.0.parse().unwrap_or_default()
    }
}

impl From<NaiveDate> for Date {
    fn from(day: NaiveDate) -> Self {
        Self(day.to_string())
    }
}

impl Default for MonthDay {
    fn default() -> Self {
        Self("01-01".into())
    }
}

fn parts(text: &str) -> Option<Vec<u16>> {
    text.split(['-', '–', '/', '.']).map(|part| digits(part).parse().ok()).collect()
}

fn existing(year: u16, month: u16, day: u16) -> Result<NaiveDate, Invalid> {
    NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
        .ok_or_else(|| Invalid::new("no_such_date", "is not a day on the calendar"))
}

#[cfg(test)]
mod tests {
    use super::{super::refusal, *};
    use crate::domain::parse::Field;

    #[test]
    fn a_birth_date_is_the_same_in_any_time_zone() {
        for text in ["1990-01-01", "1990-01-01T00:00:00+07:00", "1990-01-01T23:00:00-08:00", "١٩٩٠/١/١"] {
            assert_eq!(Date::parse(text).unwrap().as_str(), "1990-01-01");
        }
    }

    #[test]
    fn impossible_and_ambiguous_dates_are_refused() {
        assert_eq!(refusal::<Date>("1990-02-30"), "no_such_date");
        assert_eq!(refusal::<Date>("01/02/1990"), "invalid_date");
    }

    #[test]
    fn a_fiscal_year_starts_on_a_day_that_every_year_has() {
        assert_eq!(MonthDay::parse("4-1").unwrap().as_str(), "04-01");
        assert_eq!(refusal::<MonthDay>("02-29"), "no_such_date");
    }
}
