// alternant protect: writes a file's sidecar.
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "sidecar/protected_file.hpp"
#include "sidecar/replacement.hpp"

namespace alternant::tool {
namespace {

/// Whether the sidecar that is there can still give back other contents than the file now has. Fails if those
/// were lost to rot and not to an edit.
bool restores_other_contents(const Arguments& arguments, const FileHash& hash) {
  std::optional<ProtectedFile> old;
  try {
    old.emplace(arguments);
  } catch (const NoSidecar&) {
    return false;
  }
  if (old->header.file_hash == hash) return false;
  const Findings findings = examine(old->file, old->sidecar, old->header);
  if (!old->is_newer() && (findings.repairable || findings.good_blocks > 0) &&
      !old->is_of_another(findings)) {
    fail(
        "{} has changed since {} was made, but its time has not, so it may have rotted; run 'alternant "
        "repair', "
        "or delete the sidecar if the file is right",
        old->file.name(), old->sidecar.name());
  }
  return findings.repairable && findings.bad_blocks > 0;
}

int protect(const Arguments& arguments) {
  std::string_view redundancy = arguments.text("--redundancy");
  if (redundancy.ends_with('%')) redundancy.remove_suffix(1);
  const double percent = Arguments::parse_real("--redundancy, a percentage,", redundancy, 1, 100);

  const std::string& file_path = arguments.text("FILE");
  const Input file = open_regular(file_path);
  const std::string path = sidecar_path(arguments);
  const OverwriteGuard guard({.input = &file, .force = arguments.has("--force")});
  if (path == "-" || !guard.may_stage(path)) {
    fail("{} is not a regular file; name another with --sidecar", quote_path(path));
  }
  if (!status_of(path) && last_cause().kind == Cause::name_too_long) {
    fail("the name {} is too long; choose a shorter one with --sidecar", quote_path(path));
  }
  StagedFile sidecar{Place(path)};

  SidecarHeader header = SidecarHeader::plan(file.size().value_or(0), file_path, percent);
  header.file_hash = hash_file(file);
  const std::optional<FileStatus> old = status_of(path);
  const bool keeps_old = old && old->size > 0 && restores_other_contents(arguments, header.file_hash);
  write_sidecar(file, header, sidecar);
  // The parity gives the contents away, so a sidecar is no more readable than its file.
  sidecar.set_access(Access(file_path).for_derived_data());
  sidecar.sync();
  require_unchanged(file, file_path);
  // An edited file may have rot as well, and a copy of a rotten one has a new time.
  std::string kept;
  if (keeps_old) {
    sidecar.place().folder().remove(sidecar.place().entry() + ".previous");
    kept = "; the old sidecar, which can undo the change, is " +
           replace_and_keep(sidecar, path, *old, ".previous").name();
  } else {
    guard.publish(sidecar);
  }
  date_after(path, file.status());
  if (!arguments.has("--quiet")) {
    report("wrote {} ({}) to protect {} ({}){}", quote_path(path), byte_size(header.sidecar_bytes()),
           file.name(), byte_size(header.file_bytes), kept);
  }
  return kSuccess;
}

}  // namespace

Command protect_command() {
  std::vector<Option> options = sidecar_options();
  options.push_back(
      {.name = "--redundancy",
       .letter = 'r',
       .value = "PERCENT",
       .help = "How much damage to cover: the parity's size as a percentage of the file's, from 1 to 100",
       .default_value = "10"});
  options.push_back(force_option());
  return {.name = "protect",
          .summary = "Write FILE.ecc, from which FILE can be repaired",
          .description =
              "FILE.ecc, the sidecar, holds Reed-Solomon parity and checksums; the file is left alone. It "
              "covers a lost run of bytes almost as long as the parity, or scattered wrong bytes, and "
              "damage to the sidecar itself. It does not cover bytes that are inserted or removed so that "
              "the rest moves.\n"
              "Any change counts as damage, so protect a file again, with --force, after editing it. That is "
              "refused "
              "if the file has changed but its time has not, which is how rot looks.",
          .options = std::move(options),
          .examples = {{"Protect a file", "alternant protect backup.tar"},
                       {"Keep more parity, on another disk",
                        "alternant protect backup.tar --redundancy 25 --sidecar /mnt/spare/backup.tar.ecc"}},
          .run = protect};
}

}  // namespace alternant::tool
