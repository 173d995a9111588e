//! Long lists cross to JavaScript as typed arrays: one copy, not one call for
//! each entry.

macro_rules! typed_array {
    ($name:ident, $entry:ty, $array:ty) => {
        pub(crate) mod $name {
            use serde_wasm_bindgen::preserve;

            pub fn serialize<S: serde::Serializer>(
                list: &[$entry],
                to: S,
            ) -> Result<S::Ok, S::Error> {
                preserve::serialize(&<$array>::from(list), to)
            }

            pub fn deserialize<'de, D: serde::Deserializer<'de>>(
                from: D,
            ) -> Result<Vec<$entry>, D::Error> {
                preserve::deserialize(from).map(|array: $array| array.to_vec())
            }
        }
    };
}

typed_array!(figures, f64, js_sys::Float64Array);
typed_array!(indices, u32, js_sys::Uint32Array);
