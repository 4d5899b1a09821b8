// Opens a file with its sidecar, and judges whether they belong together.
#include "sidecar/protected_file.hpp"

#include "common/message.hpp"
#include "common/options.hpp"

namespace alternant::tool {
namespace {

Input open_sidecar(const Arguments& arguments) {
  const std::string path = sidecar_path(arguments);
  if (!status_of(path)) {
    fail("there is no sidecar {}; {}", quote_path(path),
         arguments.text("FILE").ends_with(".ecc")
             ? "name the file that it protects, without .ecc"
             : "'alternant protect' makes one, and --sidecar names another");
  }
  return open_regular(path, "save the sidecar in one");
}

}  // namespace

std::vector<Option> sidecar_options() {
  return {{.name = "FILE", .help = "The file", .completion = Completion::file, .required = true},
          {.name = "--sidecar",
           .value = "PATH",
           .help = "Where the sidecar is; FILE.ecc by default",
           .completion = Completion::file},
          quiet_option()};
}

std::string sidecar_path(const Arguments& arguments) {
  return arguments.has("--sidecar") ? arguments.text("--sidecar") : arguments.text("FILE") + ".ecc";
}

Input open_regular(const std::string& path, std::string_view remedy) {
  const auto status = status_of(path);
  if (path == "-" || (status && !status->is_regular())) {
    fail("{} is not a regular file; {}", quote_path(path), remedy);
  }
  return Input(path);
}

void require_unchanged(const Input& file, const std::string& path) {
  require_unchanged(file.status(), path, file.name());
}

void require_unchanged(const FileStatus& before, const std::string& path, std::string_view name) {
  const auto now = status_of(path);
  if (!now || now->id != before.id || now->size != before.size || now->modified != before.modified) {
    fail("{} changed while it was being read; try again when nothing writes to it or replaces it", name);
  }
}

ProtectedFile::ProtectedFile(const Arguments& arguments)
    : path(arguments.text("FILE")),
      sidecar_path(tool::sidecar_path(arguments)),
      file(open_regular(path)),
      sidecar(open_sidecar(arguments)),
      header(SidecarHeader::read(sidecar)) {}

Findings ProtectedFile::examine(const RepairedFile& stage) const {
  const Findings findings = tool::examine(file, sidecar, header, stage);
  require_unchanged(file, path);
  require_unchanged(sidecar, sidecar_path);
  if (is_of_another(findings)) {
    fail(
        "{} belongs to another file: it was made for {} ({}), which {} does not resemble; find its own "
        "sidecar, or if it is that file, give it that name",
        sidecar.name(), quote_path(header.name), plural(header.file_bytes, "byte"), file.name());
  }
  return findings;
}

bool ProtectedFile::is_of_another(const Findings& findings) const {
  // The name alone proves nothing, since files get renamed. Nor does a repair, if the parity alone determines
  // the contents: it would turn any file at all into the protected one.
  const bool determined = header.file_bytes <= header.parity_shards * header.shard_bytes();
  const bool unlike = findings.good_blocks <= findings.bad_blocks && (!findings.repairable || determined);
  return !findings.file_intact && unlike && header.name != SidecarHeader::stored_name(path);
}

std::string ProtectedFile::damage(const Findings& findings) const {
  const std::uint64_t size = file.size().value_or(0);
  std::string text = findings.repairable
                         ? fmt::format("{} of {} bad", findings.bad_blocks,
                                       plural(findings.good_blocks + findings.bad_blocks, "block"))
                         : "more damage than the sidecar covers";
  if (findings.unreadable_bytes > 0)
    text += fmt::format(", {} unreadable", byte_size(findings.unreadable_bytes));
  if (size < header.file_bytes) text += fmt::format(", {} missing", byte_size(header.file_bytes - size));
  if (size > header.file_bytes) text += fmt::format(", {} too long", byte_size(size - header.file_bytes));
  if (!findings.repairable && findings.good_blocks == 0 && findings.unreadable_bytes == 0) {
    text += "; no block matches, so the sidecar may be that of another file or an older version";
  }
  return text;
}

}  // namespace alternant::tool
