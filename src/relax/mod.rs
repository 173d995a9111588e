//! The LP.

/// Which solver takes the LP first. The other one runs if the answer fails its certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The ring simplex.
    #[default]
    Ring,
    /// The general solver minilp, on the LP as the paper writes it.
    Minilp,
}

/// The fractional routing that rounding starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// The optimum that the engine returns.
    #[default]
    Vertex,
    /// The mean of several optima, which gives uncrossing more to do.
    Spread,
    /// The demands' own `share` fields, optimal or not.
    Given,
}
