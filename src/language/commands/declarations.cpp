// Declarations such as `int x, y = 1`, which stand for assignments to global variables.

#include "language/commands/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "language/commands/piece_reader.hpp"
#include "language/messages/suggestion.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// Finds the variables that may be read while they still hold the 0 of their declaration.
class ZeroReads {
 public:
  static constexpr std::size_t mostFollowed = 256;
  /// A bit for each declaration.
  using Set = std::bitset<mostFollowed>;

  ZeroReads(const Terms& terms, const std::vector<const Piece*>& valueless) : terms_(terms) {
    for (std::size_t i = 0; i < std::min(valueless.size(), mostFollowed); ++i) {
      declarations_[valueless[i]->term].set(i);
      bits_[terms[valueless[i]->term].var()].set(i);
    }
  }

  Set in(TermId command) {
    after(command, {});
    return read_;
  }

 private:
  Set bitsOf(Var variable) const {
    const auto found = bits_.find(variable);
    return found == bits_.end() ? Set() : found->second;
  }

  /// The variables that may still hold their 0 after `term`, given that those in `zero` may before.
  Set after(TermId term, Set zero) {
    const Node node = terms_[term];
    if (terms_.sortOf(term) != Sort::Com) {
      for (const Var variable : freeVariables(terms_, term)) read_ |= zero & bitsOf(variable);
      return zero;
    }
    if (declarations_.contains(term)) return zero | declarations_.at(term);
    if (node.kind() == Kind::Assign) return after(node.first(), zero) & ~bitsOf(node.var());
    if (node.kind() == Kind::Seq) {
      for (const TermId part : commandsOf(terms_, term)) zero = after(part, zero);
      return zero;
    }
    // A loop that starts with its body runs that at least once.
    if (isLoop(node.kind()) && terms_.sortOf(node.first()) == Sort::Com && arity(node.kind()) == 2)
      return after(node.second(), after(node.first(), zero));
    if (node.kind() == Kind::Par) return after(node.first(), zero) & after(node.second(), zero);
    // Any one branch may run, and the body of a `while` not at all.
    Set any = node.kind() == Kind::If || node.kind() == Kind::Choice ? Set() : zero;
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      const Set left = after(node.child(i), zero);
      if (terms_.sortOf(node.child(i)) == Sort::Com) any |= left;
    }
    return any;
  }

  const Terms& terms_;
  std::map<TermId, Set> declarations_;
  std::map<Var, Set> bits_;
  Set read_;
};

void warnOfZeros(const std::vector<const Piece*>& valueless, TermId command, TermBuilder& builder) {
  const Terms& terms = builder.terms();
  const ZeroReads::Set read =
      builder.context().unsetIsStuck ? ZeroReads(terms, valueless).in(command) : ZeroReads::Set();
  for (std::size_t i = 0; i < valueless.size(); ++i) {
    const std::string& name = terms.name(terms[valueless[i]->term].var());
    const auto input = builder.context().inputs.find(name);
    if (input != builder.context().inputs.end() && !input->second.isZero()) {
      builder.reader().warn(*valueless[i]->first, "this declaration sets " + quoted(name) +
                                                      " to 0, whatever --state says");
    } else if (i < read.size() && read[i]) {
      builder.reader().warn(
          *valueless[i]->first,
          fmt::format("this declaration sets {0} to 0, so reading {0} does not get "
                      "stuck, even under `unset stuck`",
                      quoted(name)));
    }
  }
}

/// The variables that `command` reads.
VarSet readVariablesOf(const Terms& terms, TermId command) {
  std::vector<Var> read;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Var) read.push_back(node.var());
  });
  return VarSet(std::move(read));
}

void warnOfUndeclared(const VarSet& declared, const Pieces& pieces, TermId command,
                      TermBuilder& builder) {
  constexpr std::size_t mostCompared = 200;
  const Terms& terms = builder.terms();
  const ParseContext& context = builder.context();
  TokenReader& reader = builder.reader();
  std::map<std::string, Var> undeclared;
  for (const Var variable : freeVariables(terms, command)) {
    if (!declared.contains(variable) && !context.inputs.contains(terms.name(variable)))
      undeclared[terms.name(variable)] = variable;
  }
  std::vector<std::string_view> known;
  for (const Var variable : declared) {
    if (known.size() < mostCompared) known.push_back(terms.name(variable));
  }
  // Some programs declare only their temporaries, as in `var t := x`. In a claim, inputs have to be
  // left out.
  const bool meansAll =
      declared.size() >= undeclared.size() ||
      std::ranges::any_of(pieces, [](const Piece& piece) { return piece.lacksValue; });
  const VarSet mayBeInputs = context.standsAlone ? VarSet() : readVariablesOf(terms, command);
  std::size_t compared = 0;
  for (const Token& token : reader.tokensFrom(*pieces.front().first)) {
    if (undeclared.empty() || !reader.takesWarnings()) return;
    const auto entry = undeclared.extract(reader.name(token));
    if (!entry || builder.metaSort(token)) continue;
    const auto meant = entry.key().size() > 2 && ++compared <= mostCompared
                           ? closestWord(entry.key(), known)
                           : std::nullopt;
    if (!meant && (!meansAll || mayBeInputs.contains(entry.mapped()))) continue;
    reader.warn(token, fmt::format("{} is undeclared, in a program that declares other variables{}",
                                   quoted(entry.key()),
                                   meant ? "; did you mean " + quoted(*meant) + "?" : ""));
  }
}

}  // namespace

void refuseLocalVariables(const TokenReader& reader, const Token& declaration) {
  Diagnostic error = reader.source().error(declaration.offset,
                                           "the language has no local variables: declarations "
                                           "stand at the top of a program, outside any "
                                           "block");
  error.beyondTheLanguage = true;
  throw InputError(std::move(error));
}

void warnOfDeclarations(const Pieces& pieces, TermId command, TermBuilder& builder) {
  std::vector<Var> declared;
  std::vector<const Piece*> valueless;
  for (const Piece& piece : pieces) {
    if (piece.mark != Symbol::Declare || builder.terms().kind(piece.term) != Kind::Assign) continue;
    declared.push_back(builder.terms()[piece.term].var());
    if (piece.lacksValue) valueless.push_back(&piece);
  }
  if (declared.empty()) return;
  const TermId plain = withoutAnnotations(builder.terms(), command);
  warnOfZeros(valueless, plain, builder);
  warnOfUndeclared(VarSet(std::move(declared)), pieces, plain, builder);
}

/// `int x, y = 1` stands for `x := 0; y := 1`.
void PieceReader::declaration() {
  const Token& keyword = reader_.peek();
  if (!isAmong(reader_.peek(1).symbol, {Symbol::Name, Symbol::Semicolon})) refuseName();
  if (begun_ || wouldDeclareLocals()) refuseLocalVariables(reader_, keyword);
  declaration_ = &reader_.take();
  declarationDepth_ = open_.size();
  if (reader_.at(Symbol::Semicolon)) {  // K's IMP wants the line even with nothing to declare
    const TermId nothing = builder_.add(Node(Kind::Skip), keyword);
    builder_.notePlace(add(Role::Command, Symbol::Declare, keyword, nothing).term, keyword,
                       keyword);
    return;
  }
  const Token* first = &keyword;
  do {
    const Token& name = reader_.expect(Symbol::Name, "a variable to declare");
    const Var variable = builder_.variable(name);
    if (reader_.at(Symbol::Colon) && (reader_.atWord("int", 1) || reader_.atWord("integer", 1))) {
      reader_.take();
      reader_.take();
    }
    const bool initialised = reader_.accept(Symbol::Becomes) || reader_.accept(Symbol::Equal);
    const TermId value =
        initialised ? expressions_.arithmetic() : builder_.terms().number(Integer());
    const TermId command = builder_.add(Node(Kind::Assign, variable, value), name);
    Piece& piece = add(Role::Command, Symbol::Declare, first != nullptr ? *first : name, command);
    piece.lacksValue = !initialised;
    builder_.notePlace(command, *piece.first, *piece.last, {.declared = !initialised});
    first = nullptr;
  } while (reader_.accept(Symbol::Comma));
}

/// Whether a declaration here would be inside a block. A block around a whole standalone program
/// does not count, and neither does Coq's `<{ }>`.
bool PieceReader::wouldDeclareLocals() const {
  if (pieces_.empty() || pieces_.back().mark == Symbol::Declare) return false;
  bool declared = false;
  for (const Piece& piece : pieces_) {
    declared = declared || piece.mark == Symbol::Declare;
    const bool isScope =
        piece.role == Role::Open && piece.mark != Symbol::Less && piece.first != statementBracket_;
    if (isScope && (declared || !builder_.context().standsAlone)) return true;
  }
  return false;
}

/// A declaration in a block that ends early would be a local one.
void PieceReader::checkDeclarationsReach() const {
  if (declaration_ == nullptr || open_.size() >= declarationDepth_) return;
  refuseLocalVariables(reader_, *declaration_);
}

}  // namespace impcheck
