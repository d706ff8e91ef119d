#pragma once

#include <optional>

#include "check/triples/side_claims.hpp"
#include "proof/conditions/conditions.hpp"

namespace impcheck {

/// Settles the verification conditions of an annotated triple, up to the first that fails, and
/// puts what came of them into words.
class AnnotationCheck {
 public:
  struct Failure {
    Condition condition;
    Witness witness;
  };

  explicit AnnotationCheck(SideClaims& claims);

  /// The verdict on all the conditions together, which is that on the annotations as a proof.
  Verdict verdict() const;
  /// The first condition that is refuted, if one is.
  const std::optional<Failure>& failure() const { return failure_; }
  /// Whether the annotations prove the triple, or prove at least its partial form.
  bool provesTriple() const {
    return provesPartialTriple() && provedCount_ == conditions_->list.size();
  }
  bool provesPartialTriple() const;
  /// The invariants and variants that were given, and the conditions that were proved of them.
  NamedValues proof() const;
  /// Which condition does not hold, in which state and why, once the triple has this verdict.
  NamedValues notes(Verdict verdict);

 private:
  std::string describe(const Condition::Mark& mark) const;
  std::string demandOf(const Condition& condition, bool fails) const;
  std::string demandByRole(const Condition& condition, bool fails) const;
  std::string glossaryOf(const Statement& triple) const;
  std::string stateText(NamedValues state, bool partialState) const;
  void addFailure(const Failure& failure, NamedValues& rows) const;
  std::string cause(const Condition& condition, Verdict verdict);

  SideClaims& claims_;
  std::optional<Conditions> conditions_;
  /// Why there are no conditions, or why the failure of one shows nothing.
  std::string_view unchecked_;
  /// How many conditions were proved before the first that was not.
  std::size_t provedCount_ = 0;
  std::optional<Condition> firstOpen_;
  std::optional<Failure> failure_;
  bool cutShort_ = false;
  bool someUnknown_ = false;
};

}  // namespace impcheck
