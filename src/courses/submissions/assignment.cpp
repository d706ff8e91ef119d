#include "courses/submissions/assignment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "courses/derivations/check_steps.hpp"
#include "courses/submissions/construct_words.hpp"
#include "language/claims/claim_file.hpp"
#include "language/commands/command_parser.hpp"
#include "language/commands/reading.hpp"
#include "language/messages/suggestion.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "loading/load.hpp"
#include "platform/path.hpp"

namespace impcheck {
namespace {

std::vector<std::string_view> taskClauseWords() {
  return {"points", "blank", "ask", "forbid", "require", "limit", "from", "rules"};
}

/// Whether a line is one of the clauses that only tasks have, perhaps misspelt.
bool startsTaskClause(const TokenReader& line) {
  if (!line.at(Symbol::Name)) return false;
  const std::string word = line.name(line.peek());
  const auto closest = closestWord(word, taskClauseWords());
  const Symbol next = line.peek(1).symbol;
  if (!closest || next == Symbol::Becomes) return false;
  if (word == "forbid" || word == "require") return true;
  if (word == "rules") return line.assignmentAt(1) == 0;
  // `point mod 2` is not a misspelt clause.
  const bool plain = *closest == word || next == Symbol::Number || line.peek(1).keyword == next;
  if (next == Symbol::Name || next == Symbol::Number) return plain && !line.atWord("par", 1);
  return *closest == word && (next == Symbol::End || next == Symbol::Colon ||
                              next == Symbol::OpenBrace || next == Symbol::OpenSquare);
}

std::optional<std::uint64_t> digitsValue(std::string_view digits) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size()) return {};
  return value;
}

/// Reads the body of one claim as a task.
class ExerciseReader {
 public:
  ExerciseReader(const Files& files, const Source& source, ParseContext context, Claim& claim,
                 Diagnostics& warnings)
      : files_(files),
        source_(source),
        context_(std::move(context)),
        claim_(claim),
        warnings_(warnings) {}

  Exercise read(std::span<const Token> tokens) {
    first_ = tokens.front();
    std::vector<Token> others;
    while (!tokens.empty()) {
      const auto end = firstLine(tokens).end();
      TokenReader line(source_, {tokens.begin(), end}, warnings_);
      if (startsTaskClause(line)) {
        clause(line);
      } else {
        others.insert(others.end(), tokens.begin(), end);
      }
      tokens = {end, tokens.end()};
    }
    exercise_.blanks = context_.given.size();
    exercise_.greedyBodies = context_.greedyBodies;
    if (!has("points")) fail(first_, "this task needs a line such as `points 2`");
    if (has("blank") == has("ask")) {
      fail(first_, "a task has either a line such as `blank P: Com` or one such as `ask verdict`");
    }
    statement(others);
    // The program says which names are arrays, and whether `input` is one of its variables.
    if (has("from"))
      exercise_.start =
          readStart(Source(source_.name(), start_), claim_.terms, claim_.settings.naturals);
    exercise_.claim = claim_;
    refuseIdleClauses();
    if (exercise_.question == Question::Blanks) checkBlanks();
    if (exercise_.rules) checkRulesSuffice();
    if (claim_.hasInferred) {
      warnings_.push_back(source_.warning(
          others.front().offset,
          fmt::format("this task is read with `given {}`; write that line to confirm it",
                      print(claim_.terms, std::span(claim_.given).subspan(exercise_.blanks)))));
    }
    return std::move(exercise_);
  }

 private:
  bool has(const std::string& word) const { return seen_.contains(word); }
  [[noreturn]] void fail(const Token& token, std::string message) const {
    throw InputError(source_.error(token.offset, std::move(message)));
  }

  /// The text of the tokens that are left.
  std::string_view restOf(TokenReader& line) const {
    const std::size_t start = line.peek().offset;
    if (line.at(Symbol::End)) return {};
    while (!line.at(Symbol::End)) line.take();
    return source_.text().substr(start, line.previous().end() - start);
  }

  void clause(TokenReader& line) {
    const Token& keyword = line.take();
    const std::string word = line.name(keyword);
    const bool repeats = word == "blank" || word == "forbid" || word == "require";
    if (!seen_.try_emplace(word, keyword).second && !repeats) {
      fail(keyword, fmt::format("this task has two `{}` lines", word));
    }
    if (word == "points") {
      points(line);
    } else if (word == "blank") {
      blanks(line);
    } else if (word == "ask") {
      exercise_.question = static_cast<Question>(
          1 + choose(line, "question", {"verdict", "equivalence", "steps", "tree", "outline"}));
    } else if (word == "forbid" || word == "require") {
      constructs(line, word == "forbid");
    } else if (word == "limit") {
      exercise_.limits.nodes = digitsValue(line.spelling(line.peek()));
      if (!exercise_.limits.nodes) line.failExpecting("a number, as in `limit 12 nodes`");
      line.take();
      choose(line, "unit", {"nodes", "node"});
    } else if (word == "from") {
      const std::string place(source_.lineOf(keyword.offset) - 1, '\n');
      start_ = place + std::string(restOf(line));
    } else if (word == "rules") {
      rules(line);
    } else {
      fail(keyword, unknownWord("clause", word, taskClauseWords()));
    }
    line.expect(Symbol::End, "the end of the line");
  }

  static std::size_t choose(TokenReader& line, std::string_view what,
                            const std::vector<std::string_view>& known) {
    const Token& token = line.expect(Symbol::Name, fmt::format("a word such as `{}`", known[0]));
    const auto found = std::find(known.begin(), known.end(), line.name(token));
    if (found == known.end()) line.fail(token, unknownWord(what, line.name(token), known));
    return static_cast<std::size_t>(found - known.begin());
  }

  void points(TokenReader& line) {
    constexpr std::uint64_t most = 1'000'000;
    const Token start = line.peek();
    const std::string text(restOf(line));
    const std::size_t point = std::min(text.find_first_of(".,"), text.size());
    std::string fraction = point < text.size() ? text.substr(point + 1) : "";
    const bool fits = fraction.size() <= 2;
    fraction.resize(2, '0');
    const auto whole = digitsValue(text.substr(0, point));
    const auto hundredths = digitsValue(fraction);
    if (!whole || !hundredths || !fits || *whole > most) {
      fail(start, "points are a number such as 2 or 1.5, with at most two decimals");
    }
    exercise_.points = *whole * 100 + *hundredths;
  }

  void blanks(TokenReader& line) {
    constexpr std::array sorts{Sort::Com, Sort::Aexp, Sort::Bexp, Sort::Assn, Sort::Num};
    do {
      const std::size_t first = context_.given.size();
      do {
        const Token& token = line.expect(Symbol::Name, "the name of a blank");
        const Var name = claim_.terms.intern(line.name(token));
        for (const Metavariable& other : context_.given) {
          if (other.name == name) fail(token, "there is a blank with this name already");
        }
        context_.given.push_back({name});
      } while (line.accept(Symbol::Comma));
      line.expect(Symbol::Colon, "`:` and a sort, as in `blank P: Com`");
      const Sort sort = sorts.at(choose(line, "sort", {"Com", "Aexp", "Bexp", "Assn", "Num"}));
      for (std::size_t i = first; i < context_.given.size(); ++i) context_.given[i].sort = sort;
    } while (line.accept(Symbol::Comma));
  }

  void constructs(TokenReader& line, bool forbids) {
    std::vector<std::string_view> known{"while", "if"};
    if (forbids) known.emplace_back("reference");
    const std::set<std::string> words = constructWords();
    known.insert(known.end(), words.begin(), words.end());
    AnswerLimits& limits = exercise_.limits;
    do {
      if (line.at(Symbol::End)) line.failExpecting("a keyword or operator, such as `while` or `*`");
      const Token& token = line.take();
      std::string word = line.name(token);
      while (!line.at(Symbol::End) && !line.at(Symbol::Comma) &&
             line.peek().offset == line.previous().end())
        word += line.name(line.take());  // as in `do-while`
      if (std::find(known.begin(), known.end(), word) == known.end()) {
        fail(token, unknownWord("keyword or operator", word, known));
      }
      if (word == "reference") {
        limits.notTheReference = true;
      } else {
        (forbids ? limits.forbidden : limits.required).push_back(word);
      }
    } while (line.accept(Symbol::Comma));
  }

  /// A path is taken from the assignment's folder, so that marking works from anywhere.
  void rules(TokenReader& line) {
    if (line.at(Symbol::End)) line.failExpecting("a rule file, or the name of shipped rules");
    std::string name(restOf(line));
    if (name.find_first_of("./") != std::string::npos) {
      name = pathIn(folderOf(source_.name()), name);
    }
    exercise_.rules =
        std::make_shared<RuleSet>(loadRules(files_, name, claim_.settings, warnings_));
  }

  bool derives() const {
    return exercise_.question == Question::Steps || exercise_.question == Question::Tree;
  }

  void statement(std::span<const Token> tokens) {
    if (exercise_.question == Question::Equivalence) {
      if (tokens.empty()) return;
      fail(tokens.front(),
           "with `ask equivalence`, the statement and its clauses are the student's");
    }
    if (tokens.empty()) fail(first_, "this task has no statement");
    if (derives()) {
      TokenReader reader(source_, tokens, warnings_);
      TermBuilder builder(reader, claim_.terms, context_);
      CommandParser parser(builder);
      claim_.statement.left = instantiate(claim_.terms, parser.term(), {}, {});
      return parser.expectAfter(claim_.statement.left, Symbol::End, "the end of the program");
    }
    parseClaimBody(source_, tokens, context_, claim_, warnings_);
    const bool plainTriple = claim_.statement.isTriple() && claim_.given.empty() &&
                             claim_.suppose.empty() && claim_.assume == noTerm;
    if (exercise_.question == Question::Outline && !plainTriple) {
      fail(tokens.front(), "`ask outline` needs a triple, with no further clauses");
    }
    if (claim_.expect != Expectation::None && exercise_.question != Question::Verdict) {
      fail(tokens.front(), "in an assignment, `expect` goes only with `ask verdict`");
    }
  }

  void refuseIdleClauses() const {
    const bool written =
        exercise_.question == Question::Blanks || exercise_.question == Question::Equivalence;
    for (const auto& [word, token] : seen_) {
      if (!written && (word == "forbid" || word == "require" || word == "limit")) {
        fail(token, fmt::format("`{}` goes with `blank` or `ask equivalence`", word));
      }
      if (!derives() && (word == "from" || word == "rules")) {
        fail(token, fmt::format("`{}` goes with `ask steps` or `ask tree`", word));
      }
    }
    if (exercise_.question == Question::Steps && exercise_.rules &&
        exercise_.rules->style == Style::BigStep) {
      fail(seen_.at("rules"), "`ask steps` needs small-step rules");
    }
    if (exercise_.limits.notTheReference && claim_.statement.right == noTerm) {
      fail(seen_.at("forbid"), "`forbid reference` needs a statement with two sides");
    }
  }

  /// A run that the rules cannot finish would pass for one that is stuck.
  void checkRulesSuffice() const {
    std::optional<Kind> missing;
    forEachNode(claim_.terms, claim_.statement.left, [&](TermId, const Node& node) {
      if (!missing && !isInRuleFiles(node.kind())) missing = node.kind();
    });
    if (!missing)
      missing = missingRuleFor(*exercise_.rules, claim_.terms, claim_.statement.left,
                               exercise_.start.values);
    if (!missing) return;
    fail(seen_.at("rules"),
         fmt::format("these rules cannot run the task's program: they have none for {}",
                     quoted(spellingOf(*missing))));
  }

  void checkBlanks() {
    const Token& place = seen_.at("blank");
    std::vector<bool> used(exercise_.blanks);
    std::vector<TermId> terms = claim_.statement.allTerms();
    if (claim_.assume != noTerm) terms.push_back(claim_.assume);
    for (const TermId term : terms) {
      forEachNode(claim_.terms, term, [&](TermId, const Node& node) {
        if (node.kind() == Kind::Meta && node.metaIndex() < used.size()) {
          used[node.metaIndex()] = true;
        }
      });
    }
    for (std::size_t i = 0; i < used.size(); ++i) {
      if (used[i]) continue;
      fail(place, fmt::format("the blank {} is not in the statement",
                              quoted(claim_.terms.name(claim_.given[i].name))));
    }
    warnOfFreePoints(place);
    warnOfIdleObservation(place);
  }

  /// With a misspelt name, an answer is not held to the result that was meant.
  void warnOfIdleObservation(const Token& place) {
    if (claim_.given.size() > exercise_.blanks) return;
    Claim fixedParts = claim_;
    fixedParts.given.clear();
    for (const Var variable : fixedParts.observedInVain()) {
      warnings_.push_back(source_.warning(
          place.offset, fmt::format("{} is observed, but the statement does not mention it",
                                    quoted(claim_.terms.name(variable)))));
    }
  }

  /// The ways in which a whole program can meet a claim without doing the work.
  void warnOfFreePoints(const Token& place) {
    using Form = Statement::Form;
    const Statement& statement = claim_.statement;
    const auto isProgram = [&](TermId side) {
      return side != noTerm && claim_.terms.kind(side) == Kind::Meta &&
             claim_.terms.sortOf(side) == Sort::Com && exercise_.blanksIn(side) > 0;
    };
    const bool left = isProgram(statement.left);
    if ((left && (statement.form == Form::PartialTriple || statement.form == Form::Refines)) ||
        (claim_.moduloTermination && (left || isProgram(statement.right)))) {
      warnings_.push_back(
          source_.warning(place.offset,
                          "a program that never ends earns these points; `===` without `modulo "
                          "termination`, and `[P] C [Q]`, ask for one that ends"));
    }
    if (statement.isTriple() && claim_.terms.kind(statement.post) == Kind::Meta &&
        exercise_.blanksIn(statement.post) > 0 && exercise_.limits.required.empty() &&
        exercise_.limits.forbidden.empty()) {
      warnings_.push_back(
          source_.warning(place.offset, "the postcondition `true` earns these points"));
    }
    if (left && statement.isTriple() && claim_.where.empty() &&
        freeVariables(claim_.terms, statement.post).size() > 1) {
      warnings_.push_back(source_.warning(
          place.offset,
          fmt::format("an answer may overwrite every variable of the postcondition; protect an "
                      "input with a line such as `where n notin MOD({})`",
                      print(claim_.terms, statement.left))));
    }
  }

  const Files& files_;
  const Source& source_;
  ParseContext context_;
  Claim& claim_;
  Diagnostics& warnings_;
  Exercise exercise_;
  Token first_;
  /// What follows `from`, at its line.
  std::string start_;
  std::map<std::string, Token> seen_;
};

}  // namespace

std::size_t Exercise::blanksIn(TermId term) const {
  std::size_t count = 0;
  if (term == noTerm) return count;
  forEachNode(claim.terms, term, [&](TermId, const Node& node) {
    count += node.kind() == Kind::Meta && node.metaIndex() < blanks ? 1 : 0;
  });
  return count;
}

bool Exercise::asksForAnnotations() const {
  return blanksIn(claim.statement.annotated) > blanksIn(claim.statement.left);
}

bool Exercise::hasProcedures() const {
  return std::ranges::any_of(claim.statement.sides(), [&](TermId side) {
    return blanksIn(side) > 0 && contains(claim.terms, side, Kind::Procedures);
  });
}

TermId withBlanksFilled(Terms& terms, TermId pattern, std::span<const TermId> answers) {
  return rebuild(terms, pattern, [&](TermId id, const Node& node) {
    if (node.kind() != Kind::Meta) return reuseOrAdd(terms, id, node);
    if (node.metaIndex() < answers.size()) return answers[node.metaIndex()];
    return terms.meta(node.var(), node.metaIndex() - answers.size(), node.metaSort());
  });
}

bool looksLikeAssignment(const Source& source) {
  const auto has = [&](std::string_view word) {
    return source.text().find(word) != std::string_view::npos;
  };
  if (!has("claim") || (!has("points") && !has("blank") && !has("ask"))) return false;
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics none;
  for (TokenReader reader(source, tokens, none); !reader.at(Symbol::End); reader.take()) {
    const Token& next = reader.peek(1);
    if (!reader.peek().startsLine || next.startsLine || next.keyword != Symbol::Name) continue;
    if (reader.atWord("points") && next.symbol == Symbol::Number) return true;
    if ((reader.atWord("blank") || reader.atWord("ask")) && next.symbol == Symbol::Name)
      return true;
  }
  return false;
}

void refuseAssignment(const Source& source) {
  if (looksLikeAssignment(source))
    throw InputError(Diagnostic{.message = std::string(isAnAssignment), .file = source.name()});
}

Assignment readAssignment(const Files& files, const Source& source, const Settings& settings,
                          Diagnostics& warnings, bool greedyBodies) {
  Assignment assignment{.name = source.name()};
  if (!looksLikeAssignment(source)) {
    readClaims(source, settings, warnings, greedyBodies);
    throw InputError(Diagnostic{.message = "this is a claim file, for `impcheck check`; each task "
                                           "of an assignment needs a line such as `points 2`",
                                .file = source.name()});
  }
  readClaims(source, settings, warnings, greedyBodies,
             [&](const Source&, std::span<const Token> tokens, ParseContext context, Claim& claim,
                 Diagnostics&) {
               assignment.exercises.push_back(
                   ExerciseReader(files, source, std::move(context), claim, warnings).read(tokens));
             });
  return assignment;
}

}  // namespace impcheck
