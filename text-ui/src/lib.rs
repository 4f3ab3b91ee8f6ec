//! Widgets, menus and input for character LCDs, without a heap.
