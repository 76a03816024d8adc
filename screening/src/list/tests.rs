use super::*;
use crate::sheet::Error;

const SDN: &str = "7,\"VARNAK, Teodor\",\"individual\",\"SDGT] [IRAN\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,\"DOB 03 May 1961; \
    alt. DOB circa 1964; a.k.a. 'THE HERON'.\"\r\n9,\"QUILLON FREIGHT LTD\",-0- ,\"CUBA\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- \r\n\u{1A}";
const ALT: &str = "7,1,\"aka\",\"WARNAK, Theo\",-0- \r\n9,2,\"fka\",\"QUILLON CARGO\",-0- \r\n\u{1A}";
const UN: &str = "<?xml version='1.0'?><CONSOLIDATED_LIST><INDIVIDUALS><INDIVIDUAL><DATAID>41</DATAID>\
    <FIRST_NAME>NADIM</FIRST_NAME><SECOND_NAME> FARHOUD</SECOND_NAME><NAME_ORIGINAL_SCRIPT>نديم فرهود</NAME_ORIGINAL_SCRIPT>\
    <INDIVIDUAL_ALIAS><QUALITY>Low</QUALITY><ALIAS_NAME>Abu Sakhr</ALIAS_NAME></INDIVIDUAL_ALIAS><INDIVIDUAL_ALIAS/>\
    <INDIVIDUAL_DATE_OF_BIRTH><FROM_YEAR>1970</FROM_YEAR><TO_YEAR>1972</TO_YEAR></INDIVIDUAL_DATE_OF_BIRTH></INDIVIDUAL>\
    </INDIVIDUALS><ENTITIES><ENTITY><DATAID>42</DATAID><FIRST_NAME>ORVEX &amp; S&#214;HNE</FIRST_NAME></ENTITY></ENTITIES>\
    </CONSOLIDATED_LIST>";

fn read(files: &[&str]) -> Result<Vec<Entry>, Error> {
    join(files.iter().map(|text| File::read(text.as_bytes(), None)).collect::<Result<_, _>>()?)
}

fn aliases(entry: &Entry) -> Vec<(&str, bool)> {
    entry.aliases.iter().map(|alias| (alias.name.as_str(), alias.weak)).collect()
}

fn born(entry: &Entry) -> Vec<String> {
    entry.born.iter().map(Born::to_string).collect()
}

#[test]
fn ofac_entries_get_their_aliases_and_the_dates_in_their_remarks() {
    let entries = read(&[ALT, SDN]).unwrap();
    assert_eq!(
        (entries[0].id.as_str(), entries[0].kind, entries[0].program.as_str()),
        ("7", EntryKind::Person, "SDGT, IRAN")
    );
    assert_eq!(aliases(&entries[0]), [("THE HERON", true), ("WARNAK, Theo", false)]);
    assert_eq!(born(&entries[0]), ["1961-05-03", "1962 to 1966"]);
    assert_eq!((entries[1].kind, aliases(&entries[1])), (EntryKind::Company, vec![("QUILLON CARGO", false)]));
}

#[test]
fn an_ofac_file_saved_again_with_a_title_reads_the_same() {
    let saved = format!("SDN list\r\n{}", SDN.replace("\r\n", ",\r\n"));
    assert_eq!(read(&[&saved, ALT]), read(&[SDN, ALT]));
}

#[test]
fn un_entries_keep_their_original_script_and_spans_of_years() {
    let entries = read(&[UN]).unwrap();
    assert_eq!((entries[0].id.as_str(), entries[0].name.as_str()), ("41", "NADIM FARHOUD"));
    assert_eq!(aliases(&entries[0]), [("نديم فرهود", false), ("Abu Sakhr", true)]);
    assert_eq!(born(&entries[0]), ["1970 to 1972"]);
    assert_eq!(entries[1].name, "ORVEX & SÖHNE");
}

#[test]
fn rows_of_an_own_list_that_share_an_id_are_one_entry() {
    let entries = read(&[
        "ID;Name;DOB;Aliases\np1;Ilse Dornach;25/03/1970;\np1;Ilse Brandt;04/03/1970;I. Dornach|Ille\n;Orvex;;\n",
    ])
    .unwrap();
    assert_eq!(aliases(&entries[0]), [("I. Dornach", false), ("Ille", false), ("Ilse Brandt", false)]);
    assert_eq!(born(&entries[0]), ["1970-03-25", "1970-03-04"]);
    assert_eq!((entries[1].id.as_str(), entries[1].kind), ("Orvex", EntryKind::Unstated));
}

#[test]
fn a_list_cut_at_any_byte_is_refused_or_has_lost_nothing() {
    let whole = read(&[SDN, ALT]).unwrap();
    for end in 0..SDN.len() {
        assert!(read(&[&SDN[..end], ALT]).ok().is_none_or(|entries| entries == whole), "cut at {end}");
    }
    for end in 0..UN.len() {
        assert!(File::read(&UN.as_bytes()[..end], None).is_err(), "cut at {end}");
    }
}

#[test]
fn what_is_not_a_list_is_refused() {
    for (text, code) in [
        (ALT, "aliases_alone"),
        ("<html><p>Busy</p></html>", "broken_list"),
        ("name,kind\n", "empty"),
        ("Not found", "missing_column"),
    ] {
        assert_eq!(read(&[text]).unwrap_err().code, code, "{text}");
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let xml = UN.replace("?>", " encoding='windows-1251'?>").replace("نديم فرهود", "Надим");
    let file = File::read(&encoding_rs::WINDOWS_1251.encode(&xml).0, None).unwrap();
    assert_eq!(join(vec![file]).unwrap()[0].aliases[0].name, "Надим");
}

#[test]
fn ofac_entity_numbers_that_a_spreadsheet_reformatted_are_named_as_the_cause() {
    let error = read(&[&SDN.replace("7,", "7.0,").replace("9,", "9.0,")]).unwrap_err();
    assert!(error.message.contains("plain digits"), "{error}");
}

fn contents(files: &[&[u8]]) -> Contents {
    Contents::of(files.iter().map(|bytes| File::read(bytes, None).unwrap()).collect()).unwrap()
}

fn only(file: &str, layout: Layout) -> Listing {
    assert_eq!(File::read(file.as_bytes(), None).unwrap().layout(), layout);
    let [listing] = contents(&[file.as_bytes()]).listings.try_into().unwrap();
    listing
}

fn numbers(listing: &Listing) -> Vec<(IdKind, String)> {
    listing.identifiers.iter().map(|it| (it.kind, it.normalized())).collect()
}

fn codes(countries: &[crate::Country]) -> Vec<&str> {
    countries.iter().map(|country| country.as_str()).collect()
}

fn ofac_row(id: u32, remarks: &str) -> String {
    format!("{id},\"VARNAK, Teodor\",\"individual\",\"NS-PLC\",-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,-0- ,\"{remarks}\"\r\n")
}

#[test]
fn ofac_remarks_give_numbers_and_countries() {
    let remarks = "POB Homs, Syria; nationality Korea, North; Passport RL 0481726 (Lebanon) issued 03 May 2011; \
                   alt. National ID No. 1-0482-7716; Phone Number 96170111222; Executive Order 13662 Directive 4.";
    let listing = only(&ofac_row(7, remarks), Layout::OfacEntries);
    assert_eq!(numbers(&listing), [(IdKind::Passport, "RL0481726".into()), (IdKind::NationalId, "104827716".into())]);
    assert_eq!((codes(&listing.nationalities), codes(&listing.countries)), (vec!["KP"], vec!["SY", "LB"]));
}

#[test]
fn ofac_comments_end_the_remarks_that_were_cut() {
    let remarks = format!("{:x<970}; Tax ID No. 7700481726 (Russia); a.k.a. 'THE HERON'.", "Linked To: ");
    for padding in 0..20 {
        let remarks = format!("{}{remarks}", "x".repeat(padding));
        let (entries, comments) =
            (ofac_row(7, &remarks[..1000]), format!("7,\"{}\"\r\n8,\"x.\"\r\n", &remarks[1000..]));
        let whole = contents(&[comments.as_bytes(), entries.as_bytes(), b"7,3,-0- ,\"Minsk\",\"Belarus\",-0- \r\n"]);
        let listing = &whole.listings[0];
        assert_eq!((&listing.entry.remarks, aliases(&listing.entry)), (&remarks, vec![("THE HERON", true)]));
        assert_eq!(
            (numbers(listing), codes(&listing.countries)),
            (vec![(IdKind::Tax, "7700481726".into())], vec!["BY", "RU"])
        );
        assert!(whole.warnings[0].ends_with("skipped: entry 8."), "{whole:?}");

        let cut = contents(&[entries.as_bytes()]);
        assert!(cut.listings[0].identifiers.is_empty() && cut.warnings[0].contains("comments file"), "{cut:?}");
    }
}

#[test]
fn a_party_on_both_of_ofacs_lists_is_one_entry() {
    let both = contents(&[SDN.as_bytes(), ofac_row(7, "DOB 1950.").as_bytes(), ALT.as_bytes()]).listings;
    assert_eq!((both.len(), both[0].entry.program.as_str(), both[0].entry.born.len()), (2, "SDGT, IRAN, NS-PLC", 3));
}

#[test]
fn un_documents_and_nationalities_are_read() {
    let more = "<NATIONALITY><VALUE>Syrian Arab Republic</VALUE></NATIONALITY><INDIVIDUAL_DOCUMENT>\
        <TYPE_OF_DOCUMENT>Passport</TYPE_OF_DOCUMENT><NUMBER>Service passport no. D 0048172 (Expired 25 Jan. 2016)</NUMBER>\
        <ISSUING_COUNTRY>Iraq</ISSUING_COUNTRY></INDIVIDUAL_DOCUMENT><INDIVIDUAL_ALIAS/>";
    let listing = &contents(&[UN.replace("<INDIVIDUAL_ALIAS/>", more).as_bytes()]).listings[0];
    assert_eq!(numbers(listing), [(IdKind::Passport, "D0048172".into())]);
    assert_eq!((codes(&listing.nationalities), codes(&listing.countries)), (vec!["SY"], vec!["IQ"]));
}

#[test]
fn the_us_consolidated_list_is_read_with_and_without_entity_numbers() {
    let file = "_id,source,entity_number,type,programs,name,addresses,alt_names,dates_of_birth,nationalities,ids\n\
        7,Specially Designated Nationals (SDN) - Treasury Department,7,Individual,SDGT; IRAN,\"VARNAK, Teodor\",\"Homs, SY\",\
        \"DRAVIK, Theo; Teddy\",1961-05-03; 1964,LB,\"CO, 48172-6, Cedula No.; www.orvex24.example, Website\"\n\
        9f2c,Entity List (EL) - Bureau of Industry and Security,,,, Orvex Optics,,,,,\n";
    let list = contents(&[file.as_bytes()]);
    let [person, company] = &list.listings[..] else { panic!("{list:?}") };
    assert_eq!((person.entry.id.as_str(), person.entry.kind), ("7", EntryKind::Person));
    assert_eq!(aliases(&person.entry), [("DRAVIK, Theo", false), ("Teddy", false)]);
    assert_eq!(born(&person.entry), ["1961-05-03", "1964"]);
    assert_eq!(
        (numbers(person), codes(&person.countries)),
        (vec![(IdKind::NationalId, "481726".into())], vec!["SY", "CO"])
    );
    assert_eq!((company.entry.id.as_str(), company.entry.program.as_str()), ("EL Orvex Optics", "Entity List (EL)"));
    assert_eq!(list.ignored_columns, ["_id"]);
}

const UK: &str = "<?xml version=\"1.0\"?><Designations><DateGenerated>01/02/2026</DateGenerated><Designation>\
    <UniqueID>RUS0007</UniqueID><Names><Name><Name6>Heron</Name6><NameType>Alias</NameType><AliasStrength>Low quality a.k.a\
    </AliasStrength></Name><Name><Name1>Teodor</Name1><Name6>VARNAK</Name6><NameType>Primary name</NameType></Name></Names>\
    <NonLatinNames><NonLatinName><NameNonLatinScript>Теодор Варнак</NameNonLatinScript></NonLatinName></NonLatinNames>\
    <RegimeName>Russia</RegimeName><IndividualEntityShip>Individual</IndividualEntityShip>\
    <UKStatementofReasons>Runs Orvex.</UKStatementofReasons><IndividualDetails><Individual><DOBs><DOB>dd/mm/1961</DOB>\
    <DOB>03/05/1962</DOB></DOBs><PassportDetails><Passport><PassportNumber>D 048172</PassportNumber></Passport></PassportDetails>\
    <Nationalities><Nationality>Russia</Nationality></Nationalities></Individual></IndividualDetails></Designation></Designations>";

#[test]
fn the_uk_list_reads_the_same_as_xml_and_as_csv() {
    let listing = only(UK, Layout::Uk);
    assert_eq!((listing.entry.name.as_str(), listing.entry.remarks.as_str()), ("Teodor VARNAK", "Runs Orvex."));
    assert_eq!(aliases(&listing.entry), [("Теодор Варнак", false), ("Heron", true)]);
    assert_eq!(born(&listing.entry), ["1961", "1962-05-03"]);
    assert_eq!(
        (numbers(&listing), codes(&listing.nationalities)),
        (vec![(IdKind::Passport, "D048172".into())], vec!["RU"])
    );

    let csv = "Report Date: 01-Feb-2026\nUnique ID,Name 6,Name 1,Name type,Alias strength,Name non-latin script,Regime Name,\
        Designation Type,UK Statement of Reasons,D.O.B,Nationality(/ies),Passport number\n\
        RUS0007,Heron,,Alias,Low quality a.k.a,Теодор Варнак,Russia,Individual,Runs Orvex.,dd/mm/1961,Russia,D 048172\n\
        RUS0007,VARNAK,Teodor,Primary Name,,,Russia,Individual,Runs Orvex.,03/05/1962,Russia,D 048172\n";
    assert_eq!(only(csv, Layout::Uk), listing);
}

const EU: &str = r#"<export xmlns="http://eu.europa.ec/fpi/fsd/export"><sanctionEntity euReferenceNumber="EU.7.1" logicalId="7">
    <remark>Runs Orvex.</remark><regulation programme="UKR"/><subjectType code="person"/>
    <nameAlias wholeName="Теодор Варнак" strong="true" logicalId="1"/><nameAlias wholeName="Heron" strong="false" logicalId="2"/>
    <nameAlias wholeName="Teodor D&apos;Varnak" strong="true" logicalId="3"><remark>x</remark></nameAlias>
    <citizenship countryIso2Code="RU"/><birthdate birthdate="1961-05-03" year="1961" countryIso2Code="00"/>
    <birthdate yearRangeFrom="1958" yearRangeTo="1960"/><birthdate calendarType="ISLAMIC" year="1380"/>
    <identification number="481726 (expired)" identificationTypeCode="passport" countryIso2Code="BY"/>
    <identification number="9048172" identificationTypeCode="imo"/></sanctionEntity></export>"#;

#[test]
fn the_eu_list_takes_a_good_latin_name_as_the_main_one() {
    let listing = only(EU, Layout::Eu);
    let entry = &listing.entry;
    assert_eq!(
        [&entry.name, &entry.program, &entry.remarks],
        ["Teodor D'Varnak", "UKR, EU.7.1", "Runs Orvex.; Born: 1380"]
    );
    assert_eq!(aliases(entry), [("Теодор Варнак", false), ("Heron", true)]);
    assert_eq!(born(entry), ["1961-05-03", "1958 to 1960"]);
    assert_eq!((numbers(&listing), codes(&listing.countries)), (vec![(IdKind::Passport, "481726".into())], vec!["BY"]));
    for list in [EU, UK] {
        assert!((0..list.len()).all(|end| File::read(&list.as_bytes()[..end], None).is_err()));
    }
}

#[test]
fn opensanctions_cells_hold_several_values() {
    let file = "\"id\",\"schema\",\"name\",\"aliases\",\"birth_date\",\"countries\",\"identifiers\",\"dataset\",\"last_seen\"\n\
        Q7,Person,Teodor Varnak,\"Dravik, Theo;Teddy\",1961-05-03;1962,ru;ua-cri;suhh,AB481726;12,Members of Parliament,2026\n";
    let listing = only(file, Layout::OpenSanctions);
    assert_eq!(aliases(&listing.entry), [("Dravik, Theo", false), ("Teddy", false)]);
    assert_eq!(
        (born(&listing.entry), codes(&listing.countries)),
        (vec!["1961-05-03".into(), "1962".into()], vec!["RU", "UA"])
    );
    assert_eq!(
        (numbers(&listing), listing.entry.program.as_str()),
        (vec![(IdKind::Unstated, "AB481726".into())], "Members of Parliament")
    );
}

#[test]
fn everyday_headings_give_the_whole_name_and_its_aliases() {
    let cases: [(&str, &[&str]); 10] = [
        ("name,Also known as\nTheo Dravik,Teddy Molnar", &["Teddy Molnar"]),
        ("Name,Surname\nTheo,Dravik", &[]),
        ("Name,Surname\nTheo Dravik,Dravik", &[]),
        ("Last Name;First name\nDravik;Theo", &[]),
        ("Prénom,Nom\nTheo,Dravik", &[]),
        ("Full name,Given name(s),Family name\nTheo Dravik,Theo,Dravik", &[]),
        ("Name (English),Name in Arabic\nTheo Dravik,ثيو درافيك", &["ثيو درافيك"]),
        ("Individual Name,Alias 1,Alias 2,A.K.A.\nTheo Dravik,Ivo,Teddy,NA", &["Ivo", "Teddy"]),
        ("الاسم الكامل,أسماء أخرى\nTheo Dravik,a) Ivo Brasko b) Teddy", &["Ivo Brasko", "Teddy"]),
        ("Company\nTheo Dravik", &[]),
    ];
    for (file, expected) in cases {
        let list = contents(&[file.as_bytes()]);
        let entry = &list.listings[0].entry;
        let found: Vec<_> = aliases(entry).into_iter().map(|(name, _)| name).collect();
        assert_eq!(
            (entry.name.as_str(), &found[..], list.ignored_columns.len()),
            ("Theo Dravik", expected, 0),
            "{file}"
        );
    }
}

#[test]
fn what_is_not_read_is_named() {
    let list = contents(&[b"name,Employer,,,Passport No.,Year of birth\nTheo Dravik,Orvex,x,,1.04817E+09,sixties\n"]);
    assert_eq!(list.ignored_columns, ["Employer", "column 3, which has no heading"]);
    assert_eq!(
        (list.warnings.len(), list.listings[0].entry.remarks.as_str()),
        (2, "Born: sixties; Number: 1.04817E+09")
    );
}

#[test]
fn commas_part_aliases_but_not_one_name() {
    let cases: [(&str, &str, &[&str]); 6] = [
        ("person", "Theo Dravik, Teddy Molnar, Ivo Brasko", &["Theo Dravik", "Teddy Molnar", "Ivo Brasko"]),
        ("person", "Theo Dravik، Ivo Brasko", &["Theo Dravik، Ivo Brasko", "Theo Dravik", "Ivo Brasko"]),
        ("person", "Dravik, Theo; BRASKO, Ivo Jan", &["Dravik, Theo", "BRASKO, Ivo Jan"]),
        ("person", "Dravik, Theo, Brasko, Ivo", &["Dravik, Theo", "Brasko, Ivo"]),
        (
            "company",
            "Orvex Co., Ltd., Quillon, Belmar Cargo, Inc.",
            &["Orvex Co., Ltd.", "Quillon", "Belmar Cargo, Inc."],
        ),
        ("company", "Orvex, S.A.", &["Orvex, S.A."]),
    ];
    for (kind, cell, expected) in cases {
        let entry = only(&format!("name,kind,aliases\nVarnak,{kind},\"{cell}\"\n"), Layout::Own).entry;
        let good: Vec<_> = aliases(&entry).into_iter().filter(|(_, weak)| !weak).map(|(name, _)| name).collect();
        assert_eq!(good, expected);
    }
}

#[test]
fn many_rows_under_one_id_keep_every_name_once() {
    let rows: String = (0..60_000).map(|row| format!("1,Varnak {},1961,Fraud\n", row % 50_000)).collect();
    let entry = only(&format!("id,name,born,reason\n{rows}"), Layout::Own).entry;
    assert_eq!((entry.aliases.len(), entry.born.len(), entry.program.as_str()), (49_999, 1, "Fraud"));
}

#[test]
fn reading_stops_where_the_room_ends() {
    let rows: String = (0..10_000).map(|row| format!("Varnak {row}\n")).collect();
    let error = File::read_within(format!("name\n{rows}\"").as_bytes(), None, 1 << 20).unwrap_err();
    assert_eq!(error.code, "no_room");
}

/// Written by XlsxWriter: the sheets Individuals, Entities and Notes, with a title, dates and shared strings.
const WORKBOOK: &[u8] = include_bytes!("sample.xlsx");

#[test]
fn every_sheet_of_a_workbook_is_read() {
    let list = contents(&[WORKBOOK]);
    let [person, other, company] = &list.listings[..] else { panic!("{list:?}") };
    assert_eq!((person.entry.name.as_str(), person.entry.kind), ("Teodor Varnak", EntryKind::Person));
    assert_eq!(aliases(&person.entry), [("Theo Dravik", false), ("ثيو درافيك", false)]);
    assert_eq!((born(&person.entry), codes(&person.nationalities)), (vec!["1961-05-03".into()], vec!["SA", "YE"]));
    assert_eq!(numbers(person), [(IdKind::NationalId, "1048172635".into())]);
    assert_eq!(other.entry.remarks, "Born: 1390/07/01");
    assert_eq!((company.entry.id.as_str(), company.entry.kind), ("Entities 1", EntryKind::Company));
    assert_eq!(numbers(company), [(IdKind::Registration, "0010481726".into())]);
    assert_eq!(list.ignored_columns, ["Gender"]);
    assert!(list.warnings.concat().contains("skipped: \"Notes\""), "{list:?}");
}

#[test]
fn a_damaged_workbook_is_refused_or_has_lost_nothing() {
    let whole = contents(&[WORKBOOK]).listings;
    for at in (4..WORKBOOK.len()).step_by(12) {
        assert!(File::read(&WORKBOOK[..at], None).is_err(), "cut at {at}");
        let mut changed = WORKBOOK.to_vec();
        changed[at] ^= 0x55;
        let read = File::read(&changed, None).and_then(|file| join_listings(vec![file]));
        assert!(read.ok().is_none_or(|listings| listings == whole), "changed at {at}");
    }
}

#[test]
fn a_workbook_that_unpacks_to_too_much_is_refused() {
    let directory = WORKBOOK.windows(15).rposition(|name| name == b"xl/workbook.xml").unwrap() - 46;
    for (size, cause) in [(u32::MAX - 1, "unpacks to over"), (10, "damaged")] {
        let mut stated = WORKBOOK.to_vec();
        stated[directory + 24..directory + 28].copy_from_slice(&size.to_le_bytes());
        assert!(File::read(&stated, None).unwrap_err().message.contains(cause));
    }
}

#[test]
fn a_file_of_names_is_read_under_the_same_headings() {
    let file = b"Name,Surname,Type,AKA,Passport,Citizenship,Desk\nTheo,Dravik,person,Ivo Brasko,AB 481726.0,Iraqi,4\n";
    let names = crate::batch::Names::read(file, None).unwrap();
    let row = &names.rows[0];
    assert_eq!((row.subject.name.as_str(), &row.aliases[..]), ("Theo Dravik", &["Ivo Brasko".to_owned()][..]));
    assert_eq!((row.identifiers[0].normalized(), codes(&row.countries)), ("AB481726".into(), vec!["IQ"]));
    assert_eq!(names.ignored_columns, ["Desk"]);
}

#[test]
fn an_alias_in_parts_is_one_name() {
    for file in [
        "First name,Last name,Alias first name,Alias last name\nIvo,Brasko,Theo,Dravik",
        "name,AliasFirstName,AliasLastName\nIvo Brasko,Theo,Dravik",
        "Name,Surname,Former surname\nTheo,Brasko,Dravik",
        "First name,Surname,AKA 1 given name\nIvo,Dravik,Theo",
    ] {
        assert_eq!(aliases(&only(file, Layout::Own).entry), [("Theo Dravik", false)], "{file}");
    }
}

#[test]
fn a_table_above_the_header_is_not_taken_for_a_title_in_silence() {
    let list = contents(&[b"Name,DOB\nTheo Dravik,1961\n\nCompany name,Country,CR No\nOrvex,SA,1010481726\n"]);
    assert!(list.warnings.concat().ends_with("another table of names: lines 1 to 3."), "{list:?}");
    assert!(contents(&[b"Blocked\nAs of May\nName,DOB\nTheo Dravik,1961\n"]).warnings.is_empty());
}

#[test]
fn a_series_in_small_letters_is_part_of_its_number() {
    for (cell, number) in [("zq 7654321", "ZQ7654321"), ("nr 7654321", "7654321")] {
        let listing = only(&format!("name,passport\nVarnak,{cell}\n"), Layout::Own);
        assert_eq!(numbers(&listing), [(IdKind::Passport, number.into())]);
    }
}

#[test]
fn a_note_beside_a_workbooks_table_is_an_ignored_column() {
    let mut table = headings::table("Name,DOB\nTheo Dravik,1961,ask Jo\nName,DOB\n").unwrap();
    table.widen();
    let mut rows = table.rows();
    assert_eq!(rows.by_ref().map(|row| row.unwrap().line).collect::<Vec<_>>(), [2]);
    assert_eq!(rows.ignored(), ["column 3, which has no heading"]);
}

#[test]
fn a_nickname_takes_the_surname_and_repeated_columns_pair_up() {
    for file in [
        "Name,Surname,Nickname\nIvo,Dravik,Theo",
        "Name,Surname,Name,Surname\nIvo,Brasko,Theo,Dravik",
        "First name,Last name,First name,Last name\nIvo,Brasko,Theo,Dravik",
    ] {
        assert!(aliases(&only(file, Layout::Own).entry).contains(&("Theo Dravik", false)), "{file}");
    }
}
