//! The paths that methods leave in a plane, as the trajectory, surface and strategy plots draw
//! them.

use super::chart::Chart;
use super::retraced::is_retraced;
use super::surface::{Place, Stroke, distance};
use crate::experiment::Experiment;
use crate::experiment::{Trail, TrailPoint};
use plotters::style::{Color, RGBColor};

/// A trail fades with age, in this many steps of opacity.
const SHADES: usize = 6;
/// A piece with more opacity than this hides what is under it.
const NEARLY_OPAQUE: f64 = 0.95;
/// A run of up to this many iterations has large dots.
const FEW_ITERATES: u32 = 40;

/// One path of a method, and how heavily it is drawn.
pub(super) struct ShownTrail<'a> {
    pub method: usize,
    pub trail: &'a Trail,
    pub opacity: f64,
    pub width: f64,
}

impl ShownTrail<'_> {
    /// Whether it is the path of an average, and not of the iterates.
    pub fn is_average(&self, run: &Experiment) -> bool {
        run.averages(self.method) && std::ptr::eq(self.trail, run.trails(self.method).0)
    }

    /// Its `shades`, without those that the newest one hides. `place` takes a point to pixels.
    pub fn visible_shades(&self, place: impl Fn([f64; 2]) -> Place) -> Vec<(Vec<TrailPoint>, f64)> {
        let mut shades = shades(self.trail);
        let is_opaque = |(_, share): &(_, f64)| self.opacity * share > NEARLY_OPAQUE;
        let Some(first_opaque) = shades.iter().position(is_opaque) else {
            return shades;
        };
        let newest = shades.split_off(first_opaque);
        let has_jump = |piece: &[TrailPoint]| piece.iter().any(|point| point.is_jump);
        let cover = &newest[0].0;
        if !has_jump(cover) {
            let cover: Vec<Place> = cover.iter().map(|point| place(point.place)).collect();
            shades.retain(|(piece, _)| {
                has_jump(piece) || !is_retraced(piece.iter().map(|it| place(it.place)), &cover)
            });
        }
        shades.extend(newest);
        shades
    }
}

/// Every trail of a run, in drawing order. The iterates of restarted methods come first and are
/// faint, since they often retrace another method's path.
pub(super) fn trails(run: &Experiment) -> Vec<ShownTrail<'_>> {
    let methods = 0..run.method_count();
    let faint = if run.method_count() == 1 { 0.8 } else { 0.3 };
    let iterates = methods.clone().filter_map(|method| {
        Some(ShownTrail {
            method,
            trail: run.trails(method).1?,
            opacity: faint,
            width: 1.0,
        })
    });
    let answers = methods.map(|method| ShownTrail {
        method,
        trail: run.trails(method).0,
        opacity: 1.0,
        width: 1.75,
    });
    iterates.chain(answers).collect()
}

/// Cuts a trail into pieces, oldest first, each with a factor for its opacity.
pub(super) fn shades(trail: &Trail) -> Vec<(Vec<TrailPoint>, f64)> {
    let stretches = trail.stretches();
    let mut shades = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        let length = stretch.len().div_ceil(SHADES).max(8);
        for first in (0..stretch.len()).step_by(length) {
            let end = stretch.len().min(first + length + 1);
            let freshness = end as f64 / stretch.len() as f64;
            let share = match (stretches.len(), index) {
                (1, _) => 0.55 + 0.45 * freshness,
                (_, 0) => 0.55,
                // The latest stretch fades fast, since many turns at the noise floor would hide
                // what is inside them.
                _ => 0.2 + 0.8 * (freshness * freshness) * (freshness * freshness),
            };
            shades.push((stretch[first..end].to_vec(), share));
        }
    }
    shades
}

/// Draws one piece of a trail, with a dashed arrow for the jump at each restart.
pub(super) fn draw_piece(
    chart: &mut Chart,
    piece: &[TrailPoint],
    stroke: Stroke,
    colour: RGBColor,
) {
    let mut places: Vec<Place> = Vec::new();
    for point in piece {
        let place = chart.place(point.place);
        let Some(&last) = places.last() else {
            places.push(place);
            continue;
        };
        if point.is_jump {
            chart.line(&places, stroke);
            if let Some([from, to]) = chart.clipped(last, place) {
                chart.surface.arrow(
                    from,
                    to,
                    Stroke::solid(colour, 0.9, 1.25).dashed(4.0, 4.0),
                    8.0,
                );
            }
            places = vec![place];
        } else if (place[0] - last[0]).abs() + (place[1] - last[1]).abs() > 2.0 {
            places.push(place);
        }
    }
    places.extend(piece.last().map(|point| chart.place(point.place)));
    chart.line(&places, stroke);
}

/// A dot for each iterate of a short run, but for those that would run into each other.
pub(super) fn draw_dots(chart: &mut Chart, run: &Experiment, shown: &ShownTrail) {
    if !run.keeps_every_iterate() || shown.is_average(run) {
        return;
    }
    let radius = if run.config().iterations() <= FEW_ITERATES {
        3.0
    } else {
        2.0
    };
    let colour = chart.surface.theme.series[run.colour(shown.method)].mix(shown.opacity);
    let mut places = places_of(chart, shown.trail);
    places.dedup_by(|next, last| distance(*next, *last) < 2.0 * radius);
    for place in places {
        if chart.holds(place) {
            chart.surface.dot(place, radius, colour);
        }
    }
}

/// A trail on a chart, oldest first, without regard to its gap.
pub(super) fn places_of(chart: &Chart, trail: &Trail) -> Vec<Place> {
    let points = trail.stretches().concat();
    points
        .iter()
        .map(|point| chart.place(point.place))
        .collect()
}
