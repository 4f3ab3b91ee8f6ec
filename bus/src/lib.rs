//! Pins, backpacks and bus timing for HD44780-family character LCDs.
