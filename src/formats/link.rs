//! The share link: `#v1=`, then base64url of zlib of
//! `{"instance": …, "view": …}`.
//!
//! Mail and chat programs wrap, quote, percent-encode and punctuate links. The
//! reader drops whatever cannot belong to one and leaves the verdict to zlib's
//! checksum, so a link opens right or not at all.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::{GeneralPurpose, general_purpose::NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::document::Document;
use super::json::{self, excerpt};
pub use super::view::{Keep, Lineage, Mode, Show, View, Yearly};
pub(crate) use super::view::{read_routing, write_routing};
use crate::ring::{InputError, limits};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::URL_SAFE,
    NO_PAD.with_decode_allow_trailing_bits(true),
);

/// What a link holds.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Shared {
    /// The ring.
    pub document: Document,
    /// The view; empty when the link has none.
    pub view: View,
    /// What was in the link, and is not understood.
    pub warnings: Vec<String>,
}

/// The part of a link after the `#`. Fails on a ring too large for [`decode`].
///
/// ```
/// use ringroute::formats::link::{decode, encode};
///
/// let document = ringroute::gallery::EXAMPLES[0].document();
/// assert_eq!(decode(&format!("#{}", encode(&document, None)?))?.document.demands, document.demands);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn encode(document: &Document, view: Option<&View>) -> Result<String, InputError> {
    #[derive(Serialize)]
    struct Payload<'a> {
        instance: &'a Document,
        #[serde(skip_serializing_if = "Option::is_none")]
        view: Option<&'a View>,
    }

    let view = view.map(|view| {
        let baseline = view
            .baseline
            .as_ref()
            .map(|baseline| baseline.labelled(false).into_owned());
        View {
            baseline,
            ..view.clone()
        }
    });
    let payload = Payload {
        instance: &document.labelled(false),
        view: view.as_ref(),
    };
    let text = serde_json::to_vec(&payload).map_err(|error| fault(error.to_string()))?;
    if text.len() > limits::LINK_BYTES {
        return Err(fault(
            "the ring is larger than the limit of 16 MB for a link; send the file",
        ));
    }
    Ok(format!(
        "v1={}",
        BASE64.encode(miniz_oxide::deflate::compress_to_vec_zlib(&text, 9))
    ))
}

/// Reads a whole link, or its fragment alone.
///
/// ```
/// use ringroute::formats::{json, link};
///
/// let ring = json::parse(r#"{"nodes": ["A", "B"], "capacity": 1, "demands": []}"#)?.document;
/// let mail = format!("(see https://example.org/#{}).", link::encode(&ring, None)?);
/// assert_eq!(link::decode(&mail)?.document, ring);
/// # Ok::<(), ringroute::ring::InputError>(())
/// ```
pub fn decode(link: &str) -> Result<Shared, InputError> {
    #[derive(Deserialize)]
    struct Payload<'a> {
        #[serde(borrow)]
        instance: &'a RawValue,
        #[serde(borrow)]
        view: Option<&'a RawValue>,
    }

    let text = inflate(&packed_bytes(link)?)?;
    let payload: Payload =
        json::read(&text).map_err(|error| fault(format!("it holds no ring: {error}")))?;
    let json::Parsed {
        document,
        mut warnings,
    } = json::parse(payload.instance.get())?;
    let view = payload
        .view
        .map(|view| lenient_view(view, &mut warnings))
        .unwrap_or_default();
    Ok(Shared {
        document,
        view,
        warnings,
    })
}

/// Whether the text is meant as a share link, of this version or another.
#[doc(hidden)]
pub fn is_link(text: &str) -> bool {
    versioned(&unescape(text)).is_some()
}

fn fault(cause: impl Into<String>) -> InputError {
    InputError::new("link", cause)
}

/// Undoes percent-encoding, also that of a mail filter which wrapped a link
/// that was encoded already.
fn unescape(link: &str) -> String {
    let once = |text: &str| {
        percent_encoding::percent_decode_str(text)
            .decode_utf8_lossy()
            .into_owned()
    };
    once(&once(link))
}

/// The version's digits, and what follows the `=`.
fn versioned(link: &str) -> Option<(&str, &str)> {
    link.split('#').find_map(|part| {
        let (version, rest) = part.trim_start().strip_prefix('v')?.split_once('=')?;
        (!version.is_empty() && version.bytes().all(|digit| digit.is_ascii_digit()))
            .then_some((version, rest))
    })
}

fn packed_bytes(link: &str) -> Result<Vec<u8>, InputError> {
    if link.len() > 2 * limits::LINK_BYTES {
        return Err(too_large());
    }

    let link = unescape(link);
    let (version, rest) =
        versioned(&link).ok_or_else(|| fault("it has no #v1= part, which holds the ring"))?;
    if version != "1" {
        let name = excerpt(&format!("v{version}"));
        return Err(fault(format!(
            "its version is {name}, from a later release; this release reads v1"
        )));
    }

    // Quoted-printable mail writes `=` as `=3D`. No zlib stream begins with
    // those two letters.
    let rest = rest.strip_prefix("3D").unwrap_or(rest);
    let mut letters: Vec<u8> = rest
        .bytes()
        .filter(|b| b.is_ascii_alphanumeric() || b"-_".contains(b))
        .collect();

    // A last letter on its own holds no whole byte.
    if letters.len() % 4 == 1 {
        letters.pop();
    }
    BASE64.decode(letters).map_err(|_| damaged())
}

fn inflate(packed: &[u8]) -> Result<String, InputError> {
    match decompress_to_vec_zlib_with_limit(packed, limits::LINK_BYTES)
        .map_err(|error| error.status)
    {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| damaged()),
        Err(TINFLStatus::HasMoreOutput) => Err(too_large()),
        Err(TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput) => Err(fault(
            "it is cut short; copy all of it, or ask the sender for the file",
        )),
        Err(_) => Err(damaged()),
    }
}

fn damaged() -> InputError {
    fault("it is damaged or cut short; copy it again, or ask the sender for the file")
}

fn too_large() -> InputError {
    fault("it inflates to more than the limit of 16 MB for a link")
}

/// The view, less the entries that a later release may have written. Unknown
/// keys pass in silence.
fn lenient_view(view: &RawValue, warnings: &mut Vec<String>) -> View {
    let mut entries: BTreeMap<String, &RawValue> =
        serde_json::from_str(view.get()).unwrap_or_default();
    let read = |entries: &BTreeMap<String, &RawValue>| -> Option<View> {
        let view: View = json::read(&serde_json::to_string(entries).ok()?).ok()?;
        view.settings.options().is_ok().then_some(view)
    };
    entries.retain(|key, value| {
        let understood = read(&BTreeMap::from([(key.clone(), *value)])).is_some();
        if !understood {
            warnings.push(format!(
                "the link's {key}, {}, is not understood",
                excerpt(value.get().trim_matches('"'))
            ));
        }
        understood
    });
    read(&entries).unwrap_or_default()
}
