//! A ring that has been read, and the study of it that a command asks.

use ringroute::formats::document::Document;
use ringroute::formats::import::Imported;
use ringroute::formats::link::{Keep, Mode, View};
use ringroute::formats::settings::Settings;
use ringroute::study::Study;

use crate::fault::Fault;
use crate::print::tell;

pub struct Loaded {
    pub document: Document,
    /// A link's view; empty for a file.
    pub view: View,
    /// What the reader had to assume.
    pub assumptions: Vec<String>,
}

impl From<Imported> for Loaded {
    fn from(imported: Imported) -> Self {
        let assumptions = imported.assumptions.into_iter();
        Self {
            document: imported.document,
            view: imported.view.unwrap_or_default(),
            assumptions: assumptions.map(|assumption| assumption.text).collect(),
        }
    }
}

impl Loaded {
    /// Takes the flags' settings, with those of a link filling what they leave
    /// out.
    pub fn with_settings(mut self, flags: Settings) -> Self {
        let settings = flags.or(self.view.settings);
        if settings != flags {
            let sent = serde_json::to_string(&self.view.settings).unwrap_or_default();
            tell(
                "note",
                &format!("the link's settings apply where no flag is given: {sent}"),
            );
        }
        self.view.settings = settings;
        self
    }

    /// Asks a question of its own, whatever a link's sender was looking at.
    /// `best` still prefers the routing that the sender saw.
    pub fn asking(mut self, mode: Mode) -> Self {
        self.view.mode = Some(mode);
        self.view.show = None;
        self.view.keep = self.view.keep.filter(|&keep| keep != Keep::Exactly);
        self
    }

    /// Fails if traffic has no path, unless that is allowed.
    pub fn study(&self, allows_lost: bool) -> Result<Study<'_>, Fault> {
        let study = Study::new(&self.document, &self.view)?;
        Ok(if allows_lost { study } else { study.whole()? })
    }
}
