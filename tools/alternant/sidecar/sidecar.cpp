// The passes over a file and its sidecar.
#include "sidecar/sidecar.hpp"

#include "common/progress.hpp"
#include "sidecar/salvage.hpp"
#include "sidecar/stripe_repairer.hpp"

namespace alternant::tool {
namespace {

bool has_contents(const Input& file, const SidecarHeader& header) {
  return file.size() == header.file_bytes && hash_file(file) == header.file_hash;
}

bool headers_are_intact(const Input& sidecar, const SidecarHeader& header) {
  const auto is_copy = [&](std::uint64_t offset) {
    std::array<std::uint8_t, SidecarHeader::kBytes> found{};
    read_padded(sidecar, offset, found);
    return found == header.encode();
  };
  return sidecar.size() == header.sidecar_bytes() && std::ranges::all_of(header.header_offsets(), is_copy);
}

void examine_stripe(const SidecarHeader& header, StripeBuffer& buffer, StripeRepairer& repairer,
                    std::size_t stripe, std::uint64_t present_bytes, Findings& findings) {
  const std::vector<std::uint32_t> suspected = repairer.suspects(stripe);
  for (std::uint32_t shard = 0; shard < header.data_shards; ++shard) {
    if (buffer.bytes_within(stripe, shard, header.file_bytes) == 0) break;
    const bool good = buffer.bytes_within(stripe, shard, present_bytes) > 0 &&
                      buffer.readable(stripe, shard) && !std::ranges::binary_search(suspected, shard);
    ++(good ? findings.good_blocks : findings.bad_blocks);
  }
  if (suspected.empty() || !findings.repairable) return;
  if (!findings.file_intact) findings.repairable = repairer.repair(stripe, suspected);
  // A data block that still fails has lost both its checksums, unless it was miscorrected. But codewords
  // differ in more places than there are parity shards, so that would leave more than so many blocks failing.
  const std::vector<std::uint32_t> left = findings.file_intact ? suspected : repairer.suspects(stripe);
  const bool data_passes = left.empty() || left.front() >= header.data_shards;
  if (!findings.file_intact && !data_passes && left.size() > header.parity_shards) findings.certain = false;
  if (!data_passes || suspected.back() >= header.data_shards) findings.sidecar_intact = false;
}

/// Checks every block against its checksum, and repairs the file unless it is known to be intact.
Findings examine_blocks(const Input& file, const Input& sidecar, const SidecarHeader& header,
                        bool file_intact, const StagedFile* repaired) {
  const std::uint64_t present_bytes = file.size().value_or(0);
  Findings findings{.file_intact = file_intact,
                    .sidecar_intact = headers_are_intact(sidecar, header),
                    // This also keeps the work in proportion to the files, whatever size the header gives.
                    .repairable = present_bytes + sidecar.size().value_or(0) >= header.file_bytes};
  const Zeros zeros = zeros_when_repaired(file, header);
  Progress progress(repaired != nullptr ? "repairing" : "verifying", header.file_bytes);
  StripeBuffer buffer(header);
  StripeRepairer repairer(header, buffer);
  while (buffer.advance()) {
    progress.update(buffer.bytes_before());
    findings.unreadable_bytes += buffer.read_data(file, Unreadable::zeros);
    if (!buffer.read_protection(sidecar) || !buffer.tables_agree()) findings.sidecar_intact = false;
    for (std::size_t stripe = 0; stripe < buffer.stripes(); ++stripe) {
      examine_stripe(header, buffer, repairer, stripe, present_bytes, findings);
    }
    if (!findings.repairable) break;
    if (repaired != nullptr) buffer.write_data(*repaired, zeros);
  }
  return findings;
}

}  // namespace

void write_sidecar(const Input& file, const SidecarHeader& header, const StagedFile& sidecar) {
  const Code code = header.code();
  Progress progress("protecting", header.file_bytes);
  for (StripeBuffer buffer(header); buffer.advance();) {
    progress.update(buffer.bytes_before());
    buffer.read_data(file, Unreadable::fails);
    buffer.write_protection(code, sidecar);
  }
  for (const std::uint64_t offset : header.header_offsets()) sidecar.write_at(offset, header.encode());
}

Zeros zeros_when_repaired(const Input& file, const SidecarHeader& header) {
  const bool is_cut_short = file.size().value_or(0) < header.file_bytes;
  return is_cut_short || file.file().has_holes_before(header.file_bytes) ? Zeros::holes : Zeros::stored;
}

Findings examine(const Input& file, const Input& sidecar, const SidecarHeader& header,
                 const RepairedFile& stage) {
  require_readable(file);
  bool hash_differs = false;
  bool hash_agrees = false;
  try {
    hash_agrees = has_contents(file, header);
    hash_differs = !hash_agrees && file.size() == header.file_bytes;
  } catch (const Error&) {
    // The blocks will show how much is unreadable.
  }
  if (hash_agrees) {
    const Findings findings = examine_blocks(file, sidecar, header, true, nullptr);
    // A failing disk may give a sector once and not again.
    if (findings.unreadable_bytes == 0) return findings;
  }

  const StagedFile* repaired = stage ? &stage() : nullptr;
  Findings findings = examine_blocks(file, sidecar, header, false, repaired);
  if (findings.repairable && repaired != nullptr) {
    repaired->extend_to(header.file_bytes);
    findings.repairable = has_contents(Input(repaired->file(), file.name()), header);
    findings.certain = true;
  } else if (hash_differs && findings.bad_blocks == 0) {
    findings.repairable = false;  // The checksums find nothing to repair.
  }
  return findings;
}

}  // namespace alternant::tool
