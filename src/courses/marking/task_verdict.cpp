// "True or false? If false, give a counterexample."

#include <fmt/core.h>

#include <algorithm>

#include "courses/marking/counterexample.hpp"
#include "courses/marking/feedback.hpp"
#include "courses/marking/task.hpp"
#include "courses/submissions/answer_reader.hpp"
#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "results/witness_words.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {
namespace {

/// Students are shown the claim, so there is nothing to hide.
Feedback openFeedback(const Claim& claim) {
  return {claim, {Feedback::Author::Student, Feedback::Author::Student}};
}

Mark markTrue(const Claim& claim, Examiner& examiner) {
  const Result result = examiner.settle(claim);
  Mark mark = openFeedback(claim).markOf(result, "the claim is false");
  if (claim.expect == Expectation::None) return mark;
  const bool keySaysTrue = claim.expect != Expectation::Refuted;
  if (result.verdict == (keySaysTrue ? Verdict::Refuted : Verdict::Proved)) {
    return {Standing::Review,
            fmt::format("the assignment's `expect` is mistaken: the claim is {}",
                        nameOf(result.verdict)),
            mark.feedback, "", mark.counterexample};
  }
  if (mark.standing == Standing::Tested || mark.standing == Standing::Review) {
    return keySaysTrue ? Mark{Standing::Correct, "the claim is true"}
                       : Mark{Standing::Wrong, "the claim is false"};
  }
  return mark;
}

Mark markFalse(const Claim& claim, const Counterexample& input, const Examiner& examiner) {
  const Replay replay = replayCounterexample(claim, input, ReplayAim::Verify, examiner.options());
  if (replay.finding == Finding::Discarded) {
    return {Standing::Wrong, "the counterexample does not meet the claim's conditions"};
  }
  Mark mark{Standing::Review, "it could not be decided whether this is a counterexample"};
  if (replay.finding == Finding::Holds) mark = {Standing::Wrong, "this is not a counterexample"};
  if (replay.finding == Finding::Fails) {
    mark = {.standing = Standing::Correct,
            .reason = "the counterexample refutes the claim",
            .counterexample = input};
  }
  if (replay.witness) mark.feedback = openFeedback(claim).runs(*replay.witness);
  return mark;
}

/// Reads `true`, or `false`, the instance after `with`, and the initial state after `from`.
class VerdictReader {
 public:
  using Tokens = AnswerReader::Tokens;

  VerdictReader(const Exercise& exercise, const Source& answer, Diagnostics& warnings)
      : claim_(exercise.claim),
        answer_(answer),
        instance_{.settings = claim_.settings, .terms = claim_.terms},
        reader_(answer, instance_, exercise.greedyBodies, warnings),
        words_(answer, reader_.tokens(), warnings) {}

  Attempt read() {
    const Claim& claim = claim_;
    if (acceptVerdict(Symbol::True, {"True", "TRUE"})) {
      words_.expect(Symbol::End, "the end of the answer; a remark goes after `#`");
      return {"true", [&claim](Examiner& examiner) { return markTrue(claim, examiner); }};
    }
    if (!acceptVerdict(Symbol::False, {"False", "FALSE"})) {
      words_.failExpecting("`true`, or `false` and a counterexample");
    }
    const bool hasInputs = !claim.given.empty() || !claim.concreteVariables().empty() ||
                           std::ranges::any_of(claim.statement.sides(), [&](TermId side) {
                             return contains(claim.terms, side, Kind::Read);
                           });
    if (words_.at(Symbol::End) && hasInputs) {
      return {"false", [](Examiner&) {
                return Mark{Standing::Wrong, "`false` needs a counterexample"};
              }};
    }
    Counterexample input;
    if (!claim.given.empty()) {
      words_.acceptWord("with");
      const Tokens rest = remaining();
      std::size_t length = 0;
      for (; !words_.at(Symbol::End) && !atState(); ++length) words_.take();
      input.bindings = bindings(rest.first(length));
    }
    if (atState() || (words_.atWord("with") && words_.peek(1).symbol == Symbol::Name)) {
      words_.take();
    }
    readStartInto(input);
    std::string text = "false";
    for (std::size_t i = 0; i < input.bindings.size(); ++i) {
      text += fmt::format("\n{} {}", i == 0 ? "with" : "    ",
                          bindingText(input.bindings[i].first, input.bindings[i].second));
    }
    text += "\nfrom " + (input.state.empty() ? "{}" : joined(input.state));
    if (!input.input.empty()) text += " and the input " + listed(textsOf(input.input), SIZE_MAX);
    if (!input.choices.empty())
      text += " and the choices " + listed(textsOf(input.choices), SIZE_MAX);
    return {text,
            [&claim, input](Examiner& examiner) { return markFalse(claim, input, examiner); }};
  }

 private:
  bool acceptVerdict(Symbol symbol, std::initializer_list<std::string_view> spellings) {
    const auto accepts = [&](std::string_view word) { return words_.acceptWord(word); };
    if (!words_.accept(symbol) && std::none_of(spellings.begin(), spellings.end(), accepts)) {
      return false;
    }
    for (const Symbol stop : {Symbol::Dot, Symbol::Comma, Symbol::Colon, Symbol::Semicolon}) {
      words_.accept(stop);
    }
    return true;
  }

  Tokens remaining() const {
    const Tokens all = reader_.tokens();
    return words_.at(Symbol::End)
               ? Tokens()
               : all.subspan(static_cast<std::size_t>(&words_.peek() - all.data()));
  }

  bool atState() const {
    const Symbol next = words_.peek(1).symbol;
    return words_.atWord("from") && (next == Symbol::Name || next == Symbol::OpenBrace ||
                                     next == Symbol::OpenSquare || next == Symbol::Choice);
  }

  Bindings bindings(Tokens tokens) {
    const std::vector<TermId> read = reader_.namedTerms(tokens, claim_.given);
    Bindings bound;
    for (std::size_t i = 0; i < read.size(); ++i) {
      const std::string name = terms_.name(claim_.given[i].name);
      if (read[i] == noTerm && claim_.given[i].sort != Sort::Var) {
        words_.fail(words_.previous(),
                    fmt::format("the counterexample has to say what {0} is, as in `with {1} = …`",
                                quoted(name), name));
      }
      if (read[i] == noTerm) {
        bound.emplace_back(name, Phrase(terms_, terms_.variable(claim_.given[i].name)));
        continue;
      }
      const TermId term = withoutAnnotations(terms_, read[i]);
      refuseOutOfRange(term, name, tokens.front());
      bound.emplace_back(name, Phrase(terms_, term));
    }
    return bound;
  }

  /// `a * 0 === 0` is true of the core language, whatever `1 / 0` does.
  void refuseOutOfRange(TermId term, const std::string& name, const Token& place) const {
    const Constructs range = Constructs::of(claim_.settings.with);
    forEachNode(terms_, term, [&](TermId, const Node& node) {
      const bool negative =
          node.kind() == Kind::Num && claim_.settings.naturals && terms_.valueOf(node).isNegative();
      if (!negative &&
          (range.allows(node.kind() == Kind::PrintText ? Kind(Kind::Print) : node.kind()) ||
           isAssertionOnly(node.kind())))
        return;
      words_.fail(place,
                  fmt::format("{} has {}, but the claim is about {}", quoted(name),
                              negative ? "a negative number" : quoted(spellingOf(node.kind())),
                              negative ? "natural numbers"
                                       : "the language " + describe(claim_.settings.with)));
    });
  }

  void readStartInto(Counterexample& input) {
    if (words_.at(Symbol::End)) return;
    const std::size_t start = words_.peek().offset;
    const std::string before(answer_.lineOf(start) - 1, '\n');
    const Source source(answer_.name(), before + std::string(words_.peek().column, ' ') +
                                            std::string(answer_.text().substr(start)));
    const VarSet numbers = claim_.concreteVariables();
    const WrittenStart written = readStart(source, terms_, claim_.settings.naturals);
    for (const auto& [variable, value] : written.values) {
      if (value.isArray() && numbers.contains(variable) && !claim_.terms.isArray(variable))
        words_.fail(words_.peek(),
                    quoted(terms_.name(variable)) + " is a number, so it has no cells");
      input.state.emplace_back(terms_.name(variable), value);
    }
    std::ranges::sort(input.state, {}, &NamedState::value_type::first);
    input.input = written.input;
    input.choices = written.choices;
  }

  const Claim& claim_;
  const Source& answer_;
  /// Has no metavariables, since a counterexample mentions none.
  Claim instance_;
  Terms& terms_ = instance_.terms;
  AnswerReader reader_;
  TokenReader words_;
};

}  // namespace

Attempt readVerdict(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  return VerdictReader(exercise, answer, warnings).read();
}

}  // namespace impcheck
