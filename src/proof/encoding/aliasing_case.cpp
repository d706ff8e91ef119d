#include "proof/encoding/aliasing_case.hpp"

#include <algorithm>
#include <set>

#include "language/terms/traversal.hpp"
#include "proof/logic/expr.hpp"

namespace impcheck::prove {
namespace {

constexpr std::size_t mostAliasingCases = 600;
constexpr std::size_t mostAccesses = 20'000;

void requireAtMost(std::size_t count, std::size_t most) {
  if (count > most) throw logic::Intractable("the law has too many cases");
}

/// `FV(t)` or `MOD(t)`: the variables that `t` names, and the metavariables that add theirs.
struct Footprint {
  VarSet named;
  Access through;
};
using Disjoint = std::pair<Footprint, Footprint>;

/// Returns nothing if the term has a substitution or a binder, which may remove variables.
std::optional<Footprint> footprintOf(const Terms& terms, const VariablesOf& set) {
  Footprint footprint{set.writtenOnly ? modifiedVariables(terms, set.term)
                                      : freeVariables(terms, set.term)};
  bool exact = true;
  forEachNode(terms, set.term, [&](TermId, const Node& node) {
    exact = exact && node.kind() != Kind::Subst && !isBinder(node.kind());
    if (node.kind() != Kind::Meta) return;
    (set.writtenOnly ? footprint.through.writers : footprint.through.readers) |=
        std::uint64_t{1} << node.metaIndex();
  });
  return exact ? std::optional(footprint) : std::nullopt;
}

class AliasingEnumerator {
 public:
  explicit AliasingEnumerator(const Claim& claim) : claim_(claim) {
    requireAtMost(claim.given.size(), 64);
    for (const SideCondition& condition : claim.where) {
      const auto left = footprintOf(claim.terms, condition.left);
      const auto right = footprintOf(claim.terms, condition.right);
      if (left && right) conditions_.emplace_back(*left, *right);  // ignoring a condition is sound
    }
    for (std::size_t i = 0; i < claim.given.size(); ++i) {
      const Sort sort = claim.given[i].sort;
      if (sort == Sort::Var) variableMetas_.push_back(claim.given[i].name);
      if (sort >= Sort::Aexp) everything_.readers |= std::uint64_t{1} << i;
      if (sort == Sort::Com) everything_.writers |= std::uint64_t{1} << i;
    }
  }

  std::vector<AliasingCase> run() {
    AliasingCase aliasing;
    for (const Var variable : claim_.concreteVariables())
      aliasing.representative[variable] = variable;
    if (everything_.readers != 0) aliasing.regions = maximalAccesses({}, aliasing);
    enumerateAliasings(aliasing, 0);
    return std::move(aliasings_);
  }

 private:
  static bool names(const Footprint& footprint, std::optional<Var> variable,
                    const AliasingCase& aliasing) {
    return std::ranges::any_of(footprint.named, [&](Var named) {
      const auto entry = aliasing.representative.find(named);
      return entry != aliasing.representative.end() && entry->second == variable;
    });
  }

  /// The maximal accesses to a variable that meet every condition. Empty if a condition names the
  /// variable on both sides.
  std::vector<Access> maximalAccesses(std::optional<Var> variable,
                                      const AliasingCase& aliasing) const {
    const bool isHidden =
        variable && claim_.terms.isArray(*variable) && !claim_.settings.with.arrays;
    std::vector<Access> accesses{isHidden ? Access() : everything_};
    for (const auto& [left, right] : conditions_) {
      std::vector<Access> narrowed;
      for (const Footprint* side : {&left, &right}) {
        if (names(*side, variable, aliasing)) continue;
        for (const Access access : accesses) {
          const std::uint64_t readers = access.readers & ~side->through.readers;
          narrowed.push_back({readers, access.writers & readers & ~side->through.writers});
        }
      }
      requireAtMost(narrowed.size(), mostAccesses);
      accesses.clear();
      const auto within = [](Access a, Access b) {
        return (a.readers & ~b.readers) == 0 && (a.writers & ~b.writers) == 0;
      };
      for (const Access access : narrowed) {
        if (std::ranges::any_of(accesses, [&](Access b) { return within(access, b); })) continue;
        std::erase_if(accesses, [&](Access a) { return within(a, access); });
        accesses.push_back(access);
      }
    }
    return accesses;
  }

  /// Enumerates the aliasings: each `Var` from `next` on is either new or equal to an earlier one.
  void enumerateAliasings(AliasingCase aliasing, std::size_t next) {
    requireAtMost(++steps_, mostAccesses * 10);
    std::set<Var> variables;
    for (const auto& entry : aliasing.representative) variables.insert(entry.second);
    if (next == variableMetas_.size()) return assignAccesses(aliasing, variables);
    const Var meta = variableMetas_[next];
    aliasing.representative[meta] = meta;
    enumerateAliasings(aliasing, next + 1);
    for (const Var variable : variables) {
      if (claim_.terms.isArray(variable)) continue;
      aliasing.representative[meta] = variable;
      if (!maximalAccesses(variable, aliasing).empty()) enumerateAliasings(aliasing, next + 1);
    }
  }

  void assignAccesses(const AliasingCase& aliasing, const std::set<Var>& variables) {
    std::vector<AliasingCase> cases{aliasing};
    for (const Var variable : variables) {
      const std::vector<Access> accesses = maximalAccesses(variable, aliasing);
      if (accesses.size() == 1) {
        for (AliasingCase& each : cases) each.access[variable] = accesses.front();
        continue;
      }
      std::vector<AliasingCase> more;
      for (AliasingCase each : cases) {
        for (const Access access : accesses) {
          each.access[variable] = access;
          more.push_back(each);
        }
      }
      cases = std::move(more);
      requireAtMost(cases.size(), mostAliasingCases);
    }
    aliasings_.insert(aliasings_.end(), cases.begin(), cases.end());
    requireAtMost(aliasings_.size(), mostAliasingCases);
  }

  const Claim& claim_;
  std::vector<Disjoint> conditions_;
  std::vector<Var> variableMetas_;
  Access everything_;
  std::vector<AliasingCase> aliasings_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<AliasingCase> aliasingCasesOf(const Claim& claim) {
  return AliasingEnumerator(claim).run();
}

AliasingCase aliasingOf(const Terms& terms, const std::vector<TermId>& roots) {
  AliasingCase aliasing;
  for (const TermId root : roots) {
    for (const Var variable : freeVariables(terms, root)) {
      aliasing.representative[variable] = variable;
      aliasing.access[variable] = {};
    }
  }
  return aliasing;
}

}  // namespace impcheck::prove
