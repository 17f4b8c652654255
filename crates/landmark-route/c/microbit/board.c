/* Starting the nRF51822, and a console by Arm's semihosting. */

#include "board.h"
#include <stdint.h>

enum { WRITE_TEXT = 0x04, EXIT = 0x18, SUCCESS = 0x20026, FAILURE = 0x20023 };

/* From microbit.ld. */
extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];

int main(void);
void board_reset(void);

static void call_host(uint32_t operation, uintptr_t argument) {
    __asm__ volatile("mov r0, %0\n mov r1, %1\n bkpt 0xab" : : "r"(operation), "r"(argument) : "r0", "r1", "memory");
}

void board_print(const char *text) {
    call_host(WRITE_TEXT, (uintptr_t)text);
}

static void fault(void) {
    for (;;) call_host(EXIT, FAILURE);
}

void board_reset(void) {
    const uint32_t *from = data_image;
    volatile uint32_t *to = data_start;
    while ((uintptr_t)to < (uintptr_t)data_end) *to++ = *from++;
    while ((uintptr_t)to < (uintptr_t)bss_end) *to++ = 0;
    if (main() == 0) call_host(EXIT, SUCCESS);
    fault();
}

/* The first stack pointer, and the handlers of a reset, the NMI and a hard fault. */
__attribute__((section(".vectors"), used)) static const uintptr_t vectors[] = {
    (uintptr_t)stack_top, (uintptr_t)board_reset, (uintptr_t)fault, (uintptr_t)fault};
