/* The code under measurement. Its encoder and decoder are compiled apart, so that each can be linked alone.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#include <alternant/embedded.hpp>

using namespace alternant::embedded;
using Probe = Code<CODE, Tables::TABLES>;

extern "C" {
#endif

int encode(uint8_t* word, size_t size);
int decode(uint8_t* word, size_t size, const uint32_t* erasures, size_t count);

#ifdef __cplusplus
}
#endif
