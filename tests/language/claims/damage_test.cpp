// Real inputs with one token dropped, doubled or swapped for a look-alike. The result must be one
// error, a warning, or something that prints differently: no text is passed over in silence.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>
#include <regex>

#include "base/unicode.hpp"
#include "courses/derivation_files/steps_file.hpp"
#include "courses/submissions/assignment.hpp"
#include "language/claims/claim_file.hpp"
#include "language/commands/reading.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "loading/load.hpp"
#include "semantics/rule_files/rule_file.hpp"
#include "semantics/runtime/state_text.hpp"
#include "support/soak.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

/// All that a text was read as. Throws `InputError`.
using TextReader = std::function<std::string(const Source& source, Diagnostics& warnings)>;

std::string printed(const Terms& terms, TermId term) {
  return term == noTerm ? "-" : print(terms, term);
}

std::string printed(const Claim& claim) {
  std::string text =
      fmt::format("{} {} {} {} {} {} {}\n", claim.name, describe(claim.settings.with),
                  print(claim.terms, claim.given), static_cast<int>(claim.statement.form),
                  static_cast<int>(claim.expect), claim.moduloTermination, claim.contrastCalls);
  for (const auto& [name, value] : changedSettings(claim.settings)) text += name + value;
  for (const TermId term : claim.allTerms()) text += print(claim.terms, term) + "\n";
  for (const Var variable : claim.observe) text += claim.terms.name(variable) + ",";
  return text;
}

std::string printed(const RuleTerm& form) {
  std::string text = fmt::format("({} {} {} {} {}", static_cast<int>(form.op), form.kind.code,
                                 static_cast<int>(form.sort), form.letter, form.number.toString());
  for (const RuleTerm& part : form.parts) text += printed(part);
  return text + ")";
}

std::string printed(const Terms& terms, const WrittenConfiguration& written) {
  std::string text =
      fmt::format("<{} {} {}", printed(terms, written.term), written.hasState, written.arbitrary);
  for (const auto& [variable, value] : written.values)
    text += terms.name(variable) + "=" + textOf(value);
  return text + ">";
}

std::string readAsProgram(const Source& source, Diagnostics& warnings) {
  Terms terms;
  const TermId term = readTerm(source, terms, warnings);
  return print(terms, term);
}

std::string readAsClaims(const Source& source, Diagnostics& warnings) {
  std::string text;
  for (const Claim& claim : readClaims(source, {}, warnings)) text += printed(claim);
  return text;
}

std::string readAsAssignment(const Source& source, Diagnostics& warnings) {
  std::string text;
  for (const Exercise& task : readAssignment(systemFiles(), source, {}, warnings).exercises) {
    text += fmt::format("{} {} {} {} {} {} {}", printed(task.claim),
                        static_cast<int>(task.question), task.points,
                        fmt::join(task.limits.forbidden, ","), fmt::join(task.limits.required, ","),
                        task.limits.nodes.value_or(0), task.limits.notTheReference);
    for (const auto& [variable, value] : task.start.values)
      text += task.claim.terms.name(variable) + textOf(value);
    for (const Integer& number : task.start.input) text += number.toString() + ",";
  }
  return text;
}

std::string readAsRules(const Source& source, Diagnostics& warnings) {
  const RuleSet set = readRules(source, {}, warnings);
  std::string text =
      fmt::format("{} {}", static_cast<int>(set.style), fmt::join(set.written.letters, ";"));
  for (const auto& [name, value] : changedSettings(set.settings)) text += name + value;
  for (const RuleSet::Heading& heading : set.headings) text += heading.name + "\n";
  for (const std::vector<Rule>* rules : {&set.rules, &set.finals}) {
    for (const Rule& rule : *rules) {
      text += fmt::format("{}", fmt::join(rule.letters, ","));
      rule.forEachRoot([&](const RuleTerm& root) { text += printed(root); });
    }
  }
  return text;
}

std::string readAsDerivations(const Source& source, Diagnostics& warnings) {
  std::string text;
  for (const WrittenDerivation& each : readDerivations(source, {}, warnings)) {
    text += fmt::format(
        "{} {} {} {}\n", each.name, each.arbitraryState, fmt::join(each.rules, ","),
        each.outline ? print(each.terms, *each.outline) : printed(each.terms, each.start));
    for (const WrittenStep& step : each.steps) {
      text += fmt::format("{} {} {} {} {} {}\n", step.from ? printed(each.terms, *step.from) : "",
                          printed(each.terms, step.to), step.count.least, step.count.orMore,
                          fmt::join(step.rules, ","), fmt::join(step.premises, ","));
    }
  }
  return text;
}

struct RealInput {
  std::string name;
  std::string text;
  TextReader read;
};

std::vector<RealInput> realInputs() {
  std::vector<std::filesystem::path> paths;
  for (const char* folder : {"/examples", "/tests/dialects"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(IMPCHECK_SOURCE_DIR + std::string(folder)))
      paths.push_back(entry.path());
  }
  std::sort(paths.begin(), paths.end());
  const std::map<std::string, TextReader> readers{{".imp", readAsProgram},
                                                  {".claims", readAsClaims},
                                                  {".rules", readAsRules},
                                                  {".steps", readAsDerivations}};
  std::vector<RealInput> inputs;
  for (const std::filesystem::path& path : paths) {
    if (!readers.contains(path.extension())) continue;
    const Source source = loadSource(systemFiles(), path);
    // As a program, a text with a contract has that ignored.
    const bool hasContract = path.filename() == "header-with-contract.imp";
    inputs.push_back({path.filename(), std::string(source.text()),
                      looksLikeAssignment(source) ? readAsAssignment
                      : hasContract               ? readAsClaims
                                                  : readers.at(path.extension())});
  }
  return inputs;
}

/// What a token may be mistaken for; empty if nothing is like it.
std::string lookAlikeOf(std::string token, Random& random) {
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"x", "х"},  {"y", "у"},  {"a", "а"},  {"c", "с"}, {"e", "е"},   {"o", "ο"},  {"i", "і"},
      {"s", "ѕ"},  {"P", "Ρ"},  {"x", "X"},  {"n", "N"}, {"N", "n"},   {"0", "O"},  {"1", "l"},
      {"-", "--"}, {"/", "//"}, {"*", "**"}, {";", ":"}, {";", ","},   {",", "."},  {"(", "{"},
      {")", "}"},  {"{", "("},  {"}", ")"},  {"[", "("}, {">=", "=>"}, {":=", "=:"}};
  const std::size_t first = random.below(pairs.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto& [from, to] = pairs[(first + i) % pairs.size()];
    if (const std::size_t place = token.find(from); place != std::string::npos)
      return token.replace(place, from.size(), to);
  }
  return "";
}

struct Damage {
  enum class Kind : std::uint8_t { Dropped, Doubled, Swapped };
  Kind kind;
  std::string token;
  std::string replacement;
  /// The rest of its line on either side.
  std::string before;
  std::string after;

  /// Whether the manual gives the damaged text as another way to write the same thing.
  bool isOnlyAnotherSpelling() const {
    const auto matches = [](const std::string& text, const char* pattern) {
      return std::regex_match(text, std::regex(pattern, std::regex::icase));
    };
    if (matches(before + token + after, " *-+")) return true;  // the bar of a rule has any length
    const bool inLabel =
        matches(before + token + after, R"(->.*\[[a-z, -]*\])") && matches(after, R"([a-z, -]*\])");
    // The title of a program means nothing, and neither does the end of a font in LaTeX.
    if (matches(before + token + after, "program( \\w+(\\(.*\\))?;?)?") && !after.starts_with(" ="))
      return true;
    if (kind == Kind::Dropped && matches(before, R"(.*\\(math|text)\w+\{[^}]*)") &&
        matches(token, "\\}|skip"))
      return true;
    if (kind == Kind::Swapped && roleOfWord(lowerCase(replacement)) != WordRole::None) return true;
    if (kind == Kind::Dropped && (matches(token, R"(od|endif|then|is|int|var|val|⊢|⊨|\\vdash)") ||
                                  (token == "0" && before.ends_with("return "))))
      return true;
    if (kind == Kind::Swapped) {
      const bool endsBinder = token == "," && matches(before, ".*(forall|exists) \\w+");
      return keywordOf(replacement) != Symbol::Name || endsBinder || replacement == "-->" ||
             inLabel || (replacement == "," && before.starts_with("int "));  // the list goes on
    }
    // These may be left out where the text is clear without them.
    if (matches(token, "begin|end|fi|where|state|program") || inLabel) return true;
    if (kind == Kind::Doubled) return token == ";" || before.starts_with("set with");
    if (token == "." || token == ":") return after.empty();
    if (token == ";") {
      return matches(after, R"( *(([;)}{#]|//|\(\*|end|od|fi|else|until).*)?)") ||
             matches(before, R"(.*[;}] *)");
    }
    return matches(before, "(→|->) *") && after.starts_with('[');  // a state that is all updates
  }
};

/// The first damage that a reader takes badly; empty if there is none.
std::string firstFaultAmong(const std::vector<RealInput>& inputs, std::uint64_t least,
                            const Soak& soak) {
  for (std::uint64_t index = 0; soak.reaches(index, least); ++index) {
    Random random(soak.seed(), index);
    const RealInput& input = random.oneOf(inputs);
    const std::vector<Token> tokens = tokenize(input.text);
    const Token token = tokens[random.below(tokens.size() - 1)];
    const std::size_t lineStart = input.text.rfind('\n', token.offset) + 1;
    Damage damage{static_cast<Damage::Kind>(random.below(3)),
                  input.text.substr(token.offset, token.length), "",
                  input.text.substr(lineStart, token.offset - lineStart),
                  input.text.substr(token.end(), input.text.find('\n', token.end()) - token.end())};
    if (damage.kind == Damage::Kind::Doubled)
      damage.replacement = damage.token + " " + damage.token;
    if (damage.kind == Damage::Kind::Swapped)
      damage.replacement = lookAlikeOf(damage.token, random);
    if (damage.replacement.empty()) damage.kind = Damage::Kind::Dropped;
    const std::string where = fmt::format("{}: {}«{}» → «{}»{}", input.name, damage.before,
                                          damage.token, damage.replacement, damage.after);

    Diagnostics usual;
    const std::string clean = input.read(Source(input.name, input.text), usual);
    try {
      Diagnostics warnings;
      const Source damaged(
          input.name,
          std::string(input.text).replace(token.offset, token.length, damage.replacement));
      if (input.read(damaged, warnings) == clean && warnings.size() <= usual.size() &&
          !damage.isOnlyAnotherSpelling())
        return "passed over in silence: " + where;
    } catch (const InputError& error) {
      if (error.diagnostics().size() > 1) return "more than one error: " + where;
    }
  }
  return "";
}

TEST(DamagedInput, GivesOneErrorAWarningOrAnotherTerm) {
  const std::vector<RealInput> inputs = realInputs();
  ASSERT_GE(inputs.size(), 20U);
  EXPECT_EQ(firstFaultAmong(inputs, 2000, Soak()), "");
}

TEST(DamagedInput, CatchesAReaderThatDropsAssertionsInSilence) {
  const auto quiet = [](const Source& source, Diagnostics&) {
    Diagnostics unheard;
    return readAsProgram(source, unheard);
  };
  EXPECT_THAT(firstFaultAmong({{"outline", "x := 1; {x = 1} y := x", quiet}}, 200, Soak()),
              testing::StartsWith("passed over in silence"));
}

TEST(DamagedInput, CatchesAReaderWhoseErrorsCascade) {
  const auto echoing = [](const Source& source, Diagnostics& warnings) {
    try {
      return readAsProgram(source, warnings);
    } catch (const InputError& error) {
      throw InputError(Diagnostics(2, error.diagnostics().front()));
    }
  };
  EXPECT_THAT(firstFaultAmong({{"swap", "t := x; x := y; y := t", echoing}}, 200, Soak()),
              testing::StartsWith("more than one error"));
}

}  // namespace
}  // namespace impcheck
