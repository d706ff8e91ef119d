#pragma once

#include "language/lowering/lowering.hpp"
#include "proof/encoding/aliasing_case.hpp"
#include "proof/encoding/program.hpp"

namespace impcheck::prove {

/// Whether a call can be written in a claim. Those that model part of a metavariable cannot.
inline bool isWritten(Expr call) {
  return call.pool().functionOf(call).name.find_first_of(".?") == std::string::npos;
}

/// The meaning of a claim's terms in one aliasing case, over symbols for the current state.
///
/// A metavariable is an uninterpreted function of the variables that it may read. Choices, also
/// those inside a metavariable, are read from a stream whose position is one more symbol.
/// Throws `Intractable` at what it cannot express.
class Encoding {
 public:
  /// A term or a formula, which means something only where `defined` holds.
  struct Value {
    Expr expr;
    Expr defined;
  };
  /// The symbols of a variable, or of a region, whose one value encodes all its variables.
  struct Cell {
    Expr value;
    Expr set;  ///< 1 if the variable is set and 0 if not; null unless under `unset stuck`
    Access access;
  };

  Encoding(Pool& pool, const Claim& claim, const AliasingCase& aliasing);

  Pool& pool() const { return pool_; }
  const Claim& claim() const { return claim_; }
  const Cell& cellOf(Var variable) const { return cells_[places_.at(variable)]; }
  const std::vector<Cell>& cells() const { return cells_; }
  const std::set<std::string>& names() const { return names_; }
  /// The symbol of each `Num`.
  const std::map<Var, Expr>& numerals() const { return numerals_; }
  Expr stream() const { return stream_; }
  /// Where an expression, taken as a program, leaves its value.
  Expr result() const { return result_; }
  /// The right program's copy of a symbol.
  Expr primed(Expr symbol);

  /// What holds of every state.
  Expr domain() const;
  /// Makes commands encoded later assume `facts`, which hold in every state, after each step.
  void assumeThroughout(Expr facts) { facts_ = facts; }

  /// A term of the claim with its derived forms lowered, in `terms()`.
  TermId lowered(TermId term) { return lower(terms_, term, settings_); }
  const Terms& terms() const { return terms_; }

  Value expression(TermId term);
  /// Whether a condition or an assertion is defined and true.
  Expr satisfied(TermId term);
  Program program(TermId term);

 private:
  /// A new symbol called `name`, with primes added if that name is taken.
  Expr newSymbol(std::string name);
  Var representativeOf(Var variable) const;
  Value read(Var variable) const;
  Value with(Var variable, Value value, TermId term);
  Value number(const Node& node);
  Value truth(const Node& node);
  Value operation(const Node& node);
  Value connective(const Node& node);
  Value binder(const Node& node);
  Value unknownExpression(const Node& node);
  Expr natural(Expr term) const;
  Expr unknown(const std::string& name, const Exprs& args);

  Program command(TermId term);
  Program action(TermId source, std::vector<Program> steps) const;
  Program assignment(Expr symbol, Value value) const;
  Program loop(TermId source, Value guard, Program body) const;
  Program unknownCommand(TermId term);

  Pool& pool_;
  const Claim& claim_;
  /// The claim's arena, with the lowered terms added.
  Terms terms_;
  const Settings& settings_;
  const AliasingCase& aliasing_;
  std::set<std::string> names_;
  std::vector<Cell> cells_;
  std::map<Var, std::size_t> places_;
  std::map<Var, Expr> numerals_;
  Assignment primed_;
  /// The values that enclosing substitutions and binders give to representatives.
  std::map<Var, Value> replaced_;
  std::size_t binders_ = 0;
  std::size_t steps_ = 0;
  Expr stream_;
  Expr result_;
  Expr facts_;
};

}  // namespace impcheck::prove
