//! What was released keeps working. Never take from these lists.
//!
//! `cargo xtask released` has cargo-semver-checks find a public item that is
//! gone, so new items need no entry here. That tool does not compare the types
//! of fields and parameters. `items_v1` and `items_v2` do: they use each item
//! with its type, and stop compiling when one changes.

/// The struct has at least these fields.
macro_rules! has {
    ($name:ty { $($field:ident: $kind:ty),+ }) => {
        $(const _: fn(&$name) = |it| { let _: &$kind = &it.$field; };)+
    };
}

/// The struct can be built from these fields alone.
macro_rules! is_just {
    ($name:ident { $($field:tt: $kind:ty),+ }) => {
        const _: fn() -> $name = || $name { $($field: crate::any::<$kind>()),+ };
    };
}

macro_rules! implements {
    ($name:ty: $($traits:tt)+) => {
        const _: fn() = || {
            fn check<T: $($traits)+>() {}
            check::<$name>();
        };
    };
}

mod command;
#[allow(
    dead_code,
    unused_imports,
    clippy::type_complexity,
    reason = "it only has to compile"
)]
mod items_v1;
#[allow(
    dead_code,
    unused_imports,
    clippy::type_complexity,
    reason = "it only has to compile"
)]
mod items_v2;

fn any<T>() -> T {
    unreachable!("the items are never run")
}
