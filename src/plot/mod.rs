//! Drawing with plotters, on any of its backends. Start at [`Picture`].

// What every plot is made of.
pub mod axis;
pub mod chart;

mod labels;
mod legend;
mod lettering;
mod numbers;
mod pen;
mod regions;
pub mod surface;
pub mod theme;

// The plots, and what they compute.
mod contours;
mod convergence;
mod filter;
mod heat_map;
mod landscape;
mod map;
mod outline;
mod overlays;
mod pairs;
mod plane_axes;
mod plane_notes;
mod retraced;
mod saddle;
mod spectrum;
mod step_arrows;
mod strategies;
mod trails;
mod trajectory;
mod zoom;

// Whole pictures.
mod catalogue;
mod figure;
mod layout;
mod picture;

pub use catalogue::Plot;
pub use convergence::Convergence;
pub use figure::{Figure, svg};
pub use filter::{Filter, full_turn};
pub use landscape::{Basins, Ending, Outcome};
pub use layout::{Layout, Stop};
pub use map::Map;
pub use outline::Outline;
pub use picture::Picture;
pub use saddle::Camera;
pub use trajectory::{Plane, Trajectory};
pub use zoom::Zoom;
