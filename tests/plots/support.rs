//! Runs, and their pictures read back as shapes in CSS pixels.

#[path = "../support/seeded.rs"]
mod seeded;

pub use seeded::seeded;

use plotters::backend::SVGBackend;
use plotters::style::RGBColor;
use saddle_lab::plot::surface::{Place, SUBPIXELS, Surface};
use saddle_lab::plot::theme::Theme;
use saddle_lab::plot::{Layout, Picture, Plot};
use saddle_lab::{Config, Experiment};
use serde_json::Value;

pub const WIDE: [u32; 2] = [720, 480];
pub const NARROW: [u32; 2] = [340, 270];

pub fn after(config: &Value, iterations: u32) -> Experiment {
    let mut run = Experiment::new(Config::read(config).unwrap()).unwrap();
    run.advance(iterations);
    run
}

pub fn finished(config: &Value) -> Experiment {
    after(config, u32::MAX)
}

pub fn preset(name: &str) -> Value {
    serde_json::from_str(saddle_lab::config::presets::source(name).unwrap()).unwrap()
}

/// As on a page: without the legend.
pub fn picture(run: &Experiment, plot: Plot) -> Picture<'_> {
    let mut picture = Picture::new(run, plot).unwrap();
    picture.has_legend = false;
    picture
}

pub fn distance(a: Place, b: Place) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[derive(Debug)]
pub struct Shape {
    pub tag: String,
    pub places: Vec<Place>,
    /// "#RRGGBB"
    pub colour: String,
    pub opacity: f64,
    /// Of a line.
    pub width: f64,
    pub text: String,
}

pub struct Drawing {
    pub layout: Layout,
    pub shapes: Vec<Shape>,
    size: [u32; 2],
}

impl Drawing {
    pub fn of(picture: &Picture, size: [u32; 2]) -> Self {
        let (mut svg, [width, height]) = (String::new(), size.map(f64::from));
        let pen = &mut SVGBackend::with_string(&mut svg, (1, 1));
        let theme = &Theme::light();
        let layout = picture.draw(&mut Surface {
            pen,
            theme,
            width,
            height,
            pixel_ratio: 1.0,
            font_divisor: 1.24,
        });
        Self {
            layout: layout.unwrap(),
            shapes: shapes(&picture.svg(theme, size)),
            size,
        }
    }

    pub fn texts(&self) -> Vec<&str> {
        self.shapes
            .iter()
            .filter(|shape| shape.tag == "text")
            .map(|shape| &*shape.text)
            .collect()
    }

    #[track_caller]
    pub fn place_of(&self, text: &str) -> Place {
        let found = self.shapes.iter().find(|shape| shape.text == text);
        found
            .unwrap_or_else(|| panic!("no {text:?} among {:?}", self.texts()))
            .places[0]
    }

    /// The shapes of one kind in the colour of a position in the palette.
    pub fn in_series(&self, tag: &str, position: usize) -> Vec<&Shape> {
        let colour = hex(Theme::light().series[position]);
        self.shapes
            .iter()
            .filter(|shape| shape.tag == tag && shape.colour == colour)
            .collect()
    }

    /// The exponent that the labels of a logarithmic vertical axis give to a height, between the nearest two.
    pub fn exponent_at(&self, y: f64) -> f64 {
        let tens = self.shapes.windows(2).filter(|pair| {
            pair[0].text == "10" && pair[0].places[0][0] < self.layout.area.left - 5.0
        });
        let ticks: Vec<[f64; 2]> = tens
            .map(|pair| {
                [
                    pair[0].places[0][1] - 1.0,
                    pair[1].text.replace('−', "-").parse().unwrap(),
                ]
            })
            .collect();
        let upper = ticks
            .partition_point(|tick| tick[0] > y)
            .clamp(1, ticks.len() - 1);
        let ([y0, e0], [y1, e1]) = (ticks[upper - 1], ticks[upper]);
        e0 + (e1 - e0) * (y - y0) / (y1 - y0)
    }

    /// Each coordinate against its own side. The first shape is the background, which reaches past them.
    #[track_caller]
    pub fn assert_inside(&self) {
        let [width, height] = self.size.map(f64::from);
        for shape in &self.shapes[1..] {
            let is_inside = |&[x, y]: &Place| {
                (0.0..=width).contains(&x) && (0.0..=height).contains(&y) && x + y > 0.0
            };
            assert!(shape.places.iter().all(is_inside), "{shape:?}");
            assert!(
                !shape.text.contains("NaN")
                    && !shape.text.contains("inf")
                    && shape.opacity.is_finite(),
                "{shape:?}"
            );
        }
    }
}

pub fn hex(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02X}{green:02X}{blue:02X}")
}

pub fn shapes(svg: &str) -> Vec<Shape> {
    let shape = |element: &str| {
        let (head, text) = element.split_once('>')?;
        let attribute = |name: &str| {
            Some(
                head.split_once(&format!(" {name}=\""))?
                    .1
                    .split_once('"')?
                    .0,
            )
        };
        let pixels = |number: &str| number.parse::<f64>().unwrap() / SUBPIXELS;
        let place = |(x, y)| [pixels(x), pixels(y)];
        let tag = head.split(' ').next()?;
        let places = match tag {
            "text" => vec![place(attribute("x").zip(attribute("y"))?)],
            "circle" => vec![place(attribute("cx").zip(attribute("cy"))?)],
            _ => attribute("points")?
                .split(' ')
                .filter_map(|point| point.split_once(','))
                .map(place)
                .collect(),
        };
        Some(Shape {
            tag: tag.to_owned(),
            places,
            colour: attribute(if tag == "polyline" { "stroke" } else { "fill" })?.to_owned(),
            opacity: attribute("opacity")?.parse().unwrap(),
            width: attribute("stroke-width").map_or(0.0, pixels),
            text: text.trim().to_owned(),
        })
    };
    svg.split('<').filter_map(shape).collect()
}
