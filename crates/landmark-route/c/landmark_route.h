/* Landmark routing on one node: C99 or C++, with no allocation, floating point or library call.
 *
 * `routing-sim tables POINTS --router landmark -o tables.h` makes the tables, and docs/encoding.md
 * specifies their bytes. Every function here reads only within the sizes that it is given,
 * whatever the bytes are.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef LANDMARK_ROUTE_H
#define LANDMARK_ROUTE_H

#include <stddef.h>
#include <stdint.h>

enum {
    LANDMARK_ARRIVED = 0,    /* This node is the target. */
    LANDMARK_FORWARD = 1,    /* Send the packet to *next. */
    LANDMARK_DAMAGED = -1,   /* The table or the header is truncated or corrupt. */
    LANDMARK_VERSION = -2,   /* It is of a version that this file does not read. */
    LANDMARK_NO_ROUTE = -3,  /* No node that can be reached has the address. */
    LANDMARK_HOP_LIMIT = -4, /* The packet has used up its hops. */
    LANDMARK_FORGOTTEN = -5, /* It was handed back, and this node has no memory of it. */
    LANDMARK_STRANGER = -6   /* It is searching, and came from a node that is no neighbour. */
};

/* Names that end in an underscore are private. */
#define LANDMARK_HEAD_ 10u
#define LANDMARK_NONE_ 0xffffffffu

static inline uint32_t landmark_get_(const uint8_t *at) {
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline void landmark_put_(uint8_t *at, uint32_t word) {
    at[0] = (uint8_t)word;
    at[1] = (uint8_t)(word >> 8);
    at[2] = (uint8_t)(word >> 16);
    at[3] = (uint8_t)(word >> 24);
}

/* A squared distance has 33 bits, and 64-bit numbers cost a small processor much code and stack.
 * So it comes in two parts: its half, and its last bit. The products wrap to the right values. */
static inline uint32_t landmark_half_(uint32_t a, uint32_t b) {
    const uint32_t dx = (a >> 16) - (b >> 16);
    const uint32_t dy = (a & 0xffffu) - (b & 0xffffu);
    return dx * dx / 2 + dy * dy / 2 + (dx & dy & 1);
}

static inline uint32_t landmark_odd_(uint32_t a, uint32_t b) {
    return ((a ^ b) >> 16 ^ (a ^ b)) & 1;
}

static inline uint32_t landmark_entry_(const uint8_t *table, size_t index) {
    return landmark_get_(table + LANDMARK_HEAD_ + 4 * index);
}

/* Whether an entry is the far end of a link, and so the first of that link's group. */
static inline int landmark_is_link_(const uint8_t *table, size_t count, size_t index) {
    return table[LANDMARK_HEAD_ + 4 * count + index / 8] >> (index % 8) & 1;
}

static inline size_t landmark_count_(const uint8_t *table) {
    return (size_t)landmark_get_(table + 6);
}

/* 0 if the size fits the number of entries, and the first of them is a link; else an error. */
static inline int landmark_fits_(const uint8_t *table, size_t size) {
    uint32_t count;
    if (size < 2 || table[0] != 0x4c) return LANDMARK_DAMAGED;
    if (table[1] != 1) return LANDMARK_VERSION;
    if (size < LANDMARK_HEAD_ + 4) return LANDMARK_DAMAGED;
    count = landmark_get_(table + 6);
    size -= LANDMARK_HEAD_ + 4;
    if (count > size / 4 || size - 4 * count != (count + 7) / 8) return LANDMARK_DAMAGED;
    return count == 0 || landmark_is_link_(table, (size_t)count, 0) ? 0 : LANDMARK_DAMAGED;
}

/* 0 if the bytes are exactly one table and its CRC-32 matches; else an error. */
static inline int landmark_check(const uint8_t *table, size_t size) {
    static const uint32_t nibbles[16] = {
        0x00000000u, 0x1db71064u, 0x3b6e20c8u, 0x26d930acu, 0x76dc4190u, 0x6b6b51f4u,
        0x4db26158u, 0x5005713cu, 0xedb88320u, 0xf00f9344u, 0xd6d6a3e8u, 0xcb61b38cu,
        0x9b64c2b0u, 0x86d3d2d4u, 0xa00ae278u, 0xbdbdf21cu};
    uint32_t crc = 0xffffffffu;
    size_t at;
    const int error = landmark_fits_(table, size);
    if (error) return error;
    for (at = 0; at < size; at++) {
        crc ^= table[at];
        crc = crc >> 4 ^ nibbles[crc & 15];
        crc = crc >> 4 ^ nibbles[crc & 15];
    }
    /* Any bytes followed by their own CRC-32 leave this. */
    return crc == 0xdebb20e3u ? 0 : LANDMARK_DAMAGED;
}

/* The node's own address, from a table that has passed landmark_check. */
static inline uint32_t landmark_own_address(const uint8_t *table) {
    return landmark_get_(table + 2);
}

/* As landmark_next, but it skips the checksum: for a table that has passed landmark_check. */
static inline int landmark_step(const uint8_t *table, size_t size, uint32_t target, uint32_t *next) {
    uint32_t best, least, link = 0;
    size_t count, index;
    int result = landmark_fits_(table, size);
    if (result) return result;
    count = landmark_count_(table);
    best = landmark_own_address(table);
    if (best == target) return LANDMARK_ARRIVED;
    least = landmark_half_(best, target);
    result = LANDMARK_NO_ROUTE;
    for (index = 0; index < count; index++) {
        const uint32_t entry = landmark_entry_(table, index);
        const uint32_t half = landmark_half_(entry, target);
        if (landmark_is_link_(table, count, index)) link = entry;
        if (half > least) continue;
        if (half == least) {
            if (landmark_odd_(entry, best) ? landmark_odd_(entry, target) : entry > best) continue;
            /* A neighbour that is cheaper to reach over another link is there twice. */
            if (entry == best && (result < 0 || *next != best)) continue;
        }
        least = half;
        best = entry;
        *next = link;
        result = LANDMARK_FORWARD;
    }
    return result;
}

/* 0 at the target; 1 with the next node's address in *next; below 0 for an error. */
static inline int landmark_next(const uint8_t *table, size_t size, uint32_t target, uint32_t *next) {
    const int error = landmark_check(table, size);
    return error ? error : landmark_step(table, size, target, next);
}

/* ---- Recovery from dead links, and a hop limit ---- */

#define LANDMARK_HEADER_SIZE 12

/* What a node remembers of one packet's search. */
typedef struct {
    uint32_t target, id;
    uint32_t parent; /* The place of the link that it first came by. */
    uint32_t last;   /* The index of the entry whose link was tried last. */
    uint32_t seen;   /* Of the first 32 links, those whose far end has offered the packet. */
} landmark_visit;

/* One node. Set the first six fields, and zero the rest, also whenever the table changes.
 *
 * `visits` remembers the last `capacity` packets that searched through the node. When it is full,
 * a new packet takes the place of the oldest. If that one is still searching, it either ends in
 * LANDMARK_FORGOTTEN or searches some nodes twice, within its hop limit. */
typedef struct {
    const uint8_t *table; /* It has passed landmark_check. */
    size_t size;
    landmark_visit *visits;
    size_t capacity;
    /* Whether a neighbour answers. It is asked just before the packet would go there. */
    int (*is_alive)(void *context, uint32_t neighbour);
    void *context;
    size_t used, oldest;
} landmark_node;

/* Writes the header of a new packet. No other recent packet to the same target may have its `id`;
 * a random number will do. The hop limit is at most 0xffffff. */
static inline void landmark_start(uint8_t *header, uint32_t target, uint32_t id, uint32_t hop_limit) {
    landmark_put_(header, target);
    landmark_put_(header + 4, id);
    landmark_put_(header + 8, 0x10000000u | (hop_limit < 0xffffffu ? hop_limit : 0xffffffu));
}

/* The far end of the link at a place. */
static inline uint32_t landmark_link_(const uint8_t *table, size_t count, uint32_t place) {
    size_t index;
    for (index = 0; index < count; index++) {
        if (landmark_is_link_(table, count, index) && place-- == 0) return landmark_entry_(table, index);
    }
    return 0;
}

/* The place of the link to a neighbour, or LANDMARK_NONE_. */
static inline uint32_t landmark_place_(const uint8_t *table, size_t count, uint32_t neighbour) {
    uint32_t place = 0;
    size_t index;
    for (index = 0; index < count; index++) {
        if (!landmark_is_link_(table, count, index)) continue;
        if (landmark_entry_(table, index) == neighbour) return place;
        place++;
    }
    return LANDMARK_NONE_;
}

/* Whether the entry at `a` is nearer to the target than that at `b`, or as near and earlier. */
static inline int landmark_before_(const uint8_t *table, size_t a, size_t b, uint32_t target) {
    const uint32_t one = landmark_entry_(table, a), other = landmark_entry_(table, b);
    if (landmark_half_(one, target) != landmark_half_(other, target)) {
        return landmark_half_(one, target) < landmark_half_(other, target);
    }
    return landmark_odd_(one, other) ? !landmark_odd_(one, target) : a < b;
}

/* Links are tried in the order of their entries that are nearest to the target. This moves a search
 * on to the next such entry, and returns the place of its link, or LANDMARK_NONE_. */
static inline uint32_t landmark_advance_(const uint8_t *table, size_t count, landmark_visit *visit) {
    uint32_t place = 0, chosen = LANDMARK_NONE_;
    size_t index = 0, best = 0;
    for (; index < count; place++) {
        size_t nearest = index;
        while (++index < count && !landmark_is_link_(table, count, index)) {
            if (landmark_before_(table, index, nearest, visit->target)) nearest = index;
        }
        if (visit->last < count && !landmark_before_(table, (size_t)visit->last, nearest, visit->target)) continue;
        if (chosen != LANDMARK_NONE_ && landmark_before_(table, best, nearest, visit->target)) continue;
        best = nearest;
        chosen = place;
    }
    if (chosen != LANDMARK_NONE_) visit->last = (uint32_t)best;
    return chosen;
}

static inline uint32_t landmark_bit_(uint32_t place) {
    return place < 32 ? (uint32_t)1 << place : 0;
}

/* The node's memory of a packet, or NULL. */
static inline landmark_visit *landmark_recall_(const landmark_node *node, const uint8_t *header) {
    size_t index;
    for (index = 0; index < node->used; index++) {
        landmark_visit *visit = node->visits + index;
        if (visit->target == landmark_get_(header) && visit->id == landmark_get_(header + 4)) return visit;
    }
    return NULL;
}

/* As landmark_step, until the packet meets a dead link. From there it searches depth first, and
 * reaches its target if any live path does. It updates the header, of LANDMARK_HEADER_SIZE bytes,
 * to be sent on. `from` is the neighbour that sent the packet; at its source, any address will do. */
static inline int landmark_forward(landmark_node *node, uint8_t *header, uint32_t from, uint32_t *next) {
    const uint8_t *table = node->table;
    const unsigned mode = header[11] & 15u; /* 0 plain, 1 offered, 2 handed back */
    landmark_visit *visit;
    size_t count;
    const int result = landmark_step(table, node->size, landmark_get_(header), next);
    if (result == LANDMARK_DAMAGED || result == LANDMARK_VERSION) return result;
    if (header[11] >> 4 != 1) return LANDMARK_VERSION;
    if (mode > 2) return LANDMARK_DAMAGED;
    if (result == LANDMARK_ARRIVED) return result;
    if ((landmark_get_(header + 8) & 0xffffffu) == 0) return LANDMARK_HOP_LIMIT;
    landmark_put_(header + 8, landmark_get_(header + 8) - 1);
    if (mode == 0 && result > 0 && node->is_alive(node->context, *next)) return result;

    /* From here on, `from` is the place of a link. */
    count = landmark_count_(table);
    from = mode == 0 ? LANDMARK_NONE_ : landmark_place_(table, count, from);
    if (mode != 0 && from == LANDMARK_NONE_) return LANDMARK_STRANGER;
    visit = landmark_recall_(node, header);
    if (visit && mode == 1) {
        visit->seen |= landmark_bit_(from);
    } else {
        if (!visit) {
            if (mode == 2 || node->capacity == 0) return LANDMARK_FORGOTTEN;
            visit = node->visits + node->oldest;
            if (node->used < node->capacity) node->used++;
            if (++node->oldest == node->capacity) node->oldest = 0;
        }
        if (mode != 2) {
            visit->target = landmark_get_(header);
            visit->id = landmark_get_(header + 4);
            visit->parent = from;
            visit->last = LANDMARK_NONE_;
            visit->seen = 0;
        }
        header[11] = 0x11;
        while ((from = landmark_advance_(table, count, visit)) != LANDMARK_NONE_) {
            if (from == visit->parent || (visit->seen & landmark_bit_(from))) continue;
            *next = landmark_link_(table, count, from);
            if (node->is_alive(node->context, *next)) return LANDMARK_FORWARD;
        }
        from = visit->parent;
        if (from == LANDMARK_NONE_) return LANDMARK_NO_ROUTE;
    }
    header[11] = 0x12;
    *next = landmark_link_(table, count, from);
    return LANDMARK_FORWARD;
}

/* ---- From a position to an address ---- */

/* The grid that addresses are cells of. The file of tables defines LANDMARK_GRID to initialise one. */
typedef struct {
    int64_t center[2];
    uint32_t cell[2];
    int on_globe;
} landmark_grid;

/* A division by shifting, since a small processor has no instruction for it. */
static inline uint32_t landmark_cell_(int64_t offset, uint32_t width) {
    int64_t step = (int64_t)((uint64_t)width << 15);
    uint32_t cell = 0, bit;
    offset += step;
    for (bit = 0x8000u; bit != 0; bit >>= 1, step >>= 1) {
        if (offset >= step) {
            offset -= step;
            cell |= bit;
        }
    }
    return cell;
}

/* The address of a position, or of the nearest cell if it is outside the grid. Each coordinate is
 * multiplied by 10 to the power LANDMARK_DECIMALS, and is within 2^61 of zero: for longitude and
 * latitude, that is the 1e-7 degrees that GPS receivers give. A node has the address of its
 * position, unless another node took that cell first. */
static inline uint32_t landmark_address(const landmark_grid *grid, int64_t x, int64_t y) {
    const int64_t half_turn = 1800000000;
    x -= grid->center[0];
    if (grid->on_globe && x > half_turn) {
        x -= 2 * half_turn;
    } else if (grid->on_globe && x < -half_turn) {
        x += 2 * half_turn;
    }
    return landmark_cell_(x, grid->cell[0]) << 16 | landmark_cell_(y - grid->center[1], grid->cell[1]);
}

#endif
