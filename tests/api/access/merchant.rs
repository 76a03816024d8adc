use super::*;

pub fn rows() -> Vec<Row> {
    vec![
        row("GET", "/sectors", For::Anyone),
        row("GET", "/organizations/{organization_id}/launchpad", For::RolesOrStaff(EVERY_ROLE)),
        row("GET", "/organizations/{organization_id}/merchants", For::RolesOrStaff(EVERY_ROLE)),
        row("POST", "/organizations/{organization_id}/merchants", For::RolesOrStaff(OWNER))
            .body(json!({ "name": "New" })),
        row("POST", "/organizations/{organization_id}/merchant-batches", For::RolesOrStaff(OWNER))
            .body(json!({ "merchants": [{ "name": "New" }] })),
        row("GET", "/organizations/{organization_id}/merchants/{merchant_id}", For::RolesOrStaff(EVERY_ROLE)),
        row("PATCH", "/organizations/{organization_id}/merchants/{merchant_id}", For::RolesOrStaff(MANAGERS))
            .body(json!({ "city": "Jeddah" })),
        row("PATCH", "/organizations/{organization_id}/merchants/{merchant_id}", For::RolesOrStaff(OWNER))
            .body(json!({ "tax_method": "deduction" })),
        row("PATCH", "/organizations/{organization_id}/merchants/{merchant_id}", For::Roles(OWNER))
            .body(json!({ "finance_accounts": [{ "kind": "cash", "name": "Till" }] })),
        row("POST", "/organizations/{organization_id}/merchants/{merchant_id}/{action}", For::RolesOrStaff(OWNER))
            .at("/organizations/{organization}/merchants/{merchant}/make-headquarter"),
        row("GET", "/platform/merchants", For::Staff),
        row("PUT", "/platform/organizations/{organization_id}/merchants/{merchant_id}/products", For::Staff)
            .body(json!({ "product_count": 1 })),
        row("POST", "/platform/organizations/{organization_id}/merchants/{merchant_id}/reveal", For::Staff),
    ]
}
