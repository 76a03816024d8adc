//! Birth dates, which lists often know only to the month, the year or a span of years.

use std::fmt;

use serde::{Deserialize, Serialize};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// The first and last day on which someone may have been born, each as `yyyymmdd`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Born {
    from: u32,
    to: u32,
}

/// How a subject's birth date stands to a listed one, best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Agreement {
    SameDay,
    Within,
    /// Apart by what a slip of the pen or a change of calendar explains.
    Near,
    Different,
}

/// Which comes first in `01/02/1990`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    DayFirst,
    MonthFirst,
}

impl Born {
    pub fn on(year: u32, month: u32, day: u32) -> Option<Self> {
        let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let days = [31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        let real = (1800..2200).contains(&year) && (1..=*days.get(month.checked_sub(1)? as usize)?).contains(&day);
        real.then(|| year * 10_000 + month * 100 + day).map(|date| Self { from: date, to: date })
    }

    fn in_month(year: u32, month: u32) -> Option<Self> {
        Self::on(year, month, 1).map(|first| Self { to: first.to + 30, ..first })
    }

    fn in_year(year: u32) -> Option<Self> {
        Some(Self::on(year, 1, 1)?.until(Self::on(year, 12, 31)?))
    }

    pub(crate) fn until(self, last: Self) -> Self {
        Self { from: self.from.min(last.from), to: self.to.max(last.to) }
    }

    /// What a list means by "circa": two years either way.
    pub(crate) fn roughly(self) -> Self {
        Self { from: (self.from / 10_000 - 2) * 10_000 + 101, to: (self.to / 10_000 + 2) * 10_000 + 1231 }
    }

    /// Reads `1990-01-31`, `31 Jan 1990`, `Jan 1990`, `1990` and the like. The error follows the value in a sentence.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        Self::parse_in(text, None)
    }

    pub(crate) fn parse_in(text: &str, order: Option<Order>) -> Result<Self, &'static str> {
        let (numbers, month) = parts(text).ok_or("is not a date; write it as 1990-01-31")?;
        let born = match (numbers.as_slice(), month) {
            (&[year, ..] | &[.., year], _) if (1300..1500).contains(&year) && numbers.iter().all(|n| *n < 1500) => {
                return Err("looks like a Hijri date; write the Gregorian one, as 1990-01-31");
            }
            (&[10_000..100_000], None) => return Err("is a spreadsheet's day number; format the column as a date"),
            (&[0..100, 0..100, 0..100], None) | (&[0..100, 0..100], Some(_)) => {
                return Err("has a two-digit year, which could be in either century; write it as 1990-01-31");
            }
            (&[date @ 10_000_000..100_000_000], None) => Self::on(date / 10_000, date / 100 % 100, date % 100),
            (&[year], None) => Self::in_year(year),
            (&[year], Some(month)) => Self::in_month(year, month),
            (&[a, b], None) => Self::in_month(a.max(b), a.min(b)),
            (&[a, b], Some(month)) => Self::on(a.max(b), month, a.min(b)),
            (&[year @ 100..10_000, month, day], None) => Self::on(year, month, day),
            (&[a, b, year], None) => match order_shown(text).or(order) {
                Some(Order::MonthFirst) => Self::on(year, a, b),
                None if a != b => return Err("could be day/month or month/day; write it as 1990-01-31"),
                _ => Self::on(year, b, a),
            },
            _ => None,
        };
        born.ok_or("is not a date in the calendar; write it as 1990-01-31")
    }

    /// Also reads what publishers write for a date that they do not know well: `circa 1960`, `1958 to 1962`.
    pub(crate) fn parse_listed(text: &str, order: Option<Order>) -> Result<Self, &'static str> {
        Self::parse_in(text, order).or_else(|cause| {
            let text = text.to_lowercase();
            let rough = ["circa", "approximately", "approx.", "about", "around", "ca.", "c."];
            if let Some(rest) = rough.iter().find_map(|word| text.strip_prefix(word)) {
                return Self::parse_span(rest.trim(), order).map(Self::roughly).ok_or(cause);
            }
            Self::parse_span(text.strip_prefix("between ").unwrap_or(&text), order).ok_or(cause)
        })
    }

    fn parse_span(text: &str, order: Option<Order>) -> Option<Self> {
        let one = |text| Self::parse_in(text, order).ok();
        one(text).or_else(|| {
            let (first, last) = [" to ", " and ", "-", "–"].iter().find_map(|mark| text.split_once(mark))?;
            Some(one(first)?.until(one(last)?))
        })
    }

    pub(crate) fn agreement(self, listed: Self) -> Agreement {
        let exact = self.from == self.to && listed.from == listed.to;
        if self.from <= listed.to && listed.from <= self.to {
            return if exact { Agreement::SameDay } else { Agreement::Within };
        }
        let near = if exact {
            let (a, b) = (split(self.from), split(listed.from));
            let one_part_off =
                (a.0 == b.0 && (a.1 == b.1 || a.2 == b.2)) || (a.0.abs_diff(b.0) <= 2 && (a.1, a.2) == (b.1, b.2));
            // Registries write 1 January when they know only the year.
            let placeholder = (a.1, a.2) == (1, 1) || (b.1, b.2) == (1, 1);
            one_part_off || (a.0 == b.0 && (placeholder || (a.1, a.2) == (b.2, b.1)))
        } else {
            self.from / 10_000 <= listed.to / 10_000 + 1 && listed.from / 10_000 <= self.to / 10_000 + 1
        };
        if near { Agreement::Near } else { Agreement::Different }
    }
}

impl fmt::Display for Born {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((year, month, day), (last_year, last_month, last_day)) = (split(self.from), split(self.to));
        match (month, day, last_month, last_day) {
            _ if self.from == self.to => write!(f, "{year}-{month:02}-{day:02}"),
            (1, 1, 12, 31) if year == last_year => write!(f, "{year}"),
            (1, 1, 12, 31) => write!(f, "{year} to {last_year}"),
            (_, 1, _, 31) if (year, month) == (last_year, last_month) => write!(f, "{year}-{month:02}"),
            _ => write!(f, "{year}-{month:02} to {last_year}-{last_month:02}"),
        }
    }
}

/// One value such as `31/01/1990` settles the order of day and month for a whole column, unless another contradicts it.
pub(crate) fn order_of(dates: impl Iterator<Item = impl AsRef<str>>) -> Option<Order> {
    let mut shown = dates.filter_map(|date| order_shown(date.as_ref()));
    shown.next().filter(|first| shown.all(|other| other == *first))
}

fn split(date: u32) -> (u32, u32, u32) {
    (date / 10_000, date / 100 % 100, date % 100)
}

fn order_shown(text: &str) -> Option<Order> {
    match parts(text)?.0[..] {
        [13..32, _, 100..10_000] => Some(Order::DayFirst),
        [_, 13..32, 100..10_000] => Some(Order::MonthFirst),
        // No country writes the month first with dots.
        [0..32, _, 100..10_000] if text.matches('.').count() >= 2 => Some(Order::DayFirst),
        _ => None,
    }
}

/// The numbers of a date, and its month where that is a word. A time of day is dropped.
fn parts(text: &str) -> Option<(Vec<u32>, Option<u32>)> {
    let text = deunicode::deunicode(text).to_lowercase();
    let date = match text.split_once(':') {
        Some((before, _)) => before.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('t'),
        None => &text,
    };
    let (mut numbers, mut month) = (Vec::new(), None);
    for part in date.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()) {
        let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| part.strip_suffix(ending)).unwrap_or(part);
        match digits.parse() {
            Ok(number) => numbers.push(number),
            Err(_) => {
                month = Some(MONTHS.iter().position(|name| part.len() >= 3 && name.starts_with(part))? as u32 + 1)
            }
        }
    }
    Some((numbers, month))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_dates_as_people_and_lists_write_them() {
        let forms =
            ["1990-01-31", "1990/1/31", "31 Jan 1990", "January 31st, 1990", "31.01.1990", "1/31/1990", "19900131"];
        for text in forms.into_iter().chain(["١٩٩٠-٠١-٣١", "1990-01-31T00:00:00Z", "1990-01-31 00:00"]) {
            assert_eq!(Born::parse(text).map(|born| born.to_string()), Ok("1990-01-31".into()), "{text}");
        }
        assert_eq!(Born::parse("Feb 1990").unwrap().to_string(), "1990-02");
        assert_eq!(Born::parse("1990").unwrap().roughly().to_string(), "1988 to 1992");
    }

    #[test]
    fn names_the_cause_of_a_date_it_will_not_guess() {
        let cases = [
            ("01/02/1990", "day/month"),
            ("1/2/90", "two-digit"),
            ("32904", "day number"),
            ("1410-07-04", "Hijri"),
            ("1990-02-30", "calendar"),
        ];
        for (text, cause) in cases {
            assert!(Born::parse(text).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_slip_in_a_date_is_not_a_contradiction() {
        let against = |listed| Born::on(1970, 3, 8).unwrap().agreement(Born::parse(listed).unwrap());
        assert_eq!(against("1970-03-08"), Agreement::SameDay);
        assert_eq!(against("1970"), Agreement::Within);
        for listed in ["1970-08-03", "1971-03-08", "1970-01-01", "1969"] {
            assert_eq!(against(listed), Agreement::Near, "{listed}");
        }
        assert_eq!(against("1984-11-20"), Agreement::Different);
    }
}
