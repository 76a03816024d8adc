use super::*;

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
