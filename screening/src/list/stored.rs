//! A list as it is kept between reading and searching: a JSON array, and a mark for each listing.

use std::hash::{DefaultHasher, Hasher};

use super::Listing;

/// The marks tell which listings of another version differ. A compiler that hashes otherwise makes all seem changed,
/// which costs time and misses nothing.
pub fn to_json(listings: Vec<Listing>) -> serde_json::Result<(Vec<u8>, Vec<u64>)> {
    let (mut json, mut marks) = (vec![b'['], Vec::with_capacity(listings.len()));
    for listing in listings {
        json.extend((!marks.is_empty()).then_some(b','));
        let (start, mut hasher) = (json.len(), DefaultHasher::new());
        serde_json::to_writer(&mut json, &listing)?;
        hasher.write(&json[start..]);
        marks.push(hasher.finish());
    }
    json.push(b']');
    Ok((json, marks))
}

/// Also reads an array of bare entries.
pub fn from_json(json: &[u8]) -> serde_json::Result<Vec<Listing>> {
    let mut listings: Vec<Listing> = serde_json::from_slice(json)?;
    for listing in &mut listings {
        listing.entry.aliases.shrink_to_fit();
        listing.entry.born.shrink_to_fit();
        listing.identifiers.shrink_to_fit();
    }
    listings.shrink_to_fit();
    Ok(listings)
}
