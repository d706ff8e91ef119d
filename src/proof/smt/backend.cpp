#include "proof/smt/backend.hpp"

#include <algorithm>

#include "proof/logic/build.hpp"
#include "proof/smt/translation.hpp"

namespace impcheck::smt {
namespace {

using logic::Expr;
using logic::Exprs;

/// For one question in linear arithmetic, which nearly always takes far less.
constexpr unsigned linearLimit = 250'000;

/// The newer arithmetic solver, which is the default, does much work that its limit does not count.
constexpr unsigned simplexSolver = 2;

unsigned clamped(std::uint64_t limit) {
  return static_cast<unsigned>(std::clamp<std::uint64_t>(limit, 1, INT32_MAX));
}

void configure(z3::solver& solver, unsigned limit) {
  solver.set("rlimit", limit);
  solver.set("ctrl_c", false);
}

/// The unknowns of a formula.
z3::expr_vector constantsOf(const z3::expr& formula) {
  z3::expr_vector found(formula.ctx());
  std::set<unsigned> seen;
  for (std::vector<z3::expr> pending{formula}; !pending.empty();) {
    const z3::expr next = pending.back();
    pending.pop_back();
    if (!seen.insert(next.id()).second || !next.is_app()) continue;
    if (next.is_const() && next.is_int() && !next.is_numeral()) found.push_back(next);
    for (unsigned i = 0; i < next.num_args(); ++i) pending.push_back(next.arg(i));
  }
  return found;
}

/// Z3 4.8.12 gives wrong answers when it eliminates a quantifier with a division under it.
bool dividesUnderAQuantifier(const Exprs& formulas) {
  const Exprs binders = partsOf(formulas, [](Expr part) { return part.op() >= logic::Op::Forall; });
  return !partsOf(binders, &Expr::isDivision).empty();
}

}  // namespace

struct Backend::Z3 {
  z3::context context;
  Translation linear{context, Translation::Mode::Functions};
  Translation exact{context, Translation::Mode::Exact};
  std::optional<z3::solver> solver;
  z3::expr_vector switches{context};
  /// A solver that was cut short is not trusted with another question.
  bool spent = true;
  std::uint64_t work = 0;

  RawReply replyOf(z3::solver& asked, const z3::expr_vector& assumptions,
                   Translation& translation) {
    RawReply reply;
    z3::check_result result = z3::unknown;
    try {
      result = asked.check(assumptions);
    } catch (const z3::exception&) {
      return reply;
    }
    count(asked.statistics());
    if (result == z3::sat) {
      reply.answer = Answer::Satisfiable;
      reply.model = [model = asked.get_model(), &translation](Expr term) {
        return integerOf(model.eval(translation(term), true));
      };
    } else if (result == z3::unsat) {
      reply.answer = Answer::Unsatisfiable;
      if (assumptions.empty()) return reply;
      for (const z3::expr& used : asked.unsat_core())
        reply.core.push_back(static_cast<std::size_t>(used.decl().name().to_int()));
    }
    return reply;
  }

  void count(const z3::stats& statistics) {
    for (unsigned i = 0; i < statistics.size(); ++i) {
      if (statistics.key(i) != "rlimit count") continue;
      work = statistics.is_uint(i) ? statistics.uint_value(i)
                                   : static_cast<std::uint64_t>(statistics.double_value(i));
    }
  }
};

Backend::Backend(logic::Pool& pool) : pool_(pool), z3_(std::make_unique<Z3>()) {}
Backend::~Backend() = default;

std::uint64_t Backend::work() const { return z3_->work; }

void Backend::start(const Exprs& hypotheses) {
  z3::context& context = z3_->context;
  if (std::exchange(z3_->spent, false)) {
    z3_->solver.emplace(context, z3::solver::simple());
    configure(*z3_->solver, linearLimit);
    z3_->solver->set("arith.solver", simplexSolver);
  } else {
    z3_->solver->pop();
  }
  z3_->solver->push();
  z3_->switches.resize(0);
  for (const Expr hypothesis : hypotheses) {
    const auto place = static_cast<int>(z3_->switches.size());
    z3_->switches.push_back(context.constant(context.int_symbol(place), context.bool_sort()));
    z3_->solver->add(z3::implies(z3_->switches.back(), z3_->linear(hypothesis)));
  }
}

void Backend::add(Expr formula) { z3_->solver->add(z3_->linear(formula)); }

RawReply Backend::checkLinear(Expr also) {
  if (z3_->spent) return {};
  if (also) {
    z3_->solver->push();
    add(also);
  }
  RawReply reply = z3_->replyOf(*z3_->solver, z3_->switches, z3_->linear);
  z3_->spent = reply.answer == Answer::Unknown;
  if (also && !z3_->spent) z3_->solver->pop();
  return reply;
}

RawReply Backend::checkExact(const Exprs& formulas, std::uint64_t limit) {
  z3::context& context = z3_->context;
  const bool quantified = allOf(pool_, formulas).has(logic::Trait::Quantified);
  const auto tactic = [&](const char* name) { return z3::tactic(context, name); };
  const z3::tactic prepare = tactic("simplify") & tactic("propagate-values") & tactic("solve-eqs");
  z3::params params(context);
  params.set("arith.solver", simplexSolver);
  const z3::tactic core = z3::with(tactic("smt"), params);
  // Z3's default strategies switch methods by the clock, which is not reproducible.
  std::vector<z3::tactic> methods{prepare & core};
  if (!quantified) methods.push_back(prepare & tactic("qfnra-nlsat"));
  if (quantified && !dividesUnderAQuantifier(formulas))
    methods.insert(methods.begin(), prepare & tactic("qsat"));
  RawReply reply;
  for (std::size_t i = 0; i < methods.size() && reply.answer == Answer::Unknown; ++i) {
    z3::solver solver = methods[i].mk_solver();
    configure(solver, clamped(limit / methods.size()));
    for (const Expr formula : formulas) solver.add(z3_->exact(formula));
    reply = z3_->replyOf(solver, z3::expr_vector(context), z3_->exact);
  }
  return reply;
}

HornReply Backend::solve(const HornClauses& clauses, std::uint64_t limit, bool exact) {
  // Spacer obeys only a context's limit, so it gets a context of its own.
  z3::context context;
  context.set("rlimit", static_cast<int>(clamped(limit)));
  Translation translation(context, exact ? Translation::Mode::Exact : Translation::Mode::Constants);
  z3::fixedpoint spacer(context);
  z3::params params(context);
  params.set("engine", "spacer");
  // These transformations change the relations, so their solutions could not be read back.
  for (const char* name : {"xform.slice", "xform.inline_linear", "xform.inline_eager"})
    params.set(name, exact);
  spacer.set(params);

  std::vector<z3::func_decl> relations;
  const auto declare = [&](std::size_t arity) {
    z3::sort_vector domain(context);
    while (domain.size() < arity) domain.push_back(context.int_sort());
    const std::string name = "relation!" + std::to_string(relations.size());
    relations.push_back(context.function(name.c_str(), domain, context.bool_sort()));
    spacer.register_relation(relations.back());
  };
  for (const Exprs& parameters : clauses.parameters) declare(parameters.size());
  declare(0);
  const auto applied = [&](std::size_t relation, const Exprs& args) {
    z3::expr_vector translated(context);
    for (const Expr arg : args) translated.push_back(translation(arg));
    return relations[relation](translated);
  };
  HornReply reply;
  try {
    for (const HornClauses::Clause& clause : clauses.clauses) {
      z3::expr body = translation(clause.constraint);
      if (clause.from) body = applied(*clause.from, clauses.parameters[*clause.from]) && body;
      z3::expr rule =
          z3::implies(body, applied(clause.to.value_or(relations.size() - 1), clause.arguments));
      const z3::expr_vector unknowns = constantsOf(rule);
      if (!unknowns.empty()) rule = z3::forall(unknowns, rule);
      spacer.add_rule(rule, context.str_symbol("clause"));
    }
    z3::expr query = relations.back()();
    const z3::check_result reached = spacer.query(query);
    if (reached == z3::sat) reply.answer = Answer::Unsatisfiable;
    if (reached != z3::unsat) return reply;
    for (std::size_t i = 0; i < clauses.parameters.size() && !exact; ++i) {
      reply.solution.push_back(
          readBack(spacer.get_cover_delta(-1, relations[i]), pool_, clauses.parameters[i]));
    }
    reply.answer = Answer::Satisfiable;
  } catch (const z3::exception&) {
    reply.answer = Answer::Unknown;
  }
  return reply;
}

std::string Backend::script(const Exprs& formulas) {
  z3::solver solver(z3_->context, z3::solver::simple());
  for (const Expr formula : formulas) solver.add(z3_->exact(formula));
  return "(set-logic ALL)\n" + solver.to_smt2("unsat");
}

std::string solverVersion() {
  unsigned release = 0;
  unsigned feature = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&release, &feature, &build, &revision);
  return std::to_string(release) + "." + std::to_string(feature) + "." + std::to_string(build);
}

void limitSolverMemory(unsigned megabytes) {
  z3::set_param("memory_max_size", static_cast<int>(megabytes));
}

}  // namespace impcheck::smt
