//! The VAT numbers of the EU and the UK, which are written after a country's prefix.

use super::sums::{at, ends_in, fits, last, length, luhn, luhn_sum, mod_11_10, remainder, short_of, sum, values};

const PREFIXES: &str = "AT BE BG CY CZ DE DK EE EL ES FI FR GB HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK XI";

pub fn is_prefix(text: &str) -> bool {
    PREFIXES.split(' ').any(|prefix| prefix == text)
}

/// Whether a number's check digits are right. Nothing if it has not the form of the country's numbers.
pub fn passes(prefix: &str, n: &str) -> Option<bool> {
    Some(match (prefix, length(n)) {
        ("AT", _) if fits(n, "U########") => (16 - luhn_sum(&n[1..8], 10)) % 10 == last(n),
        ("BE", digits @ (9 | 10)) => 97 - remainder(&n[..digits - 2], 97) == remainder(&n[digits - 2..], 100),
        ("BG", 9) => two_rounds(n, &[1, 2, 3, 4, 5, 6, 7, 8], &[3, 4, 5, 6, 7, 8, 9, 10]),
        // A citizen's, a foreigner's, or anyone else's.
        ("BG", 10) => [
            sum(n, &[2, 4, 8, 5, 10, 9, 7, 3, 6]) % 11 % 10,
            sum(n, &[21, 19, 17, 13, 11, 9, 7, 3, 1]) % 10,
            short_of(sum(n, &[4, 3, 2, 7, 6, 5, 4, 3, 2]), 11),
        ]
        .contains(&last(n)),
        ("CY", _) if fits(n, "########@") => cypriot(n),
        ("CZ", 8) => (11 - sum(n, &[8, 7, 6, 5, 4, 3, 2]) % 11) % 10 == last(n),
        ("CZ", 9) if n.starts_with('6') => (18 - (21 - sum(&n[1..], &[8, 7, 6, 5, 4, 3, 2]) % 11) % 11) % 10 == last(n),
        // A birth number from before 1954 has no check digit.
        ("CZ", 9) => true,
        ("CZ", 10) => remainder(&n[..9], 11) % 10 == last(n),
        ("DE", 9) | ("HR", 11) => mod_11_10(n),
        ("DK", 8) => sum(n, &[2, 7, 6, 5, 4, 3, 2, 1]).is_multiple_of(11),
        ("EE", 9) => sum(n, &[3, 7, 1, 3, 7, 1, 3, 7, 1]).is_multiple_of(10),
        ("EL", 8 | 9) => sum(&format!("{n:0>9}"), &[256, 128, 64, 32, 16, 8, 4, 2]) % 11 % 10 == last(n),
        ("ES", _) if fits(n, "*#######*") => spanish(n)?,
        ("FI", 8) => sum(n, &[7, 9, 10, 5, 8, 4, 2, 1]).is_multiple_of(11),
        ("FR", _) if fits(n, "**#########") => french(n),
        ("GB", 9 | 12) => british(n),
        // Government departments and health authorities.
        ("GB", _) if fits(n, "GD###") || fits(n, "HA###") => true,
        // The national form adds a VAT code and a county.
        ("HU", 8 | 11) => sum(n, &[9, 7, 3, 1, 9, 7, 3, 1]).is_multiple_of(10),
        ("IE", _) if fits(n, "#######@") || fits(n, "#######@@") => irish(n),
        ("IE", _) if fits(n, "#@#####@") => irish(&format!("0{}{}{}", &n[2..7], &n[..1], &n[7..])),
        ("IT", 11) => luhn(n) && !n.starts_with("0000000"),
        ("LT", digits @ (9 | 12)) => {
            let weights = |first: u32| (first..).take(digits - 1).map(|step| 1 + step % 9).collect::<Vec<_>>();
            two_rounds(n, &weights(0), &weights(2))
        }
        ("LU", 8) => remainder(&n[..6], 89) == remainder(&n[6..], 100),
        ("LV", 11) if at(n, 0) > 3 => sum(n, &[9, 1, 4, 8, 3, 10, 2, 5, 7, 6, 1]) % 11 == 3,
        // A person's code that starts with 32 holds no birth date, and is not said to have a check digit.
        ("LV", 11) => n.starts_with("32") || (1 + sum(n, &[10, 5, 8, 4, 2, 1, 6, 3, 7, 9])) % 11 % 10 == last(n),
        ("MT", 8) => sum(n, &[3, 4, 6, 7, 8, 9, 10, 1]).is_multiple_of(37),
        // A sole trader's has been checked as an IBAN is since 2020.
        ("NL", _) if fits(n, "#########B##") => {
            sum(n, &[9, 8, 7, 6, 5, 4, 3, 2]) % 11 == at(n, 8) || remainder(&format!("NL{n}"), 97) == 1
        }
        ("PL", 10) => sum(n, &[6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11 == last(n),
        ("PT", 9) => short_of(sum(n, &[9, 8, 7, 6, 5, 4, 3, 2]), 11) % 10 == last(n),
        ("RO", 2..=10) => sum(&format!("{n:0>10}"), &[7, 5, 3, 2, 1, 7, 5, 3, 2]) * 10 % 11 % 10 == last(n),
        ("RO", 13) => match sum(n, &[2, 7, 9, 1, 4, 6, 3, 5, 8, 2, 7, 9]) % 11 {
            10 => last(n) == 1,
            check => last(n) == check,
        },
        ("SE", 12) if n.ends_with("01") => luhn(&n[..10]),
        ("SI", 8) => match sum(n, &[8, 7, 6, 5, 4, 3, 2]) % 11 {
            0 => false,
            rest => (11 - rest) % 10 == last(n),
        },
        ("SK", 10) => remainder(n, 11) == 0,
        _ => return None,
    })
}

/// A remainder by 11, with other weights where the first give 10.
fn two_rounds(n: &str, first: &[u32], second: &[u32]) -> bool {
    last(n) == Some(sum(n, first) % 11).filter(|check| *check != 10).unwrap_or(sum(n, second) % 11 % 10)
}

fn cypriot(n: &str) -> bool {
    const AT_EVEN_PLACES: [u32; 10] = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];
    let worth = |(place, digit): (usize, u32)| if place % 2 == 0 { AT_EVEN_PLACES[digit as usize] } else { digit };
    values(&n[..8]).enumerate().map(worth).sum::<u32>() % 26 + 10 == last(n)
}

/// A citizen's or a foreigner's number ends in a letter, and a company's in a digit or the letter for it.
fn spanish(n: &str) -> Option<bool> {
    let personal = |digits: &str| ends_in(n, b"TRWAGMYFPDXBNJZSQVHLCKE", remainder(digits, 23));
    Some(match n.as_bytes()[0] {
        b'0'..=b'9' => personal(&n[..8]),
        first @ b'X'..=b'Z' => personal(&format!("{}{}", first - b'X', &n[1..8])),
        b'K'..=b'M' => personal(&n[1..8]),
        b'I' | b'O' | b'T' => return None,
        _ => {
            let check = short_of(luhn_sum(&format!("{}0", &n[1..8]), 10), 10);
            last(n) == check || ends_in(n, b"JABCDEFGHI", check)
        }
    })
}

/// A key of two characters, and then the SIREN. Monaco's have none, and start with three zeros in its place.
fn french(n: &str) -> bool {
    let (key, siren) = n.split_at(2);
    let has_siren = siren.starts_with("000") || luhn(siren);
    if length(key) == 2 {
        return has_siren && remainder(key, 100) == (12 + 3 * remainder(siren, 97)) % 97;
    }
    let place = |index: usize| "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ".find(&key[index..=index]).map(|it| it as u32);
    let Some((first, second)) = place(0).zip(place(1)) else { return false };
    let key = if first < 10 { first * 24 + second - 10 } else { first * 34 + second - 100 };
    has_siren && (remainder(siren, 11) + 1 + key / 11) % 11 == key % 11
}

/// Numbers given out since 2010 add 55 to the sum. Three more digits name a branch.
fn british(n: &str) -> bool {
    match sum(n, &[8, 7, 6, 5, 4, 3, 2, 10, 1]) % 97 {
        0 => true,
        42 | 55 => !n.starts_with('0'),
        _ => false,
    }
}

fn irish(n: &str) -> bool {
    const LETTERS: &str = "WABCDEFGHIJKLMNOPQRSTUV";
    let second = LETTERS.find(&n[8..]).unwrap_or(0) as u32;
    ends_in(&n[..8], LETTERS.as_bytes(), (sum(n, &[8, 7, 6, 5, 4, 3, 2]) + 9 * second) % 23)
}
