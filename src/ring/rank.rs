//! One ordering routine for all callers. Each further copy of a sort adds
//! kilobytes to the wasm module.

/// The places of the `count` lowest keys, the lowest first. Equal keys keep
/// their order.
pub(crate) fn lowest(keys: impl IntoIterator<Item = f64>, count: usize) -> Vec<usize> {
    // Flipping these bits makes whole numbers of the keys that order as they
    // do.
    let ordered = |key: f64| key.to_bits() ^ ((key.to_bits() as i64 >> 63) as u64 | 1 << 63);
    lowest_of(
        keys.into_iter()
            .zip(0..)
            .map(|(key, place)| u128::from(ordered(key)) << 64 | place)
            .collect(),
        count,
    )
}

/// The items in ascending order of `key`. Equal ones keep their order.
pub(crate) fn ascending<T: Clone>(items: &[T], key: impl FnMut(&T) -> f64) -> Vec<T> {
    lowest(items.iter().map(key), usize::MAX)
        .into_iter()
        .map(|place| items[place].clone())
        .collect()
}

fn lowest_of(mut entries: Vec<u128>, count: usize) -> Vec<usize> {
    if count < entries.len() {
        entries.select_nth_unstable(count);
        entries.truncate(count);
    }
    entries.sort_unstable();
    entries.into_iter().map(|entry| entry as usize).collect()
}
