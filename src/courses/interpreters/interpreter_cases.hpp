#pragma once

#include "courses/interpreters/nest_generator.hpp"
#include "courses/interpreters/probe_generator.hpp"
#include "courses/interpreters/reference.hpp"
#include "courses/interpreters/variable_names.hpp"
#include "testing/generate/case_source.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// The programs `c` and the states that an interpreter may be sent.
CaseSpace spaceFor(const InterpreterOptions& options, const Settings& settings, std::size_t size);

/// The cases for an outside interpreter: the smallest ones, then ordinary ones taking turns with
/// styles that aim at the faults of real interpreters.
///
/// Asking costs far more than drawing, so a case on which the reference does not end is drawn
/// again.
class InterpreterCases final : public CaseSupply {
 public:
  /// `space` comes from `spaceFor`, and `terms` is this thread's copy of its arena.
  InterpreterCases(const CaseSpace& space, Terms& terms, std::uint64_t seed, std::uint64_t fuel,
                   const Omissions& without);

  bool draw(std::uint64_t index, Case& drawn) override;
  std::size_t nodes() const override { return nodes_; }

 private:
  enum class Recipe : std::uint8_t { Ordinary, Expressions, Table, Oversized, Nest, LongLoop };

  Recipe recipeFor(std::uint64_t index);
  bool drawBy(Recipe recipe, std::uint64_t serial, Case& drawn);
  void renameToLookAlikes(Case& drawn);

  const CaseSpace& space_;
  Terms& terms_;
  std::uint64_t seed_;
  std::uint64_t fuel_;
  Random random_;
  CaseSpace plainSpace_;
  /// For the styles, which know only the core.
  CaseSpace coreSpace_;
  CaseSource ordinary_;
  Terms::Mark mark_;
  ProbeGenerator probes_;
  NestGenerator nests_;
  Reference reference_;
  std::vector<LookAlikes> lookAlikes_;
  std::size_t nodes_ = 0;
};

}  // namespace impcheck
