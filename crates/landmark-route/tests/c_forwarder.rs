//! `c/landmark_route.h` against the Rust forwarder, under the address and undefined-behaviour
//! sanitizers. These need a C compiler, so only `cargo xtask verify` runs them.

use landmark_route::{
    Address, DecodeError, ForwardError, Grid, Header, Memory, Mesh, Plan, Step, Table,
};
use std::{fs, path::Path, process::Command, sync::LazyLock};

const CAPACITY: usize = 2;

static DRIVER: LazyLock<std::path::PathBuf> = LazyLock::new(|| {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("landmark-driver");
    let flags = "-std=c99 -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -Ic tests/c/driver.c -o";
    let mut compiler = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    assert!(
        compiler
            .args(flags.split(' '))
            .arg(&program)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .status()
            .unwrap()
            .success()
    );
    program
});

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.roll() % limit as u64) as usize
    }
}

/// Questions for the driver, and Rust's answers to them.
#[derive(Default)]
struct Script {
    questions: Vec<u8>,
    answers: Vec<i64>,
}

fn decode_code(error: DecodeError) -> i64 {
    if error == DecodeError::Damaged { -1 } else { -2 }
}

fn step_codes(result: Result<Step, ForwardError>) -> [i64; 2] {
    match result {
        Ok(Step::Arrived) => [0, 0],
        Ok(Step::Forward { next, .. }) => [1, u32::from(next).into()],
        Err(ForwardError::NoRoute) => [-3, 0],
        Err(ForwardError::HopLimit) => [-4, 0],
        Err(ForwardError::Forgotten) => [-5, 0],
        Err(_) => [-6, 0],
    }
}

impl Script {
    fn ask(&mut self, question: u8, node: usize, words: &[u64], bytes: &[u8]) {
        self.questions.extend(
            [question.into(), node as u64].iter().chain(words).flat_map(|word| word.to_ne_bytes()),
        );
        self.questions.extend(bytes);
    }

    fn load(&mut self, node: usize, bytes: &[u8]) {
        self.ask(b'l', node, &[CAPACITY as u64, bytes.len() as u64], bytes);
        self.answers.push(Table::decode(bytes).map_or_else(decode_code, |_| 0));
    }

    fn next(&mut self, node: usize, bytes: &[u8], target: Address) {
        self.ask(b'n', node, &[u32::from(target).into()], &[]);
        self.answers.extend(
            Table::decode(bytes).map_or_else(
                |error| [decode_code(error), 0],
                |table| step_codes(table.step(target)),
            ),
        );
    }

    /// An address is dead if `divisor` divides it. Returns the next node and the header for it.
    fn forward(
        &mut self,
        (node, table, memory): (usize, Table<'_>, &mut Memory<CAPACITY>),
        header: [u8; 12],
        from: Address,
        divisor: u32,
    ) -> Result<(Address, [u8; 12]), i64> {
        self.ask(b'f', node, &[u32::from(from).into(), divisor.into()], &header);
        let mut header = Header::decode(&header).map_err(decode_code);
        let is_alive = |address| divisor == 0 || u32::from(address) % divisor != 0;
        let [code, next] = header.as_mut().map_or_else(
            |code| [*code, 0],
            |header| step_codes(table.forward(header, from, memory, is_alive)),
        );
        self.answers.extend([code, next]);
        let header = header.ok().filter(|_| code == 1).ok_or(code)?.encode();
        self.answers.extend(header.map(i64::from));
        Ok(((next as u32).into(), header))
    }

    fn check(self, name: &str) {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, self.questions).unwrap();
        let output = Command::new(&*DRIVER)
            .stdin(fs::File::open(&path).unwrap())
            .env("ASAN_OPTIONS", "detect_leaks=0")
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let found: Vec<_> =
            output.stdout.as_chunks().0.iter().map(|&word| i64::from_ne_bytes(word)).collect();
        let differs =
            found.iter().zip(&self.answers).position(|(found, expected)| found != expected);
        assert_eq!(
            differs.map(|place| (place, found[place], self.answers[place])),
            None,
            "the place, C's word and Rust's"
        );
        assert_eq!(found.len(), self.answers.len());
        fs::remove_file(path).unwrap();
    }
}

/// A connected graph on a coarse lattice, so that distances tie. With `hub`, node 0 has 300 links.
fn plan(dice: &mut Dice, hub: bool) -> Plan {
    let count = if hub { 400 } else { 2 + dice.below(70) };
    let points: Vec<_> =
        (0..count).map(|_| (dice.below(12) as f64, dice.below(12) as f64)).collect();
    let mut links: Vec<_> = (1..count)
        .map(|node| (node, if hub && node <= 300 { 0 } else { dice.below(node) }))
        .collect();
    links.extend((0..count).map(|node| (node, dice.below(count))).filter(|(a, b)| a != b));
    let links: Vec<_> =
        links.into_iter().map(|(a, b)| (a, b, (1 + dice.below(3).pow(3)) as f64)).collect();
    Plan::new(&Mesh::new(&points, links).unwrap()).unwrap()
}

#[test]
#[ignore = "needs a C compiler"]
fn both_take_the_same_hop_for_every_table_and_target() {
    let (mut script, mut dice) = (Script::default(), Dice(1));
    for plan in (0..25).map(|round| plan(&mut Dice(round), round == 0)) {
        for node in 0..plan.node_count() {
            let bytes = plan.table(node).bytes();
            script.load(0, bytes);
            (0..plan.node_count()).for_each(|target| script.next(0, bytes, plan.address(target)));
            script.next(0, bytes, (dice.roll() as u32).into());
        }
    }
    script.check("hops");
}

/// More packets search at once than a node can remember.
#[test]
#[ignore = "needs a C compiler"]
fn both_recover_alike_until_each_way_that_a_packet_can_end() {
    let (mut script, mut dice, mut endings) =
        (Script::default(), Dice(2), std::collections::BTreeSet::new());
    for round in 0..120 {
        let (plan, divisor) = (plan(&mut dice, round < 3), 2 + dice.below(6) as u32);
        let count = plan.node_count();
        (0..count).for_each(|node| script.load(node, plan.table(node).bytes()));
        let (mut memories, mut packets) = (vec![Memory::new(); count], Vec::new());
        for id in 0..40 {
            let (target, limit) =
                (plan.address(dice.below(count)), [5, 3000, u32::MAX][dice.below(3)]);
            let header = Header::new(target, id, limit).encode();
            script.ask(b's', 0, &[u32::from(target).into(), id.into(), limit.into()], &[]);
            script.answers.extend(header.map(i64::from));
            packets.push((
                dice.below(count),
                Address::default(),
                Header::new(target, id, limit.min(3000)).encode(),
            ));
            while packets.len() > round % 5 {
                let (at, from, header) = packets.swap_remove(dice.below(packets.len()));
                match script.forward((at, plan.table(at), &mut memories[at]), header, from, divisor)
                {
                    Ok((next, header)) => {
                        packets.push((plan.node_at(next).unwrap(), plan.address(at), header))
                    }
                    Err(code) => _ = endings.insert(code),
                }
            }
        }
    }
    assert_eq!(Vec::from_iter(endings), [-5, -4, -3, 0]);
    script.check("recovery");
}

/// `LANDMARK_ROUNDS` makes it longer.
#[test]
#[ignore = "needs a C compiler"]
fn both_refuse_damaged_bytes_and_agree_on_forged_ones() {
    let rounds = std::env::var("LANDMARK_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for mut dice in (0..rounds).map(Dice) {
        let (mut script, plan) = (Script::default(), plan(&mut dice, false));
        for _ in 0..20_000 {
            let good = plan.table(dice.below(plan.node_count())).bytes();
            let (mut bytes, place) = (good.to_vec(), dice.below(good.len()));
            match dice.below(5) {
                0 => bytes.truncate(place),
                1 => bytes.push(dice.roll() as u8),
                2 => bytes = (0..place).map(|_| dice.roll() as u8).collect(),
                3 => {
                    bytes.copy_within(place..good.len().min(place + 4), dice.below(good.len() - 3))
                }
                _ => bytes[place] ^= 1 << dice.below(8),
            }
            assert!(bytes == good || Table::decode(&bytes).is_err());
            // Half of them get the right checksum, and so reach the code behind it.
            if let Some((content, checksum)) =
                bytes.split_last_chunk_mut().filter(|_| dice.below(2) == 0)
            {
                *checksum =
                    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(content).to_le_bytes();
            }
            let mut address = || plan.address(dice.below(plan.node_count()));
            let (target, senders) = (address(), [(); 4].map(|()| address()));
            script.load(0, &bytes);
            script.next(0, &bytes, target);
            let (Ok(table), mut memory) = (Table::decode(&bytes), Memory::new()) else { continue };
            for sender in senders {
                let mut header =
                    Header::new(target, dice.below(3) as u32, dice.below(9) as u32).encode();
                header[11] ^= [0, 1, 1, 2, 2, dice.roll() as u8][dice.below(6)];
                let from = table.links().nth(dice.below(3)).unwrap_or(sender);
                _ = script.forward((0, table, &mut memory), header, from, 2);
            }
        }
        script.check("damage");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn both_give_a_position_the_same_address() {
    let (mut script, mut dice) = (Script::default(), Dice(4));
    for round in 0..20_000 {
        let mut number = || dice.roll() as i64 >> (2 + dice.below(60));
        let (center, on_globe) = ([number(), number()], round % 2 == 0);
        let cell = [(); 2].map(|()| (number() as u32).max(1));
        let position = center.map(|center| (center + number()).clamp(-1 << 61, 1 << 61));
        let mut words: Vec<_> = (0..2)
            .flat_map(|axis| [center[axis] as u64, cell[axis].into(), position[axis] as u64])
            .collect();
        words.push(on_globe.into());
        script.ask(b'a', 0, &words, &[]);
        script.answers.push(
            u32::from(Grid::new(7, center, cell, on_globe).unwrap().address(position)).into(),
        );
    }
    script.check("addresses");
}
