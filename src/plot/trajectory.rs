//! Each method's path in the plane of one singular pair, over the contours of the payoff.

use super::axis::Axis;
use super::chart::{Area, Chart};
use super::contours;
use super::labels::Labels;
use super::numbers::readable;
use super::plane_axes::PlaneAxes;
use super::plane_notes::{PlaneNotes, mark_equilibrium, mark_start};
use super::step_arrows;
use super::surface::{Lettering, Place, Stroke, Surface};
use super::trails::{ShownTrail, draw_dots, draw_piece, places_of, trails};
use super::zoom::{Framing, Zoom};

use crate::experiment::ShownPair;
use crate::experiment::{Experiment, Move, Status};

/// The distance between the field's arrows, in pixels.
const FIELD_SPACING: f64 = 44.0;

pub struct Trajectory<'a> {
    pub run: &'a Experiment,
    /// From the equilibrium to the nearest edge. By default it fits the start and the noise.
    pub radius: Option<f64>,
    /// Whether to draw the latest look-ahead and update as arrows.
    pub shows_step: bool,
}

/// Where the plane was drawn, so that a pointer's position can be turned into a point of it.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    pub equilibrium: Place,
    pub start: Place,
    pub radius: f64,
    pub pixels_per_unit: f64,
}

impl Trajectory<'_> {
    /// A matrix game has no such plane, and nothing is drawn for it.
    pub fn draw(&self, surface: &mut Surface, area: Area) -> Plane {
        match self.run.shown_pair() {
            Some(pair) => {
                let framing = Zoom::Fixed.frame(self.run, &pair, self.radius);
                self.draw_framed(surface, area, &pair, framing, None)
            }
            None => Plane {
                equilibrium: area.centre(),
                start: area.centre(),
                radius: 1.0,
                pixels_per_unit: 1.0,
            },
        }
    }

    /// With `notes` the plane has no margins, and explains itself without a legend.
    pub(super) fn draw_framed(
        &self,
        surface: &mut Surface,
        area: Area,
        pair: &ShownPair,
        framing: Framing,
        notes: Option<&PlaneNotes>,
    ) -> Plane {
        let radius = framing.radius;
        let sense = pair.coupling.signum();
        let pixels_per_unit = area.width.min(area.height) / (2.0 * radius);
        let [across, up] = [area.width, area.height].map(|side| side / (2.0 * pixels_per_unit));
        contours::draw(surface, area, sense, pixels_per_unit);
        let mut labels = Labels::within(area);
        let axes = PlaneAxes::new(pair.equilibrium, [across, up], &which_pair(pair));
        if notes.is_some() {
            axes.draw_inside(surface, area, &mut labels);
        } else {
            axes.draw_around(surface, area);
        }

        // Points are offsets from the equilibrium.
        let mut chart = Chart {
            surface,
            area,
            x: Axis::linear(-across, across),
            y: Axis::linear(-up, up),
        };
        let equilibrium = chart.place([0.0; 2]);
        let start = chart.place(pair.start);
        draw_field(&mut chart, equilibrium, sense);
        for shown in notes.map_or_else(|| trails(self.run), PlaneNotes::trails) {
            self.draw_trail(&mut chart, &shown);
        }
        // Once the start is out of view, paths can cross the corners, whose labels then need a
        // backing.
        let is_crossed = !area.holds(start);
        contours::name_corners(chart.surface, area, sense, is_crossed, &mut labels);
        let start_in_view = Some(start).filter(|&start| area.holds(start));
        let corner = [area.right() - 6.0, area.bottom() - 11.0];
        if let Some(notes) = notes {
            notes.draw(&mut chart, &mut labels, start_in_view);
            framing.draw_magnification(chart.surface, [corner[0], corner[1] - 18.0], &mut labels);
        } else {
            framing.draw_magnification(chart.surface, corner, &mut labels);
            mark_places(chart.surface, &mut labels, equilibrium, start_in_view);
        }
        if self.shows_step && notes.is_none() {
            self.draw_steps(&mut chart, &mut labels);
        }
        labels.draw(chart.surface);
        self.draw_heads(&mut chart, equilibrium);
        Plane {
            equilibrium,
            start,
            radius,
            pixels_per_unit,
        }
    }

    pub(super) fn draw_trail(&self, chart: &mut Chart, shown: &ShownTrail) {
        let colour = chart.surface.theme.series[self.run.colour(shown.method)];
        for (piece, share) in shown.visible_shades(|point| chart.place(point)) {
            let stroke = Stroke::solid(colour, shown.opacity * share, shown.width);
            draw_piece(chart, &piece, stroke, colour);
        }
        draw_dots(chart, self.run, shown);
    }

    /// Where each path ends; or where it left the view, if it is outside.
    pub(super) fn draw_heads(&self, chart: &mut Chart, equilibrium: Place) {
        let theme = chart.surface.theme;
        for method in (0..self.run.method_count()).filter(|_| self.run.iteration() > 0) {
            let trail = self.run.trails(method).0;
            let head = chart.place(trail.head.place);
            let colour = theme.series[self.run.colour(method)];
            if self.run.status(method) == Status::Diverged {
                let towards = chart.clipped(equilibrium, head);
                let place = towards.map_or(head, |[_, edge]| edge);
                chart
                    .surface
                    .cross(chart.area.inset(5.0).nearest(place), colour);
            } else if chart.holds(head) {
                chart.surface.marker(head, 3.5, colour, theme.background);
            } else if let Some(piece) = chart.exit(&places_of(chart, trail)) {
                chart.surface.arrowhead(piece, 11.0, colour);
            }
        }
    }

    /// Draws each method's latest step. Only the arrows of the first method that looks ahead are
    /// labelled.
    pub(super) fn draw_steps(&self, chart: &mut Chart, labels: &mut Labels) {
        let is_first_on_its_path = |&method: &usize| {
            (0..method).all(|earlier| !self.run.share_an_iterate(earlier, method))
        };
        let steps: Vec<(usize, Move)> = (0..self.run.method_count())
            .filter(is_first_on_its_path)
            .filter_map(|method| Some((method, self.run.latest_move(method)?)))
            .collect();
        let named = steps
            .iter()
            .position(|(_, step)| step.look_ahead.is_some())
            .unwrap_or(0);
        for (index, (method, step)) in steps.iter().enumerate() {
            let colour = chart.surface.theme.series[self.run.colour(*method)];
            step_arrows::draw(chart, step, colour, (index == named).then_some(labels));
        }
    }
}

/// Which singular pair is shown, as the end of an axis title; empty if there is only one.
pub(super) fn which_pair(
    &ShownPair {
        number,
        rank,
        coupling,
        ..
    }: &ShownPair,
) -> String {
    match number {
        _ if rank == 1 => String::new(),
        _ if number == rank => format!(" in the slowest of {rank} singular pairs"),
        _ => format!(
            " in singular pair {number} of {rank} (value {})",
            readable(coupling.abs())
        ),
    }
}

/// Marks and labels the equilibrium and, if it is in view, the start.
pub(super) fn mark_places(
    surface: &mut Surface,
    labels: &mut Labels,
    [x, y]: Place,
    start: Option<Place>,
) {
    let theme = surface.theme;
    let lettering = Lettering {
        colour: theme.ink.into(),
        ..surface.lettering()
    };
    mark_equilibrium(surface, [x, y]);
    if let Some([x, y]) = start {
        mark_start(surface, labels, [x, y]);
        labels.add_note("start", [x, y], [x - 1.0, y], lettering);
    }
    // The paths end at the equilibrium, so its label stands a little away.
    let name = [x + 16.0, y + 24.0];
    surface.line(
        &[[x + 4.0, y + 5.0], [name[0] - 1.0, name[1] - 6.0]],
        Stroke::solid(theme.ink, 0.7, 0.75),
    );
    surface.backed_text("equilibrium", name, lettering);
    labels.keep_clear(Area {
        left: name[0],
        top: name[1] - 7.0,
        width: lettering.width_of("equilibrium"),
        height: 14.0,
    });
}

/// Arrows in the direction of −F, which circles the equilibrium.
fn draw_field(chart: &mut Chart, [centre_x, centre_y]: Place, sense: f64) {
    let stroke = Stroke::solid(chart.surface.theme.ink, 0.2, 1.0);
    let spacing = FIELD_SPACING.max(chart.area.width.max(chart.area.height) / 16.0);
    let [columns, rows] =
        [chart.area.width, chart.area.height].map(|side| (side / (2.0 * spacing)) as i32);
    let furthest = libm::hypot(columns.into(), rows.into());
    for (column, row) in
        (-columns..columns).flat_map(|column| (-rows..rows).map(move |row| (column, row)))
    {
        let x = f64::from(column) + 0.5;
        let y = f64::from(row) + 0.5;
        let half = sense * (3.0 / libm::hypot(x, y) + 8.0 / furthest);
        let [from, to] = [-half, half].map(|t| {
            [
                centre_x + spacing * x + t * y,
                centre_y + spacing * y - t * x,
            ]
        });
        chart.surface.arrow(from, to, stroke, 5.0);
    }
}
