//! A typed payoff as a surface in three dimensions, with the paths on it.

mod paths;
mod scene;
mod tiles;

use super::marks;
use crate::config::view::View;
use crate::experiment::{Experiment, Status};
use crate::game::formula::{Landscape, Region};
use crate::plot::chart::Area;
use crate::plot::labels::Labels;
use crate::plot::plane_notes::mark_start;
use crate::plot::surface::Surface;
use crate::plot::trails::trails;
use crate::plot::{Camera, Layout};
use plotters::style::text_anchor::HPos;
use scene::Scene;

/// The room for the caption under the surface, in pixels.
const FOOT: f64 = 22.0;

/// The part of the box that is in view, if there is one.
fn shown_region(in_view: Region, limits: Region) -> Option<Region> {
    let [lowest, highest] = [[0.0; 2], [1.0; 2]].map(|shares| limits.nearest(in_view.at(shares)));
    let region = Region([0, 1].map(|axis| [lowest[axis], highest[axis]]));
    region
        .0
        .iter()
        .all(|[low, high]| low < high)
        .then_some(region)
}

/// Fills the picture from `top` down.
pub(in crate::plot) fn draw(
    surface: &mut Surface,
    top: f64,
    run: &Experiment,
    view: &View,
    camera: Camera,
) -> Option<Layout> {
    let landscape = run.landscape()?;
    let game = &landscape.game;
    let frame = landscape.frame(view.centre(), view.radius);
    let area = Area {
        left: 8.0,
        top: top + 8.0,
        width: surface.width - 16.0,
        height: surface.height - top - 8.0 - FOOT,
    };
    let region = shown_region(frame.region(), game.limits);
    let scene = region.and_then(|region| Scene::new(&game.payoff, region, camera, area));
    let caption = scene
        .as_ref()
        .map_or("the payoff has no value in view".into(), Scene::caption);
    let under = [surface.width / 2.0, surface.height - 11.0];
    surface.text_within(&caption, under, surface.lettering().aligned(HPos::Center));
    if let Some(scene) = &scene {
        scene.draw_tiles(surface);
        draw_run(surface, area, scene, run, landscape);
    }
    Some(Layout {
        area,
        plane: None,
        zoom: Some((frame.radius, false)),
        centre: Some(frame.centre),
        stops: Vec::new(),
    })
}

fn draw_run(
    surface: &mut Surface,
    area: Area,
    scene: &Scene,
    run: &Experiment,
    landscape: &Landscape,
) {
    let theme = surface.theme;
    let colour = |method| theme.series[run.colour(method)];
    let place_of = |point| scene.spot(point).map(|spot| scene.place(spot));
    for shown in trails(run) {
        scene.draw_trail(surface, &shown, colour(shown.method));
    }
    let has_head = |&method: &usize| run.iteration() > 0 && run.status(method) != Status::Diverged;
    for method in (0..run.method_count()).filter(has_head) {
        if let Some(head) = place_of(run.trails(method).0.head.place) {
            surface.marker(head, 3.5, colour(method), theme.background);
        }
    }
    let mut labels = Labels::within(area).backed();
    name_axes(scene, surface, &mut labels);
    let points = landscape.stationary_points(scene.relief.region);
    marks::draw_all(surface, &mut labels, area, &points, place_of);
    if let Some(start) = place_of(landscape.start) {
        mark_start(surface, &mut labels, start);
        labels.add("start", [start[0] + 10.0, start[1]], surface.lettering());
    }
    labels.draw(surface);
}

/// Beside the two edges that are nearer to the eye.
fn name_axes(scene: &Scene, surface: &mut Surface, labels: &mut Labels) {
    let lettering = surface.lettering().aligned(HPos::Center);
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let mut ground = [0.0; 2];
        ground[1 - axis] = -scene.directions[2][1 - axis].signum();
        let height = scene.tile_height(ground);
        let height = if height.is_nan() { 0.0 } else { height };
        let place = scene.place([1.12 * ground[0], 1.12 * ground[1], height]);
        surface.text(name, place, lettering);
        labels.keep_clear(Area::around(place, [12.0; 2]));
    }
}
