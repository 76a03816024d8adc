use shared::store::merchant::combined::LARGEST_BATCH;

use crate::support::*;

fn import(owner: &Owner, query: &str, file: impl Into<Vec<u8>>) -> Reply {
    owner.client.send("POST", &format!("/organizations/{}/merchant-imports?{query}", owner.organization_id), file)
}

fn merchant(owner: &Owner, slug: &str) -> Value {
    owner.client.get(&format!("/organizations/{}/merchants/{slug}", owner.organization_id)).ok()
}

const FILE: &str = "Name,Code,City,Phone,Email,Tax code,VAT,Floor\n\
    Olaya,01234,Riyadh,500000001.0,,1010123456.00,300123456700103,2\n\
    Malaz,,Riyadh,12,not an address,1010123456,3.00123E+14,\n\
    Olaya,01234,Jeddah,,,,,\n\
    ,,Dammam,,,,,\n\
    Corniche,,Jeddah,,,,,,too many\n";

#[test]
fn a_dry_run_names_each_bad_cell_and_writes_nothing() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let before = world.table();
    let report = import(&owner, "dry_run=true", FILE).ok();
    assert_eq!(column(&report["rows"], "outcome"), ["ready", "invalid", "invalid", "invalid", "invalid"]);
    assert_eq!(column(&report["rows"], "line"), [2, 3, 4, 5, 6]);
    assert_eq!(report["ignored_columns"], json!(["Floor"]));

    let errors = |row: usize, name| column(&report["rows"][row]["errors"], name);
    assert_eq!(errors(1, "column"), ["email", "phone", "vat_number"]);
    assert!(text(&errors(1, "message")[2]).contains("spreadsheet"));
    assert!(text(&errors(2, "message")[0]).contains("line 2"));
    assert_eq!((errors(3, "column"), errors(4, "code")), (vec![json!("name")], vec![json!("too_many_cells")]));
    assert!(world.table() == before);
}

#[test]
fn good_rows_are_added_and_repeating_the_file_adds_only_what_was_mended() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let first = import(&owner, "", FILE).ok();
    assert_eq!(first["counts"], json!({ "created": 1, "ready": 0, "exists": 0, "invalid": 4 }));
    let olaya = merchant(&owner, "olaya-01234");
    assert_eq!(
        [&olaya["code"], &olaya["phone"], &olaya["tax_identity"]["vat_number"]],
        ["01234", "+966500000001", "300123456700103"]
    );

    let second = import(&owner, "", FILE.replace(",,Dammam", "Dammam,,Dammam")).ok();
    assert_eq!(second["counts"], json!({ "created": 1, "ready": 0, "exists": 1, "invalid": 3 }));
    assert_eq!(second["rows"][0]["merchant_id"], olaya["id"]);
    assert_eq!(world.items("merchant").len(), 3);
}

#[test]
fn one_file_sent_three_times_at_once_adds_each_merchant_once() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let file: String = ["name\n".to_owned()].into_iter().chain((0..40).map(|n| format!("Kiosk {n}\n"))).collect();
    let created = race(3, |_| import(&owner, "", file.clone()).ok()["counts"]["created"].as_u64().unwrap());
    assert_eq!((created.iter().sum::<u64>(), world.items("merchant").len()), (40, 41));
}

#[test]
fn a_file_is_read_however_a_spreadsheet_saved_it() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let sheet = |code: &str, mark: &str| {
        format!("Branches 2026\r\n\r\nNAME,Name AR,Code\r\n\r\nBakery,مخبز السنابل,{code}\r\n,,\r\n").replace(',', mark)
    };
    let utf16 = |text: String| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let windows_1256 = b"NAME;Name AR;Code\r\nBakery;\xE3\xCE\xC8\xD2 \xC7\xE1\xD3\xE4\xC7\xC8\xE1;c\r\n".to_vec();
    let files = [
        ("a", format!("\u{feff}{}", sheet("a", ";")).into_bytes()),
        ("b", utf16(sheet("b", "\t"))),
        ("c", windows_1256),
    ];
    for (code, file) in files {
        import(&owner, "", file).ok();
        assert_eq!(
            merchant(&owner, &format!("bakery-{code}"))["name"],
            json!({ "en": "Bakery", "ar": "مخبز السنابل" })
        );
    }
    import(&owner, "", b"name,code\nCaf\x8E M\x9Fller,mac\n".to_vec()).ok();
    assert_eq!(merchant(&owner, "cafe-muller-mac")["name"]["en"], "Café Müller");

    let cause = |file: Vec<u8>| text(&import(&owner, "", file).refused(422, "VALIDATION")["message"]);
    assert!(cause(b"city,code\nRiyadh,1\n".to_vec()).contains("name"));
    assert!(cause(b"name\n".to_vec()).contains("no rows"));
}

#[test]
fn a_file_past_either_limit_is_told_to_split() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let long = import(&owner, "", format!("name\n{}", "Kiosk\n".repeat(501))).refused(422, "VALIDATION");
    assert!(text(&long["message"]).contains("500: split it"));
    let wide = format!("name,notes\n{}", format!("Kiosk,{}\n", "x".repeat(700)).repeat(400));
    let message = text(&import(&owner, "", wide).refused(413, "PAYLOAD_TOO_LARGE")["message"]);
    assert!(message.contains("256 KB. Split the file") && !message.contains("URL"), "{message}");
}

#[test]
fn an_import_makes_calls_for_each_batch_and_none_for_each_row() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let calls = |query: &str, name: &str, rows: usize| {
        let file: String =
            ["name\n".to_owned()].into_iter().chain((0..rows).map(|n| format!("{name} {n}\n"))).collect();
        let calls = world.calls("merchant-imports", || drop(import(&owner, query, file).ok()));
        calls.iter().filter(|call| call["service"] == "dynamodb").count()
    };
    assert_eq!(calls("dry_run=true", "Tried", 100), calls("dry_run=true", "Tried", 1));
    assert_eq!(calls("", "Kiosk", LARGEST_BATCH), calls("", "Stall", 1));
}

#[test]
fn a_file_that_was_garbled_by_being_sent_as_text_is_refused_with_the_way_to_send_it() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let path = format!("/organizations/{}/merchant-imports", owner.organization_id);
    let send = |kind, file: &[u8]| owner.client.with("content-type", kind).send("POST", &path, file);
    let windows_1256 = b"name,name_ar\nBakery,\xE3\xCE\xC8\xD2 \xC7\xE1\xD3\xE4\xC7\xC8\xE1\n".as_slice();
    let utf16: Vec<u8> = "\u{feff}name\nKiosk\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (kind, file) in
        [("text/csv", windows_1256), ("Text/Plain; charset=windows-1256", windows_1256), ("text/csv", &utf16)]
    {
        assert!(text(&send(kind, file).refused(422, "VALIDATION")["message"]).contains("application/octet-stream"));
    }
    assert_eq!(world.items("merchant").len(), 1);

    send("application/octet-stream", windows_1256).ok();
    assert_eq!(merchant(&owner, "bakery")["name"]["ar"], "مخبز السنابل");
    assert_eq!(send("text/csv", "name,name_ar\nKiosk,كشك\n".as_bytes()).ok()["counts"]["created"], 1);
}

#[test]
fn the_queue_exports_as_a_workbook_whose_numbers_and_formulas_are_text() {
    let world = World::start();
    world
        .signup(json!({ "country": "VN", "cr_number": "0199999991", "vat_number": null, "company_name": "=1<2 & Co" }));
    let export = world.staff().get("/platform/exports/signups?format=xlsx").ok();
    let file = Client::new("").get(&text(&export["url"]));
    assert!(file.header("content-disposition").ends_with(".xlsx") && file.bytes.starts_with(b"PK"));
    // Nothing in it is compressed.
    let parts = String::from_utf8_lossy(&file.bytes);
    for cell in ["0199999991", "=1&lt;2 &amp; Co", "+966500000001", "شركة أكمي"] {
        assert!(parts.contains(&format!(r#"s="1" t="inlineStr"><is><t>{cell}</t>"#)), "{cell}");
    }
    world.staff().get("/platform/exports/signups?format=ods").invalid(&["format"]);
}

#[test]
fn the_exported_queue_follows_the_filters_and_no_cell_can_run_as_a_formula() {
    let world = World::start();
    let id = world.signup(json!({ "company_name": "=HYPERLINK(\"x\");@SUM(1)", "contact_name": "-2+3" }));
    world.step(&world.signup(json!({})), "reject").ok();
    let export = world.staff().get("/platform/exports/signups?status=submitted").ok();
    assert_eq!((&export["rows"], &export["cursor"]), (&json!(1), &Value::Null));

    let file = Client::new("").get(&text(&export["url"]));
    assert!(file.header("content-disposition").starts_with("attachment; filename=\"queue-"));
    let file = String::from_utf8(file.bytes).unwrap();
    assert!(file.starts_with("\u{feff}\"id\",") && file.lines().count() == 2, "{file}");
    for cell in [&id, "'=HYPERLINK(\"\"x\"\");'@SUM(1)", "'-2+3", "'+966500000001", "شركة أكمي", "retail pay"] {
        assert!(file.contains(&format!("\"{cell}\"")), "{cell} in {file}");
    }
    assert!(world.items("audit_entry").iter().any(|entry| entry["event"]["action"] == "queue_exported"));
}

#[test]
fn staff_import_for_the_owner_and_a_personal_id_is_sealed() {
    let world = World::start();
    let owner = world.owner(json!({}));
    let path = format!("/organizations/{}/merchant-imports", owner.organization_id);
    let report = world.staff().send("POST", &path, "name,country,tax code\nHome,VN,001099000001\n").ok();
    assert_eq!(column(&report["rows"], "outcome"), ["created"]);
    assert_eq!(merchant(&owner, "home")["tax_identity"]["tax_code"], "••••0001");
    assert!(!json!(world.table()).to_string().contains("001099000001"));
}

#[test]
fn the_exported_queue_follows_a_search() {
    let world = World::start();
    world.signup(json!({ "company_name": "Olive Press" }));
    world.signup(json!({}));
    assert_eq!(world.staff().get("/platform/exports/signups?q=olive").ok()["rows"], 1);
}
