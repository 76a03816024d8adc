//! The `gangway` program: the local runner and the operator's commands.

mod disk;
mod finix_simulator;
mod generate;
mod loopback;
mod offline;
mod operate;
mod random;
mod runner;
mod sample;
mod services;
mod template;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// Unoptimised futures of the AWS SDK are large.
const STACK_BYTES: usize = 16 << 20;

/// Merchant onboarding. Without a command, runs the whole system on this machine.
#[derive(Parser)]
#[command(name = "gangway", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    runner: runner::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Walk one business from signup to a finished setup, against the running system
    Demo(sample::walk::Options),
    /// Rewrite the files that follow from the functions' declarations
    Generate(generate::Options),
    /// Fail if a role allows something that a recorded run of the tests never used
    Grants(runner::grants::Options),
    /// Verify a table's invariants; exits with 1 if any is broken
    Check(operate::Target),
    /// Rotate the keys that seal stored values
    Keys(operate::keys::Options),
    /// Bring what an earlier release stored up to date; safe to repeat, to interrupt and to run under traffic
    Migrate(operate::migrate::Options),
    /// Send dead letters back to their queues, and stuck outbox messages on to theirs
    Redrive(operate::redrive::Options),
    /// Let an admin who has lost their authenticator and recovery codes enrol a new one
    ResetAuthenticator(operate::authenticator::Options),
    /// Make the table equal to a restored copy of it
    Restore(operate::restore::Options),
    #[command(flatten)]
    Offline(offline::Command),
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => block_on(runner::run(arguments.runner)),
        Some(Command::Demo(options)) => block_on(sample::walk::run(options)),
        Some(Command::Offline(command)) => offline::run(command),
        Some(Command::Generate(options)) => generate::run(options),
        Some(Command::Grants(options)) => runner::grants::run(options),
        Some(Command::Check(target)) => block_on(operate::check::run(target)),
        Some(Command::Keys(options)) => block_on(operate::keys::run(options)),
        Some(Command::Migrate(options)) => block_on(operate::migrate::run(options)),
        Some(Command::Redrive(options)) => block_on(operate::redrive::run(options)),
        Some(Command::ResetAuthenticator(options)) => block_on(operate::authenticator::run(options)),
        Some(Command::Restore(options)) => block_on(operate::restore::run(options)),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("gangway: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn block_on(work: impl Future<Output = Result<()>>) -> Result<()> {
    // Functions share these threads, and one that hashes a password keeps its thread to itself meanwhile.
    let threads = std::thread::available_parallelism().map_or(4, |cores| cores.get().max(4));
    let mut builder = tokio::runtime::Builder::new_multi_thread();
    let runtime = builder.worker_threads(threads).thread_stack_size(STACK_BYTES).enable_all().build()?;
    let outcome = runtime.block_on(work);
    runtime.shutdown_background();
    outcome
}
