//! A self-healing, Unicode-aware driver for HD44780-family character LCDs.
