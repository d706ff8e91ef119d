#include "language/lowering/translation.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "language/commands/command_parser.hpp"

namespace impcheck {
namespace {

Translation translate(const Construct& row) {
  Translation translation{{row, row.meaning},
                          {row, row.unfolding.empty() ? row.meaning : row.unfolding}};
  for (const WrittenRule& written : row.rules) {
    if (written.name.empty()) break;
    Translation::Rule& rule = translation.rules.emplace_back(Translation::Rule{written.name});
    for (const std::string_view premise : written.premises) {
      if (!premise.empty()) rule.premises.emplace_back(row, premise);
    }
  }
  return translation;
}

}  // namespace

Template::Template(const Construct& row, std::string_view text) {
  const auto refuse = [&](const std::string& why) {
    throw std::logic_error(fmt::format("the row of `{}` has `{}`: {}", row.name, text, why));
  };
  ParseContext context{.equalsCompares = true};
  for (const Hole& hole : row.holes())
    context.given.push_back({terms_.intern(hole.name), hole.sort});
  try {
    const Source source("signature", std::string(text));
    const std::vector<Token> tokens = tokenize(source.text(), Vocabulary::Meanings);
    Diagnostics warnings;
    TokenReader reader(source, tokens, warnings);
    TermBuilder builder(reader, terms_, context);
    root_ = CommandParser(builder).wholeText({}, TextShape::Expression);
    if (!warnings.empty()) refuse(warnings.front().message);
  } catch (const InputError& error) {
    refuse(error.diagnostics().front().message);
  }
  if (terms_.nameCount() > row.holes().size()) refuse("it names a variable that is not a hole");
  forEachNode(terms_, root_, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Num && !terms_.valueOf(node).isSmall())
      refuse("a number is too large");
    // Code that looks for loops, choices or functions in a written term goes by the family.
    const bool isTakenHere = node.kind() == Kind::Break && isLoop(row.kind);
    const Family families = constructOf(node.kind()).family | row.family | Family::Connective;
    if (families != (row.family | Family::Connective) && !isTakenHere)
      refuse(fmt::format("the row must be in the family of `{}`", spellingOf(node.kind())));
  });
}

const Translation& translationOf(Kind kind) {
  static const std::vector<Translation> translations = [] {
    std::vector<Translation> all;
    for (const Construct& row : signature()) {
      if (isDerived(row.kind)) all.push_back(translate(row));
    }
    return all;
  }();
  return translations.at(kind.code - Kind::firstDerived);
}

}  // namespace impcheck
