//! Draws a method's path on a payoff's surface.

use super::scene::{Scene, Spot};
use crate::game::formula::Point;
use crate::plot::surface::{Place, Stroke, Surface, distance};
use crate::plot::trails::ShownTrail;
use plotters::style::RGBColor;

/// The share of its opacity that a path keeps behind the surface.
const HIDDEN: f64 = 0.22;
/// A longer step is cut up, so that it bends with the surface.
const LONGEST_CHORD: f64 = 0.06;
/// Pixels on the ground. A point of a path that is nearer than this to the last one is left out.
const SHORTEST_CHORD: f64 = 2.5;

impl Scene<'_> {
    /// A path's points, no further apart than a chord; `None` where it is off the surface.
    fn spots_along(&self, path: &[Point]) -> Vec<Option<Spot>> {
        let mut spots = Vec::from_iter(path.first().map(|&first| self.spot(first)));
        for ends in path.windows(2) {
            let length = distance(self.ground(ends[0]), self.ground(ends[1]));
            let chords = ((length / LONGEST_CHORD).ceil() as u32).clamp(1, 40);
            spots.extend((1..=chords).map(|chord| {
                let share = f64::from(chord) / f64::from(chords);
                self.spot(
                    [0, 1].map(|axis| ends[0][axis] + share * (ends[1][axis] - ends[0][axis])),
                )
            }));
        }
        spots
    }

    pub fn draw_trail(&self, surface: &mut Surface, shown: &ShownTrail, colour: RGBColor) {
        let on_ground = |point| self.ground(point).map(|at| self.scale * at);
        for (stretch, share) in shown.visible_shades(on_ground) {
            for piece in stretch.chunk_by(|_, next| !next.is_jump) {
                let mut path: Vec<Point> = piece.iter().map(|point| point.place).collect();
                path.dedup_by(|next, last| {
                    self.scale * distance(self.ground(*next), self.ground(*last)) < SHORTEST_CHORD
                });
                path.extend(piece.last().map(|point| point.place));
                for spots in self.spots_along(&path).split(Option::is_none) {
                    let spots: Vec<Spot> = spots.iter().flatten().copied().collect();
                    let stroke = |seen: f64| {
                        Stroke::solid(colour, seen * share * shown.opacity, shown.width)
                    };
                    self.draw_line(surface, &spots, [stroke(1.0), stroke(HIDDEN)]);
                }
            }
        }
    }

    /// With the second stroke where it is hidden.
    fn draw_line(&self, surface: &mut Surface, spots: &[Spot], strokes: [Stroke; 2]) {
        let places: Vec<Place> = spots.iter().map(|&spot| self.place(spot)).collect();
        let are_hidden: Vec<bool> = spots.iter().map(|&spot| self.hides(spot)).collect();
        let mut first = 0;
        for alike in are_hidden.chunk_by(|a, b| a == b) {
            let end = places.len().min(first + alike.len() + 1);
            surface.line(&places[first..end], strokes[usize::from(alike[0])]);
            first += alike.len();
        }
    }
}
