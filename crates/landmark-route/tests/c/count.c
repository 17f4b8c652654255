/* A firmware that calls FUNCTION once on each table, and prints a dot for each call. */

#include "landmark_route.h"
#include "microbit/board.h"
#include "tables.h"

#ifndef FUNCTION
#define FUNCTION landmark_step
#endif

/* Through a pointer, so that the function keeps its own name in a trace. */
static int (*volatile const function)(const uint8_t *, size_t, uint32_t, uint32_t *) = FUNCTION;

int main(void) {
    size_t node;
    for (node = 0; node < LANDMARK_NODE_COUNT; node++) {
        const landmark_record *own = &landmark_nodes[node];
        uint32_t next = 0;
        if (function(own->table, own->size, landmark_nodes[LANDMARK_NODE_COUNT - 1 - node].address, &next) < 0) return 1;
        board_print(".");
    }
    return 0;
}
