//! The model of what a live business is asked and proposes.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Upkeep {
    Ask,
    MoveDeadline,
    Withdraw,
    /// Staff accept, or refuse, what was sent.
    Decide(bool),
    Answer,
    Propose,
}

/// The days that staff give.
pub const NOTICE: i64 = 20;

#[derive(Clone, Default)]
pub struct Asked {
    /// Until the deadline. Past it, this is negative.
    days_left: Option<i64>,
    /// Whether what waits for staff came in time.
    sent: Option<bool>,
    is_changing: bool,
}

impl Asked {
    pub fn is_open(&self) -> bool {
        self.days_left.is_some()
    }

    pub fn is_sent(&self) -> bool {
        self.sent.is_some()
    }

    fn days_late(&self) -> Option<i64> {
        self.days_left.filter(|left| *left <= 0 && self.sent != Some(true)).map(|left| -left)
    }

    pub fn is_late(&self) -> bool {
        self.days_late().is_some()
    }

    pub fn stops_sales(&self) -> bool {
        self.days_late().is_some_and(|days| days >= 30)
    }

    /// The states that a run should meet, beside its holds.
    pub fn marks(&self) -> impl Iterator<Item = &'static str> {
        let is_excused = self.sent == Some(true) && self.days_left.is_some_and(|left| left < 0);
        let marks = [("sales stopped", self.stops_sales()), ("excused", is_excused), ("proposed", self.is_changing)];
        marks.into_iter().filter_map(|(mark, applies)| applies.then_some(mark))
    }

    pub fn pass(&mut self, days: i64) {
        self.days_left = self.days_left.map(|left| left - days);
    }

    /// Gives whether the system must allow it, or `None` where it has no meaning.
    pub fn attempt(&mut self, action: Upkeep, can_be_asked: bool, can_propose: bool) -> Option<bool> {
        let only_if = |applies: bool| applies.then_some(());
        match action {
            Upkeep::Ask => {
                (self.days_left, self.sent) = (Some(NOTICE), None);
                return Some(can_be_asked);
            }
            Upkeep::MoveDeadline => {
                self.days_left.replace(NOTICE)?;
                self.sent = self.sent.map(|_| true);
            }
            Upkeep::Withdraw => {
                self.days_left.take()?;
                self.sent = self.sent.filter(|_| self.is_changing);
            }
            Upkeep::Answer => {
                only_if(!self.is_sent())?;
                self.sent = Some(self.days_left? > 0);
            }
            Upkeep::Propose => {
                only_if(!self.is_open() && !self.is_changing)?;
                (self.sent, self.is_changing) = (Some(true), true);
                return Some(can_propose);
            }
            Upkeep::Decide(accepts) => {
                let was_in_time = self.sent.take()?;
                let left = self.days_left.map(|left| if was_in_time { left.max(0) } else { left });
                (self.days_left, self.is_changing) = (left.filter(|_| !accepts), false);
            }
        }
        Some(true)
    }
}
