use super::*;

const COLUMNS: [Column; 2] = [Column::required("name"), Column::optional("postal_code").or(&["zip"])];

fn read(bytes: &[u8]) -> Result<Vec<(usize, String, String)>, Error> {
    let rows = Sheet::read(bytes, &COLUMNS, None)?.all_rows()?;
    Ok(rows.iter().map(|row| (row.line, row.get("name").to_owned(), row.get("postal_code").to_owned())).collect())
}

#[test]
fn every_encoding_gives_the_same_row() {
    let text = "name,postal_code\r\nمخبز السنابل,01234\r\n";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let files = [
        text.into(),
        format!("\u{FEFF}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{FEFF}"),
        utf16(u16::to_be_bytes, "\u{FEFF}"),
        utf16(u16::to_le_bytes, ""),
        encoding_rs::WINDOWS_1256.encode(text).0.into_owned(),
    ];
    for file in files {
        assert_eq!(read(&file).unwrap(), [(2, "مخبز السنابل".into(), "01234".into())]);
    }
    assert_eq!(read(b"name\nJos\xE9 Mu\xF1oz\n").unwrap()[0].1, "José Muñoz");
}

#[test]
fn titles_blank_rows_and_delimiters_keep_the_editors_line_numbers() {
    let cases = [
        ("Merchants, March\n\n NAME ;Postal Code\n;\n\nAmes, Ltd;01234\n", 6),
        ("sep=;\nname;zip\nAmes, Ltd;01234", 3),
        ("Name\tZIP\rAmes, Ltd\t=\"01234\"\r", 2),
        ("name;zip\n\u{1B}[32mAmes, Ltd\u{1B}[0m;\u{202A}01234\u{202C}", 2),
        ("notes,zip,name,\nx,01234,\"Ames, Ltd\",,\n", 2),
    ];
    for (text, line) in cases {
        assert_eq!(read(text.as_bytes()).unwrap(), [(line, "Ames, Ltd".into(), "01234".into())], "{text:?}");
    }
}

#[test]
fn a_refusal_names_its_cause_and_line() {
    let cases: [(&[u8], _, _); 7] = [
        (b"", "empty", None),
        (b"PK\x03\x04", "workbook", None),
        (b"title,zip\nAmes,1\n", "missing_column", Some(1)),
        (b"name,zip,postal code\n", "repeated_column", Some(1)),
        (b"name,zip\nAmes,1\nAmes, Ltd,2\n", "too_many_cells", Some(3)),
        (b"name,zip\n\"Ames,1\nBell,2\n", "unclosed_quote", Some(2)),
        (b"name\nJos\xC3\xA9 Mu\xC3\xB1oz\nBj\xF6rk\n", "encoding", Some(3)),
    ];
    for (bytes, code, line) in cases {
        let error = read(bytes).unwrap_err();
        assert_eq!((error.code, error.line), (code, line), "{error}");
    }
}

#[test]
fn a_code_page_that_cannot_be_told_is_asked_for() {
    let bytes = encoding_rs::WINDOWS_1251.encode("name\nИван Петров\n").0;
    assert_eq!(read(&bytes).unwrap_err().code, "ambiguous_encoding");
    let rows = Sheet::read(&bytes, &COLUMNS, Some("windows-1251")).unwrap().all_rows().unwrap();
    assert_eq!(rows[0].get("name"), "Иван Петров");
}

#[test]
fn no_written_cell_starts_a_formula_under_any_delimiter() {
    let mut writer = Writer::new(&["name"]);
    for cell in ["=1+1", " @SUM(A1)", "\t-2", "a;=1", "a\n+1", "＝1", "a;\"=1"] {
        writer.row(&[cell]);
    }
    for piece in writer.finish().split([',', ';', '\t', '\n']) {
        assert!(!piece.trim_start_matches(['"', ' ']).starts_with(write::FORMULA_STARTS), "{piece:?}");
    }
}

#[test]
fn what_is_written_reads_back() {
    let mut writer = Writer::new(&["name", "zip"]);
    writer.row(&["\"Bánh\", Mì", "+966"]);
    assert_eq!(read(writer.finish().as_bytes()).unwrap(), [(2, "\"Bánh\", Mì".into(), "+966".into())]);
}

#[test]
fn one_name_in_mac_roman_or_windows_1252_is_read_rightly_or_refused() {
    let names = "José Muñoz|Jürgen Müller|François Lefèvre|Björn Köhler|Martín Rodríguez|João Gonçalves|Søren Håkansson|Zoë Côté|\
        Ángel López|Émile Noël|Özlem Jäger|JOSÉ MUÑOZ|GARCÍA|Joe’s Café|Sean O’Brien|Raúl Sánchez|Joaquín Holguín|Dunkin’ Dental|Große Straße|Niccolò Città|\
        María García|Álvaro Díaz|Joe’s Diner|Orvex – Riyadh|“Orvex” Ltd|Orvex® Dental|École Hôtelière";
    let mut refused = Vec::new();
    for name in names.split('|') {
        for encoding in [encoding_rs::MACINTOSH, encoding_rs::WINDOWS_1252] {
            let bytes = encoding.encode(&format!("name\n{name}\n")).0.into_owned();
            match read(&bytes) {
                Ok(rows) => assert_eq!(rows[0].1, name, "{}", encoding.name()),
                Err(error) => refused.push((name, encoding.name(), error.message)),
            }
            assert_eq!(decode(&bytes, Some(encoding.name())).unwrap(), format!("name\n{name}\n"));
        }
    }
    assert!(refused.len() <= 4 && refused.iter().all(|(.., cause)| cause.contains("Mac Roman")), "{refused:#?}");
    let long = format!("name\n{}", names.replace('|', "\n").repeat(5));
    for encoding in [encoding_rs::MACINTOSH, encoding_rs::WINDOWS_1252] {
        assert_eq!(decode(&encoding.encode(&long).0, None).unwrap(), long);
    }
}

#[test]
fn a_code_page_of_dos_is_not_taken_for_windows_1252() {
    assert_eq!(read(b"name\nJos\x82 M\x81ller\n").unwrap_err().code, "ambiguous_encoding");
}
