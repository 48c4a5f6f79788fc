//! Where the camera sees each point of a payoff's surface, and whether it is hidden.

use crate::game::formula::{Payoff, Point, Region};
use crate::plot::Camera;
use crate::plot::chart::Area;
use crate::plot::landscape::relief::{Relief, quantile};
use crate::plot::numbers::readable;
use crate::plot::surface::Place;

/// The ground is the square from −1 to 1. Its tiles are about so many pixels wide.
const TILE: f64 = 14.0;
/// The grid has a line every so many tiles.
pub(super) const TILES_A_LINE: usize = 4;
/// The fewest and the most spaces between those lines.
const SPACES: [f64; 2] = [4.0, 7.0];
/// The surface goes this far above the middle, and below.
pub(super) const HEIGHT: f64 = 0.5;
/// Steep walls are cut off, where they would make the range of heights more than this many times
/// that of the middle four fifths.
const TALLEST: f64 = 3.0;
/// A line of sight is followed in steps of this length, and may graze the surface by this much.
const SIGHT_STEP: f64 = 0.08;
const GRAZE: f64 = 0.02;

/// Across, back and up, each from about −1 to 1.
pub(super) type Spot = [f64; 3];

/// The payoff over a region, as the camera sees it.
pub(super) struct Scene<'a> {
    payoff: &'a Payoff,
    pub relief: Relief,
    /// The payoffs at the lowest and at the highest height, and where the tint changes.
    range: [f64; 2],
    pub median: f64,
    is_cut_off: bool,
    /// Rightward, downward and away from the eye.
    pub directions: [Spot; 3],
    centre: Place,
    pub scale: f64,
}

impl<'a> Scene<'a> {
    /// `None` if the formula has no value in the region.
    pub fn new(payoff: &'a Payoff, region: Region, camera: Camera, area: Area) -> Option<Self> {
        let (back, right) = libm::sincos(camera.yaw.to_radians());
        let (above, level) = libm::sincos(camera.pitch.to_radians());
        // The scale ignores the yaw, so that the surface keeps its size as it turns.
        let diagonal = std::f64::consts::SQRT_2;
        let down = diagonal * above.abs() + HEIGHT * level.abs();
        let scale = ((area.width / diagonal).min(area.height / down) / 2.0).max(1.0);
        // By the picture's size alone, so that the tiles stay as the surface is tilted.
        let side = area.width.min(area.height) / diagonal;
        let spaces = (side / (TILE * TILES_A_LINE as f64)).round();
        let tiles = TILES_A_LINE as f64 * spaces.clamp(SPACES[0], SPACES[1]);
        let relief = Relief::new(payoff, region, [tiles; 2]);
        let sorted = relief.sorted_values(Region::PLANE);
        let at = |share| quantile(&sorted, share);
        let whole = [at(0.0)?, at(1.0)?];
        let [low, high] = [at(0.1)?, at(0.9)?];
        let room = (TALLEST - 1.0) * if high > low { high - low } else { f64::MAX };
        let range = [whole[0].max(low - room), whole[1].min(high + room)];
        Some(Self {
            payoff,
            relief,
            range,
            median: at(0.5)?,
            is_cut_off: range != whole,
            directions: [
                [right, back, 0.0],
                [above * back, -above * right, -level],
                [-level * back, level * right, -above],
            ],
            centre: area.centre(),
            scale,
        })
    }

    /// A NaN stays one.
    pub fn height(&self, value: f64) -> f64 {
        let [lowest, highest] = self.range;
        let span = (highest - lowest).max(f64::MIN_POSITIVE);
        HEIGHT * ((2.0 * value - lowest - highest) / span).clamp(-1.0, 1.0)
    }

    pub fn ground(&self, point: Point) -> [f64; 2] {
        [0, 1].map(|axis| {
            let [low, high] = self.relief.region.0[axis];
            2.0 * (point[axis] - low) / (high - low) - 1.0
        })
    }

    /// `None` outside the region or the formula's domain.
    pub fn spot(&self, point: Point) -> Option<Spot> {
        let [across, back] = self.ground(point);
        let is_inside = across.abs() <= 1.0 + 1e-9 && back.abs() <= 1.0 + 1e-9;
        let height = is_inside.then(|| self.height(self.payoff.value(point)))?;
        (!height.is_nan()).then_some([across, back, height])
    }

    pub fn corner_spot(&self, corner: [usize; 2]) -> Spot {
        let [across, back] = self.ground(self.relief.point(corner));
        [across, back, self.height(self.relief.value(corner))]
    }

    pub fn place(&self, spot: Spot) -> Place {
        let along = |direction: Spot| (0..3).map(|axis| direction[axis] * spot[axis]).sum::<f64>();
        [0, 1].map(|axis| self.centre[axis] + self.scale * along(self.directions[axis]))
    }

    /// The height of the tiles over a place of the ground.
    pub fn tile_height(&self, ground: [f64; 2]) -> f64 {
        let cells = self.relief.cells;
        let position = [0, 1].map(|axis| (ground[axis] + 1.0) / 2.0 * cells[axis] as f64);
        let [column, row] = [0, 1].map(|axis| (position[axis] as usize).min(cells[axis] - 1));
        let between = |from: f64, to: f64, share: f64| from + share * (to - from);
        let [near, far] = [row, row + 1].map(|row| {
            let [left, right] = [column, column + 1].map(|it| self.relief.value([it, row]));
            between(left, right, position[0] - column as f64)
        });
        self.height(between(near, far, position[1] - row as f64))
    }

    /// Whether the line from this spot to the eye goes through the surface.
    pub fn hides(&self, spot: Spot) -> bool {
        let toward_eye = |step: u32| {
            let length = SIGHT_STEP * f64::from(step);
            [0, 1, 2].map(|axis| spot[axis] - length * self.directions[2][axis])
        };
        let is_in_scene =
            |[across, back, up]: &Spot| across.abs().max(back.abs()) <= 1.0 && *up <= HEIGHT;
        let sight = (1..).map(toward_eye).take_while(is_in_scene);
        let clearances = sight.map(|[across, back, up]| up - self.tile_height([across, back]));
        let mut sides = clearances.filter(|it| it.abs() > GRAZE).map(|it| it > 0.0);
        sides
            .next()
            .is_some_and(|first| sides.any(|side| side != first))
    }

    pub fn caption(&self) -> String {
        let [lowest, highest] = self.range.map(readable);
        let verb = if self.is_cut_off {
            "cut off at"
        } else {
            "from"
        };
        let joint = if self.is_cut_off { "and" } else { "to" };
        format!("height: the payoff, {verb} {lowest} {joint} {highest}")
    }
}
