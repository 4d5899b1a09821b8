// The ways of finding a code that no catalogue has, all in one form for the search to schedule.
#pragma once

#include <atomic>
#include <set>
#include <tuple>

#include "lib/identify/fields.hpp"
#include "lib/identify/sample.hpp"

namespace alternant::detail {

// Codes that agree in all this are taken to be one, since describing each takes a while: whether it is
// binary, m, its roots, its words, and their pieces.
using Outline = std::tuple<bool, unsigned, std::size_t, std::size_t, std::size_t>;

struct Proposal {
  Explanations explanations{};
  std::vector<Outline> outlines{};
  double work = 0;  // Beyond the proposer's cost.
};

struct Attempt {
  std::size_t round;  // Each takes other frames,
  Trial clean;        // unless some are known to have no error.
  const std::set<Outline>& known;
  const std::atomic<bool>& stop;
};

struct Proposer {
  std::function<Proposal(const Attempt&)> run;
  unsigned m = 0;
  bool is_binary = false;
  bool checks_answers = false;  // It is worth a round once there is an answer, to look for a stronger code.
  double cost = 0;              // Of one attempt, in steps.
  double rarity = 1;            // How much less likely it is than the commonest.
  std::size_t rounds = 0;
};

// The sample and the fields must outlive them.
std::vector<Proposer> proposers_for(const Sample& sample, const IdentifyOptions& options,
                                    SearchFields& fields);

// Pages have one code or the other.
Explanation either(const Explanation& first, const Explanation& second);

// A bit for each m that an attempt has been made in.
struct FieldsTried {
  std::uint32_t symbols = 0;
  std::uint32_t binary = 0;
};
std::vector<std::string> what_was_searched(const Capture& capture, FieldsTried tried);

}  // namespace alternant::detail
