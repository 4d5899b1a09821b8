// Codes and frames, encoding and decoding. The stages and the synthesis algorithms have headers of their own.
#pragma once

#include <alternant/version.h>
#include <alternant/code.hpp>
#include <alternant/decoder.hpp>
#include <alternant/error_watch.hpp>
#include <alternant/frames.hpp>
#include <alternant/identify.hpp>
#include <alternant/rates.hpp>
#include <alternant/soft_decoder.hpp>
#include <alternant/spec.hpp>
#include <alternant/stream.hpp>
