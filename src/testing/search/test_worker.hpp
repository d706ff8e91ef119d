#pragma once

#include <optional>

#include "testing/generate/case_source.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// `budget` with `factor` times the fuel, and room for the larger numbers that go with it.
Budget scaled(Budget budget, std::uint64_t factor);

/// What one thread needs to work on a test plan: its own arena, case source and checker.
class TestWorker {
 public:
  /// Keeps a reference to `plan`.
  TestWorker(const TestPlan& plan, std::uint64_t seed);

  Terms& terms() { return terms_; }
  CaseSupply& source() { return *source_; }
  CaseChecker& checker() { return *checker_; }

  /// Judges a case, and releases the terms that judging made.
  Finding findingOf(const Case& tried, const Budget& budget);
  /// Shrinks a case for as long as its finding is `finding` or worse.
  Case shrunk(Case tried, Finding finding, const Budget& budget, std::size_t effort);
  /// Runs a case again in a new checker. Returns its witness if the result is `finding` again.
  std::optional<Witness> replay(const Case& tried, Finding finding, const Budget& budget);
  /// Like `replay`, but also returns what the new checker found.
  std::pair<Finding, std::optional<Witness>> rerun(const Case& tried, Finding finding,
                                                   const Budget& budget);
  /// Describes the case that `checker()` has just found failing or suspect.
  Witness describe(const Case& tried, const Budget& budget) {
    return describe(*checker_, tried, budget);
  }

 private:
  Witness describe(CaseChecker& judge, const Case& tried, const Budget& budget);

  const TestPlan& plan_;
  Terms terms_;
  std::unique_ptr<CaseChecker> checker_;
  /// Made last, because each draw releases every term that was added after the source was made.
  std::unique_ptr<CaseSupply> source_;
};

}  // namespace impcheck
