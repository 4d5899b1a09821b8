/* Arm's MPS2 board with the AN386 image. */
MEMORY {
  flash (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}
ENTRY(board_reset)
board_stack_top = ORIGIN(ram) + LENGTH(ram);

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
  .data : { *(.data*) *(.bss*) *(COMMON) } > ram
}
ASSERT(SIZEOF(.data) == 0, "board.c sets up no static RAM")
