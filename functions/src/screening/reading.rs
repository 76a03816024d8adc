//! From a list's files to its next version, by the same rules for an upload and a download.

use screening::{
    list::{Contents, File, Layout},
    sheet,
};
use shared::domain::{
    field::Slug,
    parse::Invalid,
    refusal::Refusal,
    screening::{ListKind, ListVersion, Lists},
};

pub(super) struct Reading<'a> {
    lists: &'a Lists,
    name: &'a Slug,
    files: Vec<File>,
    is_official: bool,
}

impl<'a> Reading<'a> {
    pub fn new(lists: &'a Lists, name: &'a Slug) -> Self {
        Self { lists, name, files: Vec::new(), is_official: false }
    }

    /// Stops as soon as the list outgrows the memory that the others leave it.
    pub fn add(&mut self, bytes: &[u8], encoding: Option<&str>) -> Result<(), Invalid> {
        let room = self.lists.room_for(self.name).saturating_sub(self.files.iter().map(File::bytes).sum());
        let file = File::read_within(bytes, encoding, room).map_err(|error| self.refused(error))?;
        self.is_official |= !matches!(file.layout(), Layout::Own | Layout::Workbook | Layout::OpenSanctions);
        self.files.push(file);
        Ok(())
    }

    pub fn contents(&mut self) -> Result<Contents, Invalid> {
        Contents::of(std::mem::take(&mut self.files)).map_err(|error| self.refused(error))
    }

    fn refused(&self, error: sheet::Error) -> Invalid {
        match error.code {
            "no_room" => self.lists.no_room_for(self.name),
            code => Invalid::new(code, format!("is refused: {error}")),
        }
    }

    /// Puts the version in the register as it now stands, and says whether it differs from the last.
    pub fn load(
        &self,
        lists: &mut Lists,
        version: &ListVersion,
        may_shrink: bool,
    ) -> Result<Result<bool, Invalid>, Refusal> {
        if version.memory() > lists.room_for(self.name) {
            return Ok(Err(lists.no_room_for(self.name)));
        }
        let list = lists.find_or_add(self.name)?;
        let loaded = list.load(version.clone(), may_shrink);
        if loaded.is_ok() {
            list.kind.get_or_insert(if self.is_official { ListKind::Sanctions } else { ListKind::Watch });
        }
        Ok(loaded)
    }
}
