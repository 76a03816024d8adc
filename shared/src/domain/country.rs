//! What differs by country: identifiers, currency, language and the documents due.
