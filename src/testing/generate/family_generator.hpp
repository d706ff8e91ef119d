#pragma once

#include <array>
#include <vector>

#include "testing/generate/expression_generator.hpp"

namespace impcheck {

class CommandGenerator;

/// Draws the commands of the wider language, from `locals` to `procedures`.
///
/// From the grammar alone, few handlers would catch anything and few procedures would be called. So
/// a construct has what it waits for planted somewhere in its body: a `throw` in a `try`, a jump in
/// a loop, a call under a declaration, a use of a local in its block.
class FamilyGenerator {
 public:
  /// `commands` draws the parts, and need not be constructed yet.
  FamilyGenerator(const CaseSpace& space, Terms& terms, Random& random, CommandGenerator& commands,
                  ExpressionGenerator& expressions, const Palette& palette);

  bool isPossible() const { return !recipes_.empty(); }
  bool guides(Kind kind) const;
  /// Of many families a case mostly uses a few, so that those meet often.
  void startCase();
  /// `noTerm` if it is the turn of the core.
  TermId command(std::size_t nodes, Scope scope);
  /// A command that often has a jump, where those are allowed.
  TermId loopBody(std::size_t nodes, Scope scope);

 private:
  struct Recipe {
    Kind kind;
    /// Gives `noTerm` if the scope has no room for the construct.
    TermId (FamilyGenerator::*draw)(Kind kind, std::size_t nodes, Scope scope);
    std::size_t fewestNodes;
    /// Against 100 for the core: in a small command, and in one that has room for a loop.
    std::array<std::size_t, 2> weights;
  };

  bool uses(Kind kind) const { return inUse_.has(kind); }
  std::size_t weightOf(const Recipe& recipe, std::size_t nodes, Scope scope) const;
  Var variableOf(VarMask among) { return palette_.at(pickOne(among, random_)); }
  std::size_t fewNodes(std::size_t nodes);
  TermId followed(TermId first, std::size_t nodes, Scope scope);
  TermId sometimes(TermId command, Scope scope);
  TermId plant(TermId seed, TermId command);
  TermId around(TermId seed, std::size_t nodes, Scope scope);

  TermId simple(Kind kind, std::size_t nodes, Scope scope);
  TermId store(VarMask numbers, std::size_t nodes, Scope scope);
  TermId assignCell(Kind kind, std::size_t nodes, Scope scope);
  TermId assignAll(Kind kind, std::size_t nodes, Scope scope);
  TermId local(Kind kind, std::size_t nodes, Scope scope);
  TermId useOf(VarMask variable, Scope scope);
  TermId ending(Kind kind, Scope scope);
  TermId anyEnding(Scope scope);
  TermId abrupt(Kind kind, std::size_t nodes, Scope scope);
  TermId handler(Kind kind, std::size_t nodes, Scope scope);

  // These are in family_loops.cpp.
  TermId forLoop(Kind kind, std::size_t nodes, Scope scope);
  TermId doWhile(Kind kind, std::size_t nodes, Scope scope);
  TermId guardedIf(Kind kind, std::size_t nodes, Scope scope);
  TermId guardedDo(Kind kind, std::size_t nodes, Scope scope);

  // These are in family_procedures.cpp. A procedure is one bit of a mask.
  TermId procedures(Kind kind, std::size_t nodes, Scope scope);
  Node declaration(VarMask procedure, VarMask recursive, std::size_t nodes, Scope scope);
  TermId recursiveBody(VarMask counter, VarMask callee, std::size_t nodes, Scope scope);
  TermId callOf(VarMask procedure, Scope scope, TermId firstArgument = noTerm);
  TermId call(Kind kind, std::size_t nodes, Scope scope);

  const CaseSpace& space_;
  Terms& terms_;
  Random& random_;
  CommandGenerator& commands_;
  ExpressionGenerator& expressions_;
  const Palette& palette_;
  std::vector<Recipe> recipes_;
  std::vector<bool Extensions::*> words_;
  Constructs inUse_;
  /// Within a case each name has one number of parameters, so a call fits under every `scope`.
  std::array<std::size_t, 2> parameters_{1, 0};
};

}  // namespace impcheck
