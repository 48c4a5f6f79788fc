//! A payoff's contours, by marching squares, with the sets that they bound tinted.

use super::relief::{Relief, quantile};
use super::viewport::Viewport;
use crate::game::formula::{FormulaGame, Point};
use crate::plot::surface::{Place, Stroke, Surface};
use plotters::style::{Color, RGBAColor};

/// The side of a cell of the grid, in pixels.
const CELL: f64 = 7.0;
/// On each side of the median. They cut the view into bands of equal area, since even steps in a
/// payoff such as x⁶ would put every contour at the edge.
const LEVELS: u32 = 7;
/// The opacity that each level adds to the tint.
const TINT: f64 = 0.052;
const NO_EDGE: u32 = u32::MAX;

/// A point of an outline. It is off the contour where the set ends at the edge of the view, or of
/// the formula's domain.
#[derive(Clone, Copy)]
struct Vertex {
    point: Point,
    is_on_contour: bool,
}

pub(super) fn draw(surface: &mut Surface, viewport: &Viewport, game: &FormulaGame) {
    let theme = surface.theme;
    let cells = [viewport.area.width, viewport.area.height].map(|side| side / CELL);
    let relief = Relief::new(&game.payoff, viewport.region(), cells);
    let undefined = outlines(&relief, |value| if value.is_nan() { 1.0 } else { f64::NAN });
    fill(surface, viewport, &undefined, theme.ink.mix(0.14));
    let sorted = relief.sorted_values(game.limits);
    for side in [-1.0, 1.0] {
        let tint = theme.payoff_tint(side > 0.0);
        let share = |level| 0.5 + side * (f64::from(level) + 0.5) / f64::from(2 * LEVELS + 1);
        let levels = (0..LEVELS).filter_map(|level| quantile(&sorted, share(level)));
        let mut levels: Vec<f64> = levels.collect();
        levels.dedup();
        for level in levels {
            let outlines = outlines(&relief, |value| side * (value - level));
            fill(surface, viewport, &outlines, tint.mix(TINT));
            let pieces = outlines
                .iter()
                .flat_map(|it| it.split(|vertex| !vertex.is_on_contour));
            for piece in pieces.filter(|piece| piece.len() > 1) {
                surface.line(&places(viewport, piece), Stroke::solid(tint, 0.45, 0.75));
            }
        }
    }
}

fn places(viewport: &Viewport, vertices: &[Vertex]) -> Vec<Place> {
    let places = vertices.iter().map(|vertex| viewport.place(vertex.point));
    places.collect()
}

/// As one polygon, so that a hole, which runs the other way round, stays open. The seams that join
/// the outlines are walked in both directions, and so have no area.
fn fill(surface: &mut Surface, viewport: &Viewport, outlines: &[Vec<Vertex>], colour: RGBAColor) {
    let seams_back = outlines.iter().rev().map(|outline| &outline[0]);
    let vertices: Vec<Vertex> = outlines
        .iter()
        .flatten()
        .chain(seams_back)
        .copied()
        .collect();
    if !vertices.is_empty() {
        surface.fill(&places(viewport, &vertices), colour);
    }
}

/// The closed outlines of the set on which `excess` of the payoff is positive.
fn outlines(relief: &Relief, excess: impl Fn(f64) -> f64) -> Vec<Vec<Vertex>> {
    let grid = Bordered::new(relief, excess);
    let mut next_edges = grid.next_edges();
    let mut outlines = Vec::new();
    for first in 0..next_edges.len() {
        let mut outline = Vec::new();
        let mut edge = first;
        while next_edges[edge] != NO_EDGE {
            outline.push(grid.crossing(edge));
            edge = std::mem::replace(&mut next_edges[edge], NO_EDGE) as usize;
        }
        if let Some(&start) = outline.first() {
            outline.push(start);
            outlines.push(outline);
        }
    }
    outlines
}

/// A relief's excesses with a border of NaN, so that every outline closes. Edge 2n runs rightward
/// from corner n, and edge 2n + 1 upward.
struct Bordered<'a> {
    relief: &'a Relief,
    width: usize,
    excesses: Vec<f64>,
}

impl<'a> Bordered<'a> {
    fn new(relief: &'a Relief, excess: impl Fn(f64) -> f64) -> Self {
        let [columns, rows] = relief.cells;
        let width = columns + 3;
        let mut excesses = vec![f64::NAN; width * (rows + 3)];
        for row in 0..=rows {
            for column in 0..=columns {
                excesses[(row + 1) * width + column + 1] = excess(relief.value([column, row]));
            }
        }
        Self {
            relief,
            width,
            excesses,
        }
    }

    /// For each edge that an outline crosses, the one that it crosses next.
    fn next_edges(&self) -> Vec<u32> {
        let mut next_edges = vec![NO_EDGE; 2 * self.excesses.len()];
        for cell in 0..self.excesses.len() - self.width - 1 {
            let above = cell + self.width;
            let is_in = [cell, cell + 1, above + 1, above].map(|it| self.excesses[it] > 0.0);
            if is_in == [is_in[0]; 4] {
                continue;
            }
            // Side k runs from corner k to the next. An outline joins each side that leaves the
            // set to the next one that enters it.
            let sides = [2 * cell, 2 * cell + 3, 2 * above, 2 * cell + 1];
            for leaving in (0..4).filter(|&side| is_in[side] && !is_in[(side + 1) % 4]) {
                let mut later = (1..4).map(|turn| (leaving + turn) % 4);
                let entering = later.find(|&side| is_in[(side + 1) % 4]);
                next_edges[sides[leaving]] = entering.map_or(NO_EDGE, |side| sides[side] as u32);
            }
        }
        next_edges
    }

    fn crossing(&self, edge: usize) -> Vertex {
        let first = edge / 2;
        let second = first + [1, self.width][edge % 2];
        let share = self.excesses[first] / (self.excesses[first] - self.excesses[second]);
        let [from, to] = [first, second].map(|corner| self.point(corner));
        let is_on_contour = !share.is_nan();
        let share = if is_on_contour { share } else { 0.5 };
        Vertex {
            point: [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])),
            is_on_contour,
        }
    }

    /// A corner of the border lies on its neighbour.
    fn point(&self, corner: usize) -> Point {
        let place = [corner % self.width, corner / self.width];
        let inside = [0, 1].map(|axis| place[axis].saturating_sub(1).min(self.relief.cells[axis]));
        self.relief.point(inside)
    }
}
