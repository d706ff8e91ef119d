#include "testing/shrink/owned_case.hpp"

#include "language/terms/traversal.hpp"
#include "testing/generate/case_source.hpp"
#include "testing/shrink/shrinker.hpp"

namespace impcheck {
namespace {

Case copyCase(const Terms& from, Case copy, Terms& into) {
  for (TermId& binding : copy.bindings) binding = copyTerm(from, binding, into);
  return copy;
}

LazySequence<OwnedCase> ownedCandidates(std::shared_ptr<const CaseSpace> space, Terms terms,
                                        Case start) {
  ShrinkCandidates candidates(*space, terms, std::move(start), SIZE_MAX);
  while (const Case* candidate = candidates.next()) co_yield OwnedCase(space, terms, *candidate);
}

}  // namespace

OwnedCase::OwnedCase(std::shared_ptr<const CaseSpace> space, const Terms& terms,
                     const Case& original)
    : space_(std::move(space)), terms_(space_->terms), case_(copyCase(terms, original, terms_)) {}

std::optional<OwnedCase> OwnedCase::draw(const std::shared_ptr<const CaseSpace>& space,
                                         std::uint64_t seed, std::size_t nodes) {
  // The first cases of a source are the smallest ones, whatever the seed.
  constexpr std::uint64_t randomIndex = 1'000'000;
  CaseSpace sized = *space;
  sized.size = nodes;
  Case drawn;
  if (!CaseSource(sized, sized.terms, seed).draw(randomIndex, drawn)) return {};
  return OwnedCase(space, sized.terms, drawn);
}

Case OwnedCase::copyInto(Terms& terms) const { return copyCase(terms_, case_, terms); }

std::function<std::optional<OwnedCase>()> OwnedCase::candidates() const {
  const auto rest =
      std::make_shared<LazySequence<OwnedCase>>(ownedCandidates(space_, terms_, case_));
  return [rest] { return rest->next(); };
}

}  // namespace impcheck
