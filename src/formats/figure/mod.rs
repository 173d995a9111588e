//! One figure with its unit, as people write it in a cell or type it in a
//! field.

mod number;
mod rates;
mod typed;
mod unit;

pub use self::number::{Decimal, Figure, is_blank, is_figure, narrow, parse_unit};
pub use self::typed::read_typed;
pub use self::unit::{Unit, tidy};
