#pragma once

#include <vector>

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// The header of a procedure as it was written.
struct ProcedureHeader {
  Heading heading;
  std::vector<Var> parameters;
  /// Whether all the variables of its body are its own, as in `procedure p(x; y)`.
  bool ownsVariables = false;
  /// Whether it has a type, so that it may give its value by assigning to its name, as in Pascal.
  bool hasType = false;
};

/// A `Declaration` for `listOf`. Its result parameters become locals.
Node declareProcedure(TermBuilder& builder, const ProcedureHeader& header, TermId body);

/// Checks each call of `command` against its procedure, and has it fetch the results. A `return`
/// outside all procedures becomes `halt`.
TermId resolveCalls(TermBuilder& builder, TermId command);

}  // namespace impcheck
