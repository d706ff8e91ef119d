// The symbols of a state. Expressions are in encoding_expressions.cpp.

#include "proof/encoding/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck::prove {

Encoding::Encoding(Pool& pool, const Claim& claim, const AliasingCase& aliasing)
    : pool_(pool),
      claim_(claim),
      terms_(claim.terms),
      settings_(claim.settings),
      aliasing_(aliasing),
      facts_(pool.truth(true)) {
  pool.arrays().holdNaturals = settings_.naturals;
  for (std::size_t i = 0; i < terms_.nameCount(); ++i)
    names_.insert(terms_.name(static_cast<Var>(i)));
  for (const auto& [variable, access] : aliasing.access) {
    places_[variable] = cells_.size();
    const std::string& name = terms_.name(variable);
    const bool isArray = terms_.isArray(variable);
    const Expr value = pool.symbol(name, isArray);
    const bool mayBeUnset = settings_.unsetIsStuck && !isArray;
    cells_.push_back({value, mayBeUnset ? newSymbol(name + "_is_set") : Expr(), access});
  }
  for (const auto& [variable, representative] : aliasing.representative)
    places_[variable] = places_.at(representative);
  for (std::size_t i = 0; i < aliasing.regions.size(); ++i) {
    std::string name = aliasing.access.empty() ? "state" : "rest";
    if (aliasing.regions.size() > 1) name += std::to_string(i + 1);
    cells_.push_back({newSymbol(name), {}, aliasing.regions[i]});
  }
  for (const Metavariable& meta : claim.given) {
    if (meta.sort == Sort::Num) numerals_[meta.name] = pool.symbol(terms_.name(meta.name));
  }
  stream_ = newSymbol("choices");
  legend_[stream_] = "how many choices have been made";
  result_ = newSymbol("value");
  addEffectSymbols();
}

void Encoding::addEffectSymbols() {
  const auto ranges = [&](Sort least, Sort most) {
    return std::ranges::any_of(claim_.given, [&](const Metavariable& meta) {
      return meta.sort >= least && meta.sort <= most;
    });
  };
  const Extensions& with = settings_.with;
  if (with.functions && ranges(Sort::Aexp, Sort::Assn))
    throw Intractable("metavariables range over functions");
  const bool hasCommands = ranges(Sort::Com, Sort::Com);
  bool divides = with.division && ranges(Sort::Aexp, Sort::Assn);
  bool isAbrupt = hasCommands && (with.jumps || with.exceptions);
  bool prints = hasCommands && with.io;
  bool reads = prints;
  for (const TermId root : claim_.allTerms()) {
    forEachNode(terms_, root, [&](TermId, const Node& node) {
      const Kind kind = node.kind();
      divides = divides || kind == Kind::Div || kind == Kind::Mod;
      isAbrupt = isAbrupt || isIn(kind, Family::Abrupt);
      prints = prints || kind == Kind::Print || kind == Kind::PrintText;
      reads = reads || kind == Kind::Read;
      hasHavoc_ = hasHavoc_ || kind == Kind::Havoc;
      hasLengths_ = hasLengths_ || kind == Kind::NewArray ||
                    ((kind == Kind::Cell || kind == Kind::AssignCell) && node.length());
    });
  }
  failuresThrow_ = settings_.errorsRaise && divides;
  // A `Value` does not say why it is not defined.
  if (failuresThrow_ && (settings_.unsetIsStuck || hasLengths_))
    throw Intractable("an expression may either throw or get stuck");
  if (isAbrupt || failuresThrow_) raised_ = newSymbol("raised");
  if (prints) output_ = explainedSymbol("output", "all that has been printed");
  if (reads) unread_ = explainedSymbol("unread", "how many numbers of the input are left");
}

Expr Encoding::newSymbol(std::string name, bool isArray) {
  while (!names_.insert(name).second) name += '\'';
  return pool_.symbol(name, isArray);
}

Expr Encoding::explainedSymbol(const std::string& name, std::string meaning, bool isArray) {
  std::string free = name;
  for (int number = 2; names_.contains(free); ++number) free = fmt::format("{}_{}", name, number);
  const Expr symbol = newSymbol(free, isArray);
  legend_[symbol] = std::move(meaning);
  return symbol;
}

const Encoding::Cell& Encoding::cellOf(Var variable, const Locals& locals) const {
  const auto local = locals.find(representativeOf(variable));
  if (local != locals.end()) return local->second;
  const auto place = places_.find(variable);
  if (place == places_.end()) throw Intractable("a variable is used outside its scope");
  return cells_[place->second];
}

std::vector<Encoding::Cell> Encoding::cellsUnder(const Locals& locals) const {
  std::vector<Cell> seen = cells_;
  for (const auto& [variable, local] : locals) {
    if (!places_.contains(variable)) continue;
    Cell& cell = seen[places_.at(variable)];
    cell.value = local.value;
    if (cell.set) cell.set = pool_.number(1);
  }
  return seen;
}

const Encoding::Cell& Encoding::localCell(Var variable, std::size_t depth) {
  Cell& cell = localCells_[{variable, depth}];
  if (cell.value) return cell;
  const std::string& name = terms_.name(variable);
  const bool isArray = terms_.isArray(variable);
  const bool isWritten = slot(variable) < claim_.terms.nameCount();
  if (!isWritten) {
    cell.value = explainedSymbol("kept", "a value from earlier, such as a bound that is read once");
  } else if (depth == 0 && !places_.contains(variable)) {
    cell.value = pool_.symbol(name, isArray);
  } else {
    cell.value = explainedSymbol(name, fmt::format("a local {} that hides another", name), isArray);
  }
  return cell;
}

Expr Encoding::primed(Expr symbol) {
  Expr& copy = primed_[symbol];
  if (!copy) copy = newSymbol(pool_.nameOf(symbol) + "'", symbol.has(Trait::Array));
  return copy;
}

Expr Encoding::domain() const {
  Exprs facts;
  for (const Cell& cell : cells_) {
    if (settings_.naturals && !cell.value.has(Trait::Array))
      facts.push_back(isNonNegative(cell.value));
    if (!cell.set) continue;
    facts.push_back(isNonNegative(cell.set) & isNonPositive(cell.set - 1));
    facts.push_back(isPositive(cell.set) | isZero(cell.value));  // so equal states have equal cells
  }
  for (const auto& entry : numerals_) {
    if (settings_.naturals) facts.push_back(isNonNegative(entry.second));
  }
  if (unread_) facts.push_back(isNonNegative(unread_));
  return allOf(pool_, facts);
}

Expr Encoding::factsUnder(const Locals& locals) const {
  if (facts_.isTrue() || locals.empty()) return facts_;
  const std::vector<Cell> seen = cellsUnder(locals);
  Assignment hidden;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    hidden[cells_[i].value] = seen[i].value;
    if (seen[i].set) hidden[cells_[i].set] = seen[i].set;
  }
  return facts_ & substituted(facts_, hidden);
}

Expr Encoding::natural(Expr term) const {
  return settings_.naturals ? ite(isNonNegative(term), term, pool_.number(0)) : term;
}

Expr Encoding::unknown(const std::string& name, const Exprs& args) {
  return call(pool_, pool_.declare({.name = name}), args);
}

Var Encoding::representativeOf(Var variable) const {
  const auto named = aliasing_.representative.find(variable);
  return named == aliasing_.representative.end() ? variable : named->second;
}

std::int64_t codeOfRaised(Completion completion, Var exception) {
  if (completion != Completion::Throw) return completion == Completion::Break ? 1 : 2;
  return exception == unnamedException ? 3 : 4 + static_cast<std::int64_t>(slot(exception));
}

}  // namespace impcheck::prove
