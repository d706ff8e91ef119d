#include <fmt/core.h>

#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "properties/definitions.hpp"
#include "properties/dialect_printer.hpp"
#include "properties/property_checker.hpp"

namespace impcheck {
namespace {

class Leaves final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& /*budget*/) override {
    for (const TermId expression : tried.bindings) {
      std::size_t leaves = 0;
      std::size_t operators = 0;
      for (const Node& node : subject().nodes(terms(), expression)) {
        leaves += arity(node.kind()) == 0 ? 1 : 0;
        operators += arity(node.kind()) > 0 ? arity(node.kind()) - 1 : 0;
      }
      if (leaves == operators + 1) continue;
      if (Witness* witness = note(Finding::Fails)) {
        witness->difference = fmt::format("{} has {} leaves and {} binary operators",
                                          print(terms(), expression), leaves, operators);
      }
    }
  }
};

/// What is wrong with reading `text` as `term`; empty if nothing is.
std::string problemReading(const std::string& text, Terms& terms, TermId term, bool greedyBodies) {
  try {
    Diagnostics warnings;
    const TextShape beside =
        terms.sortOf(term) == Sort::Com ? TextShape::Command : TextShape::Expression;
    // The reader measures its whole arena, and this one holds thousands of small terms.
    Terms own;
    const TermId root = readTerm(Source("text", text), own, warnings,
                                 {.greedyBodies = greedyBodies, .beside = beside});
    const TermId read = copyTerm(own, root, terms);
    if (!sameTerm(terms, read, term)) return "it is read as " + print(terms, read);
    return warnings.empty() ? "" : "reading it warns: " + warnings.front().message;
  } catch (const InputError& error) {
    return "it cannot be read: " + error.diagnostics().front().message;
  }
}

class Dialects final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& /*budget*/) override {
    const TermId command = tried.bindings.front();
    for (const Dialect& dialect : allDialects()) {
      const ScratchTerms scratch(terms());
      const std::string text = printIn(dialect, terms(), command, subject().spelling);
      const std::string problem = problemReading(text, terms(), command, false);
      if (problem.empty()) continue;
      if (Witness* witness = note(Finding::Fails)) {
        witness->details.emplace_back("style", dialect.name);
        witness->details.emplace_back("printed", text);
        witness->difference = problem;
      }
    }
  }
};

class RoundTrip final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 private:
  void check(const Case& tried, const Budget& /*budget*/) override {
    for (const TermId term : tried.bindings) {
      const std::string text = print(terms(), term, subject().spelling);
      std::string problem = problemReading(text, terms(), term, false);
      if (problem.empty() && terms().sortOf(term) == Sort::Com)
        problem = problemReading(text, terms(), term, true);
      if (problem.empty()) continue;
      if (Witness* witness = note(Finding::Fails)) {
        witness->details.emplace_back("printed", text);
        witness->difference = problem;
      }
    }
  }
};

}  // namespace

Property leavesProperty() {
  const auto restate = [](Property& property, const Settings& settings) {
    if (!settings.with.sugar) return;
    property.statement =
        "an expression has one more leaf than binary operators, where a conditional counts as two";
  };
  return {.name = "leaves",
          .statement = "an expression has one more leaf than binary operators",
          .given = {{"a", Sort::Aexp}, {"b", Sort::Bexp}},
          .makeChecker = PropertyChecker::make<Leaves>,
          .restate = restate};
}

Property roundTripProperty() {
  return {"round-trip",
          "parsing a printed term gives the term",
          {{"c", Sort::Com}, {"a", Sort::Aexp}, {"b", Sort::Bexp}},
          PropertyChecker::make<RoundTrip>};
}

Property dialectsProperty() {
  return {"dialects",
          "parsing a command printed in any course's style gives the command",
          {{"c", Sort::Com}},
          PropertyChecker::make<Dialects>};
}

}  // namespace impcheck
