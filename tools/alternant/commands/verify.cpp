// alternant verify: checks a file against its sidecar, and writes nothing.
#include "common/json.hpp"
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "sidecar/protected_file.hpp"

namespace alternant::tool {
namespace {

/// What would keep repair from writing each of the two again. Empty where nothing would, or there is no need.
struct Obstacles {
  std::string file;
  std::string sidecar;
};

/// What a new copy takes on the disk, if it has `size` bytes and the same holes.
std::uint64_t room_for(const Input& old, std::uint64_t size) {
  const std::uint64_t missing = size - std::min(size, old.size().value_or(0));
  return std::min(size, old.status().stored_bytes + missing);
}

Obstacles find_obstacles(const ProtectedFile& target, const Findings& findings) {
  Obstacles obstacles;
  if (!findings.repairable) return obstacles;
  std::uint64_t bytes = 0;
  if (!findings.sidecar_intact) {
    bytes = room_for(target.sidecar, target.header.sidecar_bytes());
    obstacles.sidecar = obstacle_to_writing(target.sidecar_path, bytes, 0);
  }
  if (!findings.file_intact) {
    // Both are written before either takes its name.
    if (target.file.status().volume() != target.sidecar.status().volume()) bytes = 0;
    bytes += room_for(target.file, target.header.file_bytes);
    obstacles.file = obstacle_to_writing(target.path, bytes, target.file.size().value_or(0));
  }
  return obstacles;
}

std::string verdict(const ProtectedFile& target, const Findings& findings, const Obstacles& obstacles) {
  const std::string& name = target.file.name();
  if (findings.file_intact && findings.sidecar_intact)
    return fmt::format("{} and its sidecar are intact", name);
  if (findings.file_intact) {
    return fmt::format(
        "{} is intact, but its sidecar is damaged; 'alternant repair' {}{}", name,
        obstacles.sidecar.empty() ? "writes it again" : "cannot write it again: ", obstacles.sidecar);
  }
  if (!findings.repairable)
    return fmt::format("{} is damaged beyond repair: {}", name, target.damage(findings));

  std::string text = fmt::format("{} is damaged ({})", name, target.damage(findings));
  // Unless the repair is certain, the checksums that disagree with it may be the ones that are right.
  if (!findings.sidecar_intact && findings.certain) text += ", and so is its sidecar";
  if (!obstacles.file.empty()) {
    return fmt::format("{}; 'alternant repair' cannot replace it: {}; repair a copy elsewhere", text,
                       obstacles.file);
  }
  text += findings.certain
              ? "; 'alternant repair' should mend it"
              : "; the checksums do not confirm a way to mend it, so only 'alternant repair' can tell";
  if (!obstacles.sidecar.empty()) text += ", but cannot write the sidecar again: " + obstacles.sidecar;
  return text;
}

std::string as_json(const ProtectedFile& target, const Findings& findings, const Obstacles& obstacles) {
  std::string text;
  Json json(text);
  const auto if_known = [&](std::string_view key, bool known, const auto& value) {
    known ? json.key(key).value(value) : json.key(key).literal("null");
  };
  json.begin_object().key("file").value(target.path).key("sidecar").value(target.sidecar_path);
  json.key("file_intact").value(findings.file_intact);
  if_known("sidecar_intact", findings.repairable && findings.certain, findings.sidecar_intact);
  if_known("repairable", !findings.repairable || findings.certain, findings.repairable);
  if_known("file_obstacle", !obstacles.file.empty(), obstacles.file);
  if_known("sidecar_obstacle", !obstacles.sidecar.empty(), obstacles.sidecar);
  json.key("bytes").value(target.file.size().value_or(0));
  json.key("protected_bytes").value(target.header.file_bytes);
  json.key("checked_blocks").value(findings.good_blocks + findings.bad_blocks);
  json.key("bad_blocks").value(findings.bad_blocks).key("unreadable_bytes").value(findings.unreadable_bytes);
  json.key("newer").value(!findings.file_intact && target.is_newer()).end_object();
  return text + "\n";
}

int verify(const Arguments& arguments) {
  const ProtectedFile target(arguments);
  const Findings findings = target.examine();
  const Obstacles obstacles = find_obstacles(target, findings);
  const bool intact = findings.file_intact && findings.sidecar_intact;
  if (arguments.has("--json")) {
    print(as_json(target, findings, obstacles));
  } else if (!intact || !arguments.has("--quiet")) {
    report("{}", verdict(target, findings, obstacles));
    if (!findings.file_intact && target.is_newer()) {
      report(
          "{} is newer than its parity; if it was edited, run 'alternant protect --force' and do not repair",
          target.file.name());
    }
  }
  return intact ? kSuccess : kDamaged;
}

}  // namespace

Command verify_command() {
  std::vector<Option> options = sidecar_options();
  options.push_back(json_option());
  return {
      .name = "verify",
      .summary = "Check FILE and FILE.ecc for damage",
      .description =
          "It writes nothing, and says whether repair should succeed. The exit status is 1 if either file "
          "is damaged, even where that can be repaired.",
      .options = std::move(options),
      .examples = {{"Check a file", "alternant verify backup.tar"},
                   {"Report to a script", "alternant verify backup.tar --json"}},
      .run = verify};
}

}  // namespace alternant::tool
