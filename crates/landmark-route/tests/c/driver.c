/* Answers questions about landmark_route.h, for tests/c_forwarder.rs. Numbers are 64-bit words in
 * the machine's order. Every buffer has its exact size, so that a sanitizer sees any read past it. */

#include "landmark_route.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_NODES 4096

static landmark_node nodes[MAX_NODES];

static uint64_t get(void) {
    uint64_t word;
    if (fread(&word, sizeof word, 1, stdin) != 1) exit(0);
    return word;
}

static void put(int64_t word) {
    fwrite(&word, sizeof word, 1, stdout);
}

static uint8_t *get_bytes(size_t size) {
    uint8_t *bytes = (uint8_t *)malloc(size);
    if (size > 0 && (!bytes || fread(bytes, 1, size, stdin) != size)) exit(1);
    return bytes;
}

/* The context is a number: an address is dead if that divides it. */
static int is_alive(void *context, uint32_t neighbour) {
    const uint32_t divisor = *(const uint32_t *)context;
    return divisor == 0 || neighbour % divisor != 0;
}

static void load(landmark_node *node) {
    free((void *)node->table);
    free(node->visits);
    memset(node, 0, sizeof *node);
    node->capacity = (size_t)get();
    node->visits = (landmark_visit *)malloc(node->capacity * sizeof *node->visits);
    node->size = (size_t)get();
    node->table = get_bytes(node->size);
    node->is_alive = is_alive;
    put(landmark_check(node->table, node->size));
}

static void put_step(int result, uint32_t next) {
    put(result);
    put(result == LANDMARK_FORWARD ? next : 0);
}

static void forward(landmark_node *node) {
    static uint32_t divisor;
    const uint32_t from = (uint32_t)get();
    uint32_t next = 0;
    uint8_t *header;
    int result, at;
    divisor = (uint32_t)get();
    header = get_bytes(LANDMARK_HEADER_SIZE);
    node->context = &divisor;
    result = landmark_forward(node, header, from, &next);
    put_step(result, next);
    for (at = 0; at < LANDMARK_HEADER_SIZE && result == LANDMARK_FORWARD; at++) put(header[at]);
    free(header);
}

static void start(void) {
    uint8_t header[LANDMARK_HEADER_SIZE];
    const uint32_t target = (uint32_t)get();
    const uint32_t id = (uint32_t)get();
    int at;
    landmark_start(header, target, id, (uint32_t)get());
    for (at = 0; at < LANDMARK_HEADER_SIZE; at++) put(header[at]);
}

static void address(void) {
    landmark_grid grid;
    int64_t position[2];
    int axis;
    for (axis = 0; axis < 2; axis++) {
        grid.center[axis] = (int64_t)get();
        grid.cell[axis] = (uint32_t)get();
        position[axis] = (int64_t)get();
    }
    grid.on_globe = (int)get();
    put(landmark_address(&grid, position[0], position[1]));
}

int main(void) {
    for (;;) {
        const uint64_t question = get();
        landmark_node *node = &nodes[get() % MAX_NODES];
        uint32_t next = 0;
        int result;
        switch (question) {
        case 'l': load(node); break;
        case 'f': forward(node); break;
        case 's': start(); break;
        case 'a': address(); break;
        default:
            result = landmark_next(node->table, node->size, (uint32_t)get(), &next);
            put_step(result, next);
        }
    }
}
