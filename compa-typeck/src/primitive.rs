//! The operations of the built-in module `Predef`.

macro_rules! primitives {
    ($($variant:ident $name:literal $arity:literal $doc:literal,)*) => {
        /// An operation of `Predef`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $(#[doc = $doc] $variant,)*
        }

        impl Primitive {
            /// The operation that `Predef` calls `name`.
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// How many arguments it takes, types included.
            pub fn arity(self) -> usize {
                match self {
                    $(Self::$variant => $arity,)*
                }
            }
        }
    };
}

primitives! {
    Error "error" 1 "Stops with a message.",
    Length "length" 1 "The number of characters.",
    Drop "drop" 2 "All but the first n characters.",
    Take "take" 2 "The first n characters.",
    DropLast "tk" 2 "All but the last n characters.",
    TakeLast "dp" 2 "The last n characters.",
    EqualInts "eqInt" 2 "Whether two numbers are equal.",
    LessInt "lessInt" 2 "Whether the first number is smaller.",
    Plus "plus" 2 "The sum of two numbers.",
    EqualStrings "eqStr" 2 "Whether two strings are equal.",
    Occur "occur" 2 "Whether the first string is part of the second.",
    Occurs "occurs" 2 "Whether any character of the first string is in the second.",
    IsUpper "isUpper" 1 "Whether all characters are capitals.",
    ToUpper "toUpper" 1 "The string in capitals.",
    ToLower "toLower" 1 "The string in small letters.",
    Show "show" 2 "From a parameter type and a value, the value's name.",
    Read "read" 2 "From a parameter type and a name, the value.",
    EqualValues "eqVal" 3 "From a parameter type and two values, whether they are equal.",
    ToStr "toStr" 2 "From a type and a value, its first string.",
    MapStr "mapStr" 3 "From a type, a function and a value, the value with each string mapped.",
    NonExist "nonExist" 0 "A form that does not exist.",
    Bind "BIND" 0 "Joins its neighbours into one token.",
    SoftBind "SOFT_BIND" 0 "Joins its neighbours, which may also be read apart.",
    SoftSpace "SOFT_SPACE" 0 "Parts its neighbours, which may also be read as one token.",
    Capital "CAPIT" 0 "Gives the next word a capital.",
    AllCapitals "ALL_CAPIT" 0 "Puts the next word in capitals.",
}
