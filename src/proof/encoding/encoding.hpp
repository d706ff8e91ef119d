#pragma once

#include "language/lowering/lowering.hpp"
#include "proof/encoding/aliasing_case.hpp"
#include "proof/encoding/program.hpp"

namespace impcheck::prove {

/// Whether a call can be written in a claim. Those that model part of a metavariable cannot.
inline bool isWritten(Expr call) {
  return call.pool().functionOf(call).name.find_first_of(".?") == std::string::npos;
}

/// The meaning of a claim's states and expressions in one aliasing case, over symbols for the
/// current state. `programOf` builds on it for commands.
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

  /// The locals that are in scope, by their representatives. Each hides the state's own cell.
  using Locals = std::map<Var, Cell>;

  Encoding(Pool& pool, const Claim& claim, const AliasingCase& aliasing);

  Pool& pool() const { return pool_; }
  const Claim& claim() const { return claim_; }
  const AliasingCase& aliasing() const { return aliasing_; }
  Var representativeOf(Var variable) const;
  const Cell& cellOf(Var variable, const Locals& locals = {}) const;
  /// Those of the named variables come first, in the order of `aliasing().access`.
  const std::vector<Cell>& cells() const { return cells_; }
  /// The same, with each one that a local hides replaced by that.
  std::vector<Cell> cellsUnder(const Locals& locals) const;
  /// The cell of a local that starts while `depth` others of its name are alive. Both programs get
  /// the same one, so that primes tell them apart as they do other variables.
  const Cell& localCell(Var variable, std::size_t depth);
  const std::set<std::string>& names() const { return names_; }
  /// What the symbols mean that no variable of the claim names.
  const std::map<Expr, std::string>& legend() const { return legend_; }
  /// The symbol of each `Num`.
  const std::map<Var, Expr>& numerals() const { return numerals_; }
  Expr stream() const { return stream_; }
  /// Where an expression, taken as a program, leaves its value.
  Expr result() const { return result_; }
  /// The right program's copy of a symbol.
  Expr primed(Expr symbol);

  // These three are null in a claim that has no use for them.
  /// At the end of a run: 0 if it is final, and otherwise the `codeOfRaised` of its ending.
  Expr raised() const { return raised_; }
  /// A code for all that has been printed.
  Expr output() const { return output_; }
  /// How many numbers of the input are left.
  Expr unread() const { return unread_; }
  /// The number that is read when `left` are left.
  Expr inputAt(Expr left) { return unknown("input.item", {left}); }

  bool hasHavoc() const { return hasHavoc_; }
  /// Whether an expression that is not defined throws, as under `errors raise`.
  bool failuresThrow() const { return failuresThrow_; }
  /// Whether a metavariable may use a subscript beyond an array's declared length.
  bool mayOverrun() const { return hasLengths_ && settings_.with.arrays; }

  /// What holds of every state.
  Expr domain() const;
  /// Makes commands encoded later assume `facts`, which hold in every state, after each step.
  void assumeThroughout(Expr facts) { facts_ = facts; }
  /// Those facts, also of the state that is seen under `locals`.
  Expr factsUnder(const Locals& locals) const;

  /// A term of the claim with its derived forms lowered, in `terms()`.
  TermId lowered(TermId term) { return lower(terms_, term, settings_); }
  const Terms& terms() const { return terms_; }
  /// A variable for the encoding's own use, which no term mentions.
  Var privateVariable(std::string_view stem) { return terms_.privateName(stem); }

  Value expression(TermId term, const Locals& locals);
  Value expression(TermId term);
  /// The subscript of a `Cell` or an `AssignCell`, which is defined only within the array's length.
  Value subscript(const Node& access, const Locals& locals);
  /// Whether a condition or an assertion is defined and true.
  Expr satisfied(TermId term);

  /// `term`, or 0 if it is negative under `numbers nat`.
  Expr natural(Expr term) const;
  Expr unknown(const std::string& name, const Exprs& args);

 private:
  /// A new symbol called `name`, with primes added if that name is taken.
  Expr newSymbol(std::string name, bool isArray = false);
  Expr explainedSymbol(const std::string& name, std::string meaning, bool isArray = false);
  void addEffectSymbols();
  Value read(Var variable) const;
  Value with(Var variable, Value value, TermId term);
  Value number(const Node& node);
  Value truth(const Node& node);
  Value array(const Node& node);
  Value operation(const Node& node);
  Value connective(const Node& node);
  Value binder(const Node& node);
  Value unknownExpression(const Node& node);

  Pool& pool_;
  const Claim& claim_;
  /// The claim's arena, with the lowered terms added.
  Terms terms_;
  const Settings& settings_;
  const AliasingCase& aliasing_;
  std::set<std::string> names_;
  std::map<Expr, std::string> legend_;
  std::vector<Cell> cells_;
  std::map<Var, std::size_t> places_;
  std::map<std::pair<Var, std::size_t>, Cell> localCells_;
  std::map<Var, Expr> numerals_;
  Assignment primed_;
  /// The locals around the expression in hand.
  Locals locals_;
  /// The values that enclosing substitutions and binders give to representatives.
  std::map<Var, Value> replaced_;
  std::size_t binders_ = 0;
  bool hasHavoc_ = false;
  bool hasLengths_ = false;
  bool failuresThrow_ = false;
  Expr stream_;
  Expr result_;
  Expr raised_;
  Expr output_;
  Expr unread_;
  Expr facts_;
};

/// A positive number for each name under which a run can be `raised`. Those from that of the
/// unnamed exception on are exceptions.
std::int64_t codeOfRaised(Completion completion, Var exception = unnamedException);

}  // namespace impcheck::prove
