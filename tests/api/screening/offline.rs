use std::process::Output;

use super::*;

/// Runs `gangway` in a folder that holds these files.
fn run(arguments: &str, files: &[(&str, &[u8])]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    program().args(arguments.split(' ')).current_dir(&folder).output().unwrap()
}

fn lines(output: &Output) -> Vec<Value> {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn screen(list: &str, names: &[u8]) -> Output {
    let files =
        [("sdn.csv", list.as_bytes()), ("alt.csv", ALT.as_bytes()), ("un.xml", UN.as_bytes()), ("names.csv", names)];
    run("screen --list alt.csv --list sdn.csv --list un.xml names.csv", &files)
}

#[test]
fn screen_prints_a_line_for_each_row_with_the_lists_own_ids() {
    let names = "name,kind,birth_date\nTheo Dravik,person,1961-05-03\nIlse Dornach,person,\nBelmar Cargo,company,\nنديم عبد الكريم الفرهود,person,\n";
    let found = lines(&screen(SDN, names.as_bytes()));
    assert_eq!(found[1], json!({ "name": "Ilse Dornach", "hits": [] }));
    assert_eq!(
        found[2],
        json!({ "name": "Belmar Cargo", "hits": [{ "entry_id": "9", "name": "QUILLON FREIGHT LTD", "score": 1.0 }] })
    );
    assert_eq!([&found[0]["hits"][0]["entry_id"], &found[3]["hits"][0]["entry_id"]], ["7", "41"]);
}

#[test]
fn screen_reads_names_as_a_spreadsheet_saves_them() {
    let plain = lines(&screen(SDN, b"name,kind,birth_date\nTeodor Varnak,person,1961-05-03\n"));
    let saved =
        "\u{FEFF}Applicants\t\t\r\n\t\t\r\nKind\tNAME\tBirth Date\r\nPerson\tTeodor Varnak \t03.05.1961\r\n\t\t\r\n";
    let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(lines(&screen(SDN, &utf16)), plain);
    assert_eq!(lines(&screen(SDN, saved.replace('\t', ";").as_bytes())), plain);
}

#[test]
fn screen_prints_nothing_and_names_the_file_line_and_cause_of_a_fault() {
    let cases = [
        (&SDN[..SDN.len() - 30], "name,kind\nIlse,person\n", "sdn.csv: line 2: "),
        (
            SDN,
            "name,kind,birth_date\nIlse,person,\nIlse,person,03/05/1961\n",
            "names.csv: line 3: birth_date \"03/05/1961\" could be day/month",
        ),
        (SDN, "name,kind\n???? ?????,person\n", "names.csv: line 2: name has lost letters"),
        (SDN, "name,kind\nIlse,boat\n", "must be person or company"),
        (SDN, "name\nIlse\n", "no column named kind"),
    ];
    for (list, names, cause) in cases {
        let output = screen(list, names.as_bytes());
        assert!(!output.status.success() && output.stdout.is_empty(), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}

#[test]
fn compare_names_prints_a_score_and_a_verdict_for_each_pair() {
    let pairs = "name1,name2,kind\nOrvex LLC,\"ORVEX, L.L.C.\",company\nT. Varnak,Teodor Varnak,person\nIlse Varnak,Teodor Varnak,person\n";
    let found = lines(&run("compare-names pairs.csv", &[("pairs.csv", pairs.as_bytes())]));
    assert_eq!(found[0], json!({ "score": 1.0, "match": true }));
    assert_eq!(column(&found.into(), "match"), [true, true, false]);
}

#[test]
fn screen_looks_for_every_name_and_number_of_a_row_and_names_the_columns_it_ignored() {
    let list = b"id,Name,Surname,Passport,Employer\n1,Theo,Dravik,,Orvex\n2,Ilse,Dornach,X 0481726,\n";
    let names =
        b"name,kind,Also known as,Passport no.,Desk\nIvo Brasko,person,\"Teddy Molnar, Theo Dravik\",x0481726,4\n";
    let output = run("screen --list list.csv names.csv", &[("list.csv", list), ("names.csv", names)]);
    let mut found: Vec<_> = column(&lines(&output)[0]["hits"], "name").iter().map(text).collect();
    found.sort();
    assert_eq!(found, ["Ilse Dornach", "Theo Dravik"]);
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "warning: names.csv: ignored columns: Desk\nwarning: list.csv: ignored columns: Employer\n"
    );
}
