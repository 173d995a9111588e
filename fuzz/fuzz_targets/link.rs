//! Any bytes as a link, and as what a link inflates to.

#![no_main]

use base64::prelude::*;
use ringroute::formats::link;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let packed =
        miniz_oxide::deflate::compress_to_vec_zlib(&[br#"{"instance":"#, bytes, b"}"].concat(), 0);
    for text in [
        String::from_utf8_lossy(bytes).into_owned(),
        format!("#v1={}", BASE64_URL_SAFE_NO_PAD.encode(packed)),
    ] {
        if let Ok(shared) = link::decode(&text) {
            let again = link::encode(&shared.document, Some(&shared.view))
                .and_then(|text| link::decode(&text));
            assert_eq!(again.expect("a link reads back").document, shared.document);
        }
    }
});
