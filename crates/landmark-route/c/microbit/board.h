#ifndef BOARD_H
#define BOARD_H

/* Writes to the console of the debugger or the emulator. */
void board_print(const char *text);

#endif
