#include "language/claims/claim_parser.hpp"

#include <fmt/core.h>

#include "language/claims/clause_parser.hpp"
#include "language/claims/inference.hpp"
#include "language/messages/suggestion.hpp"
#include "language/reading/doubtful_names.hpp"

namespace impcheck {
namespace {

/// Refuses a clause that would be silently ignored, and warns of an unused variable in `observe`.
void checkClauseFits(ClaimText::Clause clause, const Claim& claim) {
  const Statement& statement = claim.statement;
  const bool compares =
      statement.right != noTerm || statement.form == Statement::Form::Deterministic;
  const auto refuse = [&](const char* message) { clause.reader.fail(clause.keyword, message); };
  if (clause.word == "modulo" && !compares)
    refuse("`modulo termination` needs a statement that compares outcomes");
  if (clause.word == "contrast" && (statement.right == noTerm || !claim.suppose.empty()))
    refuse("`contrast calls` needs a statement with two sides, and no premise");
  if (clause.word != "observe") return;
  if (!compares || claim.terms.sortOf(statement.left) != Sort::Com)
    refuse("`observe` needs a statement that compares final states");
  for (const Var variable : claim.observedInVain()) {
    const std::string& name = claim.terms.name(variable);
    TokenReader list = clause.reader;
    while (!list.at(Symbol::End) && !list.atWord(name)) list.take();
    if (list.at(Symbol::End)) continue;
    list.warn(clause.keyword,
              fmt::format("{} is observed, but neither side mentions it", quoted(name)));
  }
}

VariableUses usesIn(const Claim& claim) {
  VariableUses uses;
  std::vector<Statement> statements = claim.suppose;
  statements.push_back(claim.statement);
  for (const Statement& statement : statements) {
    for (const TermId term : statement.allTerms()) {
      uses.read.add(freeVariables(claim.terms, term));
      uses.assigned.add(modifiedVariables(claim.terms, term));
    }
    if (statement.isTriple()) uses.inputs.add(freeVariables(claim.terms, statement.pre));
  }
  if (claim.assume != noTerm) uses.inputs.add(freeVariables(claim.terms, claim.assume));
  std::vector<Var> declared;
  declared.reserve(claim.given.size());
  for (const Metavariable& meta : claim.given) declared.push_back(meta.name);
  uses.inputs.add(VarSet(std::move(declared)));
  return uses;
}

/// One attempt at a claim, with the metavariables that have been inferred so far. It goes on after
/// an error in a clause, so that the errors of the others are found too.
class ClaimAttempt {
 public:
  ClaimAttempt(const ClaimText& text, ParseContext context, Claim blank, const Inference& inference)
      : text_(text), context_(std::move(context)), claim_(std::move(blank)) {
    // Metavariables come first wherever they stand: the other clauses cannot be read without them.
    readClauses(true);
    if (!failures_.empty()) return;
    context_.invented = &invented_;
    inference.addTo(context_, claim_.terms);
    claim_.given = context_.given;
    claim_.hasInferred = inference.foundAny();
    readClauses(false);
    const std::size_t ofClauses = failures_.size();
    if (text.sidesApart) {
      readSides();
    } else if (!text.statement.empty()) {
      attempt([&] {
        TokenReader reader = text.statement.front();
        claim_.statement = ClauseParser(reader, context_, claim_).statement();
      });
    }
    // An error in the statement, such as a garbled clause, already explains a late clause.
    const bool explained = failures_.size() > (text.statement.empty() ? 0 : ofClauses);
    if (text.flaw && !explained) failures_.push_back({*text.flaw});
  }

  /// The claim, in which no metavariable may mention a local that the reader has invented.
  Claim result() {
    Terms& terms = claim_.terms;
    for (const Var local : invented_) {
      for (std::size_t i = 0; i < claim_.given.size(); ++i) {
        const auto [name, sort] = claim_.given[i];
        if (sort == Sort::Num) continue;
        const TermId other = sort == Sort::Var ? terms.variable(name) : terms.meta(name, i, sort);
        claim_.where.push_back({{.term = terms.variable(local), .isOneVariable = true},
                                {.term = other, .isOneVariable = sort == Sort::Var}});
      }
    }
    return std::move(claim_);
  }

  /// Passes what this attempt found to `inference`. Returns true if another attempt is needed.
  bool informs(Inference& inference) {
    if (failures_.empty()) return inference.takeArrays(claim_) || inference.takeLetters(claim_);
    for (auto failure = failures_.rbegin(); failure != failures_.rend(); ++failure) {
      if (!failure->name) continue;
      if (inference.learnFrom(*failure->name, claim_)) return true;
      failure->error = failure->name->diagnostics().front();
    }
    return false;
  }

  /// Throws the errors, if there are any.
  void finish() const {
    Diagnostics errors;
    for (const Failure& failure : failures_) {
      if (!failure.name) errors.push_back(failure.error);
    }
    // Until the rest has been read, it is not known which names are metavariables.
    if (errors.empty() && !failures_.empty()) errors.push_back(failures_.front().error);
    if (errors.empty() && unknownSet_) errors.push_back(*unknownSet_);
    if (!errors.empty()) throw InputError(errors);
    // A transcript does not know what the named programs mention.
    if (context_.transcript != nullptr) return;
    for (const ClaimText::Clause& clause : text_.clauses) checkClauseFits(clause, claim_);
  }

 private:
  struct Failure {
    Diagnostic error;
    std::optional<MisplacedName> name;
  };

  template <class Read>
  void attempt(Read read) {
    try {
      read();
    } catch (const MisplacedName& error) {
      failures_.push_back({error.diagnostics().front(), error});
    } catch (const InputError& error) {
      failures_.push_back({error.diagnostics().front()});
    }
  }

  void readClauses(bool declarations) {
    for (ClaimText::Clause clause : text_.clauses) {
      if (closestWord(clause.word, {"given"}).has_value() != declarations) continue;
      attempt([&] {
        ClauseParser parser(clause.reader, context_, claim_);
        parser.clause(clause.word, clause.keyword);
        if (!unknownSet_) unknownSet_ = parser.unknownSet();
      });
    }
  }

  void readSides() {
    std::vector<TokenReader> readers = text_.statement;
    Statement& statement = claim_.statement;
    const std::size_t before = failures_.size();
    for (std::size_t side = 0; side < readers.size(); ++side) {
      TokenReader other = side == 0 ? text_.statement.back() : text_.statement.front();
      TermBuilder beside(other, claim_.terms, context_);
      TermBuilder builder(readers[side], claim_.terms, context_);
      attempt([&] {
        const TermId read =
            CommandParser(builder).wholeText({}, CommandParser(beside).shapeOfWholeText());
        statement.right = claim_.given.empty() ? instantiate(claim_.terms, read, {}, {}) : read;
        if (side == 0) statement.left = statement.right;
      });
    }
    if (failures_.size() > before) return;
    const Sort left = claim_.terms.sortOf(statement.left);
    const Sort right = claim_.terms.sortOf(statement.right);
    if (left == right) return;
    attempt([&] {
      ClauseParser(readers.front(), context_, claim_)
          .refuseMismatch(statement, {.message = mismatchOfSides(left, right)});
    });
  }

  const ClaimText& text_;
  ParseContext context_;
  Claim claim_;
  std::vector<Failure> failures_;
  std::set<Var> invented_;
  std::optional<Diagnostic> unknownSet_;
};

/// The `letters` that the statement reads, and that no precondition shows to be inputs.
std::vector<Var> doubtfulAmong(std::vector<Var> letters, const Claim& claim, const VarSet& inputs) {
  VarSet read;
  for (const TermId side : claim.statement.sides()) read.add(freeVariables(claim.terms, side));
  std::erase_if(letters,
                [&](Var letter) { return !read.contains(letter) || inputs.contains(letter); });
  return letters;
}

}  // namespace

void parseClaim(const ClaimText& text, ParseContext context, Claim& claim, Diagnostics& warnings) {
  std::vector<TokenReader> texts;
  texts.reserve(text.clauses.size() + text.statement.size());
  for (const ClaimText::Clause& clause : text.clauses) texts.push_back(clause.reader);
  for (const TokenReader& part : text.statement) texts.push_back(part);
  context.infers = true;
  context.settings = claim.settings;
  Inference inference(texts, context);
  const std::size_t earlierWarnings = warnings.size();
  const std::size_t earlierCopies = context.copiedNodes != nullptr ? *context.copiedNodes : 0;
  for (;;) {
    ClaimAttempt attempt(text, context, claim, inference);
    if (!attempt.informs(inference)) {
      attempt.finish();
      claim = attempt.result();
      break;
    }
    warnings.resize(earlierWarnings);
    if (context.copiedNodes != nullptr) *context.copiedNodes = earlierCopies;
    if (context.transcript != nullptr) {
      context.transcript->places.clear();
      context.transcript->passages.clear();
    }
  }
  const VariableUses uses = usesIn(claim);
  warnOfNames(claim.terms, uses, texts);
  claim.expressionLetters = doubtfulAmong(inference.expressionLetters(claim), claim, uses.inputs);
}

void parseClaimBody(const Source& source, std::span<const Token> tokens, ParseContext context,
                    Claim& claim, Diagnostics& warnings) {
  parseClaim(cutClaim(source, tokens, warnings), std::move(context), claim, warnings);
}

}  // namespace impcheck
