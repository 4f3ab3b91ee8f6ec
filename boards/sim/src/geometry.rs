//! How the cells of a glass are wired to the controller's lines.

use crate::Controller;

/// The size of a glass, and which part of DDRAM each of its cells shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Geometry {
    columns: usize,
    rows: usize,
    split: bool,
}

/// Where a cell is wired: to which controller, which of its two lines, and how far along.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub controller: Controller,
    pub line: usize,
    pub position: usize,
}

impl Geometry {
    /// 8x1.
    pub const LCD_8X1: Self = Self::plain(8, 1);
    /// 8x2.
    pub const LCD_8X2: Self = Self::plain(8, 2);
    /// 16x1 "type 2": one line at 0x00-0x0F.
    pub const LCD_16X1_LINEAR: Self = Self::plain(16, 1);
    /// 16x1 "type 1": two lines side by side, the right half at 0x40.
    pub const LCD_16X1_SPLIT: Self = Self {
        split: true,
        ..Self::LCD_16X1_LINEAR
    };
    /// 16x2.
    pub const LCD_16X2: Self = Self::plain(16, 2);
    /// 16x4, with the lower rows at 0x10 and 0x50.
    pub const LCD_16X4: Self = Self::plain(16, 4);
    /// 20x2.
    pub const LCD_20X2: Self = Self::plain(20, 2);
    /// 20x4, with the lower rows at 0x14 and 0x54.
    pub const LCD_20X4: Self = Self::plain(20, 4);
    /// 24x2.
    pub const LCD_24X2: Self = Self::plain(24, 2);
    /// 40x2.
    pub const LCD_40X2: Self = Self::plain(40, 2);
    /// 40x4: two controllers, each with its own enable line.
    pub const LCD_40X4: Self = Self::plain(40, 4);
    /// Every geometry above.
    pub const ALL: &[Self] = &[
        Self::LCD_8X1,
        Self::LCD_8X2,
        Self::LCD_16X1_LINEAR,
        Self::LCD_16X1_SPLIT,
        Self::LCD_16X2,
        Self::LCD_16X4,
        Self::LCD_20X2,
        Self::LCD_20X4,
        Self::LCD_24X2,
        Self::LCD_40X2,
        Self::LCD_40X4,
    ];

    const fn plain(columns: usize, rows: usize) -> Self {
        Self {
            columns,
            rows,
            split: false,
        }
    }

    /// A glass of one, two or four rows, if the controller can drive it. 16x1 is the linear kind.
    pub const fn new(columns: usize, rows: usize) -> Option<Self> {
        match (columns, rows) {
            (1..=80, 1) | (1..=40, 2 | 4) => Some(Self::plain(columns, rows)),
            _ => None,
        }
    }

    /// Cells in a row.
    pub const fn columns(self) -> usize {
        self.columns
    }

    /// Rows of cells.
    pub const fn rows(self) -> usize {
        self.rows
    }

    /// Whether the glass needs the controller's two-line mode.
    pub const fn needs_two_lines(self) -> bool {
        self.rows > 1 || self.split
    }

    /// The controllers behind the glass: two if it has more than 80 cells.
    pub const fn controllers(self) -> &'static [Controller] {
        if self.columns * self.rows > 80 {
            &[Controller::First, Controller::Second]
        } else {
            &[Controller::First]
        }
    }

    pub(crate) fn place(self, column: usize, row: usize) -> Place {
        let half = self.columns / 2;
        let (controller, line, position) = if self.split {
            (Controller::First, column / half, column % half)
        } else if let Some(&controller) = self.controllers().get(row / 2) {
            (controller, row % 2, column)
        } else {
            (Controller::First, row % 2, self.columns + column)
        };
        Place {
            controller,
            line,
            position,
        }
    }
}
