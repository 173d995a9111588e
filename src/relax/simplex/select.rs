//! Weighted selection: where along a ray the slope runs out, found without
//! sorting.

/// A point where the slope falls by `weight`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Break {
    pub key: f64,
    pub weight: f64,
}

/// The least key at which the weights so far reach `slope`, and the slope left
/// just before it. When they never do, the key is infinite. Scrambles `breaks`;
/// takes linear time on average.
pub(super) fn run_out(mut breaks: &mut [Break], mut slope: f64) -> (f64, f64) {
    while !breaks.is_empty() {
        let pivot = median_of_three(breaks);

        let mut below = 0.0;
        let mut at = 0.0;
        for point in breaks.iter() {
            below += point.weight * f64::from(point.key < pivot);
            at += point.weight * f64::from(point.key == pivot);
        }

        // Keep the part in which the slope runs out.
        if below >= slope {
            breaks = retain(breaks, |key| key < pivot);
        } else if below + at >= slope {
            return (pivot, slope - below);
        } else {
            slope -= below + at;
            breaks = retain(breaks, |key| key > pivot);
        }
    }
    (f64::INFINITY, slope)
}

fn median_of_three(breaks: &[Break]) -> f64 {
    let [a, b, c] = [0, breaks.len() / 2, breaks.len() - 1].map(|index| breaks[index].key);
    a.min(b).max(a.max(b).min(c))
}

/// Without branches, which a processor would guess wrong half the time.
fn retain(breaks: &mut [Break], keep: impl Fn(f64) -> bool) -> &mut [Break] {
    let mut kept = 0;
    for index in 0..breaks.len() {
        let point = breaks[index];
        breaks[kept] = point;
        kept += usize::from(keep(point.key));
    }
    &mut breaks[..kept]
}
