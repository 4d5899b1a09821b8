// Puts a verdict into words and into JSON.
#include "shards/account.hpp"

#include "common/json.hpp"
#include "common/output.hpp"

#include <array>

namespace alternant::tool {
namespace {

/// In the order of Verdict::Kind, and of ShardFile::State.
constexpr std::array<std::string_view, 7> kVerdictNames{
    "intact", "repairable", "unconfirmed", "mismatched", "beyond_repair", "repaired", "encoded"};
constexpr std::array<std::string_view, 5> kStateNames{"damaged", "missing", "unreadable", "short", "long"};

std::string some_names(const ShardSet& set, std::span<const std::size_t> indices) {
  constexpr std::size_t kNamed = 4;
  std::string text;
  for (const std::size_t j : indices.first(std::min(indices.size(), kNamed)))
    text += concat(text.empty() ? "" : ", ", set.files()[j].name());
  return indices.size() > kNamed ? concat(text, " and ", indices.size() - kNamed, " more") : text;
}

/// "3 bytes wrong at 7, 100-101".
std::string located(const ByteRanges& ranges, std::string_view condition) {
  std::string text = concat(plural(ranges.bytes(), "byte"), " ", condition, " at");
  for (const auto [begin, end] : ranges.list())
    text += concat(" ", begin, end - begin > 1 ? concat("-", end - 1) : "", ",");
  text.pop_back();
  return text;
}

std::string state_in_words(const ShardFile& file, std::uint64_t length) {
  if (file.state == ShardFile::State::missing) return "missing";
  if (file.state == ShardFile::State::unreadable) return concat("unreadable (", file.cause, ")");
  return concat(file.lost() ? "too short, " : "too long, ", plural(file.size(), "byte"), " for ", length);
}

void add_ranges(Json& json, std::string_view name, const ByteRanges& ranges) {
  json.key(concat(name, "_bytes")).value(ranges.bytes()).key(concat(name, "_ranges")).begin_array();
  for (const auto [begin, end] : ranges.list()) json.array(std::array{begin, end});
  json.end_array();
}

/// After a mismatch, what the decoder made of the contents means nothing.
const ByteRanges& if_meaningful(const Verdict& verdict, const ByteRanges& ranges) {
  static const ByteRanges none;
  return verdict.kind == Verdict::Kind::mismatched ? none : ranges;
}

}  // namespace

void ShardAccount::print_lines() const {
  Output output;
  for (std::size_t i = 0; i < verdict.bad.size(); ++i) {
    const std::size_t j = verdict.bad[i];
    const ShardFile& file = set.files()[j];
    const ByteRanges& wrong = if_meaningful(verdict, survey.files[j].wrong);
    std::string facts;
    if (file.state != ShardFile::State::present) facts += "; " + state_in_words(file, set.end());
    if (!wrong.empty()) facts += "; " + located(wrong, "wrong");
    if (!survey.files[j].unreadable.empty())
      facts += "; " + located(survey.files[j].unreadable, "unreadable");
    if (!written.empty()) {
      facts += written[i].kept.empty() ? "; rebuilt" : "; the damaged copy is " + quote_path(written[i].kept);
    }
    output.write(without_controls(concat(file.name(), " (shard ", j, "):", facts.substr(1))) + "\n");
  }
  const ByteRanges& beyond_repair = if_meaningful(verdict, survey.beyond_repair);
  if (!beyond_repair.empty())
    output.write(concat("all shards: ", located(beyond_repair, "beyond repair"), "\n"));
  if (!survey.unchecked.empty())
    output.write(concat("all shards: ", located(survey.unchecked, "unchecked"), "\n"));
  output.commit();
}

void ShardAccount::print_json() const {
  Output output;
  std::string text;
  Json json(text);
  const auto text_or_null = [&](std::string_view key, const std::string& value) {
    value.empty() ? json.key(key).literal("null") : json.key(key).value(value);
  };
  const auto begin_file = [&](std::size_t j) {
    output.write(std::exchange(text, {}));
    json.begin_object().key("shard").value(j).key("file").value(set.files()[j].path);
  };
  json.begin_object().key("status").value(kVerdictNames[static_cast<std::size_t>(verdict.kind)]);
  text_or_null("reason", verdict.reason);
  json.key("shard_bytes").value(set.end() - set.begin()).key("bad").begin_array();
  for (const std::size_t j : verdict.bad) {
    begin_file(j);
    json.key("state").value(kStateNames[static_cast<std::size_t>(set.files()[j].state)]);
    add_ranges(json, "wrong", if_meaningful(verdict, survey.files[j].wrong));
    add_ranges(json, "unreadable", survey.files[j].unreadable);
    json.end_object();
  }
  json.end_array();
  add_ranges(json, "beyond_repair", if_meaningful(verdict, survey.beyond_repair));
  add_ranges(json, "unchecked", survey.unchecked);
  json.key("written").begin_array();
  for (const WrittenShard& shard : written) {
    begin_file(shard.index);
    text_or_null("damaged_copy", shard.kept);
    json.key("lacks_header").value(shard.lacks_header).end_object();
  }
  json.end_array().end_object();
  output.write(text + "\n");
  output.commit();
}

std::string ShardAccount::summary() const {
  const std::string bad = some_names(set, verdict.bad);
  const std::string damage = concat("damage in ", bad);
  switch (verdict.kind) {
    case Verdict::Kind::intact: return concat("all ", set.code().n(), " shards are intact");
    case Verdict::Kind::repairable: return concat(damage, "; 'alternant shards repair' should mend it");
    case Verdict::Kind::unconfirmed:
      return concat(damage, "; a repair takes --force, because ", verdict.reason);
    case Verdict::Kind::mismatched: return concat("the files do not fit the code: ", verdict.reason);
    case Verdict::Kind::beyond_repair:
      return concat("the shards are damaged beyond repair: ", verdict.reason);
    case Verdict::Kind::repaired:
      return concat("repaired ", bad, verdict.reason.empty() ? "" : " on trust: ", verdict.reason);
    case Verdict::Kind::encoded: break;
  }
  return concat("wrote ", plural(written.size(), "parity file"), " of ", byte_size(set.end()), " for ",
                plural(set.code().k(), "data file"));
}

void ShardAccount::warn_of_headers() const {
  std::vector<std::size_t> indices;
  for (const WrittenShard& shard : written) {
    if (shard.lacks_header) indices.push_back(shard.index);
  }
  if (indices.empty()) return;
  report(concat("warning: there was no whole header to keep for ", some_names(set, indices),
                ", so zeros fill the first ", plural(set.begin(), "byte"),
                "; whatever reads the header needs it written again"));
}

}  // namespace alternant::tool
