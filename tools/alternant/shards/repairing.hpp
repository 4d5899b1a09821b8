// shards verify, repair and join.
#pragma once

#include "shards/report.hpp"

#include <string>

namespace alternant::tool {

ShardReport verify_shards(const ShardRequest& request);
/// Changes nothing unless the verdict allows it.
ShardReport repair_shards(const ShardRequest& request, bool force);
/// Writes the data shards end to end, mended if need be, and leaves their files as they are.
ShardReport join_shards(const ShardRequest& request, const std::string& path, bool force);

}  // namespace alternant::tool
