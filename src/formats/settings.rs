//! The wire form of the method and its options, as links and the page hold
//! them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::methods::{Method, Options};
use crate::relax::{Engine, Start};
use crate::ring::InputError;

/// The method and its options. What is left out takes its default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Settings {
    /// `best` by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<MethodName>,
    /// The scheme's ε; 0.2 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub epsilon: Option<f64>,
    /// `ring` by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub engine: Option<EngineName>,
    /// `vertex` by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<StartName>,
    /// In seconds; 5 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<f64>,
    /// ρ in network design; 0 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub robustness: Option<f64>,
    /// Whether network design must survive any single cut; not by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub survive: Option<bool>,
}

impl Settings {
    /// The solver's options.
    pub fn options(&self) -> Result<Options, InputError> {
        let default = Options::default();
        let time_limit = match self.time_limit {
            None => default.time_limit,
            Some(seconds) if seconds >= 0.0 => {
                Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
            }
            Some(seconds) => {
                return Err(InputError::new(
                    "time_limit",
                    format!("{seconds} is not 0 seconds or more"),
                ));
            }
        };
        Ok(Options {
            method: self.method.map_or(default.method, Method::from),
            epsilon: self.epsilon.unwrap_or(default.epsilon),
            engine: self.engine.map_or(default.engine, Engine::from),
            start: self.start.map_or(default.start, Start::from),
            time_limit,
            robustness: self.robustness.unwrap_or(default.robustness),
            survive: self.survive.unwrap_or(default.survive),
        })
    }

    /// These settings, with `other` filling what they leave out.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            method: self.method.or(other.method),
            epsilon: self.epsilon.or(other.epsilon),
            engine: self.engine.or(other.engine),
            start: self.start.or(other.start),
            time_limit: self.time_limit.or(other.time_limit),
            robustness: self.robustness.or(other.robustness),
            survive: self.survive.or(other.survive),
        }
    }
}

/// Declares the wire twin of one of the solver's plain enums, with conversions
/// both ways.
macro_rules! wire_enum {
    ($(#[$doc:meta])* $wire:ident = $own:ident { $($(#[$variant_doc:meta])* $variant:ident),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $wire { $($(#[$variant_doc])* $variant),+ }

        impl From<$wire> for $own {
            fn from(value: $wire) -> Self {
                match value { $($wire::$variant => Self::$variant),+ }
            }
        }

        impl From<$own> for $wire {
            fn from(value: $own) -> Self {
                match value { $($own::$variant => Self::$variant),+ }
            }
        }
    };
}

wire_enum! {
    /// A method.
    MethodName = Method {
        /// Search until the result is proved optimal or time is up
        Best,
        /// Solve the LP, uncross and unsplit
        Round,
        /// Exact, for equal demands
        WilfongWinkler,
        /// The approximation scheme
        Scheme,
    }
}

wire_enum! {
    /// An LP engine.
    EngineName = Engine {
        /// The ring simplex
        Ring,
        /// The general solver minilp
        Minilp,
    }
}

wire_enum! {
    /// Where rounding starts.
    StartName = Start {
        /// The optimum that the engine returns
        Vertex,
        /// The mean of several optima
        Spread,
        /// The demands' own shares
        Given,
    }
}
