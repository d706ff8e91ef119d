#include "language/commands/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <iterator>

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
    if (node.kind() == Kind::Read || node.kind() == Kind::Havoc) return zero & ~bitsOf(node.var());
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
  const ZeroReads::Set read = builder.context().settings.unsetIsStuck
                                  ? ZeroReads(terms, valueless).in(command)
                                  : ZeroReads::Set();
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

void warnOfUndeclared(const VarSet& declared, bool someLackValues, const Token& start,
                      TermId command, TermBuilder& builder) {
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
  const bool meansAll = declared.size() >= undeclared.size() || someLackValues;
  const VarSet mayBeInputs = context.standsAlone ? VarSet() : readVariablesOf(terms, command);
  std::size_t compared = 0;
  for (const Token& token : reader.tokensFrom(start)) {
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

std::set<Var> declaredVariables(const Assembly& assembly, const Terms& terms) {
  std::set<Var> declared;
  for (const Piece* piece : assembly.globals)
    declared.insert(terms[commandsOf(terms, piece->term).front()].var());
  return declared;
}

void warnOfDeclarations(const Assembly& assembly, const Names& headerNames, TermBuilder& builder) {
  if (assembly.globals.empty()) return;
  std::vector<const Piece*> valueless;
  std::ranges::copy_if(assembly.globals, std::back_inserter(valueless), [&](const Piece* piece) {
    return piece->lacksValue && builder.terms().kind(piece->term) == Kind::Assign;
  });
  const TermId plain = withoutAnnotations(builder.terms(), assembly.command);
  warnOfZeros(valueless, plain, builder);
  const std::set<Var> declared = declaredVariables(assembly, builder.terms());
  std::vector<Var> known(declared.begin(), declared.end());
  for (const std::string& name : headerNames) known.push_back(builder.terms().intern(name));
  // Many courses declare their arrays and nothing else.
  if (std::ranges::all_of(declared, [&](Var each) { return builder.terms().isArray(each); }))
    return;
  warnOfUndeclared(VarSet(std::move(known)), !valueless.empty(), *assembly.globals.front()->first,
                   plain, builder);
}

}  // namespace impcheck
