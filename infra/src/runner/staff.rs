//! The two members of staff that a local system starts with.

use std::path::Path;

use anyhow::{Result, anyhow};
use serde::{Deserialize, Serialize};
use shared::App;
use shared::auth::totp;

use crate::{disk, random};

#[derive(Clone, Serialize, Deserialize)]
pub struct Credentials {
    pub admin: Login,
    pub staff: Login,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Login {
    pub email: String,
    pub password: String,
    pub totp_secret: String,
}

impl Credentials {
    /// The credentials in `folder`, which are made on the first start.
    pub fn open(folder: &Path) -> Result<Self> {
        let file = folder.join("credentials.json");
        if let Some(credentials) = disk::load(&file)? {
            return Ok(credentials);
        }
        let login = |name: &str| Login {
            email: format!("{name}@gangway.example"),
            password: random::text(24),
            totp_secret: totp::generate_secret(),
        };
        let credentials = Self { admin: login("admin"), staff: login("staff") };
        disk::save(&file, &credentials)?;
        Ok(credentials)
    }

    pub async fn create_users(&self, app: &App) -> Result<()> {
        for (login, name, admin) in [(&self.admin, "Local Admin", true), (&self.staff, "Local Staff", false)] {
            shared::operator::create_staff(app, &login.email, name, &login.password, admin, &login.totp_secret)
                .await
                .map_err(|error| anyhow!("cannot create {}: {error}", login.email))?;
        }
        Ok(())
    }
}
