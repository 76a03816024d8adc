//! A name taken apart into words, each with the part it plays.

mod lexicon;
mod script;
pub mod sound;

use std::ops::Range;

pub use lexicon::{Known, Sense};
pub use script::Script;
use script::Token;

use crate::Kind;

/// No real name is longer, and the limits bound the work that one name can cause.
const MAX_WORDS: usize = 32;
pub const MAX_LETTERS: usize = 48;
const MAX_READINGS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Core,
    Initial,
    Number,
    /// Articles and the like, which come and go: al, de, van, the.
    Particle,
    /// Dr, Sheikh; in a company's name, a legal form that is mistyped or cut off.
    Title,
    /// "Son of" and "daughter of".
    Lineage,
    /// The first half of a compound: Abd, Abu.
    Bound,
    /// Group, Holding, International.
    Generic,
}

/// The letters of one word, or of neighbours written as one.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Form {
    pub text: String,
    pub sounds: Vec<u8>,
    pub script: Script,
    pub known: Option<Known>,
    pub consonants: sound::Consonants,
}

impl Form {
    fn new(text: &str, script: Script, known: Option<Known>) -> Self {
        let text = &text[..text.len().min(MAX_LETTERS)];
        let mut sounds = sound::sounds(text, script);
        sounds.truncate(MAX_LETTERS);
        Self { consonants: sound::Consonants::of(&sounds), text: text.into(), sounds, script, known }
    }

    /// Words written as one, from their letters end to end.
    pub fn joined(text: &str, script: Script) -> Self {
        // Inside a compound the first vowel of Allah is not heard.
        match text.strip_suffix("allh").filter(|_| script == Script::Abjad) {
            Some(start) => Self::new(&format!("{start}llh"), script, None),
            None => Self::new(text, script, None),
        }
    }
}

#[derive(Debug, Clone)]
pub struct Word {
    pub written: String,
    pub form: Form,
    pub role: Role,
    pub sense: Sense,
    pub bracketed: bool,
    /// In a person's name, a comma parts the family name from the given names after it.
    pub after_comma: bool,
}

/// Neighbouring words as one, since spaces come and go: Jong Un and Jongun, al-Amin and Alamin.
#[derive(Debug, Clone)]
pub struct Run {
    pub words: Range<usize>,
    pub form: Form,
    /// The middle one of its three words is left out.
    pub without_article: bool,
}

#[derive(Debug, Clone)]
pub struct Name {
    pub words: Vec<Word>,
    pub runs: Vec<Run>,
    /// The families of its legal forms, as bits.
    pub legal_forms: u8,
}

impl Name {
    /// The names in a text: usually one, but "A / B", "A; B" and "A dba B" hold two, as does a name followed by its
    /// spelling in another script.
    pub fn readings(text: &str, kind: Kind) -> Vec<Self> {
        let whole = script::tokens(text);
        let mut marked = text.to_lowercase();
        for mark in [" a.k.a. ", " aka ", " d/b/a ", " dba ", " t/a ", " trading as ", " f.k.a. ", " alias "] {
            if marked.contains(mark) {
                marked = marked.replace(mark, ";");
            }
        }
        let abjad = whole.iter().filter(|token| token.script == Script::Abjad).count();
        let two_scripts = abjad > 0 && abjad < whole.len();
        let parts: Vec<&str> =
            marked.split(|c| matches!(c, ';' | '/') || (two_scripts && matches!(c, '(' | ')'))).collect();
        let mut readings = vec![Self::new(whole, kind)];
        if parts.len() > 1 {
            let parts = parts.iter().map(|part| Self::new(script::tokens(part), kind));
            readings.extend(parts.filter(|part| part.words.len() > 1).take(MAX_READINGS));
        }
        readings.retain(|name| !name.words.is_empty());
        readings
    }

    /// The person in a business's name, without the legal form and the trade: `Teodor Varnak Trading Est.`
    pub fn of_trader(text: &str) -> Option<Self> {
        let mut whole = script::tokens(text);
        whole.truncate(MAX_WORDS);
        let whole = join_letters(whole);
        let (count, mut tokens) = (whole.len(), without_legal_forms(whole, &mut 0));
        let is_own = |token: &Token| {
            let role = lexicon::look_up(token, Kind::Company).0;
            lexicon::sense(token) != Sense::Trade && !matches!(role, Some(Role::Generic | Role::Particle))
        };
        tokens.truncate(tokens.iter().rposition(is_own)? + 1);
        tokens.drain(..tokens.iter().position(is_own)?);
        (2..count).contains(&tokens.len()).then(|| Self::new(tokens, Kind::Person))
    }

    fn new(mut tokens: Vec<Token>, kind: Kind) -> Self {
        tokens.truncate(MAX_WORDS * 2);
        let mut legal_forms = 0;
        if kind == Kind::Company {
            tokens = numbers_in_digits(without_legal_forms(join_letters(tokens), &mut legal_forms));
        }
        if kind == Kind::Person {
            tokens = split_initials(tokens);
        }
        let tokens = split_compounds(tokens.into_iter().map(digits_as_letters).collect());
        let mut words: Vec<Word> = tokens.into_iter().take(MAX_WORDS).map(|token| word(token, kind)).collect();
        if kind == Kind::Person {
            read_by_place(&mut words);
        }
        if words.iter().all(|word| word.role != Role::Core) {
            words.iter_mut().filter(|word| word.role != Role::Initial).for_each(|word| word.role = Role::Core);
        }
        Self { runs: runs(&words), words, legal_forms }
    }

    pub fn core_words(&self) -> usize {
        self.words.iter().filter(|word| word.role == Role::Core).count()
    }

    /// The words that can single the name out, as bits: those of substance, or all where it has none.
    pub fn telling(&self) -> u32 {
        let any = self.core_words() == 0;
        (0..).zip(&self.words).filter(|(_, word)| any || word.role == Role::Core).map(|(at, _)| 1_u32 << at).sum()
    }

    /// Every word and every run, with the words that it covers.
    pub fn forms(&self) -> impl Iterator<Item = (Range<usize>, &Form)> {
        let words = self.words.iter().enumerate().map(|(at, word)| (at..at + 1, &word.form));
        words.chain(self.runs.iter().map(|run| (run.words.clone(), &run.form)))
    }
}

fn word(token: Token, kind: Kind) -> Word {
    let (role, known) = lexicon::look_up(&token, kind);
    let role = match role {
        _ if token.text.bytes().all(|byte| byte.is_ascii_digit()) => Role::Number,
        _ if token.script == Script::Block => Role::Core,
        _ if kind == Kind::Person && token.written.chars().count() == 1 => Role::Initial,
        role => role.unwrap_or(Role::Core),
    };
    Word {
        form: Form::new(&token.text, token.script, known),
        sense: if kind == Kind::Company { lexicon::sense(&token) } else { Sense::Own },
        written: token.written,
        role,
        bracketed: token.bracketed,
        after_comma: token.after_comma,
    }
}

/// Some words of a person's name mean one thing as the family name and another elsewhere.
fn read_by_place(words: &mut [Word]) {
    // King and Sheikh are no titles there.
    let given = words.iter().position(|word| word.after_comma);
    let family = given.unwrap_or(words.len()).checked_sub(1).filter(|at| *at > 0 || given.is_some());
    if let Some(word) =
        family.map(|at| &mut words[at]).filter(|word| word.role == Role::Title && word.form.text.len() > 2)
    {
        word.role = Role::Core;
    }
    // Li, Yi and Lee are one family, but three given names. In Chinese the family comes first.
    let is_chinese = |word: &&mut Word| word.form.script == Script::Block && word.written.as_str() < "\u{AC00}";
    words.iter_mut().skip(1).filter(is_chinese).for_each(|word| word.form.known = None);
}

fn runs(words: &[Word]) -> Vec<Run> {
    let mut runs = Vec::new();
    for start in 0..words.len() {
        for end in start + 2..=words.len().min(start + 4) {
            let run = &words[start..end];
            let script = run[0].form.script;
            let letters: usize = run.iter().map(|word| word.form.text.len()).sum();
            let joinable = run.iter().all(|word| word.form.script == script && word.role != Role::Number);
            // Beyond two words, only a whole name or a run of short words is ever written as one.
            let plausible = run.len() == 2 || run.len() == words.len() || letters <= 14;
            if !joinable
                || !plausible
                || letters > MAX_LETTERS
                || run[run.len() - 1].role == Role::Particle && run.len() > 2
            {
                continue;
            }
            let mut add = |text: &str, without_article| {
                runs.push(Run { words: start..end, form: Form::joined(text, script), without_article });
            };
            add(&run.iter().map(|word| &*word.form.text).collect::<String>(), false);
            // The article's l is often not heard: Nur al-Din, Nuruddin.
            if let [first, Word { role: Role::Particle, .. }, last] = run {
                add(&format!("{}{}", first.form.text, last.form.text), true);
            }
        }
    }
    runs
}

/// In `JR Smith` the capitals are initials. In a name that is all capitals, nothing tells them from a word.
fn split_initials(tokens: Vec<Token>) -> Vec<Token> {
    let is_mixed = tokens.iter().any(|token| token.written.contains(char::is_lowercase));
    let split = |token: Token| {
        let capitals = token.written.bytes().all(|letter| letter.is_ascii_uppercase() && !b"AEIOUY".contains(&letter));
        if !is_mixed
            || !capitals
            || token.written.len() > 3
            || ["NG", "MD", "DR", "MR", "MS", "MRS"].contains(&&*token.written)
        {
            return vec![token];
        }
        token
            .written
            .chars()
            .map(|c| Token { written: c.into(), text: c.to_ascii_lowercase().into(), ..token.clone() })
            .collect()
    };
    tokens.into_iter().flat_map(split).collect()
}

/// `S.A.` and `A B C` are one word each, and `V L.P.` is two.
fn join_letters(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    let mut joining = false;
    for token in tokens {
        let letter = token.script != Script::Block
            && token.written.chars().count() == 1
            && !token.written.contains(char::is_numeric);
        match joined.last_mut() {
            Some(last) if letter && joining && last.script == token.script && (last.dotted || !token.dotted) => {
                last.text.push_str(&token.text);
                last.written.push_str(&token.written);
            }
            _ => joined.push(token),
        }
        joining = letter;
    }
    joined
}

fn without_legal_forms(tokens: Vec<Token>, families: &mut u8) -> Vec<Token> {
    let (mut kept, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        match lexicon::legal_form(&tokens[at..])
            .filter(|(length, _)| at > 0 || *length > 1 || lexicon::can_lead(&tokens[0]))
        {
            Some((length, family)) => {
                *families |= family;
                at += length;
            }
            None => {
                kept.push(tokens[at].clone());
                at += 1;
            }
        }
    }
    // In "SAS AB" one of the forms is the name.
    if kept.is_empty() { tokens.into_iter().take(1).collect() } else { kept }
}

fn numbers_in_digits(tokens: Vec<Token>) -> Vec<Token> {
    let mut read: Vec<Token> = Vec::new();
    for mut token in tokens {
        let number = lexicon::number(&token.text).filter(|_| token.script == Script::Alphabet);
        let tens = read
            .last()
            .filter(|last| last.written.to_lowercase().ends_with("ty"))
            .and_then(|last| last.text.parse::<u64>().ok());
        match (number, tens, read.last_mut()) {
            (Some(unit @ 1..10), Some(tens), Some(last)) => {
                last.text = (tens + unit).to_string();
                last.written = format!("{} {}", last.written, token.written);
            }
            _ => {
                token.text = number.map_or(token.text, |number| number.to_string());
                read.push(token);
            }
        }
    }
    read
}

/// Digits inside a word stand for the letters they look like, through a scanner's error or on purpose.
fn digits_as_letters(mut token: Token) -> Token {
    let digits = token.text.bytes().filter(u8::is_ascii_digit).count();
    if digits > 0 && digits * 2 < token.text.len() && !token.text.ends_with(|c: char| c.is_ascii_digit() && c != '0') {
        let letter = |c: char| c.to_digit(10).map_or(c, |digit| char::from(b"oizeasgtbg"[digit as usize]));
        token.text = token.text.chars().map(letter).collect();
    }
    token
}

/// Brings Abdulrahman, Abdur Rahman and Abd al-Rahman to one shape, and every Abd Allah to one word.
fn split_compounds(tokens: Vec<Token>) -> Vec<Token> {
    let mut split: Vec<Token> = Vec::new();
    for token in tokens {
        let part = |text: &str| Token { text: text.to_owned(), written: text.to_owned(), ..token.clone() };
        let parts = match token.text.strip_prefix("abd").filter(|_| token.script == Script::Alphabet).map(after_article)
        {
            Some("") => vec![Token { text: "abd".to_owned(), ..token }],
            Some("lah" | "la" | "ah") => vec![Token { text: "abdallah".to_owned(), ..token }],
            Some(rest) if rest.len() >= 3 => vec![part("abd"), part(rest)],
            _ => vec![token],
        };
        for part in parts {
            match split.last_mut() {
                Some(last)
                    if matches!(&*last.text, "abd" | "Abd")
                        && matches!(&*part.text, "allah" | "ullah" | "alla" | "allh") =>
                {
                    last.written = format!("{} {}", last.written, part.written);
                    (last.text, last.script) = ("abdallah".to_owned(), Script::Alphabet);
                }
                _ => split.push(part),
            }
        }
    }
    split
}

/// What follows the vowel and the article's l, or the doubled consonant that stands for it.
fn after_article(rest: &str) -> &str {
    let bare = rest.strip_prefix("ou").or_else(|| rest.strip_prefix(['a', 'e', 'i', 'o', 'u'])).unwrap_or(rest);
    match bare.as_bytes() {
        [b'l', ..] | [b'r' | b's' | b'n' | b'z' | b't'] => &bare[1..],
        [first, second, ..] if first == second => &bare[1..],
        // Abdi and Abdou are names of their own.
        [] if !rest.is_empty() => rest,
        _ => bare,
    }
}
