#include "semantics/rule_files/rule_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/messages/suggestion.hpp"
#include "semantics/rule_files/planner.hpp"
#include "semantics/rule_files/rule_parser.hpp"

namespace impcheck {
namespace {

std::vector<std::string_view> keywords() { return {"style", "given", "set", "final", "rule"}; }

/// Splits a file into its items and reads each on its own, so that an error in one rule hides
/// nothing in the others.
class RuleFileReader {
 public:
  RuleFileReader(const Source& source, const Settings& settings, Diagnostics& warnings)
      : source_(source), warnings_(warnings), set_{.name = source.name(), .settings = settings} {}

  RuleSet run() {
    std::vector<Token> tokens = tokenize(source_.text(), Vocabulary::Rules);
    tokens.pop_back();  // the `End`
    const std::vector<TokenSpan> items = itemsOf(tokens);
    // Declarations hold for the whole file. If one is wrong, errors in rules would only echo it.
    readEach(items, &RuleFileReader::declaration);
    if (!items.empty() && !styled_) {
      throw InputError(source_.error(items[0][0].offset,
                                     "expected a line `style small-step` or `style big-step`"));
    }
    readEach(items, &RuleFileReader::definition);
    if (set_.rules.empty()) {
      throw InputError(Diagnostic{.message = "the file has no rules; one starts with `rule NAME`",
                                  .file = source_.name()});
    }
    index();
    noteExtensions();
    return std::move(set_);
  }

 private:
  /// A keyword opens an item at the start of a line. A misspelt one does so at the margin.
  bool startsItem(const Token& token) const {
    if (!token.startsLine || token.symbol != Symbol::Name) return false;
    const std::string word = normalName(textOf(source_, token));
    const auto closest = word.size() > 2 ? closestWord(word, keywords()) : std::nullopt;
    return closest && (*closest == word || token.column == 0);
  }

  std::vector<TokenSpan> itemsOf(TokenSpan tokens) const {
    std::vector<TokenSpan> items;
    for (auto start = tokens.begin(); start != tokens.end(); start += std::ssize(items.back())) {
      items.emplace_back(start, std::find_if(start + 1, tokens.end(), [&](const Token& token) {
                           return startsItem(token);
                         }));
    }
    return items;
  }

  void readEach(const std::vector<TokenSpan>& items, void (RuleFileReader::*read)(TokenSpan)) {
    constexpr std::size_t mostErrors = 30;
    Diagnostics errors;
    for (std::size_t i = 0; i < items.size() && errors.size() < mostErrors; ++i) {
      try {
        (this->*read)(items[i]);
      } catch (const InputError& error) {
        errors.push_back(error.diagnostics().front());
      }
    }
    if (!errors.empty()) throw InputError(errors);
  }

  /// Whether a judgement starts here, as in `rule skip: <skip, s> -> s`, but not in `rule op<`.
  static bool atJudgement(const TokenReader& reader) {
    if (!reader.at(Symbol::Less) && !reader.at(Symbol::OpenAngle)) return false;
    for (std::size_t ahead = 1; !reader.peek(ahead).startsLine; ++ahead) {
      if (reader.peek(ahead).symbol == Symbol::Comma) return true;
    }
    return false;
  }

  /// Takes what is left of this line before any judgement, and gives it as it is written.
  std::string restOfLine(TokenReader& reader) const {
    const std::size_t start = reader.peek().offset;
    while (!reader.peek().startsLine && !atJudgement(reader)) reader.take();
    if (reader.peek().offset == start) return "";
    return normalName(source_.text().substr(start, reader.previous().end() - start));
  }

  void declaration(TokenSpan item) {
    TokenReader reader(source_, item, warnings_);
    if (reader.atWord("rule") || reader.atWord("final")) return;
    if (reader.acceptWord("given")) {
      alphabet_.declare(reader);
      set_.written.letters.push_back(writtenText(source_, item.subspan(1)));
    } else if (reader.acceptWord("style")) {
      style(reader);
    } else if (reader.acceptWord("set")) {
      const Token& name = reader.expect(Symbol::Name, "the name of a setting");
      const Extensions before = set_.settings.with;
      const auto problem = applySetting(set_.settings, reader.name(name), restOfLine(reader));
      if (problem) reader.fail(name, *problem);
      set_.settings.with.add(before);  // a file adds to what `--with` names
    } else if (startsItem(item[0])) {
      reader.fail(item[0], unknownWord("keyword", reader.name(item[0]), keywords()));
    }
    reader.expect(Symbol::End, "`style`, `given`, `set`, `final` or `rule`");
  }

  void style(TokenReader& reader) {
    const Token& place = reader.peek();
    const std::string word = restOfLine(reader);
    if (word != "small-step" && word != "big-step") {
      reader.fail(place, word.empty() ? "expected `small-step` or `big-step` after `style`"
                                      : unknownWord("style", word, {"small-step", "big-step"}));
    }
    const Style style = word == "big-step" ? Style::BigStep : Style::SmallStep;
    if (styled_ && style != set_.style) reader.fail(place, "a file has only one style");
    set_.style = style;
    styled_ = true;
  }

  void definition(TokenSpan item) {
    TokenReader reader(source_, item, warnings_);
    const bool isFinal = reader.acceptWord("final");
    if (!isFinal && !reader.acceptWord("rule")) return;
    if (!isFinal) heading(reader);
    if (reader.at(Symbol::End)) {
      reader.failExpecting(isFinal ? "a configuration such as `<skip, s>`"
                                   : "the rule on the lines under its name");
    }
    const TokenSpan body = reader.tokensFrom(reader.peek());
    // The instances of one rule would each repeat its warnings.
    Diagnostics warnings;
    const RuleContext context{source_, alphabet_, set_.style, warnings};
    std::vector<Rule> rules = isFinal ? parseFinals(context, body) : parseRule(context, body);
    if (!isFinal) {
      set_.written.rules.emplace_back(rules[0].written).name = set_.headings.back().name;
    } else if (!rules.empty()) {
      set_.written.finals.push_back(rules[0].written.conclusion);
    }
    for (Rule& rule : rules) {
      rule.heading = isFinal ? 0 : set_.headings.size() - 1;
      (isFinal ? set_.finalPlans : set_.plans).push_back(planOf(rule, source_));
      (isFinal ? set_.finals : set_.rules).push_back(std::move(rule));
    }
    if (!warnings.empty()) warnings_.push_back(warnings.front());
  }

  void heading(TokenReader& reader) {
    const Token& keyword = reader.previous();
    std::string name = restOfLine(reader);
    if (name.ends_with(':')) name.pop_back();
    if (name.starts_with('[') && name.ends_with(']') && name.size() > 2) {
      name = name.substr(1, name.size() - 2);
    }
    if (name.empty()) reader.fail(keyword, "expected the rule's name after `rule`");
    const std::size_t line = source_.lineOf(keyword.offset);
    if (const auto [first, added] = lines_.emplace(name, line); !added) {
      reader.warn(keyword, fmt::format("there is a rule named {} already, on line {}", quoted(name),
                                       first->second));
      name += fmt::format("@{}", line);
    }
    set_.headings.push_back({std::move(name), line});
  }

  /// Rules are tested on every construct that they mention, whatever `with` says.
  void noteExtensions() {
    Extensions& with = set_.settings.with;
    set_.askedFor = with;
    for (const Rule& rule : set_.rules) {
      rule.forEachRoot([&](const RuleTerm& root) {
        forEachPart(root, [&](const RuleTerm& term) {
          set_.hasFunctions = set_.hasFunctions || isFunctionForm(term.kind);
          const auto extension = constructOf(term.kind).extension;
          if (term.op == RuleTerm::Op::Syntax && extension != nullptr) with.*extension = true;
        });
      });
    }
    with.functions = set_.askedFor.functions = with.functions || set_.hasFunctions;
  }

  void index() {
    for (const Construct& row : signature()) {
      const Kind kind = row.kind;
      if (row.allowed == Allowed::AsPart) continue;
      for (std::uint32_t plan = 0; plan < set_.plans.size(); ++plan) {
        const RuleTerm& subject = *set_.plans[plan].conclusion.from.term;
        if (subject.op == RuleTerm::Op::Syntax ? subject.kind == kind
                                               : admits(subject.sort, kind)) {
          set_.plansFor[kind].push_back(plan);
        }
      }
    }
  }

  const Source& source_;
  Diagnostics& warnings_;
  RuleSet set_;
  Alphabet alphabet_;
  bool styled_ = false;
  std::map<std::string, std::size_t> lines_;
};

}  // namespace

RuleSet readRules(const Source& source, const Settings& settings, Diagnostics& warnings) {
  return RuleFileReader(source, settings, warnings).run();
}

}  // namespace impcheck
