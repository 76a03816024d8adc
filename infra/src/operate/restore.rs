//! `gangway restore`: makes the live table equal to a restored copy.
//!
//! DynamoDB restores only into a new table, which the stack, its stream and its roles know nothing of.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use aws_sdk_dynamodb::Client;
use aws_sdk_dynamodb::types::AttributeValue;
use futures::{StreamExt, TryStreamExt, stream};
use shared::aws::failed;

use super::Target;

const AT_ONCE: usize = 32;

type Item = HashMap<String, AttributeValue>;

#[derive(clap::Args)]
pub struct Options {
    /// The table that holds the wanted state
    #[arg(long, value_name = "TABLE")]
    from: String,
    /// Make the changes. Without this they are only counted
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    target: Target,
}

pub async fn run(Options { from, write, target }: Options) -> Result<()> {
    let connection = target.connect().await?;
    let (client, live) = (connection.app.aws().dynamodb(), connection.app.settings().required("TABLE_NAME")?);
    ensure!(from != live, "--from names the live table itself");

    let (copied, written) = each_item(client, &from, async |item| {
        let differs = get(client, live, &item).await?.as_ref() != Some(&item);
        if differs && write {
            let put = client.put_item().table_name(live).set_item(Some(item));
            put.send().await.map_err(|error| failed("DynamoDB", "PutItem", &error))?;
        }
        Ok(differs)
    })
    .await?;
    ensure!(copied > 0, "{from} is empty, and restoring it would delete everything");

    let (_, removed) = each_item(client, live, async |item| {
        let is_newer = get(client, &from, &item).await?.is_none();
        if is_newer && write {
            let delete = client.delete_item().table_name(live).set_key(Some(key(&item)));
            delete.send().await.map_err(|error| failed("DynamoDB", "DeleteItem", &error))?;
        }
        Ok(is_newer)
    })
    .await?;
    match write {
        true => println!("{written} items written and {removed} removed"),
        false => println!("{written} items would be written and {removed} removed; add --write to do it"),
    }
    Ok(())
}

/// Gives how many items the table has, and of how many `visit` said yes.
async fn each_item(client: &Client, table: &str, visit: impl AsyncFn(Item) -> Result<bool>) -> Result<(usize, usize)> {
    let mut pages = client.scan().table_name(table).consistent_read(true).into_paginator().send();
    let (mut all, mut chosen) = (0, 0);
    while let Some(page) = pages.try_next().await.map_err(|error| failed("DynamoDB", "Scan", &error))? {
        let visits = stream::iter(page.items.unwrap_or_default()).map(|item| visit(item));
        let answers: Vec<bool> = visits.buffer_unordered(AT_ONCE).try_collect().await?;
        all += answers.len();
        chosen += answers.into_iter().filter(|yes| *yes).count();
    }
    Ok((all, chosen))
}

async fn get(client: &Client, table: &str, like: &Item) -> Result<Option<Item>> {
    let get = client.get_item().table_name(table).set_key(Some(key(like))).consistent_read(true);
    Ok(get.send().await.map_err(|error| failed("DynamoDB", "GetItem", &error))?.item)
}

fn key(item: &Item) -> Item {
    item.iter()
        .filter(|(name, _)| *name == "pk" || *name == "sk")
        .map(|(name, it)| (name.clone(), it.clone()))
        .collect()
}
