//! A header's bytes.

use super::{DecodeError, Reader, open, seal};
use crate::{
    Header,
    forward::{
        detour::Detour,
        guarded::{Guard, Phase},
        walk::{Mode, Walk},
    },
};
use geom_core::{Turn, VertexId};

const TAG: u8 = b'H';
const VERSION: u8 = 1;

/// The three two-bit fields of the state byte. In each, 0 means absent or guided.
const WALK_SHIFT: u8 = 0;
const DETOUR_SHIFT: u8 = 2;
const GUARD_SHIFT: u8 = 4;
const TURNS: [Option<Turn>; 3] = [None, Some(Turn::Counterclockwise), Some(Turn::Clockwise)];
const GREEDY: u8 = 1;
const FALLBACK: u8 = 2;

impl Header {
    /// The length of every encoded header.
    pub const ENCODED_LEN: usize = 91;

    /// The header's bytes, in the current version.
    ///
    /// ```
    /// use local_route::{Chew, Header, LocalRouter, Network, Params, Point, VertexId};
    ///
    /// let network = Network::build(&[(0.0, 0.0), (1.0, 0.0)], Params::default())?;
    /// let table = network.table(VertexId::new(0)).expect("two nodes");
    /// let header = Chew.start(&table, Point::new(1.0, 0.0));
    /// assert_eq!(Header::decode(&header.encode())?, header);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode(&self) -> [u8; Self::ENCODED_LEN] {
        let code = |turn| TURNS.iter().position(|&known| known == turn).unwrap_or(0) as u8;
        let (walk_turn, node) = match self.walk.mode {
            Mode::Guided { goal } => (None, goal),
            Mode::Unguided { apex, turn } => (Some(turn), apex),
        };
        let detour = self.detour.map_or([VertexId::new(0); 2], |d| [d.end, d.previous]);
        let (phase, lengths) = match self.guard {
            None => (0, [0.0; 3]),
            Some(Guard { budget, phase: Phase::Greedy { cost, distance } }) => {
                (GREEDY, [budget, distance, cost])
            }
            Some(Guard { budget, phase: Phase::Fallback { distance } }) => {
                (FALLBACK, [budget, distance, 0.0])
            }
        };
        let state = code(walk_turn) << WALK_SHIFT
            | code(self.detour.map(|detour| detour.turn)) << DETOUR_SHIFT
            | phase << GUARD_SHIFT;

        let mut bytes = [0; Self::ENCODED_LEN];
        seal(&mut bytes, TAG, VERSION, |writer| {
            writer.put([state]);
            [self.walk.target, self.walk.source, self.walk.exit]
                .into_iter()
                .for_each(|p| writer.point(p));
            [node, detour[0], detour[1]].into_iter().for_each(|id| writer.u32(id));
            lengths.into_iter().for_each(|length| writer.f64(length));
        });
        bytes
    }

    /// Validates exactly one encoded header.
    ///
    /// # Errors
    /// If the bytes are truncated, corrupt, or of a newer version.
    pub fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        let mut reader = open(bytes, TAG, VERSION, Self::ENCODED_LEN as u64)?;
        let fields = |reader: &mut Reader<'_>| {
            let [state] = reader.take();
            [state >> WALK_SHIFT & 3, state >> DETOUR_SHIFT & 3, state >> GUARD_SHIFT]
        };
        let [walk, detour, phase] =
            reader.checked("state", fields, |f| f.iter().all(|&f| f < 3))?;
        let (target, source, exit) =
            (reader.valid_point()?, reader.valid_point()?, reader.valid_point()?);
        let node = reader.u32().into();
        let mode = match TURNS[usize::from(walk)] {
            None => Mode::Guided { goal: node },
            Some(turn) => Mode::Unguided { apex: node, turn },
        };

        // A field that is not in use must be zero.
        let mut id = || reader.checked("detour node", Reader::u32, |&id| detour != 0 || id == 0);
        let (end, previous) = (id()?.into(), id()?.into());
        let detour = TURNS[usize::from(detour)].map(|turn| Detour { end, previous, turn });

        let mut length = |used: bool| {
            let valid = |l: &f64| l.to_bits() == 0 || (used && l.is_finite() && *l > 0.0);
            reader.checked("length", Reader::f64, valid)
        };
        let (budget, distance, cost) =
            (length(phase != 0)?, length(phase != 0)?, length(phase == GREEDY)?);
        let guard = match phase {
            GREEDY => Some(Guard { budget, phase: Phase::Greedy { cost, distance } }),
            FALLBACK => Some(Guard { budget, phase: Phase::Fallback { distance } }),
            _ => None,
        };
        Ok(Self { walk: Walk { source, target, exit, mode }, detour, guard })
    }
}
