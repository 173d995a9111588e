//! Share links.

use base64::prelude::*;
use ringroute::formats::json;
use ringroute::formats::link::{self, Mode};
use ringroute::formats::settings::MethodName;

use crate::fixture_text;

pub fn link_of(payload: &str) -> String {
    format!(
        "#v1={}",
        BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(
            payload.as_bytes(),
            1
        ))
    )
}

#[test]
fn the_frozen_link_opens_and_survives_another_trip() {
    let shared = link::decode(&fixture_text("link-v1.txt")).unwrap();
    assert_eq!(
        shared.document,
        json::parse(&fixture_text("ring-v1.json")).unwrap().document
    );
    let view = &shared.view;
    assert_eq!(
        (view.settings.method, view.settings.epsilon),
        (Some(MethodName::Scheme), Some(0.5))
    );
    assert_eq!(
        (view.mode, view.step, view.lesson.as_deref()),
        (Some(Mode::Design), Some(3), Some("uncrossing"))
    );
    let again = link::decode(&link::encode(&shared.document, Some(view)).unwrap()).unwrap();
    assert_eq!((&again.document, &again.view), (&shared.document, view));
}

#[test]
fn the_frozen_link_of_format_2_opens_with_its_what_ifs() {
    let shared = link::decode(&fixture_text("link-v2.txt")).unwrap();
    assert_eq!(
        shared.document,
        json::parse(&fixture_text("ring-v2.json")).unwrap().document
    );
    assert_eq!(shared.view.routing.as_deref(), Some("bfb"));
}

#[test]
fn what_mail_and_chat_do_to_a_link_does_not_change_the_ring() {
    let link = fixture_text("link-v1.txt").trim().to_owned();
    let encode = |text: &str| {
        percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC).to_string()
    };
    let (start, end) = link.split_at(70);
    let mut forms: Vec<String> = [
        ".",
        ").",
        "==",
        "-",
        "_",
        " and more words",
        "&utm_source=mail",
        "…",
    ]
    .map(|tail| link.clone() + tail)
    .into();
    forms.extend([
        format!("<{link}>"),
        format!("{start}\r\n> {end}"),
        format!("{}=\n{end}", start.replace('=', "=3D")),
    ]);
    forms.extend([
        encode(&link),
        format!("https://example.org/?url={}&data=1", encode(&encode(&link))),
    ]);
    for form in forms {
        assert_eq!(
            link::decode(&form).unwrap().document,
            link::decode(&link).unwrap().document,
            "{form}"
        );
    }
}

#[test]
fn a_link_cut_short_or_with_a_wrong_letter_never_opens_another_ring() {
    let link = fixture_text("link-v1.txt").trim().to_owned();
    let ring = link::decode(&link).unwrap().document;
    for at in link.find('=').unwrap() + 1..link.len() {
        assert!(
            link::decode(&link[..at])
                .unwrap_err()
                .cause
                .contains("cut short"),
            "cut at {at}"
        );
        let changed = link::decode(&format!("{}A{}", &link[..at], &link[at + 1..]));
        assert!(
            changed.ok().is_none_or(|shared| shared.document == ring),
            "changed at {at}"
        );
    }
}

#[test]
fn a_later_version_is_named_and_a_later_view_is_forgiven() {
    assert!(
        link::decode("#v2=abc")
            .unwrap_err()
            .cause
            .contains(r#""v2", from a later release"#)
    );
    let payload = format!(
        r#"{{"instance": {}, "view": {{"method": "quantum", "zoom": 2, "step": 4}}}}"#,
        fixture_text("ring-v1.json")
    );
    let shared = link::decode(&link_of(&payload)).unwrap();
    assert_eq!(
        (shared.view.settings.method, shared.view.step),
        (None, Some(4))
    );
    assert_eq!(
        shared.warnings,
        [r#"the link's method, "quantum", is not understood"#]
    );
}
