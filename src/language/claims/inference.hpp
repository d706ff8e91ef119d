#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "language/reading/term_builder.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Finds the metavariables that a claim does not declare, as in `while b do c`.
///
/// How a text is parsed depends on the sorts of its names. So the claim is read again each time
/// that a name turns out to stand where no variable can.
class Inference {
 public:
  /// `texts` are all the parts of the claim, and must outlive this object.
  Inference(std::span<const TokenReader> texts, const ParseContext& context)
      : texts_(texts), programs_(context.programs), programNames_(context.programNames) {}

  bool foundAny() const { return !found_.empty(); }
  /// Adds what has been found to the metavariables that are declared, and marks the arrays.
  void addTo(ParseContext& context, Terms& terms) const;

  /// Returns true if `error` gave a new sort, so that the claim must be read again. Otherwise it
  /// may add notes to `error`.
  bool learnFrom(MisplacedName& error, const Claim& claim);
  /// Finds the arrays of a parsed claim, since one of its parts may tell what a name of another
  /// is. Returns true if the claim must be read again.
  bool takeArrays(Claim& claim);
  /// Makes the `expressionLetters` of a parsed claim `Aexp`s, if other metavariables were inferred.
  /// Returns true if the claim must be read again.
  bool takeLetters(const Claim& claim);

  /// The variables `a`, `e` and `E`, with digits or primes, that the claim only ever reads.
  std::vector<Var> expressionLetters(const Claim& claim) const;

 private:
  struct Found {
    Sort sort;
    /// What is wrong with the claim if the name is no metavariable after all.
    Diagnostic otherwise;
  };

  bool isUsedAsNumber(const std::string& name) const;
  std::optional<std::string> whyNoMetavariable(const std::string& name, Sort sort) const;

  std::span<const TokenReader> texts_;
  const NamedPrograms* programs_;
  const Names* programNames_;
  std::map<std::string, Found> found_;
  Names numbers_;
  Names arrays_;
  bool tookLetters_ = false;
};

}  // namespace impcheck
