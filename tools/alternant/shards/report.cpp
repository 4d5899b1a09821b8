// Puts a verdict into words and into JSON.
#include "shards/report.hpp"

#include "common/json.hpp"
#include "common/output.hpp"
#include "common/place.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace alternant::tool {
namespace {

/// In the order of Verdict::Kind, and of ShardFile::State.
constexpr std::array<std::string_view, 8> kVerdictNames{
    "intact", "repairable", "unconfirmed", "mismatched", "beyond_repair", "repaired", "encoded", "joined"};
constexpr std::array<std::string_view, 5> kStateNames{"damaged", "missing", "unreadable", "short", "long"};

/// Sparse files may need little room, so only a repair can tell whether there is enough.
std::string prospects(const ShardSet& set, std::span<const std::uint32_t> bad) {
  for (const std::size_t j : bad) {
    const ShardFile& file = set.files()[j];
    const std::string obstacle = obstacle_to_writing(file.path, 0, 0);
    if (!obstacle.empty()) return fmt::format("repair cannot yet write {} ({})", file.name(), obstacle);
  }
  return "'alternant shards repair' should mend it";
}

std::string some_names(const ShardSet& set, std::span<const std::uint32_t> indices) {
  constexpr std::size_t kNamed = 4;
  std::vector<std::string> names;
  for (const std::size_t j : indices.first(std::min(indices.size(), kNamed)))
    names.push_back(set.files()[j].name());
  const std::string text = fmt::format("{}", fmt::join(names, ", "));
  return indices.size() > kNamed ? fmt::format("{} and {} more", text, indices.size() - kNamed) : text;
}

/// "3 bytes wrong at 7, 100-101".
std::string located(const ByteRanges& ranges, std::string_view condition) {
  std::vector<std::string> places;
  for (const auto [begin, end] : ranges.list())
    places.push_back(end - begin > 1 ? fmt::format("{}-{}", begin, end - 1) : fmt::to_string(begin));
  return fmt::format("{} {} at {}", plural(ranges.bytes(), "byte"), condition, fmt::join(places, ", "));
}

std::string state_in_words(const ShardFile& file) {
  if (file.state == ShardFile::State::missing) return "missing";
  if (file.state == ShardFile::State::unreadable) return fmt::format("unreadable ({})", file.cause);
  return fmt::format("too {}, {} for {}", file.size() < file.end ? "short" : "long",
                     plural(file.size(), "byte"), file.end);
}

void add_ranges(Json& json, std::string_view name, const ByteRanges& ranges) {
  json.key(fmt::format("{}_bytes", name))
      .value(ranges.bytes())
      .key(fmt::format("{}_ranges", name))
      .begin_array();
  for (const auto [begin, end] : ranges.list()) json.array(std::array{begin, end});
  json.end_array();
}

/// After a mismatch, what the decoder made of the contents means nothing.
const ByteRanges& if_meaningful(const Verdict& verdict, const ByteRanges& ranges) {
  static const ByteRanges none;
  return verdict.kind == Verdict::Kind::mismatched ? none : ranges;
}

}  // namespace

bool ShardReport::succeeded() const {
  using enum Verdict::Kind;
  const auto is_written = [&](const std::string& path) {
    return std::ranges::count(written_copies, path) > 0;
  };
  if (verdict.kind == repaired) return std::ranges::all_of(damaged_copies, is_written);
  return verdict.kind == intact || verdict.kind == encoded || verdict.kind == joined;
}

void ShardReport::print_lines() const {
  Output output;
  for (std::size_t i = 0; i < verdict.bad.size(); ++i) {
    const std::size_t j = verdict.bad[i];
    const ShardFile& file = set->files()[j];
    const ByteRanges& wrong = if_meaningful(verdict, survey.files[j].wrong);
    std::vector<std::string> facts;
    if (file.state != ShardFile::State::present) facts.push_back(state_in_words(file));
    if (!wrong.empty()) facts.push_back(located(wrong, "wrong"));
    if (!survey.files[j].unreadable.empty())
      facts.push_back(located(survey.files[j].unreadable, "unreadable"));
    if (std::ranges::binary_search(verdict.newer, j)) facts.emplace_back("newer than its parity");
    if (facts.empty()) facts.emplace_back("not as recorded");
    if (!written.empty())
      facts.push_back(written[i].kept.empty() ? "rebuilt"
                                              : "the damaged copy is " + quote_path(written[i].kept));
    output.write(without_controls(fmt::format("{} (shard {}): {}", file.name(), j, fmt::join(facts, "; "))) +
                 "\n");
  }
  for (const auto* copies : {&damaged_copies, &missing_copies}) {
    for (const std::string& path : *copies) {
      output.write(without_controls(
                       fmt::format("{} (record): {}{}", quote_path(path),
                                   copies == &damaged_copies ? "damaged or out of date" : "missing",
                                   std::ranges::count(written_copies, path) > 0 ? "; written again" : "")) +
                   "\n");
    }
  }
  const ByteRanges& beyond_repair = if_meaningful(verdict, survey.beyond_repair);
  if (!beyond_repair.empty())
    output.write(fmt::format("all shards: {}\n", located(beyond_repair, "beyond repair")));
  if (!survey.unchecked.empty())
    output.write(fmt::format("all shards: {}\n", located(survey.unchecked, "unchecked")));
  output.commit();
}

void ShardReport::print_json() const {
  Output output;
  std::string text;
  Json json(text);
  const auto text_or_null = [&](std::string_view key, const std::string& value) {
    value.empty() ? json.key(key).literal("null") : json.key(key).value(value);
  };
  const auto begin_file = [&](std::size_t j) {
    output.write(std::exchange(text, {}));
    json.begin_object().key("shard").value(j).key("file").value(set->files()[j].path);
  };
  json.begin_object().key("status").value(kVerdictNames[static_cast<std::size_t>(verdict.kind)]);
  text_or_null("reason", verdict.reason);
  json.key("shard_bytes").value(set->end() - set->begin()).key("bad").begin_array();
  for (const std::size_t j : verdict.bad) {
    begin_file(j);
    json.key("state").value(kStateNames[static_cast<std::size_t>(set->files()[j].state)]);
    add_ranges(json, "wrong", if_meaningful(verdict, survey.files[j].wrong));
    add_ranges(json, "unreadable", survey.files[j].unreadable);
    json.key("newer").value(std::ranges::binary_search(verdict.newer, j)).end_object();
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
  json.end_array();
  text_or_null("record", record);
  json.key("damaged_records").array(damaged_copies).key("missing_records").array(missing_copies);
  json.key("written_records").array(written_copies).end_object();
  output.write(text + "\n");
  output.commit();
}

std::string ShardReport::summary() const {
  const std::string bad = verdict.bad.empty() ? "the record" : some_names(*set, verdict.bad);
  const std::string damage = fmt::format(
      "damage in {}{}", bad,
      verdict.newer.empty() ? "" : " (if what is newer than its parity was edited, encode again instead)");
  switch (verdict.kind) {
    case Verdict::Kind::intact: return fmt::format("all {} shards are intact", set->code().n());
    case Verdict::Kind::repairable: return fmt::format("{}; {}", damage, prospects(*set, verdict.bad));
    case Verdict::Kind::unconfirmed:
      return fmt::format("{}; mending it takes --force, because {}", damage, verdict.reason);
    case Verdict::Kind::mismatched: return fmt::format("the files do not fit the code: {}", verdict.reason);
    case Verdict::Kind::beyond_repair:
      return fmt::format("the shards are damaged beyond repair: {}", verdict.reason);
    case Verdict::Kind::joined:
      return fmt::format(
          "joined {}{}", plural(set->code().k(), "shard"),
          verdict.bad.empty() ? "" : fmt::format(" despite damage in {}, which is still there", bad));
    case Verdict::Kind::repaired:
      if (!succeeded())
        return "the shards are now intact, but a damaged copy of their record cannot be replaced";
      return fmt::format("repaired {}{}{}", bad, verdict.reason.empty() ? "" : " on trust: ", verdict.reason);
    case Verdict::Kind::encoded: break;
  }
  if (written.size() == set->code().n())
    return fmt::format("wrote {} of {} and their record {}", plural(written.size(), "shard"),
                       byte_size(set->end()), quote_path(record));
  return fmt::format("wrote {} of {} for {}", plural(written.size(), "parity file"), byte_size(set->end()),
                     plural(set->code().k(), "data file"));
}

void ShardReport::warn_of_headers() const {
  std::vector<std::uint32_t> indices;
  for (const WrittenShard& shard : written) {
    if (shard.lacks_header) indices.push_back(shard.index);
  }
  if (indices.empty()) return;
  report(
      "warning: there was no whole header to keep for {}, so zeros fill the first {}; whatever reads the "
      "header needs it written again",
      some_names(*set, indices), plural(set->begin(), "byte"));
}

}  // namespace alternant::tool
