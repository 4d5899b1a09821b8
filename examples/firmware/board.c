/* Start-up, and output through the debugger or the emulator by Arm's semihosting. */
#include "board.h"

#include <stdint.h>

enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, APPLICATION_EXIT = 0x20026, RUN_TIME_ERROR = 0x20023 };

int main(void);
extern char board_stack_top[];

static void ask_host(uintptr_t operation, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char* text) { ask_host(SYS_WRITE0, (uintptr_t)text); }

void board_print_number(unsigned long number) {
  if (number >= 10) board_print_number(number / 10);
  const char digit[] = {(char)('0' + number % 10), 0};
  board_print(digit);
}

void board_reset(void) { ask_host(SYS_EXIT, main() == 0 ? APPLICATION_EXIT : RUN_TIME_ERROR); }

static void fault(void) { ask_host(SYS_EXIT, RUN_TIME_ERROR); }

__attribute__((section(".vectors"), used)) static const struct {
  char* stack;
  void (*handlers[3])(void); /* Reset, NMI and HardFault. */
} vectors = {board_stack_top, {board_reset, fault, fault}};
