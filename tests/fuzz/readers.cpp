#include "fuzz/readers.hpp"

#include <array>
#include <stdexcept>

#include "courses/derivation_files/steps_file.hpp"
#include "courses/lint/lint.hpp"
#include "courses/protocols/json_protocol.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/claims/claim_file.hpp"
#include "language/commands/reading.hpp"
#include "language/formatting/formatting.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/rule_files/rule_file.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {
namespace {

void insist(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error(what);
}

/// Once a text has been read, an `InputError` from `work` on it is a fault, unless it is about a
/// limit, which the canonical form may pass.
template <class Work>
void withoutRefusal(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    const std::string& message = error.diagnostics().front().message;
    insist(message.find("the limit of") != std::string::npos, error.what());
  }
}

void formatAndLint(const Source& source) {
  Diagnostics warnings;
  const std::string once = canonicalText(source, warnings);
  insist(canonicalText(Source(source.name(), once), warnings) == once,
         "fmt changes its own output:\n" + once);
  lint(source);
}

void program(std::string_view bytes) {
  const Source source("fuzz.imp", bytes);
  Terms terms;
  Diagnostics warnings;
  const TermId term = readTerm(source, terms, warnings);
  withoutRefusal([&] {
    const std::string text = print(terms, term);
    const TermId again = readTerm(Source("printed", text), terms, warnings, {terms.sortOf(term)});
    insist(sameTerm(terms, term, again), "this is not read as printed: " + text);
    // `claim - 1` is an expression too, but `fmt` and `lint` take such a text for a claim file.
    if (!startsLikeClaimFile(source)) formatAndLint(source);
  });
  readTerm(source, terms, warnings, {.greedyBodies = true});
}

void claims(std::string_view bytes) {
  const Source source("fuzz.claims", bytes);
  Diagnostics warnings;
  readClaims(source, {}, warnings);
  withoutRefusal([&] { formatAndLint(source); });
}

void rules(std::string_view bytes) {
  Diagnostics warnings;
  readRules(Source("fuzz.rules", bytes), {}, warnings);
}

void derivations(std::string_view bytes) {
  Diagnostics warnings;
  insist(!readDerivations(Source("fuzz.steps", bytes), {}, warnings).empty(), "no derivation");
}

void state(std::string_view bytes) {
  Terms terms;
  const auto values = readState(Source("--state", bytes), terms, false);
  std::string text;
  for (const auto& [variable, value] : values)
    text += terms.name(variable) + "=" + textOf(value) + ",";
  withoutRefusal([&] { insist(readState(Source("printed", text), terms, false) == values, text); });
}

void reply(std::string_view bytes) {
  const Answer json = readJsonAnswer(bytes);
  for (const auto& entry : json.state)
    insist(Integer::parse(entry.second).has_value(), entry.second);
  insist((json.type == Answer::Type::Garbage) != json.problem.empty(), "garbage needs a reason");
  for (const auto& entry : readTextAnswer(bytes, {.variables = {"x", "y'"}}).state) {
    insist(entry.first == "x" || entry.first == "y'", "nobody asked for " + entry.first);
  }
}

}  // namespace

bool FuzzedReader::accepts(std::string_view bytes) const {
  try {
    read(bytes);
    return true;
  } catch (const InputError& error) {
    constexpr std::size_t longest = 2000;
    for (const Diagnostic& diagnostic : error.diagnostics()) {
      const std::string text = render(diagnostic);
      insist(!diagnostic.message.empty() && !diagnostic.file.empty(),
             "no cause or place in " + text);
      insist(text.size() < longest && text.find('\x1B') == std::string::npos,
             "not a plain excerpt: " + text);
    }
    return false;
  }
}

std::span<const FuzzedReader> fuzzedReaders() {
  static constexpr auto readers = std::to_array<FuzzedReader>({{"programs", program},
                                                               {"claims", claims},
                                                               {"rules", rules},
                                                               {"derivations", derivations},
                                                               {"states", state},
                                                               {"replies", reply}});
  return readers;
}

}  // namespace impcheck
