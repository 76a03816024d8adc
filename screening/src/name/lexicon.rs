//! What is known about particular words: legal forms, titles, particles, numbers and very common names.

use std::{borrow::Cow, collections::HashMap, sync::LazyLock};

use super::{
    Role,
    script::{Token, tokens},
};
use crate::Kind;

const ARTICLES: &str = "al el ul ur ud us ad ar as ash at az an ed er es ez ال";
const PERSON_PARTICLES: &str = "de del della da das do dos di du la le los las van von der den ten ter zu y e ag and";
const LINEAGE: &str = "bin ben ibn bint binti bn ould wuld walad oglu ogly kyzy بن ابن بنت ولد";
const BOUND: &str = "abd abu abou abo umm عبد ابو ام";
const TITLES: &str = "mr mrs ms miss dr prof professor sir dame lord lady herr frau senor senora madame monsieur eng jr sr \
    president prasident presidente minister senator chancellor general gen colonel col major maj captain capt lieutenant \
    lt brigadier admiral commander prince princess king sheikh shaikh shaykh sheik cheikh haji hajji hadji haj hajj alhaj \
    mullah mulla maulavi mawlawi maulvi maulana mufti qari imam ayatollah ustad شيخ حاج حاجي ملا مولوي دكتور قاري";
const COMPANY_PARTICLES: &str = "the of and for de del la le les los las du des et y e und der die fur von van i va و";
const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
    sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const ORDINALS: &str = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth";
const ROMAN: &str = "- i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx";

/// A word's line in its table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Known {
    pub line: u16,
    /// A short or foreign form of the name, rather than a spelling of it.
    pub variant: bool,
    pub is_country: bool,
}

/// What a word of a company's name says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    /// Nothing that the tables know, so it may be the firm's own.
    Own,
    /// Star, United, Pacific.
    Ordinary,
    /// Telecom, Shipping, Bakery.
    Trade,
}

#[derive(Default)]
struct Words {
    roles: HashMap<String, Role>,
    known: HashMap<String, Known>,
}

fn lines(table: &'static str) -> impl Iterator<Item = &'static str> {
    table.lines().filter(|line| !line.starts_with('#'))
}

fn key(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// The same letters are different words in different scripts: the Arabic `hsn` is not an acronym.
fn word_key(token: &Token) -> Cow<'_, str> {
    if token.script == super::Script::Abjad { format!("{}.", token.text).into() } else { token.text.as_str().into() }
}

impl Words {
    /// Lines are numbered from `first_line`, so that the two tables never share a number.
    fn new(table: &'static str, first_line: u16, roles: &[(&str, Role)]) -> Self {
        let mut words = Self::default();
        for (list, role) in roles {
            words.roles.extend(tokens(list).iter().map(|token| (word_key(token).into(), *role)));
        }
        for (line, text) in (first_line..).zip(lines(table)) {
            for (part, forms) in text.split('|').enumerate() {
                for token in tokens(forms) {
                    words.known.insert(
                        word_key(&token).into(),
                        Known { line, variant: part > 0, is_country: text.starts_with('@') },
                    );
                    if text.starts_with('~') {
                        words.roles.insert(word_key(&token).into(), Role::Generic);
                    }
                }
            }
        }
        words
    }
}

static PERSON: LazyLock<Words> = LazyLock::new(|| {
    let roles = [
        (ARTICLES, Role::Particle),
        (PERSON_PARTICLES, Role::Particle),
        (TITLES, Role::Title),
        (LINEAGE, Role::Lineage),
        (BOUND, Role::Bound),
    ];
    Words::new(include_str!("words/names.txt"), 0, &roles)
});

static COMPANY: LazyLock<Words> = LazyLock::new(|| {
    let roles = [("al el ul ال", Role::Particle), (COMPANY_PARTICLES, Role::Particle)];
    Words::new(include_str!("words/company-words.txt"), 10_000, &roles)
});

/// Each legal form with its family as a bit. The first family, which fits any company, has none.
static LEGAL_FORMS: LazyLock<HashMap<String, u8>> = LazyLock::new(|| {
    let families = lines(include_str!("words/legal-forms.txt")).filter_map(|line| line.split_once(':')).enumerate();
    families
        .flat_map(|(family, (_, forms))| forms.split(',').map(move |form| (key(&tokens(form)), (1 << family) >> 1)))
        .collect()
});

/// The most tokens of any legal form that starts with a given one.
static FORM_LENGTHS: LazyLock<HashMap<&str, usize>> = LazyLock::new(|| {
    let mut lengths = HashMap::new();
    for form in LEGAL_FORMS.keys() {
        let longest = lengths.entry(form.split(' ').next().unwrap_or_default()).or_default();
        *longest = form.split(' ').count().max(*longest);
    }
    lengths
});

static SENSES: LazyLock<HashMap<String, Sense>> = LazyLock::new(|| {
    let tables =
        [(include_str!("words/ordinary.txt"), Sense::Ordinary), (include_str!("words/trades.txt"), Sense::Trade)];
    let words = |(table, sense)| lines(table).flat_map(tokens).map(move |token| (word_key(&token).into(), sense));
    tables.into_iter().flat_map(words).collect()
});

pub fn sense(token: &Token) -> Sense {
    SENSES.get(&*word_key(token)).copied().unwrap_or(Sense::Own)
}

pub fn look_up(token: &Token, kind: Kind) -> (Option<Role>, Option<Known>) {
    let (words, key) = (if kind == Kind::Person { &PERSON } else { &COMPANY }, word_key(token));
    let mistyped = || (kind == Kind::Company && is_mistyped_form(&token.text)).then_some(Role::Title);
    (words.roles.get(&*key).copied().or_else(mistyped), words.known.get(&*key).copied())
}

fn is_mistyped_form(text: &str) -> bool {
    let near = |form: &str| {
        form.len().abs_diff(text.len()) <= 1
            && form.as_bytes()[0] == text.as_bytes()[0]
            && strsim::osa_distance(form, text) == 1
    };
    ["company", "limited", "limitada", "corporation", "incorporated", "establishment", "aktiengesellschaft"]
        .into_iter()
        .any(near)
}

/// The longest legal form at the start of `tokens`: how many tokens it takes, and its family.
pub fn legal_form(tokens: &[Token]) -> Option<(usize, u8)> {
    let longest = *FORM_LENGTHS.get(&*tokens.first()?.text)?;
    (1..=tokens.len().min(longest)).rev().find_map(|length| Some((length, *LEGAL_FORMS.get(&key(&tokens[..length]))?)))
}

/// Two letters at the start of a name are mostly someone's initials, but these forms are written there.
pub fn can_lead(form: &Token) -> bool {
    form.text.len() != 2
        || form.script != super::Script::Alphabet
        || ["ab", "ao", "cv", "nv", "oy", "pt", "sa"].contains(&&*form.text)
}

/// The value of `7`, `7th`, `seven`, `seventh` or `vii`.
pub fn number(text: &str) -> Option<u64> {
    let place = |list: &str| list.split(' ').position(|word| word == text).map(|place| place as u64);
    let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| text.strip_suffix(ending)).unwrap_or(text);
    let in_words = || place(UNITS).or_else(|| place(ORDINALS)).or_else(|| place(ROMAN));
    digits.parse().ok().or_else(in_words).or_else(|| place(TENS).map(|tens| 20 + tens * 10))
}
