//! A virtual HD44780-family module that checks every datasheet rule.
