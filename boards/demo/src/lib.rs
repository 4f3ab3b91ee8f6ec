//! The lcdkit demo: the front panel of a reflow oven.
