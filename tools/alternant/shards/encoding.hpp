// shards encode: parity and a record, from files of data or from one file that is cut up.
#pragma once

#include "shards/report.hpp"

#include <string>

namespace alternant::tool {

ShardReport encode_files(const Code& code, const ShardRequest& request, bool force);
/// Without paths in the request, the shards are FILE.0 and so on, and FILE.shards is one more copy of the
/// record.
ShardReport encode_split(const Code& code, const ShardRequest& request, const std::string& path, bool force);

}  // namespace alternant::tool
