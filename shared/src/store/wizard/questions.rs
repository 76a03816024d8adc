//! The operator's own questions.

use crate::{
    Result,
    domain::{
        application::{Application, Origin, Status},
        wizard::Questionnaire,
    },
    store::{Item, Key, Store, keys},
};

impl Item for Questionnaire {
    const KIND: &'static str = "questionnaire";

    fn key(&self) -> Key {
        keys::application::questionnaire()
    }
}

impl Store<'_> {
    pub async fn questionnaire(self) -> Result<Questionnaire> {
        Ok(self.get::<Questionnaire>(keys::application::questionnaire()).await?.map(|it| it.value).unwrap_or_default())
    }

    /// Gives a wizard's draft the questions as they are now. Once submitted, a case keeps its own, also when it is reopened.
    pub async fn ask_own_questions(self, application: &mut Application) -> Result<()> {
        if (application.origin, application.status, application.submitted_at) == (Origin::Wizard, Status::Draft, None) {
            application.answers.follow(&self.questionnaire().await?);
        }
        Ok(())
    }
}
