//! What was released keeps working. Add to these lists with each release, and never take from them.
//!
//! The items are held by a program that uses each with its type, and stops compiling when one goes.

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
