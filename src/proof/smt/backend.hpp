#pragma once

#include <memory>
#include <optional>

#include "proof/logic/evaluation.hpp"

namespace impcheck::smt {

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct RawReply {
  Answer answer = Answer::Unknown;
  /// If satisfiable: the model.
  logic::Evaluation::Lookup model;
  /// If unsatisfiable: the indices of the hypotheses that were needed.
  std::vector<std::size_t> core;
};

/// Horn clauses with at most one relation in each body.
struct HornClauses {
  /// `from(its parameters) and constraint => to(arguments)`. No `to` means `false`.
  struct Clause {
    std::optional<std::size_t> from;
    logic::Expr constraint;
    std::optional<std::size_t> to;
    logic::Exprs arguments;
  };
  /// The symbols that each relation is over.
  std::vector<logic::Exprs> parameters;
  std::vector<Clause> clauses;
};

struct HornReply {
  /// `Satisfiable` means that the clauses have a solution.
  Answer answer = Answer::Unknown;
  logic::Exprs solution;
};

/// The interface to Z3. Each query has a limit in Z3's resource units, which unlike a time limit
/// gives the same answer on every machine.
class Backend {
 public:
  explicit Backend(logic::Pool& pool);
  ~Backend();

  /// Starts a question in linear arithmetic, to which products, quotients and calls are
  /// uninterpreted.
  void start(const logic::Exprs& hypotheses);
  void add(logic::Expr formula);
  /// Checks what was added, with `also` assumed for this query only.
  RawReply checkLinear(logic::Expr also = {});

  /// Asks in full arithmetic, with quantifiers. Only calls are uninterpreted.
  RawReply checkExact(const logic::Exprs& formulas, std::uint64_t limit);
  /// Asks Spacer. Products, quotients and calls are unknowns unless `exact`.
  HornReply solve(const HornClauses& clauses, std::uint64_t limit, bool exact = false);
  /// What `checkExact` would ask, in SMT-LIB.
  std::string script(const logic::Exprs& formulas);

  /// The resource units used so far.
  std::uint64_t work() const;

 private:
  struct Z3;
  logic::Pool& pool_;
  std::unique_ptr<Z3> z3_;
};

/// Such as "4.8.12".
std::string solverVersion();

/// Makes Z3 give up rather than use more memory, in the whole process.
void limitSolverMemory(unsigned megabytes);

}  // namespace impcheck::smt
