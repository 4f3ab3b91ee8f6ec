//! The filter that an I2C chip has on its inputs.

/// A chip ignores a pulse up to this long.
pub(super) const SPIKE_NS: u64 = 50;
/// Anything longer might be a true clock that was sampled slowly.
const LONGEST_SPIKE_NS: u64 = 200;

/// The levels of SDA and SCL.
pub(super) type Lines = [bool; 2];

/// Takes edges in quick succession as one burst. A line that ends it as it began has had no edge, and any other has
/// had just its first.
#[derive(Debug)]
pub(super) struct Filter {
    quiet_ns: u64,
    /// Before the burst, and now.
    levels: Option<(Lines, Lines)>,
    first_edges_ns: [Option<u64>; 2],
    latest_edge_ns: u64,
    /// Those on SCL.
    pub spikes: u64,
}

impl Filter {
    pub(super) fn new(sample_period_ns: u64) -> Self {
        Self {
            quiet_ns: (SPIKE_NS + sample_period_ns).min(LONGEST_SPIKE_NS),
            levels: None,
            first_edges_ns: [None; 2],
            latest_edge_ns: 0,
            spikes: 0,
        }
    }

    /// Gives the edges of a burst once it is over, each as its time and the levels before and after.
    pub(super) fn push(&mut self, time_ns: u64, lines: Lines) -> [Option<(u64, Lines, Lines)>; 2] {
        let (before, now) = self.levels.get_or_insert((lines, lines));
        let mut edges = [None; 2];
        if time_ns.saturating_sub(self.latest_edge_ns) > self.quiet_ns {
            let times = std::mem::take(&mut self.first_edges_ns);
            let mut order = times;
            order.sort_unstable();
            for (edge, time) in edges.iter_mut().zip(order.into_iter().flatten()) {
                let level = |line: usize| match times[line] == Some(time) {
                    true => now[line],
                    false => before[line],
                };
                let after = [0, 1].map(level);
                *edge = Some((time, std::mem::replace(before, after), after));
            }
        }
        let is_scl_back = now[1] != lines[1] && lines[1] == before[1];
        self.spikes += u64::from(is_scl_back);
        for line in (0..2).filter(|&line| now[line] != lines[line]) {
            self.first_edges_ns[line].get_or_insert(time_ns);
            self.latest_edge_ns = time_ns;
        }
        *now = lines;
        edges
    }
}
