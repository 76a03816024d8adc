use super::*;

/// What point-in-time recovery gives: a new table that holds the items as they are now.
fn copy_table(world: &World, items: &[Value]) -> String {
    let name = format!("restored-{}", new_id());
    let call = |operation: &str, input: Value| {
        let client =
            service(world, "operator", "dynamodb").with("x-amz-target", &format!("DynamoDB_20120810.{operation}"));
        client.post("/", merged(input, json!({ "TableName": name }))).ok()
    };
    let table = json!({
        "AttributeDefinitions": [{ "AttributeName": "pk", "AttributeType": "S" }, { "AttributeName": "sk", "AttributeType": "S" }],
        "KeySchema": [{ "AttributeName": "pk", "KeyType": "HASH" }, { "AttributeName": "sk", "KeyType": "RANGE" }],
        "BillingMode": "PAY_PER_REQUEST",
    });
    call("CreateTable", table);
    items.iter().for_each(|item| drop(call("PutItem", json!({ "Item": item }))));
    name
}

#[test]
fn restoring_undoes_what_came_after_the_copy_and_only_when_told_to_write() {
    let world = World::start();
    let id = world.signup(json!({}));
    world.staff();
    let before = world.table();
    let copy = copy_table(&world, dynamodb(&world, "operator", "Scan", json!({})).body["Items"].as_array().unwrap());
    world.step(&id, "reject").ok();
    world.signup(json!({}));
    let (after, mail) = (world.table(), world.mail().len());

    assert!(printed(&operate(&world, &["restore", "--from", &copy])).contains("add --write"));
    assert_eq!(world.table(), after);
    assert!(operate(&world, &["restore", "--from", &copy, "--write"]).status.success());
    assert_eq!((world.table(), world.mail().len()), (before, mail));
    assert_eq!(world.case(&id)["status"], "submitted");
}

#[test]
fn an_empty_or_absent_copy_deletes_nothing() {
    let world = World::start();
    let before = world.table();
    for (copy, cause) in [(copy_table(&world, &[]), "is empty"), ("absent".to_owned(), "ResourceNotFound")] {
        assert!(printed(&operate(&world, &["restore", "--from", &copy, "--write"])).contains(cause));
    }
    assert_eq!(world.table(), before);
}
