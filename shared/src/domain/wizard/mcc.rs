//! The merchant category codes that the wizard offers. Others are accepted with a warning, as card schemes add more.

const LIST: &str = include_str!("merchant_categories.txt");

#[derive(Debug, serde::Serialize, schemars::JsonSchema)]
pub struct MerchantCategory {
    /// Four digits, as text.
    pub code: &'static str,
    pub name: &'static str,
}

pub fn all() -> impl Iterator<Item = MerchantCategory> {
    LIST.lines().filter_map(|line| line.split_once(' ')).map(|(code, name)| MerchantCategory { code, name })
}

pub fn is_listed(code: &str) -> bool {
    all().any(|category| category.code == code)
}
