//! The VAT, GST and business numbers of large markets outside the EU and the UK.

use super::sums::{at, ends_in, fits, last, length, luhn, luhn_sum, short_of, sum, values};

pub fn knows(country: &str) -> bool {
    "AR AU BR CA CH CL CN IL IN JP KR MX NO NZ RU TH TR ZA".split(' ').any(|known| known == country)
}

/// Whether a number's check digits are right. Nothing if it has not the form of the country's numbers.
pub fn passes(country: &str, n: &str) -> Option<bool> {
    // Swiss and Norwegian numbers are followed by the name of the tax.
    let mut names = ["MWST", "TVA", "IVA", "TPV", "VAT", "MVA"].into_iter().filter(|_| matches!(country, "CH" | "NO"));
    let n = names.find_map(|name| n.strip_suffix(name)).unwrap_or(n);
    Some(match (country, length(n)) {
        ("AR", 11) => short_of(sum(n, &[5, 4, 3, 2, 7, 6, 5, 4, 3, 2]), 11).min(9) == last(n),
        // Three more digits name a branch.
        ("AU", 11 | 14) => sum(n, &[10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19]) % 89 == 10,
        ("BR", 11) => brazilian(n, 11),
        ("BR", _) if fits(n, "************##") => brazilian(n, 9),
        ("CA", _) if fits(n, "#########") || fits(n, "#########R@####") => luhn(&n[..9]),
        ("CH", _) if fits(n, "CHE#########") => short_of(sum(&n[3..], &[5, 4, 3, 2, 7, 6, 5, 4]), 11) == last(n),
        ("CL", _) if fits(n, "#######*") || fits(n, "########*") => {
            ends_in(n, b"0123456789K", short_of(sum(&format!("{n:0>9}"), &[3, 2, 7, 6, 5, 4, 3, 2]), 11))
        }
        ("CN", _) if fits(n, "**######**********") => chinese(n)?,
        ("IL", 8 | 9) => luhn(n),
        ("IN", _) if fits(n, "##@@@@*####@***") => luhn_sum(n, 36) == 0,
        ("JP", 13) => japanese(n),
        ("JP", _) if fits(n, "T#############") => japanese(&n[1..]),
        ("KR", 10) => short_of(sum(n, &[1, 3, 7, 1, 3, 7, 1, 3, 5]) + at(n, 8) * 5 / 10, 10) == last(n),
        // Some RFCs in use fail their own check digit, so only the form is held to.
        ("MX", _) => {
            let n = n.replace(['&', 'Ñ'], "X");
            (fits(&n, "@@@######***") || fits(&n, "@@@@######***")).then_some(true)?
        }
        ("NO", 9) => sum(n, &[3, 2, 7, 6, 5, 4, 3, 2, 1]).is_multiple_of(11),
        ("NZ", 8 | 9) => {
            let check = |weights: [u32; 8]| short_of(sum(&format!("{n:0>9}"), &weights), 11);
            let first = Some(check([3, 2, 7, 6, 5, 4, 3, 2])).filter(|check| *check != 10);
            first.unwrap_or(check([7, 4, 3, 2, 5, 2, 7, 6])) == last(n)
        }
        ("RU", 10) => russian(n),
        ("RU", 12) => russian(&n[..11]) && russian(n),
        ("TH", 13) => (11 - sum(n, &[13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2]) % 11) % 10 == last(n),
        ("TR", 10) => turkish(n),
        // A citizen's number.
        ("TR", 11) => sum(n, &[7, 9, 7, 9, 7, 9, 7, 9, 7]) % 10 == at(n, 9) && sum(n, &[1; 10]) % 10 == last(n),
        // No check digit is published.
        ("ZA", 10) if n.starts_with('4') => true,
        _ => return None,
    })
}

/// A person's CPF or a company's CNPJ, which may hold letters since 2026. Weights rise from the right up to `heaviest`.
fn brazilian(n: &str, heaviest: u32) -> bool {
    let is_right = |place: usize| {
        let weighed = n[..place].bytes().rev().zip((2..=heaviest).cycle());
        short_of(weighed.map(|(byte, weight)| u32::from(byte - b'0') * weight).sum(), 11) % 10 == at(n, place)
    };
    is_right(n.len() - 2) && is_right(n.len() - 1)
}

/// The unified social credit code.
fn chinese(n: &str) -> Option<bool> {
    const ALPHABET: &str = "0123456789ABCDEFGHJKLMNPQRTUWXY";
    let (mut total, mut weight) = (0, 1);
    for c in n[..17].chars() {
        total += ALPHABET.find(c)? as u32 * weight;
        weight = weight * 3 % 31;
    }
    Some(ends_in(n, ALPHABET.as_bytes(), short_of(total, 31)))
}

/// The check digit comes first.
fn japanese(n: &str) -> bool {
    9 - sum(&n[1..], &[2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1]) % 9 == at(n, 0)
}

fn russian(n: &str) -> bool {
    const WEIGHTS: [u32; 11] = [3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8];
    sum(n, &WEIGHTS[12 - n.len()..]) % 11 % 10 == last(n)
}

fn turkish(n: &str) -> bool {
    let worth = |(digit, place): (u32, u32)| match (digit + place) % 10 {
        0 => 0,
        shifted => ((shifted << place) - 1) % 9 + 1,
    };
    short_of(values(n).zip((1..=9).rev()).map(worth).sum(), 10) == last(n)
}
