//! A new try after a rejection, which starts from the old answers.

use super::{Application, Origin, Status};

impl Application {
    /// Whether it was rejected, and holds its applicant's own answers. A disowned signup holds a stranger's.
    pub fn can_be_retried(&self) -> bool {
        let is_own = self.rejection.as_ref().is_some_and(|it| it.reason_code.as_str() != "disowned");
        self.status == Status::Rejected && is_own && matches!(self.origin, Origin::Wizard | Origin::Signup)
    }

    /// Fills an empty draft with what was typed into a rejected case.
    pub fn start_from(&mut self, rejected: &Self) {
        let mut answers = self.answers.clone();
        answers.carry_over(&rejected.current_answers().without_private());
        // The answers keep their versions, which give the order of the people.
        self.revision = self.revision.max(rejected.revision);
        self.take_answers(answers);
    }
}
