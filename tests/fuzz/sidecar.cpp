// A sidecar is refused in one line, or is examined in bounded memory and time. Checksums would stop nearly
// every random input at the door, so the input also serves as damage to a real sidecar and its file.
#include "sidecar/sidecar.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <filesystem>

#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

using namespace tool;

// It is never published, so it leaves nothing on the disk.
StagedFile scratch_file() {
  return StagedFile(Place(std::filesystem::temp_directory_path() / "alternant-fuzz"));
}

std::string contents(const StagedFile& staged) {
  const Input input(staged.file(), "scratch");
  std::string bytes(input.size().value_or(0), '\0');
  input.read_at(0, {reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()});
  return bytes;
}

struct Protected {
  std::string file;
  std::string sidecar;
  SidecarHeader header;
};

Protected protect(std::size_t bytes) {
  Protected made{.header = {.data_shards = 6, .parity_shards = 4, .block_bytes = 256, .file_bytes = bytes}};
  for (std::size_t i = 0; i < bytes; ++i) made.file += static_cast<char>(i * i >> 3);
  const Input file = Input::from_memory(made.file);
  made.header.file_hash = hash_file(file);
  const StagedFile sidecar = scratch_file();
  write_sidecar(file, made.header, sidecar);
  made.sidecar = contents(sidecar);
  return made;
}

// Changes bytes of the first header, and gives it the checksum that then belongs to it.
void forge_header(std::string& sidecar, FuzzedDataProvider& input) {
  const std::span header(reinterpret_cast<std::uint8_t*>(sidecar.data()), SidecarHeader::kBytes);
  do {
    header[input.ConsumeIntegralInRange(8, 55)] = input.ConsumeIntegral<std::uint8_t>();
  } while (input.ConsumeBool());
  store_integer(hash_block(header.first(header.size() - 8)), header.last(8));
}

void damage(std::string& bytes, FuzzedDataProvider& input) {
  while (input.ConsumeBool() && !bytes.empty()) {
    const auto start = input.ConsumeIntegralInRange<std::size_t>(0, bytes.size() - 1);
    const auto length =
        input.ConsumeIntegralInRange<std::size_t>(1, std::min<std::size_t>(bytes.size() - start, 999));
    const char fill = input.ConsumeIntegral<char>();
    bytes.replace(start, length, length, fill);
  }
  if (input.ConsumeBool()) bytes.resize(input.ConsumeIntegralInRange<std::size_t>(0, bytes.size() + 300));
}

// The file as repair would leave it, if it can.
std::optional<std::string> repair(const std::string& file_bytes, const std::string& sidecar_bytes) {
  const Input file = Input::from_memory(file_bytes);
  const Input sidecar = Input::from_memory(sidecar_bytes);
  const StagedFile repaired = scratch_file();
  try {
    const SidecarHeader header = SidecarHeader::read(sidecar);
    const Findings findings = examine(file, sidecar, header, [&]() -> const StagedFile& { return repaired; });
    require(!findings.repairable || examine(file, sidecar, header).repairable,
            "verify gives up on nothing that repair mends");
    if (findings.file_intact) return file_bytes;
    if (findings.repairable) return contents(repaired);
  } catch (const Error& refusal) {
    require_one_line(refusal);
  }
  return std::nullopt;
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace alternant::fuzz;
  static const Protected kOriginals[] = {protect(0), protect(5), protect(4000)};
  FuzzedDataProvider input(data, size);
  const Protected& original = kOriginals[input.ConsumeIntegralInRange(0, 2)];
  std::string file = original.file;
  std::string sidecar = original.sidecar;
  if (input.ConsumeBool()) forge_header(sidecar, input);
  damage(file, input);
  damage(sidecar, input);
  if (input.ConsumeBool()) sidecar.insert(0, input.ConsumeRemainingBytesAsString());

  const std::optional<std::string> repaired = repair(file, sidecar);
  require(!repaired || repaired == original.file, "a repair gives the original file");
  require(repaired || file != original.file || sidecar != original.sidecar, "an undamaged pair passes");
  return 0;
}
