// The passes over a file and its sidecar.
#include "sidecar/sidecar.hpp"

#include "sidecar/mender.hpp"
#include "sidecar/salvage.hpp"
#include "support/progress.hpp"

namespace alternant::tool {
namespace {

bool has_contents(const Input& file, const SidecarHeader& header) {
  return file.size() == header.file_bytes && hash_file(file, Unreadable::zeros) == header.file_hash;
}

bool frame_is_intact(const Input& sidecar, const SidecarHeader& header) {
  const auto is_copy = [&](std::uint64_t offset) {
    std::array<std::uint8_t, SidecarHeader::kBytes> found{};
    read_padded(sidecar, offset, found);
    return found == header.encode();
  };
  return sidecar.size() == header.sidecar_bytes() && std::ranges::all_of(header.header_offsets(), is_copy);
}

void examine_stripe(const SidecarHeader& header, Slab& slab, Mender& mender, std::size_t stripe,
                    std::uint64_t present_bytes, Findings& findings) {
  const std::vector<std::uint32_t> suspected = mender.suspects(stripe);
  for (std::uint32_t shard = 0; shard < header.data_shards; ++shard) {
    if (slab.bytes_within(stripe, shard, header.file_bytes) == 0) break;
    const bool present = slab.bytes_within(stripe, shard, present_bytes) > 0;
    ++(present && !std::ranges::binary_search(suspected, shard) ? findings.good_blocks : findings.bad_blocks);
  }
  if (suspected.empty() || !findings.repairable) return;
  if (!findings.file_intact) findings.repairable = mender.mend(stripe, suspected);
  // A data block that is right and still fails has lost both its checksums.
  findings.sidecar_intact =
      findings.sidecar_intact && suspected.back() < header.data_shards &&
      std::ranges::all_of(suspected, [&](std::uint32_t shard) { return slab.matches(stripe, shard); });
}

}  // namespace

void write_sidecar(const Input& file, const SidecarHeader& header, const StagedFile& sidecar) {
  const Code code = header.code();
  Progress progress("protecting", header.file_bytes);
  for (Slab slab(header); slab.advance();) {
    progress.update(slab.bytes_before());
    slab.read_data(file, Unreadable::fails);
    slab.write_protection(code, sidecar);
  }
  for (const std::uint64_t offset : header.header_offsets()) sidecar.write_at(offset, header.encode());
}

Findings examine(const Input& file, const Input& sidecar, const SidecarHeader& header,
                 const MendedFile& stage) {
  const std::uint64_t present_bytes = file.size().value_or(0);
  Findings findings{.file_intact = has_contents(file, header),
                    .sidecar_intact = frame_is_intact(sidecar, header),
                    // This also keeps the work in proportion to the files, whatever size the header gives.
                    .repairable = present_bytes + sidecar.size().value_or(0) >= header.file_bytes};
  const StagedFile* mended = stage && !findings.file_intact ? &stage() : nullptr;
  {
    Progress progress(mended != nullptr ? "repairing" : "verifying", header.file_bytes);
    Slab slab(header);
    Mender mender(header, slab);
    while (slab.advance()) {
      progress.update(slab.bytes_before());
      slab.read_data(file, Unreadable::zeros);
      slab.read_protection(sidecar);
      findings.sidecar_intact = findings.sidecar_intact && slab.tables_agree();
      for (std::size_t stripe = 0; stripe < slab.stripes(); ++stripe) {
        examine_stripe(header, slab, mender, stripe, present_bytes, findings);
      }
      if (!findings.repairable) return findings;
      if (mended != nullptr) slab.write_data(*mended);
    }
  }
  if (mended != nullptr) findings.repairable = has_contents(Input(mended->descriptor(), file.name()), header);
  return findings;
}

}  // namespace alternant::tool
