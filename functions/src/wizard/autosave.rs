use schemars::SchemaGenerator;
use serde_json::{Value, json};
use shared::{
    domain::wizard::{Edit, Typed, WizardStep},
    http::{Body, Cx, Path, Reply},
    input::{Input, Object, Reader, Whole},
    route,
};

use super::{applicant::Applicant, view::ApplicationView};

route! {
    name: "application-step", path: "/application/steps/{step}", size: Standard,
    needs: [Read, Save, Secret(FieldKeys), Secret(FingerprintKey), Secret(Origin)];
    PATCH save -> [200], "Save some of a step's answers, however unfinished";
}

async fn save(
    cx: Cx,
    person: Applicant,
    Path((step,)): Path<(WizardStep,)>,
    Body(body): Body<Typing>,
) -> Reply<ApplicationView> {
    let before = person.application_to_change(&cx, step.as_str()).await?;
    let (seen, edits) = (body.version, body.into_edits(step));
    person.count_guess(&cx, &before, &edits).await?;
    let (mut application, mut tx) = (before.edit(), cx.tx());
    if cx.store().answer(&mut application, edits, seen, cx.address().await?).await? {
        tx.save_application(Some(&before), &application);
    }
    cx.commit(tx, person.view(&application, cx.now())).await
}

/// The members of the body by dotted path, whether they came dotted or nested.
pub struct Typing {
    version: Option<u64>,
    pub(crate) answers: Vec<(String, Typed)>,
}

impl Typing {
    /// The paths that replies use, with the step in front, are understood too.
    pub fn into_edits(self, step: WizardStep) -> Vec<Edit> {
        let prefix = format!("{step}.");
        let path = |name: &str| format!("{prefix}{}", name.strip_prefix(&prefix).unwrap_or(name));
        self.answers.into_iter().map(|(name, value)| Edit { path: path(&name), value }).collect()
    }
}

impl Input for Typing {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let mut body = at.object(value)?.clone();
        let version = at.member::<Option<Whole>>(&body, "version");
        body.remove("version");
        let mut answers = Vec::new();
        flatten("", body, &mut answers, at);
        Some(Self { version: version?.map(|version| version.0), answers })
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        json!({
            "type": "object",
            "description": "Answers by their path inside the step, dotted or nested. Null clears one. `fields` in the reply lists them.",
            "properties": { "version": { "type": "integer", "description": "The `version` that was last read." } },
            "additionalProperties": true,
            "examples": [{ "version": 3, "legal_name": "Acme LLC", "address": { "city": "Austin" } }],
        })
    }
}

/// The groups that a client is apt to send as a list.
const KEYED: [&str; 3] = ["people", "companies", "holdings"];

fn flatten(prefix: &str, members: Object, answers: &mut Vec<(String, Typed)>, at: &mut Reader) {
    for (name, value) in members {
        let path = format!("{prefix}{name}");
        match value {
            Value::Object(inner) if !inner.is_empty() => flatten(&format!("{path}."), inner, answers, at),
            Value::Object(_) => answers.push((path, Typed::Group)),
            Value::Null => answers.push((path, Typed::Clear)),
            Value::Bool(flag) => answers.push((path, Typed::Flag(flag))),
            // Written through `f64`, so that `2500.0` and `2.5e3` are the whole number that they mean.
            Value::Number(number) => {
                answers.push((path, Typed::Number(number.as_f64().unwrap_or(f64::NAN).to_string())))
            }
            Value::String(text) => answers.push((path, Typed::Text(text))),
            Value::Array(_) if !KEYED.iter().any(|group| path.ends_with(group)) => answers.push((path, Typed::List)),
            Value::Array(_) => {
                at.under(&path, |at| at.wrong_type::<()>("an object keyed by ids that you choose, and not a list"));
            }
        }
    }
}
