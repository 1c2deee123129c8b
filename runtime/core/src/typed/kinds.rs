//! What the compiler must know of a type with both `Select` and `Deserialize`, to choose between them for a field,
//! and to warn of one that nothing checks.

/// Whether a type's `Select` makes a difference.
///
/// A `VecDeque`, a tuple and the like go through `Deserialize`, unless they hold a derived type, or only numbers, for
/// which `Select` is faster.
pub trait Kind {
    /// The kind of such a container of it.
    type Contained: Kind;
    /// The kind of an `Option` or a map of it.
    type Mixed: Kind;
    /// The kind of a tuple of it and a `K`.
    type Beside<K: Kind>: Kind;
}

/// Whether a type's `Select` borrows from the input.
///
/// The choice ignores lifetimes, and nothing can be borrowed for `'static`. So where the macro sees that any lifetime
/// must be that one, it asks for this.
pub trait Loan {
    /// The loan of a `VecDeque`, an `Arc` or the like of it.
    type Contained: Loan;
    /// The loan of a derived type that has it as a parameter.
    type Derived: Loan;
    /// The loan of a tuple of it and a `K`.
    type Beside<K: Loan>: Loan;
}

/// A derived type that reads keys, and has no schema or sample to check them. A type with a schema warns if it holds one.
pub trait Unchecked {}

// The macro looks through the containers that it sees. These are for an alias.
impl<T: Unchecked> Unchecked for Vec<T> {}
impl<T: Unchecked> Unchecked for Option<T> {}
impl<T: Unchecked> Unchecked for Box<T> {}

macro_rules! markers {
    ($trait:ident, $other:ident: $($(#[$doc:meta])* $name:ident: $contained:ty, $second:ty, <$k:ident> $beside:ty;)*) => {$(
        $(#[$doc])*
        pub struct $name;

        impl $trait for $name {
            type Contained = $contained;
            type $other = $second;
            type Beside<$k: $trait> = $beside;
        }
    )*};
}

markers! {Kind, Mixed:
    /// Numbers, and sequences of them.
    Numeric: Numeric, Plain, <K> K::Contained;
    /// Other scalars, and `Vec`s, `Option`s, `Box`es and maps of scalars.
    Plain: Either, Plain, <K> <K::Mixed as Kind>::Contained;
    /// Any other container of scalars.
    Either: Either, Either, <K> <K::Mixed as Kind>::Contained;
    /// A type that has a selection, or holds one that does.
    Derived: Derived, Derived, <K> Derived;
}

markers! {Loan, Derived:
    /// It borrows nothing.
    Owned: Owned, Owned, <K> K::Contained;
    /// A derived type that borrows. For `'static` it is a compile error, since `Deserialize` would lose its selections.
    Borrowed: Shunned, Borrowed, <K> Shunned;
    /// It borrows, and for `'static` is read through `Deserialize`.
    Shunned: Shunned, Borrowed, <K> Shunned;
}
