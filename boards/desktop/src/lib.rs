//! Runs lcdkit applications in a terminal and checks logic-analyser captures.
