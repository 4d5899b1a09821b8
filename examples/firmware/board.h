/* The board starts main(), and tells the host whether it returned 0. */
#pragma once

void board_print(const char* text);
void board_print_number(unsigned long number);
