//! Countries, as lists and people write them.

use std::{collections::HashMap, fmt, sync::LazyLock};

use serde::{Deserialize, Serialize};

/// Names and adjectives that ISO 3166 lacks: a code, then its other names, split by `;`.
const OTHER_NAMES: &str = include_str!("country-names.txt");

static BY_NAME: LazyLock<HashMap<String, Country>> = LazyLock::new(|| {
    let iso = rust_iso3166::ALL.iter().flat_map(|it| [it.alpha2, it.alpha3, it.name].map(|name| (it.alpha2, name)));
    let lines = OTHER_NAMES.lines().filter_map(|line| line.split_once(' '));
    let others = lines.flat_map(|(code, names)| names.split(';').chain([code]).map(move |name| (code, name)));
    iso.chain(others).filter_map(|(code, name)| Some((key(name), Country(code.as_bytes().try_into().ok()?)))).collect()
});

/// An ISO 3166 country, or Kosovo.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Country([u8; 2]);

impl Country {
    /// Reads a code of two or three letters, a name such as `Korea, North`, or an adjective such as `Iraqi`.
    pub fn parse(text: &str) -> Option<Self> {
        let find = |text: &str| BY_NAME.get(&key(text)).copied();
        // Large lists give codes, which need none of the work that a name does.
        let by_code = (text.len() == 2).then(|| BY_NAME.get(&text.to_ascii_lowercase()).copied()).flatten();
        by_code.or_else(|| find(text)).or_else(|| find(text.split_once('(')?.0))
    }

    /// The two capitals of its code.
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.0).unwrap_or_default()
    }
}

/// The words that tell a country, in order of the alphabet, as lists also write `Congo, Democratic Republic of the`.
fn key(name: &str) -> String {
    let plain = deunicode::deunicode(name).to_lowercase().replace(['.', '\''], "");
    let words = plain.split(|c: char| !c.is_ascii_alphabetic());
    let mut words: Vec<_> = words.filter(|word| !["", "of", "the"].contains(word)).collect();
    if words.len() > 1 {
        words.retain(|word| *word != "and");
    }
    words.sort_unstable();
    words.join(" ")
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl From<Country> for String {
    fn from(country: Country) -> Self {
        country.as_str().to_owned()
    }
}

impl TryFrom<String> for Country {
    type Error = &'static str;

    fn try_from(code: String) -> Result<Self, Self::Error> {
        let letters = <[u8; 2]>::try_from(code.as_bytes()).ok();
        letters.filter(|code| code.iter().all(u8::is_ascii_uppercase)).map(Self).ok_or("is not a country's code")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_codes_names_and_adjectives() {
        let cases = [
            ("sa", "SA"),
            ("AND", "AD"),
            ("السعودية", "SA"),
            ("Korea, North", "KP"),
            ("Democratic People's Republic of Korea", "KP"),
            ("Congo, Democratic Republic of the", "CD"),
            ("Iran (Islamic Republic of)", "IR"),
            ("Côte d’Ivoire", "CI"),
            ("Palestinian", "PS"),
            ("Russia (until 2014)", "RU"),
        ];
        for (text, code) in cases {
            assert_eq!(Country::parse(text).map(String::from).as_deref(), Some(code), "{text}");
        }
        assert_eq!(["", "00", "Atlantis"].map(Country::parse), [None; 3]);
    }
}
