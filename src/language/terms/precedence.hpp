#pragma once

#include "language/terms/term.hpp"

/// How tightly each operator binds, loosest first. The parser and the printer both follow it.
namespace impcheck::precedence {

constexpr int binder = -1;
constexpr int implication = 0;
constexpr int disjunction = 1;
constexpr int conjunction = 2;
constexpr int negation = 3;
constexpr int comparison = 4;
constexpr int sum = 5;
constexpr int product = 6;
constexpr int sign = 7;
constexpr int application = 8;
constexpr int atom = 9;

constexpr int of(Kind kind) {
  switch (kind) {
    case Kind::Fun:
    case Kind::Let:
    case Kind::Forall:
    case Kind::Exists: return binder;
    case Kind::Implies: return implication;
    case Kind::Or: return disjunction;
    case Kind::And: return conjunction;
    case Kind::Not: return negation;
    case Kind::Add:
    case Kind::Sub: return sum;
    case Kind::Mul:
    case Kind::Div:
    case Kind::Mod: return product;
    case Kind::Neg: return sign;
    case Kind::App: return application;
    default: return isComparison(kind) ? comparison : atom;
  }
}

}  // namespace impcheck::precedence
