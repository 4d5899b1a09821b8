// Everything that is built once for a code and then shared by its decoders.
#pragma once

#include <deque>
#include <memory>

#include "lib/encoding/encoding_tables.hpp"
#include "lib/stages/coset_table.hpp"
#include "lib/stages/first_syndromes.hpp"
#include "lib/stages/four_errors.hpp"
#include "lib/stages/root_search.hpp"
#include "lib/stages/syndromes.hpp"

namespace alternant::detail {

struct CodeTables : EncodingTables {
  CodeTables(Parameters resolved, Description description, KernelChoice choice,
             const Planner& planner = usual_plan);

  std::size_t bytes() const;

  Parameters parameters;
  SyndromeStage syndromes;
  std::optional<FourErrors> four_errors;
  std::deque<FirstSyndromes> first_syndromes;  // Ever more of them.
  SupportEvaluator evaluator;
  RootSearchStage root_search;
  std::unique_ptr<const CosetTable> coset_table;  // Null unless the code is decoded to its true distance.
  // The bound on 2e + f, for e errors and f erasures. It is the r of Description, or with a coset table the
  // distance less one.
  std::size_t reach;
};

}  // namespace alternant::detail
