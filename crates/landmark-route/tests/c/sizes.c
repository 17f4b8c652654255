/* Makes the compiler emit each function, so that its code and stack can be measured. */

#include "landmark_route.h"

int (*const forwarding)(const uint8_t *, size_t, uint32_t, uint32_t *) = landmark_next;

#ifdef EVERYTHING
int (*const checking)(const uint8_t *, size_t) = landmark_check;
int (*const stepping)(const uint8_t *, size_t, uint32_t, uint32_t *) = landmark_step;
uint32_t (*const naming)(const uint8_t *) = landmark_own_address;
void (*const starting)(uint8_t *, uint32_t, uint32_t, uint32_t) = landmark_start;
int (*const recovering)(landmark_node *, uint8_t *, uint32_t, uint32_t *) = landmark_forward;
uint32_t (*const addressing)(const landmark_grid *, int64_t, int64_t) = landmark_address;
#endif
