#pragma once

#include <vector>

#include "testing/generate/function_generator.hpp"
#include "testing/generate/unguided.hpp"

namespace impcheck {

/// Draws expressions of about a given number of nodes.
class ExpressionGenerator {
 public:
  ExpressionGenerator(const CaseSpace& space, Terms& terms, Random& random, NumberSource& numbers,
                      const Palette& palette);

  TermId number(std::size_t nodes, Scope scope);
  /// A number, or now and then a function if those are allowed.
  TermId value(std::size_t nodes, Scope scope);
  /// A closed term to try two functions on.
  TermId argument() { return functions_.argument(); }
  TermId condition(std::size_t nodes, Scope scope);
  /// A small number or a variable, mostly, so that the cells of one program collide.
  TermId subscript(Scope scope);
  /// A number or a condition.
  TermId ofSort(Sort sort, std::size_t nodes, Scope scope) {
    return sort == Sort::Aexp ? number(nodes, scope) : condition(nodes, scope);
  }
  /// `left relation right`, or the nearest to it that the allowed constructs can say.
  TermId compare(Kind relation, TermId left, TermId right);
  /// Whether any condition, and any comparison, can be made from the allowed constructs.
  bool hasConditions() const { return hasComparisons() || !truths_.empty(); }
  bool hasComparisons() const { return !relations_.empty(); }

 private:
  TermId leaf(Scope scope);
  TermId unguided(const UnguidedConstructs& among, std::size_t nodes, Scope scope);
  /// A random odd part of `nodes` that leaves at least one.
  std::size_t split(std::size_t nodes) { return 1 + 2 * random_.below(nodes / 2); }

  Constructs constructs_;
  Terms& terms_;
  Random& random_;
  NumberSource& numbers_;
  const Palette& palette_;
  FunctionGenerator functions_;
  bool hasFunctions_;
  /// An operator is repeated in proportion to its weight.
  std::vector<Kind> operators_;
  std::vector<Kind> relations_;
  std::vector<Kind> connectives_;
  std::vector<Kind> truths_;
  UnguidedConstructs otherNumbers_;
  UnguidedConstructs otherConditions_;
};

}  // namespace impcheck
