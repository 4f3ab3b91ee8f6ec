//! Which element of a list a row or an editor is about.

/// A list, and lists within its elements.
const LEVELS: usize = 2;

/// The element that a [repeated](crate::menu::Item::each) row, and all that opens from it, is
/// about. In a list within a list it names an element of each.
///
/// ```
/// use lcdkit_text_ui::Element;
///
/// let start = Element::new(3).nested(1); // the second start time of the fourth zone
/// assert_eq!((start.index(), start.outer().index()), (1, 3));
/// assert_eq!((start.at(0), start.at(1)), (3, 1));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Aligned, so that it is copied as one word: 180 bytes less in a menu.
#[repr(align(4))]
pub struct Element {
    /// The outermost first, and 0 where there is no list.
    indices: [u8; LEVELS],
    depth: u8,
    /// How many of them, from the innermost, name an element that has been removed.
    removed: u8,
}

impl Element {
    /// What a row that is not repeated is about.
    pub const NONE: Self = Self {
        indices: [0; LEVELS],
        depth: 0,
        removed: 0,
    };

    /// The element at `index` of a list. A list has at most 255, so a greater index counts as 255.
    pub const fn new(index: usize) -> Self {
        Self::NONE.nested(index)
    }

    /// The element at `index` of a list within this one. Lists go two deep, and a third is ignored.
    #[must_use]
    pub const fn nested(self, index: usize) -> Self {
        let index = if index < u8::MAX as usize {
            index as u8
        } else {
            u8::MAX
        };
        let (indices, depth) = match self.depth {
            0 => ([index, 0], 1),
            1 => ([self.indices[0], index], 2),
            _ => return self,
        };
        Self {
            indices,
            depth,
            removed: 0,
        }
    }

    /// Its place in the innermost list, from 0. Outside any list that is 0.
    pub const fn index(self) -> usize {
        self.at((self.depth as usize).saturating_sub(1))
    }

    /// Its place in the list at `level`, where 0 is the outermost.
    pub const fn at(self, level: usize) -> usize {
        if level < LEVELS {
            self.indices[level] as usize
        } else {
            0
        }
    }

    /// The element whose list this one is in.
    #[must_use]
    pub const fn outer(self) -> Self {
        if self.depth > 1 {
            Self {
                removed: self.removed.saturating_sub(1),
                ..Self::new(self.at(0))
            }
        } else {
            Self::NONE
        }
    }

    /// Whether it has been removed, alone or with its [`outer`](Self::outer), so that its index tells only
    /// where it was. Only the element of an event can be: of a deletion, or of the edit or the submenu
    /// that a removal has ended.
    pub const fn is_removed(self) -> bool {
        self.removed > 0
    }

    /// What it has become, if `outer` is what is left of the elements that it lay in.
    pub(crate) const fn removed_from(self, outer: Self) -> Self {
        if self.depth > outer.depth {
            let mut element = self;
            if outer.depth > 0 {
                element.indices[0] = outer.indices[0];
            }
            element.removed = (self.depth - outer.depth).saturating_add(outer.removed);
            return element;
        }
        outer
    }

    /// One for each list that it is in, the outermost first.
    pub(crate) fn indices(&self) -> &[u8] {
        self.indices.get(..self.depth.into()).unwrap_or_default()
    }

    pub(crate) const fn has_room_for_a_list(self) -> bool {
        (self.depth as usize) < LEVELS
    }
}
