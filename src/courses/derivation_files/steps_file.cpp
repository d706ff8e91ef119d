#include "courses/derivation_files/steps_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "courses/derivation_files/abbreviations.hpp"
#include "language/messages/suggestion.hpp"
#include "language/reading/doubtful_names.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/doubtful_comments.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {
namespace {

/// Reads the chains of one sequence or tree, and finds its shape from their indentation.
class DerivationReader {
 public:
  DerivationReader(const Source& source, Abbreviations& names, WrittenDerivation& into)
      : source_(source), names_(names), read_(into) {}

  void run(const std::vector<ChainText>& chains) {
    std::vector<std::size_t> indents;
    for (const ChainText& chain : chains) {
      const bool goesOn = !indents.empty() && indents.back() == chain.indent && !read_.bigArrow;
      read_.start = configuration(chain.start, false, likelyShape(chain, goesOn));
      if (read_.start.term == noTerm) {
        fail(chain.start[0], "expected a program with this state, or an arrow before it");
      }
      if (chain.links.empty() && chains.size() > 1) {
        fail(chain.start.back(), "expected an arrow after this, or at the start of the next line");
      }
      addSteps(chain);
      indents.resize(read_.steps.size(), chain.indent);
    }
    if (!read_.bigArrow && isConnected()) std::ranges::fill(indents, 0);
    if (!indents.empty()) nest(indents);
    if (read_.hasPremises() || read_.bigArrow) refuseLongChains(chains);
    if (!read_.roots.empty()) read_.start = read_.steps[read_.roots[0]].from.value();
    nameArbitraryState();
  }

 private:
  [[noreturn]] void fail(const Token& token, std::string message) const {
    throw InputError(source_.error(token.offset, std::move(message)));
  }
  std::string spelling(const Token& token) const { return normalName(textOf(source_, token)); }

  /// `x = 1` is read as an assignment if it follows a command, or leads to a state or to `skip`.
  TextShape likelyShape(const ChainText& chain, bool goesOn) {
    const TermId before = goesOn ? read_.steps.back().to.term : noTerm;
    if (before != noTerm && read_.terms.sortOf(before) == Sort::Com) return TextShape::Command;
    if (chain.links.empty()) return TextShape::Expression;
    const TokenSpan end = chain.links.back().target;
    const auto isSkip = [](const Token& token) { return token.symbol == Symbol::Skip; };
    const bool ends = names_.isState(end) || (end.size() > 1 && names_.isUnknownName(end)) ||
                      std::ranges::any_of(end, isSkip);
    return ends ? TextShape::Command : TextShape::Expression;
  }

  void addSteps(const ChainText& chain) {
    std::optional<WrittenConfiguration> from = read_.start;
    const bool ofCommand = read_.terms.sortOf(read_.start.term) == Sort::Com;
    for (const ChainText::Link& link : chain.links) {
      read_.steps.push_back(
          {.from = std::exchange(from, {}),
           .to = configuration(link.target, ofCommand,
                               ofCommand ? TextShape::Command : TextShape::Expression),
           .count = link.count,
           .rules = link.rules,
           .line = source_.lineOf(link.target[0].offset)});
      read_.bigArrow = read_.bigArrow || link.bigArrow;
    }
  }

  /// `afterCommand` says that a bare name can only be meant as a state.
  WrittenConfiguration configuration(TokenSpan tokens, bool afterCommand, TextShape likely) {
    const Symbol opener = tokens[0].symbol;
    const std::size_t comma = separatingComma(tokens, opener == Symbol::Less ? 0 : 1);
    const bool paired = opener == Symbol::Less || opener == Symbol::OpenAngle ||
                        (opener == Symbol::Open && comma < tokens.size());
    WrittenConfiguration written;
    if (!paired) {
      if (names_.isState(tokens) || (afterCommand && names_.isUnknownName(tokens))) {
        setState(written, names_.state(tokens), tokens[0]);
      } else {
        written.term = term(tokens, likely);
      }
      return written;
    }
    const Symbol closer = tokens.back().symbol;
    if (opener == Symbol::Open ? closer != Symbol::Close
                               : closer != Symbol::Greater && closer != Symbol::CloseAngle) {
      fail(tokens.back(), "expected the configuration's closing bracket here, and then an arrow");
    }
    if (comma < 2 || comma + 2 >= tokens.size()) {
      fail(tokens[0], "expected a program, `,` and a state in this configuration");
    }
    TokenSpan program = tokens.subspan(1, comma - 1);
    TokenSpan state = tokens.subspan(comma + 1, tokens.size() - comma - 2);
    const auto canBeState = [&](TokenSpan part) {
      return names_.isState(part) || names_.isUnknownName(part);
    };
    if (!canBeState(state) ? canBeState(program)
                           : !names_.isState(state) && names_.isState(program)) {
      std::swap(program, state);
    }
    // The state goes second, since variables are numbered as they come, but its arrays go first.
    const WrittenState values = names_.state(state);
    for (const std::string& name : values.arrays) markArray(name, state[0]);
    written.term = term(program, likely);
    setState(written, values, state[0]);
    return written;
  }

  TermId term(TokenSpan tokens, TextShape likely) {
    const std::string word = tokens.size() == 1 ? spelling(tokens[0]) : "";
    if (word == "tt" || word == "ff") return read_.terms.truth(word == "tt");
    return names_.term(tokens, read_.terms, likely);
  }

  void markArray(const std::string& name, const Token& place) {
    Terms& terms = read_.terms;
    if (terms.knows(name) && !terms.isArray(terms.intern(name)))
      fail(place, fmt::format("{} is a number, but this state gives it an array", quoted(name)));
    terms.markArray(terms.intern(name));
  }

  void setState(WrittenConfiguration& written, const WrittenState& state, const Token& place) {
    for (const std::string& name : state.arrays) markArray(name, place);
    written.hasState = true;
    written.arbitrary = state.arbitrary.has_value();
    if (state.arbitrary) undefined_.push_back(*state.arbitrary);
    for (const auto& [name, value] : state.values) {
      const Var variable = read_.terms.intern(name);
      if (read_.terms.isArray(variable) && !state.arrays.contains(name))
        fail(place, fmt::format("{} is an array; give it as [5, 0, 7]", quoted(name)));
      written.values.emplace_back(variable, value);
    }
    for (const auto& [name, cells] : state.cells)
      written.cells.emplace_back(read_.terms.intern(name), cells);
    if (!state.input.empty()) written.io = Streams(state.input);
    for (const Streams::Item& item : state.output) written.io.print(item);
  }

  /// Whether each line starts where the previous one ends. If so, indentation is ignored.
  bool isConnected() const {
    for (std::size_t i = 1; i < read_.steps.size(); ++i) {
      const auto& from = read_.steps[i].from;
      const TermId before = read_.steps[i - 1].to.term;
      if (from && (before == noTerm || !sameTerm(read_.terms, before, from->term))) return false;
    }
    return true;
  }

  /// Premises are indented more than their conclusion, and stand all below it or all above it.
  void nest(const std::vector<std::size_t>& indents) {
    const bool upwards = indents.front() > *std::ranges::min_element(indents);
    std::vector<std::size_t> open;
    for (std::size_t k = 0; k < indents.size(); ++k) {
      const std::size_t i = upwards ? indents.size() - 1 - k : k;
      while (!open.empty() && indents[open.back()] >= indents[i]) open.pop_back();
      (open.empty() ? read_.roots : read_.steps[open.back()].premises).push_back(i);
      open.push_back(i);
    }
    if (!upwards) return;
    std::ranges::reverse(read_.roots);
    for (WrittenStep& step : read_.steps) std::ranges::reverse(step.premises);
  }

  void refuseLongChains(const std::vector<ChainText>& chains) const {
    for (const ChainText& chain : chains) {
      if (chain.links.size() > 1 || !chain.links[0].count.isOne()) {
        fail(chain.links.back().target[0],
             "a line of a tree has one plain arrow; the lines of a sequence are indented alike, or "
             "start with their arrows");
      }
    }
  }

  /// Only the first state may be left undefined. Any other undefined name is probably a typo.
  void nameArbitraryState() {
    for (const Token& name : undefined_) {
      if (read_.start.arbitrary && read_.arbitraryState.empty())
        read_.arbitraryState = spelling(name);
      if (spelling(name) == read_.arbitraryState) continue;
      fail(name, fmt::format("{} is not defined; say what it is, as in `state {} = {{x = 3}}`",
                             quoted(spelling(name)), spelling(name)));
    }
  }

  const Source& source_;
  Abbreviations& names_;
  WrittenDerivation& read_;
  std::vector<Token> undefined_;
};

/// Applies a `set` or `rules` line to `derivation`.
void chooseBy(TokenSpan line, const Source& source, const StepsOptions& options,
              WrittenDerivation& derivation) {
  const auto wordsOf = [&](TokenSpan span) { return normalName(textOf(source, span)); };
  std::optional<std::string> problem;
  if (!options.textChoosesRules) {
    problem = "the rules and settings are fixed here, so this line is not allowed";
  } else if (wordsOf(line.first(1)) == "set") {
    problem =
        applySetting(derivation.settings, wordsOf(line.subspan(1, 1)), wordsOf(line.subspan(2)));
  } else {
    const std::vector<std::string_view> known = shippedRuleNames();
    const std::string name = wordsOf(line.subspan(1));
    if (std::ranges::find(known, name) == known.end()) {
      problem = unknownWord("shipped rule set", name, known) + " (a file goes after --rules)";
    }
    std::erase(derivation.rules, name);
    derivation.rules.insert(derivation.rules.begin(), name);
  }
  if (problem) throw InputError(source.error(line[0].offset, *problem));
}

}  // namespace

std::vector<WrittenDerivation> readDerivations(const Source& source, const StepsOptions& options,
                                               Diagnostics& warnings) {
  constexpr std::size_t mostDerivations = 1000;
  std::vector<Token> tokens = tokenize(withoutPrintedOutput(source.text()), Vocabulary::Judgements);
  tokens.pop_back();  // the `End`
  const std::vector<SectionText> sections = sectionsOf(source, tokens);
  if (!tokens.empty()) warnOfCodeInComments({source, tokens, warnings});
  StepsReading reading{source, warnings, options.greedyBodies};
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i].symbol == Symbol::OpenSquare && tokens[i - 1].end() == tokens[i].offset)
      reading.subscripted.insert(normalName(textOf(source, tokens[i - 1])));
  }
  std::vector<WrittenDerivation> derivations;
  WrittenDerivation shared{.settings = options.settings};
  for (const SectionText& section : sections) {
    WrittenDerivation common = shared;
    for (const TokenSpan line : section.choices) chooseBy(line, source, options, common);
    if (&section == sections.data()) {
      shared = common;
    } else if (section.derivations.empty()) {
      throw InputError(Diagnostic{
          .message = fmt::format("nothing is written under the heading {}", quoted(section.name)),
          .file = source.name()});
    }
    Abbreviations names(reading, sections[0], section);
    for (const DerivationText& text : section.derivations) {
      const Token& first = text.chains.empty() ? text.outline[0] : text.chains[0].start[0];
      if (derivations.size() == mostDerivations) {
        throw InputError(source.error(
            first.offset, fmt::format("a file may have at most {} derivations", mostDerivations)));
      }
      WrittenDerivation& derivation = derivations.emplace_back(common);
      derivation.line = source.lineOf(first.offset);
      if (&text == section.derivations.data()) derivation.name = section.name;
      if (text.chains.empty()) {
        derivation.outline = names.triple(text.outline, derivation.terms);
      } else {
        DerivationReader(source, names, derivation).run(text.chains);
      }
      const Token& last = text.chains.empty() ? text.outline.back() : tokens.back();
      const TokenReader rest(source, {&first, &last + 1}, warnings);
      warnOfLookAlikes(derivation.terms, {&rest, 1});
    }
  }
  if (derivations.empty()) {
    throw InputError(Diagnostic{.message = "there is no derivation here; a step is written as in "
                                           "`<x := 1, {x = 0}> -> {x = 1}`",
                                .file = source.name()});
  }
  return derivations;
}

}  // namespace impcheck
