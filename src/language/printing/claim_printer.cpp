#include "language/printing/claim_printer.hpp"

#include <fmt/core.h>

namespace impcheck {

std::string print(const Terms& terms, const Statement& statement) {
  const std::string left =
      print(terms, statement.annotated == noTerm ? statement.left : statement.annotated);
  const std::string opening = looksLikeClause(left) ? "(" + left + ")" : left;
  switch (statement.form) {
    case Statement::Form::PartialTriple:
      return fmt::format("{{{}}} {} {{{}}}", print(terms, statement.pre), left,
                         print(terms, statement.post));
    case Statement::Form::TotalTriple:
      return fmt::format("[{}] {} [{}]", print(terms, statement.pre), left,
                         print(terms, statement.post));
    case Statement::Form::Equivalent: return opening + " === " + print(terms, statement.right);
    case Statement::Form::Refines: return opening + " [= " + print(terms, statement.right);
    case Statement::Form::Terminates: return fmt::format("terminates ({})", left);
    case Statement::Form::Diverges: return fmt::format("diverges ({})", left);
    case Statement::Form::Deterministic: break;
  }
  return fmt::format("deterministic ({})", left);
}

std::string print(const Terms& terms, std::span<const Metavariable> given) {
  std::string text;
  for (std::size_t i = 0; i < given.size(); ++i) {
    text += (i == 0 ? "" : ", ") + terms.name(given[i].name);
    if (i + 1 == given.size() || given[i + 1].sort != given[i].sort)
      text.append(": ").append(nameOf(given[i].sort));
  }
  return text;
}

}  // namespace impcheck
