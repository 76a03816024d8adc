//! What the parts of an address must be, beyond lines of text.

use std::ops::RangeInclusive;

use super::{Country, fold};
use crate::domain::parse::Invalid;

/// Names of a post office's box, folded and without spaces or points.
const BOXES: &str = "pobox pob pobx pbox box gpobox postofficebox postalbox postbox podrawer lockbox privatebag lockedbag \
                     postfach postbus postboks boitepostale bp casepostale casellapostale apartado apartadopostal \
                     apartadodecorreos apdo aptdo casilla caixapostal skrytkapocztowa kotakpos hopthu hopthubuudien \
                     صب صندوقبريد صندوقالبريد";
const LONGEST_BOX_NAME: usize = 4;
/// What may stand between a box and its number.
const NUMBER_WORDS: &str = "no nr n num number so رقم";
const STREET_WORDS: &str = "street st road rd avenue ave lane drive highway route way building bldg tower floor rue calle \
                            via rua duong pho شارع طريق مبني برج";

/// A line for each state: its country, its ranges of postal prefixes, and its code and names, folded.
const REGIONS: &str = include_str!("regions.txt");

/// How postal codes are written where that is settled, with `#` for a digit and `@` for a letter, and without spaces.
const POSTAL_SHAPES: &str = "#### AT AU BE CH DK HU NO NZ PH ZA\n\
                             ##### DE ES FI FR GR ID IT KR MX MY SE TH TR CZ SK PL\n\
                             ###### CN IN RO RU SG\n\
                             ####### JP PT\n\
                             ######## BR\n\
                             ####@@ NL\n\
                             @#@#@# CA\n\
                             @##@@,@###@@,@#@#@@,@@##@@,@@###@@,@@#@#@@ GB";

/// Refuses a line that names a box and no street. Nobody trades or lives in a box.
pub fn check_street(line: &str) -> Result<(), Invalid> {
    let words = words(line);
    let is_in = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    let is_number = |word: &String| word.starts_with(|c: char| c.is_ascii_digit());
    let is_street = |word: &String| is_in(STREET_WORDS, word) || (is_number(word) && word.len() <= 4);
    for start in 0..words.len() {
        let mut ends = (start + 1..=words.len().min(start + LONGEST_BOX_NAME)).rev();
        let Some(end) = ends.find(|end| is_in(BOXES, &words[start..*end].concat())) else { continue };
        let after = &words[end..];
        let after = &after[after.iter().take_while(|word| is_in(NUMBER_WORDS, word)).count()..];
        let numbers = after.iter().take_while(|word| is_number(word) || word.len() == 1).count();
        // Box Hill is a place, and so is a house called The Old Post Box.
        let is_box = numbers > 0 || (start == 0 && after.is_empty());
        if is_box && !words[..start].iter().chain(&after[numbers..]).any(is_street) {
            return Err(Invalid::new("street_address_required", "must be a street address, and not a P.O. box"));
        }
    }
    Ok(())
}

/// Refuses a code that no state has, and gives a warning for a name that we do not know, as spellings are many.
pub fn check_region(country: Country, typed: &str) -> Result<Option<Invalid>, Invalid> {
    if regions(country).next().is_none() || region(country, typed).is_some() {
        return Ok(None);
    }
    let unknown = Invalid::new("unknown_region", "is not a state or province of this country");
    if words(typed).concat().len() <= 2 { Err(unknown) } else { Ok(Some(unknown)) }
}

/// Refuses a code that cannot exist, and gives a warning for one that does not suit its country or its state.
pub fn check_postal_code(country: Country, code: &str, state: Option<&str>) -> Result<Option<Invalid>, Invalid> {
    let code = code.replace([' ', '-'], "");
    let unknown = || Invalid::new("unknown_postal_code", "is not a postal code of this country");
    if country.is_american() && code.as_str() < "005" {
        return Err(unknown());
    }
    let shape: String = code.chars().map(|c| if c.is_ascii_digit() { '#' } else { '@' }).collect();
    let mut listed = POSTAL_SHAPES.lines().filter_map(|line| line.split_once(' '));
    let shapes = listed.find(|(_, countries)| countries.split(' ').any(|it| it == country.as_str()));
    let is_zeros = code.bytes().all(|byte| byte == b'0');
    if shapes.is_some_and(|(shapes, _)| is_zeros || !shapes.split(',').any(|known| known == shape)) {
        return Ok(Some(unknown()));
    }
    let is_elsewhere = |state: Region| {
        !state.prefixes().any(|range| code.get(..range.start().len()).is_some_and(|start| range.contains(&start)))
    };
    let is_elsewhere = state.and_then(|state| region(country, state)).is_some_and(is_elsewhere);
    Ok(is_elsewhere.then(|| Invalid::new("postal_code_elsewhere", "does not belong to this state or province")))
}

struct Region {
    prefixes: &'static str,
    /// The code first.
    names: &'static str,
}

impl Region {
    fn prefixes(&self) -> impl Iterator<Item = RangeInclusive<&str>> {
        self.prefixes.split(',').map(|range| range.split_once('-').map_or(range..=range, |(from, to)| from..=to))
    }
}

fn regions(country: Country) -> impl Iterator<Item = Region> {
    REGIONS.lines().filter_map(move |line| {
        let (prefixes, names) = line.strip_prefix(country.federal().as_str())?.trim_start().split_once(' ')?;
        Some(Region { prefixes, names })
    })
}

fn region(country: Country, typed: &str) -> Option<Region> {
    let typed = words(typed).concat();
    // ISO 3166-2 writes `US-MA`.
    let bare = typed.strip_prefix(&country.federal().as_str().to_ascii_lowercase()).filter(|rest| rest.len() >= 2);
    let is_meant = |name: &str| name == typed || Some(name) == bare;
    regions(country).find(|region| region.names.split(' ').any(is_meant))
}

/// Folded, and with a number always a word of its own.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in fold(text).chars() {
        if c.is_ascii_digit() && spaced.ends_with(char::is_alphabetic) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
