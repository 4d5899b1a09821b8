// alternant repair: replaces a damaged file, and its sidecar if need be, once the new ones are safe on disk.
#include "sidecar/protected_file.hpp"
#include "support/message.hpp"

#include <cerrno>
#include <cstdio>
#include <optional>

namespace alternant::tool {
namespace {

std::string unused_name(const std::string& wanted) {
  std::string name = wanted;
  struct stat status {};
  for (int number = 2; lstat(name.c_str(), &status) == 0; ++number) name = concat(wanted, ".", number);
  return name;
}

/// Puts the mended file in place, and returns the name that the damaged one now has.
std::string replace(StagedFile& mended) {
  const char* path = mended.path().c_str();
  std::string kept = unused_name(mended.path() + ".damaged");
  // With a link the file is never without its name. Some file systems, such as FAT, have none.
  const bool linked = link(path, kept.c_str()) == 0;
  if (!linked && (errno == EEXIST || std::rename(path, kept.c_str()) != 0))
    fail_system("create", quote_path(kept));
  try {
    mended.publish();
  } catch (const Error&) {
    linked ? unlink(kept.c_str()) : std::rename(kept.c_str(), path);
    throw;
  }
  return kept;
}

int repair(const Arguments& arguments) {
  const ProtectedFile target(arguments);
  const std::string& name = target.file.name();
  std::optional<StagedFile> mended;
  const Findings findings = target.examine([&]() -> const StagedFile& {
    mended.emplace(target.path).copy_permissions(target.file.status());
    return *mended;
  });
  if (!findings.repairable) {
    report(concat("cannot repair ", name, ", and nothing was changed: ", target.damage(findings)));
    return kDamaged;
  }

  // All that takes space comes first, so that a full disk leaves both files as they were.
  std::optional<StagedFile> sidecar;
  if (!findings.sidecar_intact) {
    sidecar.emplace(sidecar_path(arguments)).copy_permissions(target.sidecar.status());
    write_sidecar(Input(mended ? mended->descriptor() : target.file.descriptor(), name), target.header,
                  *sidecar);
    sidecar->sync();
  }
  std::string outcome = concat(name, " is intact");
  if (mended) {
    // Again, since writing clears the set-ID bits.
    mended->copy_permissions(target.file.status());
    mended->sync();
  }
  require_unchanged(target.file);
  if (mended) {
    outcome = concat("repaired ", name, " (", target.damage(findings), "); the damaged copy is ",
                     quote_path(replace(*mended)));
  }
  if (sidecar) {
    sidecar->publish();
    outcome += "; its sidecar was damaged and is written again";
  }
  if (!arguments.has("--quiet")) report(outcome);
  return kSuccess;
}

}  // namespace

Command repair_command() {
  return {
      .name = "repair",
      .summary = "Mend FILE from FILE.ecc",
      .description =
          "It writes the mended file beside FILE, checks its hash, syncs it, and only then gives it FILE's "
          "name, with the same permissions. The damaged copy stays as FILE.damaged. A damaged sidecar is "
          "written again.\n"
          "If it cannot repair, is killed or fills the disk, both files are as they were.",
      .options = sidecar_options(),
      .examples = {{"Repair a file", "alternant repair backup.tar"}},
      .run = repair};
}

}  // namespace alternant::tool
