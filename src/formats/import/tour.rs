//! A short closed tour through points: nearest neighbour first, then 2-opt.

/// A reversal must shorten its two legs by this part, or rounding error could
/// undo and redo it for ever.
const LEAST_GAIN: f64 = 1e-9;

/// How many pairs of edges 2-opt may look at, which bounds its time on
/// thousands of points.
const EFFORT: usize = 60_000_000;

/// The points' numbers in the order of a short tour that begins at point 0.
pub fn short_tour(points: &[(f64, f64)]) -> Vec<usize> {
    let points = flatten(points);
    let distance = |a: usize, b: usize| {
        let across = points[a].0 - points[b].0;
        let up = points[a].1 - points[b].1;
        (across * across + up * up).sqrt()
    };
    let mut tour: Vec<usize> = (0..points.len()).collect();
    for next in 1..tour.len() {
        let away = |&place: &usize| distance(tour[next - 1], tour[place]);
        let nearest = (next..tour.len()).min_by(|a, b| away(a).total_cmp(&away(b)));
        tour.swap(next, nearest.unwrap_or(next));
    }
    for _ in 0..(2 * EFFORT / tour.len().max(1).pow(2)).min(100) {
        if !untangle(&mut tour, distance) {
            break;
        }
    }
    tour
}

/// Where the points can be degrees, narrows longitude to its true length at
/// their latitude.
fn flatten(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let are_degrees = points
        .iter()
        .all(|&(x, y)| x.abs() <= 180.0 && y.abs() <= 90.0);
    let latitude = points.iter().map(|point| point.1).sum::<f64>() / points.len() as f64;
    let narrowing = if are_degrees {
        latitude.to_radians().cos()
    } else {
        1.0
    };
    points.iter().map(|&(x, y)| (x * narrowing, y)).collect()
}

/// Reverses every stretch whose reversal shortens the tour, and says whether
/// there was one.
fn untangle(tour: &mut [usize], distance: impl Fn(usize, usize) -> f64) -> bool {
    let mut shortened = false;
    for first in 1..tour.len() {
        for last in first + 1..tour.len() {
            let before = tour[first - 1];
            let after = *tour.get(last + 1).unwrap_or(&tour[0]);
            let now = distance(before, tour[first]) + distance(tour[last], after);
            if distance(before, tour[last]) + distance(tour[first], after)
                < now * (1.0 - LEAST_GAIN)
            {
                tour[first..=last].reverse();
                shortened = true;
            }
        }
    }
    shortened
}
