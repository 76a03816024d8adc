//! Builds the web app when it is stale and puts a copy where the runner embeds it from.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;
use std::{env, fs, io};

/// What lies in web/ without going into the bundle.
const NOT_SOURCE: &[&str] = &["node_modules", "dist", "test-results", "playwright-report", "tests", "e2e"];

fn main() -> io::Result<()> {
    let embedded = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join("web");
    if embedded.exists() {
        fs::remove_dir_all(&embedded)?;
    }
    fs::create_dir_all(&embedded)?;

    println!("cargo::rerun-if-env-changed=GANGWAY_SKIP_WEB_BUILD");
    if env::var("GANGWAY_SKIP_WEB_BUILD").is_ok_and(|value| value == "1") {
        return Ok(());
    }
    let web = Path::new("../web");
    match build(web) {
        Ok(()) => copy(&web.join("dist"), &embedded),
        Err(error) => {
            // Installing Node usually changes the path, which is the cue to try again.
            println!("cargo::rerun-if-env-changed=PATH");
            println!("cargo::warning=The web app was not built, so only the API is served: {error}");
            Ok(())
        }
    }
}

fn build(web: &Path) -> io::Result<()> {
    let mut changed = None;
    for entry in fs::read_dir(web)? {
        let entry = entry?;
        if !NOT_SOURCE.iter().any(|name| entry.file_name() == *name) {
            println!("cargo::rerun-if-changed={}", entry.path().display());
            changed = changed.max(newest(&entry.path()));
        }
    }
    if newest(&web.join("dist/index.html")) >= changed {
        return Ok(());
    }
    if newest(&web.join("node_modules/.package-lock.json")) < newest(&web.join("package-lock.json")) {
        npm(web, &["ci", "--include=dev", "--no-audit", "--no-fund"])?;
    }
    npm(web, &["run", "build"])
}

fn newest(path: &Path) -> Option<SystemTime> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().filter_map(|entry| newest(&entry.path())).max(),
        Err(_) => path.metadata().and_then(|file| file.modified()).ok(),
    }
}

fn npm(web: &Path, arguments: &[&str]) -> io::Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    // Cargo reads this script's standard output as instructions.
    let status = Command::new(program).args(arguments).current_dir(web).stdout(Stdio::from(io::stderr())).status();
    match status {
        Ok(status) if status.success() => Ok(()),
        Ok(_) => Err(io::Error::other(format!("`npm {}` failed in web/", arguments.join(" ")))),
        Err(error) => Err(io::Error::other(format!("npm could not be run ({error}); install Node 20.19 or later"))),
    }
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let target = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy(&entry.path(), &target)?;
        } else {
            fs::copy(entry.path(), target)?;
        }
    }
    Ok(())
}
