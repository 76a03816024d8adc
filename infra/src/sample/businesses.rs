//! The made-up businesses of `--demo`. Every name and number here is invented.

use serde_json::{Value, json};
use shared::domain::field::fold;

use super::certificate::certificate;

/// The one whose checks find something: a personal account, a restricted category and another number on its papers.
const DOUBTFUL: &str = "Copper Kettle Kitchen LLC";
/// The one that is owned through two layers of companies.
const SUBSIDIARY: &str = "Saltmarsh Kayaks LLC";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Road {
    Signup,
    Wizard,
}

pub struct Business {
    pub status: &'static str,
    pub road: Road,
    pub name: &'static str,
    pub name_ar: Option<&'static str>,
    pub email: &'static str,
    /// The registration number.
    pub number: &'static str,
    pub risk_score: u8,
    /// How many of the wizard's steps a draft has answered.
    pub answered: usize,
    /// The fields that staff asked for before they decided.
    pub asked: &'static [&'static str],
    country: &'static str,
}

const fn wizard(
    status: &'static str,
    country: &'static str,
    name: &'static str,
    email: &'static str,
    number: &'static str,
) -> Business {
    Business {
        status,
        road: Road::Wizard,
        name,
        name_ar: None,
        email,
        number,
        risk_score: 14,
        answered: 2,
        asked: &[],
        country,
    }
}

const fn signup(
    status: &'static str,
    name: &'static str,
    name_ar: &'static str,
    email: &'static str,
    number: &'static str,
) -> Business {
    Business { road: Road::Signup, name_ar: Some(name_ar), ..wizard(status, "SA", name, email, number) }
}

/// Oldest first.
pub const CASES: [Business; 21] = [
    signup("approved", "Safa Stationery", "قرطاسية الصفا", "owner@safa.example", "1010000021"),
    Business {
        answered: 1,
        ..wizard("in_onboarding", "US", "Tin Roof Barbers LLC", "owner@tinroof.example", "123456722")
    },
    Business {
        asked: &["bank.proof", "owners.people.a.id_document"],
        ..wizard("approved", "US", "Blue Heron Pottery LLC", "owner@blueheron.example", "123456723")
    },
    signup("rejected", "Barq Phones", "هواتف البرق", "owner@barq.example", "1010000024"),
    Business {
        answered: 3,
        ..wizard("in_onboarding", "US", "Fernhill Nursery LLC", "owner@fernhill.example", "123456725")
    },
    wizard("in_onboarding", "US", "Old Mill Yarn LLC", "owner@oldmill.example", "123456726"),
    Business {
        asked: &["bank.proof", "documents.registration"],
        ..wizard("kyc_review", "US", SUBSIDIARY, "owner@saltmarsh.example", "123456727")
    },
    Business {
        risk_score: 82,
        ..wizard("suspended", "US", "Nightowl Tickets LLC", "owner@nightowl.example", "123456701")
    },
    wizard("approved", "US", "Juniper Bicycles LLC", "owner@juniper.example", "123456702"),
    signup("rejected", "Dune Electronics", "إلكترونيات الكثبان", "owner@dune.example", "1010000003"),
    signup("approved", "Sanabel Bakery", "مخبز السنابل", "owner@sanabel.example", "1010000004"),
    Business {
        risk_score: 48,
        ..signup("mdr_assign", "Lulua Perfumes", "عطور لؤلؤة", "owner@lulua.example", "1010000005")
    },
    wizard("needs_info", "US", "Harbor Light Coffee LLC", "owner@harborlight.example", "123456706"),
    signup("contract", "Nakhla Dates", "تمور النخلة", "owner@nakhla.example", "1010000007"),
    wizard("final_review", "VN", "Bánh Mì Đất Đỏ", "owner@datdo.example", "0199999991"),
    signup("screening", "Wadi Outdoor Supply", "مستلزمات الوادي", "owner@wadi.example", "1010000009"),
    signup("kyc_review", "Marsa Seafood", "مأكولات المرسى", "owner@marsa.example", "1010000010"),
    wizard("in_onboarding", "US", "Paper Crane Books LLC", "owner@papercrane.example", "123456711"),
    wizard("draft", "US", "", "owner@newshop.example", "123456712"),
    signup("submitted", "Reem Flowers", "زهور الريم", "owner@reemflowers.example", "1010000013"),
    wizard("submitted", "US", DOUBTFUL, "owner@copperkettle.example", "123456714"),
];

/// It applies while the starting rules are in force.
pub const RULED: Business = wizard("approved", "US", "Wren Street Bakery LLC", "owner@wrenstreet.example", "123456741");

impl Business {
    pub fn certificate(&self) -> Vec<u8> {
        let number = format!("Number {}", if self.name == DOUBTFUL { "123456799" } else { self.number });
        let name = fold(self.name).to_uppercase();
        certificate(&["Sample registration", &name, &number, "Made up for trying Gangway. It certifies nothing."])
    }

    /// The wizard's steps and their answers. The personal numbers follow from the registration number, so none repeats.
    pub fn answers(&self) -> [(&'static str, Value); 4] {
        let tail = &self.number[self.number.len() - 2..];
        let (holder, mcc) = if self.name == DOUBTFUL { ("Sample Owner", "5993") } else { (self.name, "5999") };
        let (address, id_number, bank) = match self.country {
            "VN" => (
                json!({ "line1": "1 Lê Lợi", "city": "Huế" }),
                format!("0010990000{tail}"),
                json!({ "account_holder": holder, "bank_name": "Ngân hàng Mẫu", "account_number": format!("97041122{tail}") }),
            ),
            _ => (
                json!({ "line1": "1 Main St", "city": "Agawam", "region": "MA", "postal_code": "01001" }),
                format!("3215498{tail}"),
                json!({ "account_holder": holder, "routing_number": "012345672", "account_number": format!("00098765{tail}") }),
            ),
        };
        let business = json!({
            "country": self.country, "type": "llc", "legal_name": self.name, "registration_number": self.number, "address": address,
        });
        let owner = json!({
            "full_name": "Sample Owner", "birth_date": "1988-04-12", "ownership_percent": 100, "is_control_person": true,
            "address": address, "id_number": id_number,
        });
        let mut owners = json!({ "kyc_consent": true, "people": { "a": owner } });
        if self.name == SUBSIDIARY {
            let company = |name, number| json!({ "legal_name": name, "country": "CA", "registration_number": number });
            let holding = |owner, of, percent: u8| json!({ "owner": owner, "of": of, "percent": percent });
            owners["people"]["a"]["ownership_percent"] = json!(10);
            owners["people"]["b"] = json!({ "full_name": "Sample Investor" });
            owners["companies"] = json!({ "c": company("Estuary Outdoor Inc", "7100271"), "d": company("Sample Holdings Inc", "7100272") });
            owners["holdings"] = json!({
                "1": holding("c", "business", 90), "2": holding("d", "c", 80), "3": holding("b", "c", 20), "4": holding("a", "d", 100),
            });
        }
        let products = json!({
            "website": self.email.split('@').next_back(), "description": "Sold in the shop and online.", "mcc": mcc,
            "monthly_volume": 4_500_000, "average_ticket": 6500,
        });
        [("business", business), ("owners", owners), ("bank", bank), ("products", products)]
    }
}
