//! Someone who has registered as a merchant, and three businesses to apply for.

use crate::support::*;

pub struct Business {
    pub name: &'static str,
    pub currency: &'static str,
    /// The bodies of the steps `business`, `owners` and `bank`.
    pub answers: fn() -> [Value; 3],
    /// Each sensitive answer: its path, and the value as it is revealed.
    pub secrets: &'static [(&'static str, &'static str)],
}

pub const US_COMPANY: Business = Business {
    name: "Acme Bicycles LLC",
    currency: "USD",
    answers: || {
        let address = json!({ "line1": "1 Main St", "city": "Agawam", "region": "MA", "postal_code": "01001" });
        let abroad = json!({ "country": "AE", "line1": "1 Creek Rd", "city": "Dubai" });
        [
            json!({ "country": "US", "type": "llc", "legal_name": "Acme Bicycles LLC", "dba": "Acme Bikes",
                    "registration_number": "12-3456789", "phone": "(202) 555-0100", "address": address }),
            json!({ "kyc_consent": true, "people": {
                "a": { "full_name": "D’Test", "birth_date": "1990-01-01", "ownership_percent": 60.5,
                       "is_control_person": true, "address": address, "id_number": "321-54-9876" },
                "b": { "full_name": "Testari", "birth_date": "1985-06-30", "ownership_percent": "25", "address": abroad,
                       "nationality": "AE", "id_type": "passport", "id_number": "zq7654321" },
            } }),
            json!({ "account_holder": "Acme Bicycles LLC", "routing_number": "012345672", "account_number": "000987654321" }),
        ]
    },
    secrets: &[
        ("owners.people.a.id_number", "321549876"),
        ("owners.people.b.id_number", "ZQ7654321"),
        ("bank.account_number", "000987654321"),
    ],
};

pub const SAUDI_COMPANY: Business = Business {
    name: "Sanabel Bakery",
    currency: "SAR",
    answers: || {
        let address = json!({ "line1": "طريق العليا", "city": "الرياض" });
        [
            json!({ "country": "SA", "type": "llc", "legal_name": "Sanabel Bakery", "legal_name_ar": "مخبز السنابل",
                    "registration_number": "٧٠٠١٢٣٤٥٦٧", "vat_number": "300123456700103", "phone": "0500000001", "address": address }),
            json!({ "kyc_consent": true, "people": {
                "a": { "full_name": "تستاري", "birth_date": "1990-01-01", "is_control_person": true, "address": address,
                       "id_number": "١٠٩٨٧٦٥٤٣٢" },
            } }),
            json!({ "account_holder": "مخبز السنابل", "iban": "sa97 9900 0000 0012 3456 7890" }),
        ]
    },
    secrets: &[("owners.people.a.id_number", "1098765432"), ("bank.iban", "SA9799000000001234567890")],
};

pub const VIETNAMESE_HOUSEHOLD: Business = Business {
    name: "Bánh Mì Đất Đỏ",
    currency: "VND",
    answers: || {
        let address = json!({ "line1": "1 Lê Lợi", "city": "Huế" });
        [
            json!({ "country": "VN", "type": "household", "legal_name": "Bánh Mì Đất Đỏ",
                    "registration_number": "001099000001", "address": address }),
            json!({ "kyc_consent": true, "people": {
                "a": { "full_name": "Việt Test", "birth_date": "1999-01-01", "ownership_percent": 100, "is_control_person": true,
                       "address": address, "id_number": "001 099 000 001" },
            } }),
            json!({ "account_holder": "VIET TEST", "bank_name": "Ngân hàng Thử", "account_number": "9704 1122 3344" }),
        ]
    },
    secrets: &[
        ("business.registration_number", "001099000001"),
        ("owners.people.a.id_number", "001099000001"),
        ("bank.account_number", "970411223344"),
    ],
};

pub struct Applicant {
    pub client: Client,
    pub email: String,
    /// The application's id, or empty while they have none.
    pub id: String,
}

impl Applicant {
    /// Registers as a merchant and proves the address.
    pub fn register(world: &World) -> Self {
        let email = format!("{}@shop.example", new_id().to_lowercase());
        Self::register_as(world, &email)
    }

    pub fn register_as(world: &World, email: &str) -> Self {
        let applicant = Self::unverified(world, email);
        applicant.verify(world)
    }

    pub fn unverified(world: &World, email: &str) -> Self {
        let body = json!({ "email": email, "password": PASSWORD, "requested_role": "merchant" });
        world.anonymous().post("/auth/register", body).expect(202);
        Self::sign_in(world, email)
    }

    pub fn verify(&self, world: &World) -> Self {
        let token = world.mailed_token(&self.email, "/verify-email/");
        world.anonymous().post("/auth/verify-email", json!({ "token": token })).ok();
        Self::sign_in(world, &self.email)
    }

    fn sign_in(world: &World, email: &str) -> Self {
        let client = world.login(email, PASSWORD);
        let id = client.get("/application").body["data"]["id"].as_str().unwrap_or_default().to_owned();
        Self { id, client, email: email.to_owned() }
    }

    /// Registers, fills in everything and submits.
    pub fn submitted(world: &World, business: &Business) -> Self {
        let applicant = Self::register(world);
        applicant.fill(business);
        applicant.submit().ok();
        applicant
    }

    pub fn read(&self) -> Value {
        self.client.get("/application").ok()
    }

    pub fn save(&self, step: &str, answers: Value) -> Reply {
        self.client.patch(&format!("/application/steps/{step}"), answers)
    }

    pub fn attach(&self, field: &str, name: &str, bytes: &[u8]) -> Reply {
        let key = upload(&self.client.post("/application/uploads", json!({ "field": field })).ok(), bytes);
        self.client.post("/application/documents", json!({ "field": field, "key": key, "file_name": name }))
    }

    /// Gives every answer, and then uploads whatever documents the API says are due.
    pub fn fill(&self, business: &Business) -> Value {
        let products = json!({ "website": "shop.example", "description": "Things that people like.", "mcc": "5462",
                               "monthly_volume": 5e6, "average_ticket": 2500 });
        for (step, answers) in ["business", "owners", "bank"].into_iter().zip((business.answers)()) {
            self.save(step, answers).ok();
        }
        self.save("products", products).ok();
        for field in self.attest()["requirements"]["currently_due"].as_array().unwrap() {
            let bytes = [PDF, self.id.as_bytes(), text(field).as_bytes()].concat();
            self.attach(&text(field), "scan.pdf", &bytes).ok();
        }
        self.read()
    }

    pub fn attest(&self) -> Value {
        self.save("review", json!({ "attested": true })).ok()
    }

    pub fn submit(&self) -> Reply {
        self.client.post("/application/submit", json!({}))
    }

    /// Attests anew and submits.
    pub fn resubmit(&self) -> Value {
        self.attest();
        self.submit().ok()
    }

    /// The path of this application's case, followed by `rest`.
    pub fn case(&self, rest: &str) -> String {
        format!("/platform/signups/{}{rest}", self.id)
    }
}

/// The `requirements.errors` of an application or a case, as `{field: code}`.
pub fn error_codes(application: &Value) -> Value {
    let errors = application["requirements"]["errors"].as_array().unwrap();
    Value::Object(errors.iter().map(|error| (text(&error["field"]), error["code"].clone())).collect())
}
