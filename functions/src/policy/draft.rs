//! Rules as an admin sends them.

use schemars::SchemaGenerator;
use serde_json::{Map, Value, json};
use shared::{
    Result,
    domain::{
        application::RiskLevel,
        field::{Email, Line, Slug},
        id::UserId,
        parse::{Field, Invalid},
        policy::{Demand, Effects, Rule, check_rules},
        refusal::Problems,
        user::UserStatus,
    },
    http::Cx,
    input,
    input::{Input, Reader, Unchecked},
};

const LONGEST_NAME: usize = 100;
const LONGEST_DOCUMENT_NAME: usize = 32;

/// Each effect's name, and then the other spellings that are taken for it.
const EFFECTS: [&[&str]; 6] = [
    &["score", "risk_score"],
    &["approve"],
    &["risk_level", "risk", "level"],
    &["require_document", "document", "required_document", "require"],
    &["second_person", "require_second_person"],
    &["assign", "assign_to", "assignee", "reviewer"],
];

input! {
    pub struct DraftRule {
        /// At most 100 characters, and no other rule's.
        name: Line,
        /// A CEL expression over the facts that `GET /admin/policy` lists.
        when: Unchecked,
        then: Then,
    }

    pub struct DraftEffects {
        /// Added up into `risk_score`, which stays from 0 to 100.
        score: Option<Points>,
        approve: Option<bool>,
        /// The highest among the rules that hold is set.
        risk_level: Option<RiskLevel>,
        /// A name such as `food_licence`, or the name with what the applicant is told.
        require_document: Option<Wanted>,
        /// The approval takes two members of staff.
        second_person: Option<bool>,
        /// The id or the email address of a member of staff.
        assign: Option<Line>,
    }

    struct DraftDemand {
        /// `documents.<name>`, or the name alone.
        field: Line,
        label: Option<Line>,
        reason: Option<Line>,
    }
}

/// Checks the rules against this deployment's facts and staff.
pub async fn checked(cx: &Cx, drafts: Vec<DraftRule>) -> Result<Vec<Rule>> {
    let (mut rules, mut problems) = (Vec::new(), Problems::default());
    for (index, DraftRule { name, when, then: Then(then) }) in drafts.into_iter().enumerate() {
        if name.as_str().chars().count() > LONGEST_NAME {
            let why = Invalid::new("too_long", format!("must be at most {LONGEST_NAME} characters"));
            problems.add(&format!("rules.{index}.name"), why);
        }
        let assign = match &then.assign {
            Some(who) => problems.check(&format!("rules.{index}.then.assign"), reviewer(cx, who.as_str()).await?),
            None => None,
        };
        let then = Effects {
            score: then.score.map(|points| points.0),
            approve: then.approve,
            risk_level: then.risk_level,
            require_document: then.require_document.map(|wanted| wanted.0),
            second_person: then.second_person,
            assign,
        };
        rules.push(Rule { name: name.to_string(), when: when.0, then });
    }
    if let Err(refusal) = check_rules(&rules, &cx.store().known_facts(&rules).await?) {
        problems.0.extend(refusal.problems.0);
    }
    problems.into_result()?;
    Ok(rules)
}

async fn reviewer(cx: &Cx, who: &str) -> Result<Result<UserId, Invalid>> {
    let user = match (UserId::parse(who), Email::parse(who)) {
        (Ok(id), _) => cx.store().user(id).await?,
        (_, Ok(email)) => cx.store().user_by_email(&email).await?,
        _ => None,
    };
    let user = user.filter(|user| user.role.is_staff() && user.status == UserStatus::Active);
    Ok(user.map(|user| user.id).ok_or_else(|| Invalid::new("not_staff", "is not an active member of staff")))
}

/// Unlike other bodies it refuses a member that it does not know, or a misspelt safeguard would silently do nothing.
pub struct Then(DraftEffects);

impl Input for Then {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let (mut known, names) = (Map::new(), EFFECTS.map(|spellings| spellings[0]).join(", "));
        let members = at.object(value)?;
        for (name, value) in members {
            let why = match EFFECTS.iter().find(|spellings| spellings.contains(&name.as_str())) {
                Some(spellings) if known.contains_key(spellings[0]) => format!("repeats {}", spellings[0]),
                Some(spellings) => {
                    known.insert(spellings[0].to_owned(), value.clone());
                    continue;
                }
                None if name == "reject" => "is not allowed: only a person rejects".to_owned(),
                None => format!("is not something that a rule can do. Use {names}"),
            };
            at.check::<()>(name, Err(Invalid::new("not_allowed", why)));
        }
        if members.values().all(Value::is_null) {
            return at.refuse(Invalid::new("required", format!("must have at least one of {names}")));
        }
        DraftEffects::read(&Value::Object(known), at).map(Self)
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        DraftEffects::schema(schemas)
    }
}

pub struct Points(i8);

impl Input for Points {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        match value.as_f64().filter(|number| number.fract() == 0.0).or_else(|| at.wrong_type("a whole number"))? {
            points @ -100.0..=100.0 => Some(Self(points as i8)),
            _ => at.refuse(Invalid::new("out_of_range", "must be from -100 to 100")),
        }
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({ "type": "integer", "minimum": -100, "maximum": 100 })
    }
}

pub struct Wanted(Demand);

impl Input for Wanted {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let DraftDemand { field, label, reason } = match value {
            Value::String(_) => DraftDemand { field: Line::read(value, at)?, label: None, reason: None },
            _ => DraftDemand::read(value, at)?,
        };
        let given = field.as_str().strip_prefix("documents.").unwrap_or(field.as_str());
        let is_name = given.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-'));
        // Words, such as "Food licence", give both the name and the label.
        let name = if is_name { given.to_owned() } else { Slug::from_name(given).as_str().replace('-', "_") };
        if given.contains('.') || !(1..=LONGEST_DOCUMENT_NAME).contains(&name.len()) {
            let why =
                format!("must be a document's name of at most {LONGEST_DOCUMENT_NAME} letters, such as food_licence");
            return at.refuse(Invalid::new("unknown_field", why));
        }
        let label = label.map(|label| label.to_string()).or_else(|| (!is_name).then(|| given.to_owned()));
        Some(Self(Demand { field: format!("documents.{name}"), label, reason: reason.map(|it| it.to_string()) }))
    }

    fn schema(schemas: &mut SchemaGenerator) -> Value {
        json!({ "anyOf": [{ "type": "string" }, DraftDemand::schema(schemas)] })
    }
}
