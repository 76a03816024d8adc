//! Running Gangway: the local runner, the roles, faults, and the operator's commands.

mod addresses;
mod authenticator;
mod check;
mod dead_letters;
mod faults;
mod pages;
mod parameters;
mod restore;
mod roles;
mod runner;
mod sealing;

use std::process::{Output, Stdio};

pub use sealing::rewrite;

use crate::support::*;

fn endpoints(world: &World) -> Value {
    serde_json::from_slice(&std::fs::read(world.data_dir().join("endpoints.json")).unwrap()).unwrap()
}

/// Calls an embedded service under this access key: a function's name, or anything else for an operator.
fn service(world: &World, key: &str, name: &str) -> Client {
    let signature = format!("AWS4-HMAC-SHA256 Credential={key}/20260101/us-east-1/{name}/aws4_request");
    Client::new(text(&endpoints(world)["dynamodb"])).with("authorization", &signature)
}

pub fn dynamodb(world: &World, key: &str, operation: &str, input: Value) -> Reply {
    let input = merged(input, json!({ "TableName": endpoints(world)["table"] }));
    service(world, key, "dynamodb").with("x-amz-target", &format!("DynamoDB_20120810.{operation}")).post("/", input)
}

/// Runs an operator's command on this world's data.
fn operate(world: &World, arguments: &[&str]) -> Output {
    program().args(arguments).arg("--data-dir").arg(world.data_dir()).output().unwrap()
}

/// What a runner with these flags says as it refuses to start.
fn failure_of(flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut command = program();
    command.arg("--data-dir").arg(folder.path()).args(flags).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut process = command.spawn().unwrap();
    while process.try_wait().unwrap().is_none() {
        if folder.path().join("endpoints.json").exists() {
            process.kill().unwrap();
            panic!("{flags:?} started, and ended with {:?}", process.wait());
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let output = process.wait_with_output().unwrap();
    assert!(!output.status.success(), "{flags:?}");
    printed(&output)
}

/// What a command printed, on either stream.
fn printed(output: &Output) -> String {
    format!("{}{}", String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr))
}
