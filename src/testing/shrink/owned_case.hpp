#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "testing/space/case_space.hpp"

namespace impcheck {

/// A case with an arena of its own. RapidCheck copies cases and keeps them for as long as it likes,
/// so they cannot live in a worker's arena, which each draw clears.
class OwnedCase {
 public:
  /// Copies a case of `space` whose bindings are in `terms`.
  OwnedCase(std::shared_ptr<const CaseSpace> space, const Terms& terms, const Case& original);

  /// A random case whose programs have `nodes` nodes on average. Returns nothing if this seed
  /// gives none that meets `where` and `assume`.
  static std::optional<OwnedCase> draw(const std::shared_ptr<const CaseSpace>& space,
                                       std::uint64_t seed, std::size_t nodes);

  const CaseSpace& space() const { return *space_; }
  const Terms& terms() const { return terms_; }
  /// The case itself. Its bindings are in `terms()`.
  const Case& get() const { return case_; }
  /// The same case in `terms`, which is a copy of the space's arena.
  Case copyInto(Terms& terms) const;

  /// A function that returns the next of this case's `ShrinkCandidates`, or nothing at their end.
  std::function<std::optional<OwnedCase>()> candidates() const;

 private:
  std::shared_ptr<const CaseSpace> space_;
  Terms terms_;
  Case case_;
};

}  // namespace impcheck
