//! How a Karnaugh map divides a function's variables.

use super::Cube;

/// The most variables of a drawn map.
pub(crate) const MAP_VARIABLES: usize = 6;

/// The value at a place along an axis: 00, 01, 11, 10.
pub(crate) fn gray(place: u32) -> u32 {
    place ^ place >> 1
}

/// How many variables choose the layer, lie on the first axis, and lie on the second, in that
/// order.
///
/// The split is the same under every convention, so which groups wrap does not depend on the book.
#[derive(Debug, Clone, Copy)]
pub(crate) struct MapShape {
    pub(crate) layer: usize,
    pub(crate) first: usize,
    pub(crate) second: usize,
}

impl MapShape {
    pub(crate) fn of(variables: usize) -> Self {
        let on_axes = variables.min(4);
        Self { layer: variables - on_axes, first: on_axes / 2, second: on_axes.div_ceil(2) }
    }

    /// The lowest bit of each axis of two variables.
    pub(crate) fn long_axes(self) -> impl Iterator<Item = usize> {
        [(self.second, 0), (self.first, self.second)]
            .into_iter()
            .filter(|axis| axis.0 == 2)
            .map(|axis| axis.1)
    }

    /// Whether the group takes both ends of an axis, 00 and 10, without its middle.
    pub(crate) fn wraps(self, cube: Cube) -> bool {
        self.long_axes().any(|bit| cube.dashes() >> bit & 3 == 2 && cube.lowest() >> bit & 1 == 0)
    }
}
