//! The way from an item to its value.

/// The way to a `T` inside the application's state `S`. [`field!`](crate::field) writes one.
pub struct Field<S, T> {
    get: fn(&S) -> &T,
    get_mut: fn(&mut S) -> &mut T,
}

declaration!(Field<S, T>);

impl<S, T> Field<S, T> {
    /// A field that is found by code, such as one of whichever profile is selected.
    ///
    /// ```
    /// use lcdkit_text_ui::menu::Field;
    ///
    /// struct Mixer {
    ///     gains: [u8; 2],
    ///     right: bool,
    /// }
    ///
    /// const GAIN: Field<Mixer, u8> = Field::new(
    ///     |mixer| &mixer.gains[usize::from(mixer.right)],
    ///     |mixer| &mut mixer.gains[usize::from(mixer.right)],
    /// );
    /// assert_eq!(*GAIN.get(&Mixer { gains: [3, 7], right: true }), 7);
    /// ```
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self { get, get_mut }
    }

    /// The value in `state`.
    pub fn get<'a>(&self, state: &'a S) -> &'a T {
        (self.get)(state)
    }

    /// The value in `state`, to change.
    pub fn get_mut<'a>(&self, state: &'a mut S) -> &'a mut T {
        (self.get_mut)(state)
    }
}

/// The [`Field`](crate::menu::Field) at a path such as `Oven.target` or `Oven.zones[1].gain`.
///
/// ```
/// use lcdkit_text_ui::field;
///
/// struct Oven {
///     zones: [(u8, bool); 2],
/// }
///
/// let mut oven = Oven { zones: [(0, false); 2] };
/// *field!(Oven.zones[1].0).get_mut(&mut oven) = 9;
/// assert_eq!(oven.zones, [(0, false), (9, false)]);
/// ```
#[macro_export]
macro_rules! field {
    ($($state:ident)::+ . $($path:tt)+) => {
        $crate::menu::Field::<$($state)::+, _>::new(
            |state| &state.$($path)+,
            |state| &mut state.$($path)+,
        )
    };
    ($($other:tt)*) => {
        ::core::compile_error!("name the struct and then the field, as in `field!(Oven.target)`")
    };
}
