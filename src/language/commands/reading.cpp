#include "language/commands/reading.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "language/commands/command_parser.hpp"
#include "language/messages/limits.hpp"
#include "language/reading/doubtful_names.hpp"
#include "language/terms/annotations.hpp"
#include "language/tokens/doubtful_comments.hpp"

namespace impcheck {
TermId readTerm(const Source& source, Terms& terms, Diagnostics& warnings,
                const ReadOptions& options) {
  const std::vector<Token> tokens = tokenize(source.text());
  TokenReader reader(source, tokens, warnings);
  const ParseContext context{.standsAlone = true,
                             .inputs = options.inputs,
                             .settings = options.settings,
                             .isRun = options.isRun,
                             .hasInput = options.hasInput,
                             .isPart = options.isPart,
                             .greedyBodies = options.greedyBodies,
                             .transcript = options.transcript};
  TermBuilder builder(reader, terms, context);
  warnOfCodeInComments(reader);
  const TermId term = CommandParser(builder).wholeText(options.sort, options.beside);

  std::vector<Var> inputs;
  for (const auto& input : options.inputs) inputs.push_back(terms.intern(input.first));
  const TermId plain = options.transcript != nullptr ? withoutAnnotations(terms, term) : term;
  const VarSet given(std::move(inputs));
  warnOfNames(terms, {freeVariables(terms, plain), modifiedVariables(terms, plain), given, given},
              {&reader, 1});
  return options.transcript != nullptr ? term : instantiate(terms, term, {}, {});
}

std::vector<Var> readVariables(const Source& source, Terms& terms) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  std::vector<Var> variables;
  do {
    variables.push_back(terms.intern(reader.name(reader.expect(Symbol::Name, "a variable"))));
  } while (reader.accept(Symbol::Comma));
  reader.expect(Symbol::End, "`,` between variables");
  return variables;
}

}  // namespace impcheck
