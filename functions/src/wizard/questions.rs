use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use shared::{
    auth::Admin,
    domain::{
        audit::AuditAction,
        expression::{Fact, FactKind},
        field::FactName,
        refusal::ErrorCode,
        wizard::{OwnOption, OwnQuestion, OwnQuestionType, Questionnaire, WizardStep, Wording, built_in_facts},
    },
    http::{Answer, Body, Cx, Reply},
    input,
    input::{Unchecked, Whole},
    route,
    store::{audit::Subject, keys},
};

route! {
    name: "own-questions", path: "/admin/questions", size: Standard, needs: [Put];
    GET read -> [200], "The questions that you have added to the wizard";
    PUT replace -> [200], "Replace them. Drafts follow at once, and submitted cases stay as they were";
}

input! {
    struct NewQuestions {
        /// The `version` that was last read. If the questions have changed since, nothing is saved.
        version: Option<Whole>,
        questions: Vec<NewQuestion>,
    }

    struct NewQuestion {
        step: WizardStep,
        /// Its answer's path is `<step>.custom.<key>`.
        key: FactName,
        kind as "type": OwnQuestionType,
        label: Wording,
        hint: Option<Wording>,
        /// True, unless given.
        required: Option<bool>,
        /// Of a `choice`.
        options: Option<Vec<OwnOption>>,
        /// A CEL condition on the built-in answers and those to the questions above it.
        when: Option<Unchecked>,
    }
}

#[derive(Serialize, JsonSchema)]
struct OwnQuestions {
    version: u64,
    questions: Vec<OwnQuestion>,
    /// What a `when` can name.
    facts: Vec<Fact>,
}

impl From<Questionnaire> for OwnQuestions {
    fn from(questionnaire: Questionnaire) -> Self {
        let mut facts = [built_in_facts(), questionnaire.facts()].concat();
        facts.retain(|fact| fact.kind != FactKind::Sealed);
        Self { version: questionnaire.version, questions: questionnaire.questions, facts }
    }
}

async fn read(cx: Cx, _: Admin) -> Reply<OwnQuestions> {
    Ok(Answer::new(cx.store().questionnaire().await?.into()))
}

async fn replace(cx: Cx, admin: Admin, Body(new): Body<NewQuestions>) -> Reply<OwnQuestions> {
    let before = cx.store().get::<Questionnaire>(keys::application::questionnaire()).await?;
    let version = before.as_ref().map_or(0, |before| before.value.version);
    if new.version.is_some_and(|seen| seen.0 != version) {
        return Err(ErrorCode::VERSION_CONFLICT
            .because("The questions were changed elsewhere. Read them again.")
            .into());
    }
    let question = |new: NewQuestion| OwnQuestion {
        step: new.step,
        key: new.key,
        kind: new.kind,
        label: new.label,
        hint: new.hint,
        required: new.required.unwrap_or(true),
        options: new.options.unwrap_or_default(),
        when: new.when.map(|when| when.0),
    };
    let after = Questionnaire { version: version + 1, questions: new.questions.into_iter().map(question).collect() };
    after.check()?;
    cx.store().keep_rules_whole("questions", &cx.store().check_settings().await?, &after).await?;
    let mut tx = cx.tx();
    tx.save(before.as_ref(), &after);
    tx.audit(Subject::platform("questions"), &admin.actor(), AuditAction::QuestionsChanged, json!(after));
    cx.commit(tx, OwnQuestions::from(after)).await
}
