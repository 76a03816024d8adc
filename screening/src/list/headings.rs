//! What the headings of a list or a file of names mean, in the words that people give them.

use std::collections::BTreeSet;

use crate::sheet::{Error, table::Table};

pub const ID: &str = "id";
/// A whole name, unless the file has a column for the other part of it.
pub const NAME: &str = "name";
pub const FULL_NAME: &str = "full_name";
/// A column such as `Company`, which holds the name only where no other column does.
const NAME_AT_NEED: &str = "name_at_need";
pub const GIVEN: &str = "first_name";
pub const MIDDLE: &str = "middle_name";
pub const FAMILY: &str = "last_name";
pub const ALIASES: &str = "aliases";
/// The parts of an alias. Where a row gives only one, its main name lends the other.
pub const ALIAS_GIVEN: &str = "alias_first_name";
pub const ALIAS_FAMILY: &str = "alias_last_name";
pub const KIND: &str = "kind";
pub const BIRTH_DATE: &str = "birth_date";
/// Headings that may mean the two above. What cannot be read under them refuses no file.
pub const LIKELY_KIND: &str = "likely_kind";
pub const LIKELY_BIRTH_DATE: &str = "likely_birth_date";
pub const PROGRAM: &str = "reason";
pub const REMARKS: &str = "remarks";
pub const NATIONALITY: &str = "nationality";
pub const COUNTRY: &str = "country";
pub const PASSPORT: &str = "passport";
pub const NATIONAL_ID: &str = "national_id";
pub const REGISTRATION: &str = "registration_number";
pub const TAX_ID: &str = "tax_id";
pub const DOCUMENT: &str = "identifiers";
pub const DOCUMENT_TYPE: &str = "document_type";
pub const ISSUER: &str = "issuing_country";

/// Headings in small letters, without spaces, punctuation or accents.
const HEADINGS: [(&str, &str); 25] = [
    (ID, "id entryid"),
    (NAME, "name names nom nombre nome الاسم اسم ten"),
    (
        FULL_NAME,
        "fullname wholename completename legalname companyname businessname entityname organizationname \
                 organisationname vesselname shipname namecompany nameentity nameorganization namevessel nameandsurname \
                 namesurname الاسمالكامل الاسمكاملا الاسمالرباعي اسمالكيان اسمالشركة اسمالسفينة hoten hovaten",
    ),
    (NAME_AT_NEED, "company business entity organization organisation vessel person individual customer merchant"),
    (GIVEN, "firstname firstnames first givenname givennames given forename forenames fname prenom vorname الاسمالاول"),
    (
        MIDDLE,
        "middlename middlenames middle secondname thirdname fourthname patronymic fathername fathersname \
              grandfathername اسمالاب اسمالجد tendem",
    ),
    (
        FAMILY,
        "lastname last surname surnames familyname lname nachname apellido apellidos cognome sobrenome \
              اسمالعائلة العائلة الاسمالاخير ho",
    ),
    (
        ALIASES,
        "aliases alias aka akas fka alsoknownas knownas formerlyknownas othername othernames altname altnames \
               alternatename alternatenames alternativename alternativenames alternativespelling alternativespellings \
               namevariants namevariations nickname nicknames formername formernames previousname previousnames maidenname \
               birthname dba doingbusinessas tradingas tradingname tradename pseudonym الاسمالمستعار الاسماءالمستعارة \
               اسماءاخرى الكنية اسمالشهرة bidanh tenkhac",
    ),
    (ALIAS_GIVEN, "aliasfirstname aliasgivenname akafirstname formerfirstname previousfirstname"),
    (
        ALIAS_FAMILY,
        "aliaslastname aliassurname aliasfamilyname akalastname akasurname formerlastname formersurname \
                    previouslastname previoussurname",
    ),
    (KIND, "kind type"),
    (LIKELY_KIND, "entitytype partytype subjecttype recordtype sdntype النوع"),
    (BIRTH_DATE, "birthdate dateofbirth dob birthday born"),
    (LIKELY_BIRTH_DATE, "birthdates datesbirth birthyear yearbirth yob تاريخالميلاد ngaysinh"),
    (PROGRAM, "reason program programs programme programmes regime reasonforlisting السبب"),
    (
        REMARKS,
        "remarks remark notes note comments comment otherinformation additionalinformation position ملاحظات معلوماتاخرى ghichu",
    ),
    (NATIONALITY, "nationality nationalities citizenship citizenships الجنسية quoctich"),
    (
        COUNTRY,
        "country countries countrycode countrybirth birthcountry countryresidence countryregistration \
               countryincorporation jurisdiction flag الدولة البلد quocgia",
    ),
    (PASSPORT, "passport passports رقمالجواز رقمجوازالسفر جوازالسفر sohochieu"),
    (
        NATIONAL_ID,
        "nationalid id nationalidentification nationalidentifier identification identity personalid idcard ssn \
                   iqama رقمالهوية الهويةالوطنية رقمالهويةالوطنية cccd",
    ),
    (
        REGISTRATION,
        "registration reg company businessregistration companyregistration commercialregistration commercialregister \
                    commercialregistry cr السجلالتجاري رقمالسجلالتجاري",
    ),
    (TAX_ID, "taxid taxcode tax tin ein vat الرقمالضريبي masothue"),
    (DOCUMENT, "identifiers identifier document doc رقمالوثيقة"),
    (DOCUMENT_TYPE, "documenttype typedocument doctype idtype نوعالوثيقة"),
    (
        ISSUER,
        "issuingcountry countryissue countryissuance documentissuingcountry documentcountry passportcountry دولةالاصدار",
    ),
];
const NUMBERED: [&str; 5] = [PASSPORT, NATIONAL_ID, REGISTRATION, TAX_ID, DOCUMENT];
/// Words that leave a heading's meaning as it is.
const FILLERS: &str = "of the in s es ies if any english en latin primary main listed designated sanctioned individual \
                       individuals person persons customer client applicant party subject بالانجليزية بالانجليزي";
const OTHER_SCRIPTS: &str = "arabic ar original native local cyrillic russian chinese vietnamese vi non script language \
                             بالعربية بالعربي";

fn words(heading: &str) -> Vec<String> {
    let mut plain = String::new();
    for c in heading.to_lowercase().chars() {
        match c {
            'أ' | 'إ' | 'آ' => plain.push('ا'),
            '\u{0600}'..='\u{06FF}' => plain.push(c),
            _ => plain.push_str(deunicode::deunicode_char(c).unwrap_or(" ")),
        }
    }
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn meaning(heading: &str) -> Option<&'static str> {
    let words = words(heading.get(..heading.len().min(200))?);
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let has = |list: &str| words.iter().any(|word| is_in(list, word));
    let without = |lists: &[&str]| -> String {
        words.iter().filter(|word| !lists.iter().any(|list| is_in(list, word))).map(String::as_str).collect()
    };
    let among = |bare: &str, columns: &[&str]| {
        let mut found = HEADINGS.iter().filter(|(column, _)| columns.is_empty() || columns.contains(column));
        found.find(|(_, headings)| !bare.is_empty() && is_in(headings, bare)).map(|(column, _)| *column)
    };
    let plain = without(&[FILLERS]);
    let uncounted = plain.trim_end_matches(|c: char| c.is_ascii_digit());
    let numbered = ["numbers", "number", "num", "no"].iter().find_map(|ending| uncounted.strip_suffix(ending));
    let likely = |column| match column {
        ID => None,
        KIND => Some(LIKELY_KIND),
        BIRTH_DATE => Some(LIKELY_BIRTH_DATE),
        other => Some(other),
    };
    let by_a_word = || match () {
        () if words.len() > 6 || has("type quality strength place country issue issued expiry status count") => None,
        () if has("alias aka") && has("first given forename") && has("name forename") => Some(ALIAS_GIVEN),
        () if has("alias aka") && has("last family surname") && has("name surname") => Some(ALIAS_FAMILY),
        () if has("alias aliases aka") || plain.contains("knownas") => Some(ALIASES),
        () if has("dob") || (has("birth") && has("date dates")) => (!has("hijri")).then_some(LIKELY_BIRTH_DATE),
        () if has("nationality nationalities citizenship") => Some(NATIONALITY),
        () if has("passport") && !has("date name") => Some(PASSPORT),
        () => None,
    };
    among(&words.concat(), &[])
        .or_else(|| among(&plain, &[]).and_then(likely))
        .or_else(|| among(numbered?, &NUMBERED))
        .or_else(|| among(uncounted, &[ALIASES, MIDDLE, FAMILY, NATIONALITY, COUNTRY, PASSPORT]))
        .or_else(|| among(&without(&[FILLERS, OTHER_SCRIPTS]), &[NAME, FULL_NAME]).map(|_| FULL_NAME))
        .or_else(by_a_word)
}

/// The line of a row above the header that heads names too, and has rows of its own.
pub fn earlier_header(table: &Table) -> Option<usize> {
    let heads_names = |cell: &String| matches!(meaning(cell), Some(NAME | FULL_NAME | FAMILY));
    let above = table.above_header();
    above.split_last()?.1.iter().find(|row| row.cells.iter().take(500).any(heads_names)).map(|row| row.line)
}

/// Finds the header and gives each heading its meaning.
pub fn table(text: &str) -> Result<Table<'_>, Error> {
    let mut table = Table::find(text, |cells| {
        let known: BTreeSet<_> = cells.iter().take(500).filter_map(|cell| meaning(cell)).collect();
        known.len() + 100 * usize::from([NAME, FULL_NAME, FAMILY].iter().any(|column| known.contains(column)))
    })?;
    table.places = table.header.cells.iter().map(|cell| meaning(cell)).collect();
    let has_parts = table.has(GIVEN) || table.has(FAMILY);
    let has_name = table.has(NAME) || table.has(FULL_NAME) || (table.has(GIVEN) && table.has(FAMILY));
    let (has_kind, has_document) = (table.has(KIND), table.has(DOCUMENT) || table.has(NATIONAL_ID));
    for place in &mut table.places {
        *place = match *place {
            Some(NAME_AT_NEED) => (!has_name && !has_parts).then_some(FULL_NAME),
            Some(MIDDLE) if !has_parts => None,
            Some(LIKELY_KIND) if has_kind => None,
            Some(DOCUMENT_TYPE) if !has_document => None,
            other => other,
        };
    }
    table.check_single([ID, KIND, BIRTH_DATE].into_iter())?;
    if !has_name && !table.has(FULL_NAME) {
        let all = [
            ID,
            "name (or first_name and last_name)",
            KIND,
            BIRTH_DATE,
            ALIASES,
            NATIONALITY,
            COUNTRY,
            PASSPORT,
            NATIONAL_ID,
            REGISTRATION,
            TAX_ID,
            PROGRAM,
            REMARKS,
        ];
        return Err(table.lacks(&[NAME], &all));
    }
    Ok(table)
}
