// alternant repair: replaces a damaged file, and its sidecar if need be, once the new ones are safe on disk.
#include "common/message.hpp"
#include "sidecar/protected_file.hpp"
#include "sidecar/replacement.hpp"

#include <optional>

namespace alternant::tool {
namespace {

int repair(const Arguments& arguments) {
  ProtectedFile target(arguments);
  const std::string& name = target.file.name();
  std::optional<StagedFile> repaired;
  const Findings findings =
      target.examine([&]() -> const StagedFile& { return repaired.emplace(replaceable_place(target.path)); });
  if (!findings.repairable) {
    report("cannot repair {}, and nothing was changed: {}", name, target.damage(findings));
    if (target.is_newer()) report("{} is newer than its parity, so it may have been edited", name);
    return kDamaged;
  }

  std::optional<StagedFile> sidecar;
  std::string sidecar_trouble;
  // A sidecar that cannot be replaced, on a read-only disc say, is no reason to leave the file damaged.
  const auto attempt = [&](const auto& step) {
    try {
      step();
    } catch (const Error& error) {
      if (!repaired || (sidecar && sidecar->is_published())) throw;
      sidecar_trouble = error.what();
    }
  };
  if (!findings.sidecar_intact) attempt([&] { sidecar.emplace(replaceable_place(target.sidecar_path)); });

  // All that takes space comes first, so that a full disk leaves both files as they were.
  if (sidecar) {
    write_sidecar(Input(repaired ? repaired->file() : target.file.file(), name), target.header, *sidecar);
    sidecar->set_access(Access(target.sidecar_path).within(Access(target.path)));
    sidecar->sync();
  }
  target.file.allow_replacement();
  target.sidecar.allow_replacement();
  std::string outcome = fmt::format("{} is intact", name);
  if (repaired) {
    // A file that had nothing of the contents only held their place, and says nothing of who may read them.
    const Access access(target.path);
    repaired->set_access(
        findings.good_blocks > findings.bad_blocks ? access : access.within(Access(target.sidecar_path)));
    repaired->sync();
    const Place kept = replace_and_keep(*repaired, target.path, target.file.status());
    outcome =
        fmt::format("repaired {} ({}); the damaged copy is {}", name, target.damage(findings), kept.name());
    if (target.is_newer()) warn_of_undone_edit(name, kept.name());
  }
  if (sidecar) {
    attempt([&] {
      sidecar->publish([&] {
        if (!repaired) require_unchanged(target.file, target.path);
        require_unchanged(target.sidecar, target.sidecar_path);
      });
    });
  }
  // Or else the repair would later pass for an edit.
  if (const auto status = status_of(target.path)) date_after(target.sidecar_path, *status);

  if (!sidecar_trouble.empty()) {
    report("{}; its sidecar is still damaged: {}", outcome, sidecar_trouble);
    return kDamaged;
  }
  if (sidecar) outcome += "; its sidecar was damaged and is written again";
  if (!arguments.has("--quiet")) report("{}", outcome);
  return kSuccess;
}

}  // namespace

Command repair_command() {
  return {.name = "repair",
          .summary = "Repair FILE from FILE.ecc",
          .description =
              "It writes the repaired file beside FILE, checks its hash, syncs it, and only then gives it "
              "FILE's name, with the same permissions, ACL and attributes. The damaged copy stays as "
              "FILE.damaged. A damaged sidecar is written again; if the file is repaired but that fails, "
              "the exit status is 1.\n"
              "If it cannot repair or fills the disk, both files are as they were. If it is killed, each "
              "is as it was or fully repaired.",
          .options = sidecar_options(),
          .examples = {{"Repair a file", "alternant repair backup.tar"}},
          .run = repair};
}

}  // namespace alternant::tool
