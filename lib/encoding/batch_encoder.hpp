// Encodes many words, consecutive or interleaved: a word to a lane where there are enough, and otherwise up
// to kBatchWords at a time.
#pragma once

#include "lib/encoding/encoding_tables.hpp"

namespace alternant::detail {

// Sizes have been checked. It stops at the first word whose message has something other than symbols.
Status encode_frames(const EncodingTables& tables, Buffer frames, std::size_t frame_bytes, std::size_t depth);

}  // namespace alternant::detail
