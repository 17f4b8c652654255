/* A firmware for the micro:bit's Cortex-M0. It holds the tables of a whole small mesh and plays
 * every node in turn, so it needs no radio. A real node holds its own table, and calls `receive`
 * for each frame.
 *
 * It prints each packet's way by ids, first with every node alive, and then with some dead. */

#include "board.h"
#include "landmark_route.h"
#include "tables.h"

#define HOP_LIMIT 4000u
/* In the second round, every node whose number this divides is dead. */
#define DEAD_EVERY 9u

static landmark_node nodes[LANDMARK_NODE_COUNT];
/* One packet is under way at a time, so a node need remember only one. */
static landmark_visit visits[LANDMARK_NODE_COUNT][1];
static int have_some_died;

static size_t node_at(uint32_t address) {
    size_t node = 0;
    while (node < LANDMARK_NODE_COUNT && landmark_nodes[node].address != address) node++;
    return node;
}

static int is_dead(size_t node) {
    return have_some_died && node % DEAD_EVERY == 0;
}

/* A real node sends a frame here, and waits for its acknowledgement. */
static int is_alive(void *context, uint32_t neighbour) {
    (void)context;
    return !is_dead(node_at(neighbour));
}

/* What a node does with a packet: LANDMARK_FORWARD to *next, LANDMARK_ARRIVED, or an error. */
static int receive(size_t node, uint8_t *header, uint32_t from, uint32_t *next) {
    return landmark_forward(&nodes[node], header, from, next);
}

static void send(size_t source, size_t target, uint32_t id) {
    uint8_t header[LANDMARK_HEADER_SIZE];
    uint32_t from = 0, next = 0;
    size_t at = source;
    int result;
    landmark_start(header, landmark_nodes[target].address, id, HOP_LIMIT);
    board_print(have_some_died ? "damaged " : "whole ");
    board_print(landmark_nodes[at].id);
    while ((result = receive(at, header, from, &next)) == LANDMARK_FORWARD) {
        from = landmark_nodes[at].address;
        at = node_at(next);
        board_print(" ");
        board_print(landmark_nodes[at].id);
    }
    board_print(result == LANDMARK_ARRIVED ? "\n" : " lost\n");
}

int main(void) {
    uint32_t id = 0;
    size_t node;
    for (node = 0; node < LANDMARK_NODE_COUNT; node++) {
        nodes[node].table = landmark_nodes[node].table;
        nodes[node].size = landmark_nodes[node].size;
        nodes[node].visits = visits[node];
        nodes[node].capacity = 1;
        nodes[node].is_alive = is_alive;
        if (landmark_check(nodes[node].table, nodes[node].size) != 0) return 1;
    }
    for (have_some_died = 0; have_some_died < 2; have_some_died++) {
        for (node = 0; node < LANDMARK_NODE_COUNT; node += 4) {
            const size_t target = LANDMARK_NODE_COUNT - 1 - node;
            if (!is_dead(node) && !is_dead(target)) send(node, target, id++);
        }
    }
    return 0;
}
