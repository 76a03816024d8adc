//! The lists that authorities publish, so that an admin need not find their addresses.

use schemars::JsonSchema;
use serde::Serialize;

use super::ListKind;

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub struct OfficialList {
    /// The name to load it under.
    pub name: &'static str,
    pub title: &'static str,
    pub kind: ListKind,
    pub source_urls: &'static [&'static str],
    /// What to know before choosing it.
    pub note: &'static str,
}

macro_rules! ofac {
    ($($file:literal),*) => {
        &[$(concat!("https://sanctionslistservice.ofac.treas.gov/api/PublicationPreview/exports/", $file)),*]
    };
}

const fn sanctions(name: &'static str, title: &'static str, source_urls: &'static [&'static str]) -> OfficialList {
    OfficialList { name, title, kind: ListKind::Sanctions, source_urls, note: "" }
}

pub const OFFICIAL_LISTS: [OfficialList; 8] = [
    sanctions(
        "un",
        "UN Security Council Consolidated List",
        &["https://scsanctions.un.org/resources/xml/en/consolidated.xml"],
    ),
    sanctions(
        "ofac",
        "US OFAC Specially Designated Nationals (SDN)",
        ofac!["SDN.CSV", "ALT.CSV", "ADD.CSV", "SDN_COMMENTS.CSV"],
    ),
    sanctions(
        "ofac-non-sdn",
        "US OFAC non-SDN lists",
        ofac!["CONS_PRIM.CSV", "CONS_ALT.CSV", "CONS_ADD.CSV", "CONS_COMMENTS.CSV"],
    ),
    OfficialList {
        note: "It includes both OFAC lists. Load it or them, or each hit is raised twice.",
        ..sanctions(
            "us-csl",
            "US Consolidated Screening List",
            &["https://data.trade.gov/downloadable_consolidated_screening_list/v1/consolidated.csv"],
        )
    },
    sanctions("uk", "UK Sanctions List", &["https://sanctionslist.fcdo.gov.uk/docs/UK-Sanctions-List.xml"]),
    // The token is the public one that the EU publishes with the address.
    sanctions(
        "eu",
        "EU consolidated list of financial sanctions",
        &["https://webgate.ec.europa.eu/fsd/fsf/public/files/xmlFullSanctionsList_1_1/content?token=dG9rZW4tMjAxNw"],
    ),
    sanctions(
        "saudi",
        "Saudi Arabia's National Terrorism List",
        &["https://pctc.pss.gov.sa/portal/pcct/slist/js/slistEN.xlsx"],
    ),
    OfficialList {
        name: "opensanctions-peps",
        title: "OpenSanctions politically exposed persons",
        kind: ListKind::Pep,
        source_urls: &["https://data.opensanctions.org/datasets/latest/peps/targets.simple.csv"],
        note: "Commercial use needs a licence from OpenSanctions. It takes most of the memory that there is for lists.",
    },
];
