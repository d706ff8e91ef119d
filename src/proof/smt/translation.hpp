#pragma once

#include <z3++.h>

#include "proof/logic/expr.hpp"

namespace impcheck::smt {

/// Translates expressions into Z3's, with a cache.
class Translation {
 public:
  /// What becomes of products, quotients and calls.
  enum class Mode : std::uint8_t {
    Exact,      ///< Z3's own arithmetic; only calls are uninterpreted
    Functions,  ///< uninterpreted functions of their arguments
    Constants,  ///< an unknown each
  };

  Translation(z3::context& context, Mode mode) : context_(context), mode_(mode) {}
  z3::expr operator()(logic::Expr expr);

 private:
  z3::expr translate(logic::Expr expr);
  z3::expr division(logic::Expr expr);
  z3::expr application(const std::string& name, const z3::expr_vector& args);

  z3::context& context_;
  Mode mode_;
  std::unordered_map<std::uint32_t, z3::expr> known_;
};

Integer integerOf(const z3::expr& numeral);

/// Reads back a formula of linear arithmetic whose free variable i is `parameters[i]`.
/// Throws `Intractable` at anything else.
logic::Expr readBack(const z3::expr& expr, logic::Pool& pool, const logic::Exprs& parameters);

}  // namespace impcheck::smt
