// alternant verify: holds a file against its sidecar, and writes nothing.
#include "sidecar/protected_file.hpp"
#include "support/message.hpp"

namespace alternant::tool {
namespace {

int verify(const Arguments& arguments) {
  const ProtectedFile target(arguments);
  const Findings findings = target.examine();
  const std::string& name = target.file.name();
  if (findings.file_intact && findings.sidecar_intact) {
    if (!arguments.has("--quiet")) report(concat(name, " and its sidecar are intact"));
    return kSuccess;
  }
  if (findings.file_intact) {
    report(concat(name, " is intact, but its sidecar is damaged; 'alternant repair' writes it again"));
  } else if (findings.repairable) {
    report(concat(name, " is damaged (", target.damage(findings), ")",
                  findings.sidecar_intact ? "" : ", and so is its sidecar",
                  "; 'alternant repair' should mend it"));
  } else {
    report(concat(name, " is damaged beyond repair: ", target.damage(findings)));
  }
  return kDamaged;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Check FILE and FILE.ecc for damage",
      .description =
          "It writes nothing, and says whether repair should succeed. The exit status is 1 if either file "
          "is damaged, even where that can be repaired.",
      .options = sidecar_options(),
      .examples = {{"Check a file", "alternant verify backup.tar"}},
      .run = verify};
}

}  // namespace alternant::tool
