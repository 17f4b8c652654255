//! Routes packets over the stored tables of both versions with no `std` and no allocator.
//!
//! If either crate pulled in `std`, the panic handler below would be a duplicate. If it pulled in
//! `alloc`, there would be no allocator to link. Either fails the build.

#![no_std]
#![no_main]

use classic_routers::{Compass, Goafr, Gpsr, Greedy, HalfTheta6, ThetaRouting};
use local_route::{Chew, EncodedTable, Guarded, Header, LocalRouter, Signpost, Step, Table};

static FILES: [&[u8]; 2] =
    [include_bytes!("../../stored/tables-v1.bin"), include_bytes!("../../stored/tables-v2.bin")];
/// The magic word, the version and the count come first.
const RECORDS: usize = 9;

// The host's C library starts the program, and supplies `memcpy`.
#[cfg_attr(target_vendor = "apple", link(name = "System"))]
#[cfg_attr(all(unix, not(target_vendor = "apple")), link(name = "c"))]
#[cfg_attr(target_env = "msvc", link(name = "msvcrt"))]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// Each node has two fields with a length before them: its id, and its table.
fn table(node: usize) -> Option<EncodedTable<'static>> {
    // Every third node has not been given signposts yet.
    let mut rest = FILES[usize::from(!node.is_multiple_of(3))].get(RECORDS..)?;
    let mut fields = core::iter::from_fn(|| {
        let length = u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?);
        rest.split_off(..length as usize)
    });
    EncodedTable::decode(fields.nth(2 * node + 1)?).ok()
}

/// Whether a packet arrives. `transmit` carries its header over each link.
fn delivers<R: LocalRouter>(
    router: &R,
    (source, target): (usize, usize),
    transmit: fn(R::Header) -> Option<R::Header>,
) -> Option<bool> {
    let mut here = table(source)?;
    let mut header = router.start(&here, table(target)?.point());
    for _ in 0..1000 {
        match router.forward(&here, &mut header).ok()? {
            Step::Arrived => return Some(here.id().index() == target),
            Step::Forward { link, .. } => here = table(here.entry(link).id().index())?,
        }
        header = transmit(header)?;
    }
    None
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let nodes = (0..).map_while(table).count();
    let mut pairs = (0..nodes).flat_map(|source| (0..nodes).map(move |target| (source, target)));
    let as_bytes = |header: Header| Header::decode(&header.encode()).ok();
    let all = pairs.all(|pair| {
        let sure = [
            delivers(&Chew, pair, as_bytes),
            delivers(&Guarded, pair, as_bytes),
            delivers(&Signpost, pair, as_bytes),
            delivers(&Gpsr::on_plane_graph(), pair, Some),
        ];
        // These may lose a packet, but never hand it to the wrong node.
        let unsure = [
            delivers(&Greedy, pair, Some),
            delivers(&Compass, pair, Some),
            delivers(&HalfTheta6, pair, Some),
            delivers(&ThetaRouting::default(), pair, Some),
            delivers(&Goafr::on_radio_graph(), pair, Some),
        ];
        sure.iter().all(|&result| result == Some(true)) && !unsure.contains(&Some(false))
    });
    i32::from(!(all && nodes > 1))
}
