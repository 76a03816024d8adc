//! The last day of a document, as it is printed in the Gregorian or the Hijri calendar.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use icu_calendar::cal::Hijri;

use super::{Date, digits};
use crate::domain::parse::{Field, Invalid};

/// The years that the Umm al-Qura tables cover. No document expires in one of them by the Gregorian calendar.
const HIJRI_YEARS: RangeInclusive<u16> = 1300..=1600;

/// A Hijri date is told by its year, which may come first or last, and is read by Saudi Arabia's official calendar.
pub fn last_day(text: &str) -> Result<NaiveDate, Invalid> {
    // An era's mark may stand beside it: هـ, AH, م.
    let bare = text.trim_matches(|c: char| !c.is_numeric());
    let parts = bare.split(['-', '–', '/', '.', ' ']).filter(|part| !part.is_empty());
    match parts.map(|part| digits(part).parse().ok()).collect::<Option<Vec<u16>>>().as_deref() {
        Some(&[year, month, day]) if HIJRI_YEARS.contains(&year) => hijri(year, month, day),
        Some(&[day, month, year]) if HIJRI_YEARS.contains(&year) => hijri(year, month, day),
        _ => Date::parse(text).or_else(|invalid| Date::parse(bare).map_err(|_| invalid)).map(|date| date.day()),
    }
}

fn hijri(year: u16, month: u16, day: u16) -> Result<NaiveDate, Invalid> {
    let convert = |day: u16| {
        let (month, day) = (u8::try_from(month).ok()?, u8::try_from(day).ok()?);
        let date = icu_calendar::Date::try_new_hijri_with_calendar(year.into(), month, day, Hijri::new_umm_al_qura());
        NaiveDate::from_num_days_from_ce_opt(date.ok()?.to_rata_die().to_i64_date().try_into().ok()?)
    };
    // A paper that is issued on the 30th expires on the 30th, although that month may have only 29 days by then.
    let converted = convert(day).or_else(|| convert(29).filter(|_| day == 30));
    converted.ok_or_else(|| Invalid::new("no_such_date", "is not a day on the calendar"))
}
