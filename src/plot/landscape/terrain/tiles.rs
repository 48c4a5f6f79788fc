//! Paints a payoff's surface as shaded tiles, with a grid on them.

use super::scene::{HEIGHT, Scene, Spot, TILES_A_LINE};
use crate::plot::surface::{Place, Stroke, Surface, distance};
use crate::plot::theme::blend;
use plotters::style::RGBColor;
use std::ops::Range;

impl Scene<'_> {
    /// From the back to the front, a patch at a time.
    pub fn draw_tiles(&self, surface: &mut Surface) {
        let [across, back] = [0, 1].map(|axis| {
            let count = self.relief.cells[axis];
            let firsts = (0..count).step_by(TILES_A_LINE);
            let patches = firsts.map(|first| first..count.min(first + TILES_A_LINE));
            self.farthest_first(axis, patches)
        });
        for rows in &back {
            for columns in &across {
                self.draw_patch(surface, [columns.clone(), rows.clone()]);
            }
        }
    }

    fn farthest_first<T>(&self, axis: usize, items: impl DoubleEndedIterator<Item = T>) -> Vec<T> {
        if self.directions[2][axis] > 0.0 {
            items.rev().collect()
        } else {
            items.collect()
        }
    }

    /// The tiles between the lines of the grid, and then those lines. A stroke for each tile's
    /// edge would take longer than the tiles do.
    fn draw_patch(&self, surface: &mut Surface, patch: [Range<usize>; 2]) {
        let [columns, rows] = [0, 1].map(|axis| self.farthest_first(axis, patch[axis].clone()));
        for &row in &rows {
            for &column in &columns {
                self.draw_tile(surface, [column, row]);
            }
        }
        for axis in 0..2 {
            let along = &patch[1 - axis];
            let sides = [patch[axis].start, patch[axis].end].into_iter();
            for (nearness, line) in self.farthest_first(axis, sides).into_iter().enumerate() {
                let is_rim = line == 0 || line == self.relief.cells[axis];
                // The next patch would paint over this side, and draws it as its far one.
                if nearness > 0 && !is_rim {
                    continue;
                }
                let opacity = if is_rim { 0.45 } else { 0.14 };
                let stroke = Stroke::solid(surface.theme.ink, opacity, 0.9);
                let corner = |at| if axis == 0 { [line, at] } else { [at, line] };
                let corners = (along.start..=along.end).map(corner);
                let spots: Vec<Spot> = corners.map(|it| self.corner_spot(it)).collect();
                let pieces = spots.split(|spot| spot[2].is_nan());
                for piece in pieces.filter(|piece| piece.len() > 1) {
                    let places: Vec<Place> = piece.iter().map(|&it| self.place(it)).collect();
                    surface.line(&places, stroke);
                }
            }
        }
    }

    fn draw_tile(&self, surface: &mut Surface, [column, row]: [usize; 2]) {
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[x, y]| [column + x, row + y]);
        let spots = corners.map(|corner| self.corner_spot(corner));
        if spots.iter().any(|spot| spot[2].is_nan()) {
            return;
        }
        let places = spots.map(|spot| self.place(spot));
        // Tiles overlap a little, or the background would show at the seams.
        let middle = [0, 1].map(|axis| (places[0][axis] + places[2][axis]) / 2.0);
        let grown = places.map(|place| {
            let growth = 0.6 / distance(middle, place).max(1.0);
            [0, 1].map(|axis| place[axis] + growth * (place[axis] - middle[axis]))
        });
        surface.fill(&grown, self.colour(surface, spots).into());
    }

    /// Tinted by its height, and shaded as if lit from the left.
    fn colour(&self, surface: &Surface, spots: [Spot; 4]) -> RGBColor {
        let theme = surface.theme;
        let heights = spots.map(|spot| spot[2]);
        let rise = heights.iter().sum::<f64>() / 4.0 - self.height(self.median);
        let tint = theme.payoff_tint(rise > 0.0);
        let tinted = blend(theme.background, tint, 0.7 * (rise.abs() / HEIGHT).min(1.0));
        let slope_across = (heights[1] - heights[0]) / (spots[1][0] - spots[0][0]);
        let slope_back = (heights[3] - heights[0]) / (spots[3][1] - spots[0][1]);
        let [right_across, right_back, _] = self.directions[0];
        let lit = libm::tanh(right_across * slope_across + right_back * slope_back);
        let shade = 0.08 - 0.08 * if theme.is_dark() { -lit } else { lit };
        blend(tinted, theme.ink, shade)
    }
}
