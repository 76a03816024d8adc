use shared::domain::{
    field::{Country, expiry::last_day},
    parse::Field,
    zone::Zone,
};

#[test]
fn an_expiry_date_is_read_in_either_calendar_however_it_is_printed() {
    for (typed, day) in [
        ("2030-06-15", "2030-06-15"),
        ("٢٠٣٠/٠٦/١٥م", "2030-06-15"),
        // The first days of Ramadan 1445 and of 1447, and the last day of 1445.
        ("1445-09-01", "2024-03-11"),
        ("١٤٤٧/٠١/٠١هـ", "2025-06-26"),
        ("01/01/1447 AH", "2025-06-26"),
        ("1445 / 12 / 30", "2024-07-06"),
        // Ramadan 1446 had 29 days.
        ("1446/09/30", "2025-03-29"),
    ] {
        assert_eq!(last_day(typed).unwrap().to_string(), day, "{typed}");
    }
    for (typed, code) in [
        ("1447/13/01", "no_such_date"),
        ("1447/01/31", "no_such_date"),
        ("01/02/2030", "invalid_date"),
        ("never", "invalid_date"),
    ] {
        assert_eq!(last_day(typed).unwrap_err().code, code, "{typed}");
    }
}

#[test]
fn a_day_ends_where_the_business_is() {
    for (country, region, day, end) in [
        ("SA", None, "2027-01-10", "2027-01-10T20:59:59"),
        ("VN", Some("Huế"), "2027-01-10", "2027-01-10T16:59:59"),
        ("IN", None, "2027-01-10", "2027-01-10T18:29:59"),
        ("US", Some("MA"), "2027-01-10", "2027-01-11T04:59:59"),
        ("US", Some("california"), "2027-07-10", "2027-07-11T06:59:59"),
        // With no state, no day ends before the business's does.
        ("US", None, "2027-01-10", "2027-01-11T09:59:59"),
        // The eve and the day of a change of the clocks.
        ("US", Some("N.Y."), "2027-03-13", "2027-03-14T04:59:59"),
        ("US", Some("NY"), "2027-03-14", "2027-03-15T03:59:59"),
        ("CA", Some("Québec"), "2027-01-10", "2027-01-11T04:59:59"),
        ("AU", Some("NSW"), "2027-01-10", "2027-01-10T12:59:59"),
    ] {
        let found = Zone::of(Country::parse(country).unwrap(), region).end_of(day.parse().unwrap());
        assert_eq!(found.format("%Y-%m-%dT%H:%M:%S").to_string(), end, "{country} {region:?}");
    }
}
