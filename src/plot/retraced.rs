//! Finds the pieces of a trail that its newest piece hides. On a cycle most are, and painting every
//! lap would take longer than the rest of the picture.

use super::surface::{Place, distance};

/// In pixels, and less than half the width of a path.
const HIDDEN_WITHIN: f64 = 0.7;

/// Whether each place lies on the `cover`, which is a line through those places.
pub(super) fn is_retraced(mut places: impl Iterator<Item = Place>, cover: &[Place]) -> bool {
    let segments = cover.len().saturating_sub(1);
    // Each search starts where the last one ended, since both go the same way round.
    let mut latest = 0;
    places.all(|place| {
        let is_near = |&at: &usize| gap(place, cover[at], cover[at + 1]) <= HIDDEN_WITHIN;
        let found = (latest..segments).chain(0..latest).find(is_near);
        latest = found.unwrap_or(0);
        found.is_some()
    })
}

/// From a place to the nearest point of a segment.
fn gap(place: Place, from: Place, to: Place) -> f64 {
    let along = [0, 1].map(|axis| to[axis] - from[axis]);
    let reach = (place[0] - from[0]) * along[0] + (place[1] - from[1]) * along[1];
    let squared_length = along[0] * along[0] + along[1] * along[1];
    let share = (reach / (squared_length + f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    distance(place, [0, 1].map(|axis| from[axis] + share * along[axis]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One lap in 60 steps, from this angle.
    fn lap(radius: f64, phase: f64) -> impl Iterator<Item = Place> {
        let angles =
            (0..=60).map(move |step| phase + f64::from(step) * std::f64::consts::TAU / 60.0);
        angles.map(move |angle| [radius * angle.cos(), radius * angle.sin()])
    }

    #[test]
    fn a_lap_is_hidden_only_by_a_whole_lap_of_the_same_circle() {
        let cover: Vec<Place> = lap(100.0, 0.0).collect();
        assert!(is_retraced(lap(100.0, 2.0), &cover));
        assert!(!is_retraced(lap(101.0, 2.0), &cover));
        assert!(!is_retraced(lap(100.0, 2.0), &cover[..55]));
        assert!(!is_retraced(lap(100.0, 2.0), &[]));
        assert!(!is_retraced(lap(f64::NAN, 2.0), &cover));
    }
}
