#include "proof/invariants/vocabulary.hpp"

#include <algorithm>
#include <tuple>

#include "proof/invariants/sampling.hpp"
#include "proof/logic/arrays.hpp"

namespace impcheck::prove {
namespace {

// The solver's time grows with the number of guesses, so each kind is cut to its simplest.
constexpr std::size_t mostAtoms = 28;
constexpr std::size_t mostGuards = 12;
constexpr std::size_t mostTerms = 10;
constexpr std::size_t mostSplits = 10;
constexpr std::size_t largestPart = 40;

/// The `most` smallest parts of `roots` that are `wanted` and use only `symbols`.
Exprs simplest(const Exprs& roots, const ExprSet& symbols, std::size_t most, bool (*wanted)(Expr)) {
  constexpr std::size_t mostLookedAt = 400;
  std::vector<std::pair<std::size_t, Expr>> sized;
  for (const Expr part : partsOf(roots, wanted)) {
    if (sized.size() == mostLookedAt) break;
    const std::size_t size = sizeOf(part) * (part.has(Trait::Branching) ? 3 : 1);
    if (size <= largestPart && isOver(part, symbols)) sized.emplace_back(size, part);
  }
  std::sort(sized.begin(), sized.end());
  Exprs parts;
  for (const auto& entry : sized) {
    const bool mirrored = entry.second.isComparison() && contains(parts, ~entry.second);
    if (!mirrored && parts.size() < most) parts.push_back(entry.second);
  }
  return parts;
}

bool isAtom(Expr part) { return part.isComparison(); }

bool isComputed(Expr part) {
  if (part.op() == Op::Call) return isWritten(part);
  return part.op() == Op::Mul || part.isDivision();
}

/// `value`, assuming that no subtraction of naturals is truncated at 0.
Expr unclamped(Expr value) {
  const auto isClamp = [](Expr part) {
    return part.op() == Op::Ite && part.arg(2) == part.pool().number(0) &&
           part.arg(0) == isNonNegative(part.arg(1));
  };
  Assignment plain;
  for (const Expr clamp : partsOf({value}, isClamp)) plain[clamp] = clamp.arg(1);
  return substituted(value, plain);
}

void addNeighbours(Exprs& into, Expr atom) {
  const Expr term = atom.arg();
  addOnce(into, atom);
  addOnce(into, ~atom);
  if (term.op() == Op::Call && term.has(Trait::Uninterpreted)) return;
  const Expr below = atom.op() == Op::NonPositive ? term - 1 : term + 1;
  for (const Expr side : {term, below, atom.op() == Op::NonPositive ? term + 1 : term - 1}) {
    addOnce(into, isNonPositive(side));
    addOnce(into, isNonNegative(side));
  }
}

class VocabularyBuilder {
 public:
  VocabularyBuilder(const Problem& problem, const Graph& product)
      : product_(product), live_(liveSymbols(product)) {
    for (std::size_t place = Graph::firstInner; place < live_.size(); ++place)
      relevant_.insert(live_[place].begin(), live_[place].end());
    for (const Edge& edge : product.edges) {
      for (const auto& [symbol, exact] : edge.flow.values) {
        const Expr value = unclamped(exact);
        sources_[symbol].merge(symbolsOf({value}));
        if (edge.from == Graph::entry) continue;
        changing_.insert(symbol);
        if ((value - symbol).isNumber()) counters_[symbol] = (value - symbol).constant().abs();
        noteProducts(symbol, value);
      }
    }
    for (const auto& [symbol, copy] : problem.primed)
      counterparts_.insert({{symbol, copy}, {copy, symbol}});
    conditions_ = {problem.start, substituted(problem.start, problem.primed), problem.goal};
    for (const Program* side : {&problem.left, &problem.right}) {
      forEachPart(*side, [&](const Program& part) {
        if (part.kind == Program::Kind::If) branches_.push_back(part.condition);
        if (part.kind == Program::Kind::Loop) loopGuards_.push_back(part.condition);
      });
      for (const Expr expr : expressionsOf(*side)) all_.push_back(expr);
    }
    all_.insert(all_.end(), conditions_.begin(), conditions_.end());
    std::set<Integer> thresholds{-2, -1, 0, 1, 2};
    for (const Integer& constant : constantsOf(all_)) {
      for (const int offset : {-1, 0, 1})
        thresholds.insert({constant + offset, -constant + offset});
    }
    thresholds_.assign(thresholds.begin(), thresholds.end());
  }

  Vocabulary at(std::size_t place) const {
    Vocabulary vocabulary{.thresholds = thresholds_};
    std::vector<std::tuple<bool, Integer, Expr>> ordered;
    for (const Expr symbol : relevant_) {
      const auto counter = counters_.find(symbol);
      const bool simple = counter != counters_.end() || !changing_.contains(symbol);
      if (simple) vocabulary.simple.insert(symbol);
      if (simple || live_[place].contains(symbol))
        ordered.emplace_back(!simple, counter == counters_.end() ? 0 : counter->second, symbol);
    }
    std::sort(ordered.begin(), ordered.end());
    for (const auto& entry : ordered) vocabulary.symbols.push_back(std::get<Expr>(entry));
    const ExprSet symbols(vocabulary.symbols.begin(), vocabulary.symbols.end());
    Exprs guards;
    Exprs hints = all_;
    for (const Edge& edge : product_.edgesFrom(place)) {
      if (edge.to != Graph::violated) guards.push_back(edge.flow.reached);
      hints.push_back(edge.flow.reached);
      const bool modest = sizeOf(edge.flow.reached) <= 3 * largestPart;
      if (edge.to == Graph::violated && modest) vocabulary.formulas.push_back(~edge.flow.reached);
    }
    for (const Expr atom : simplest(guards, symbols, mostGuards, isAtom))
      addGuard(vocabulary, atom, place);
    for (const Expr atom : simplest(hints, symbols, mostAtoms, isAtom))
      addNeighbours(vocabulary.atoms, atom);
    for (const Expr condition : conditions_) {
      for (const Expr part : conjuncts(condition)) {
        if (isOver(part, symbols)) addOnce(vocabulary.formulas, part);
      }
    }
    for (const Expr term : simplest(hints, symbols, mostTerms, isComputed)) {
      addTerm(vocabulary, term);
      const Expr mirrored = substituted(term, counterparts_);
      if (!term.isDivision() || mirrored == term || !isOver(mirrored, symbols)) continue;
      addOnce(vocabulary.terms, mirrored);
      if (term.op() == Op::Mod && term.arg(1).isNumber() && term.arg(1).constant() == 2)
        vocabulary.splits.push_back(equal(term, mirrored));
    }
    addRecursiveTerms(vocabulary);
    addCommonDivisors(vocabulary);
    addGeneralisations(vocabulary, hints, symbols);
    addPartialGoals(vocabulary, symbols);
    for (const Exprs* more : {&branches_, &loopGuards_, &std::as_const(hints)}) {
      for (const Expr atom : simplest(*more, symbols, mostSplits, isAtom)) {
        if (vocabulary.splits.size() < mostSplits) addOnce(vocabulary.splits, atom);
      }
    }
    addFamilies(vocabulary);
    return vocabulary;
  }

 private:
  void noteProducts(Expr symbol, Expr value) {
    if (value.op() == Op::Linear && value.args() == Exprs{symbol} && value.constant().isZero())
      multiplied_.emplace(symbol, value.weights()[0]);
    if (value.op() == Op::Div && value.arg() == symbol && value.arg(1).isNumber())
      divided_.emplace(symbol, value.arg(1).constant());
    if (value.op() != Op::Mul || value.args().size() != 2) return;
    for (std::size_t side = 0; side < 2; ++side) {
      if (value.arg(side) == symbol) multipliers_.insert(variablePart(value.arg(1 - side)));
    }
  }

  /// Adds factorials if something is multiplied by a counter. Adds "is a power of k times" for a
  /// symbol that is both multiplied and divided by k, since that makes the division exact.
  void addRecursiveTerms(Vocabulary& vocabulary) const {
    const auto counts = [&](Expr symbol) { return counters_.contains(symbol); };
    const bool factorials = std::ranges::any_of(multipliers_, counts);
    for (const Expr symbol : vocabulary.symbols) {
      if (factorials && vocabulary.simple.contains(symbol) && vocabulary.simple.size() <= 5) {
        addOnce(vocabulary.terms, factorial(symbol));
        if (counts(symbol)) addOnce(vocabulary.terms, factorial(symbol - 1));
      }
      for (const auto& [scaled, factor] : multiplied_) {
        if (scaled != symbol || factor < 2 || !divided_.contains({scaled, factor})) continue;
        vocabulary.formulas.push_back(isScaled(symbol, symbol.pool().number(1), factor));
        for (const Expr base : vocabulary.symbols) {
          if (!changing_.contains(base))
            vocabulary.formulas.push_back(isScaled(symbol, base, factor));
        }
      }
    }
  }

  /// Where the claim has a `gcd`, a loop likely keeps that of two of its variables.
  void addCommonDivisors(Vocabulary& vocabulary) const {
    constexpr std::size_t mostChanging = 4;
    Exprs changing = vocabulary.symbols;
    std::erase_if(changing, [&](Expr symbol) { return !changing_.contains(symbol); });
    const auto isGcd = [](Expr part) { return isCallOf(part, Function::Kind::Gcd); };
    if (changing.size() > mostChanging || partsOf(all_, isGcd).empty()) return;
    for (std::size_t i = 0; i < changing.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) addOnce(vocabulary.terms, gcd(changing[i], changing[j]));
    }
  }

  /// Adds nonlinear inequalities with one symbol replaced by another. What holds of a result at the
  /// end often holds of a working variable on the way.
  void addGeneralisations(Vocabulary& vocabulary, const Exprs& hints,
                          const ExprSet& symbols) const {
    constexpr std::size_t mostSources = 6;
    const Exprs sources = simplest(hints, symbolsOf(hints), mostSources, [](Expr part) {
      return part.op() == Op::NonPositive && part.has(Trait::Nonlinear) &&
             !part.has(Trait::Branching);
    });
    for (const Expr atom : sources) {
      for (const Expr old : symbolsOf({atom})) {
        for (const Expr symbol : symbols) {
          if (!changing_.contains(symbol) || symbolsOf({atom}).contains(symbol)) continue;
          for (const Expr image : {symbol, symbol - 1}) {
            const Expr general = substituted(atom, {{old, image}});
            if (!isOver(general, symbols)) continue;
            addOnce(vocabulary.formulas, general);
            addOnce(vocabulary.formulas, ~general);
          }
        }
      }
    }
  }

  /// Adds what the claim says of a range of cells, with a counter at one end of the range.
  void addPartialGoals(Vocabulary& vocabulary, const ExprSet& symbols) const {
    constexpr std::size_t mostFormulas = 24;
    const auto isAboutCells = [](Expr part) {
      return part.op() >= Op::Forall && part.has(Trait::Array);
    };
    for (const Expr goal : partsOf(conditions_, isAboutCells)) {
      for (const Expr old : symbolsOf({goal})) {
        for (const auto& entry : counters_) {
          const Expr counter = entry.first;
          if (isArray(old) || changing_.contains(old) || mentionsAny(goal, {counter})) continue;
          for (const Expr image : {counter, counter - 1, counter + 1}) {
            const Expr partial = substituted(goal, {{old, image}});
            if (isOver(partial, symbols) && vocabulary.formulas.size() < mostFormulas)
              addOnce(vocabulary.formulas, partial);
          }
        }
      }
    }
  }

  /// Adds a guard, the bound that holds one step after it fails, and the signs of its changes.
  void addGuard(Vocabulary& vocabulary, Expr atom, std::size_t place) const {
    constexpr int orders = 3;
    addNeighbours(vocabulary.guards, atom);
    for (const Edge& edge : product_.edgesFrom(place)) {
      if (!edge.repeats() || atom.has(Trait::Uninterpreted)) continue;
      Expr change = atom.arg();
      for (int order = 0; order < orders; ++order) {
        change = substituted(change, edge.flow.values) - change;
        if (change.has(Trait::Branching) || sizeOf(change) > largestPart) break;
        if (!partsOf({change}, &Expr::isDivision).empty()) break;
        if (order == 0 && atom.op() == Op::NonPositive) {
          addOnce(vocabulary.guards, isNonPositive(atom.arg() - change));
          addOnce(vocabulary.guards, isPositive(atom.arg() - change));
        }
        if (change.isNumber()) break;
        if (isZero(change).isComparison()) addNeighbours(vocabulary.atoms, isZero(change));
      }
    }
  }

  /// Adds a term. For a factorial, a power or a sum, also adds the versions with a counter as a
  /// bound.
  void addTerm(Vocabulary& vocabulary, Expr term) const {
    addOnce(vocabulary.terms, term);
    const bool isSum = isCallOf(term, Function::Kind::Sum);
    const bool isPower = isCallOf(term, Function::Kind::Power);
    const bool hasBound = isSum || isPower || isCallOf(term, Function::Kind::Factorial);
    if (!hasBound || term.has(Trait::Uninterpreted)) return;
    for (const Expr counter : vocabulary.symbols) {
      if (!counters_.contains(counter) || vocabulary.terms.size() > 2 * mostTerms) continue;
      const auto with = [&](std::size_t place, Expr bound) {
        Exprs args = term.args();
        args[place] = bound;
        addOnce(vocabulary.terms, rebuilt(term, args));
      };
      with(isSum || isPower ? 1 : 0, counter);
      with(isSum || isPower ? 1 : 0, counter - 1);
      if (!isSum) continue;
      with(0, counter);
      with(0, counter + 1);
    }
  }

  void addFamilies(Vocabulary& vocabulary) const {
    constexpr std::size_t roomy = 4;
    for (const Expr symbol : vocabulary.symbols) {
      if (!changing_.contains(symbol)) continue;
      Exprs family{symbol};
      for (std::size_t i = 0; i < family.size(); ++i) {
        const auto sources = sources_.find(family[i]);
        if (sources == sources_.end()) continue;
        for (const Expr source : sources->second) addOnce(family, source);
      }
      // A symbol that is only added to or multiplied still depends on the number of iterations.
      for (const Expr other : vocabulary.symbols) {
        if (counters_.contains(other) && family.size() < roomy - 1) addOnce(family, other);
      }
      for (const Expr other : vocabulary.symbols) {
        if (!changing_.contains(other) && family.size() < roomy) addOnce(family, other);
      }
      Exprs ordered = vocabulary.symbols;
      std::erase_if(ordered, [&](Expr other) { return !contains(family, other); });
      if (std::ranges::count(vocabulary.families, ordered) == 0)
        vocabulary.families.push_back(ordered);
    }
  }

  const Graph& product_;
  std::vector<ExprSet> live_;
  ExprSet relevant_;
  ExprSet changing_;
  /// The symbols that change by a constant, with the size of that step.
  std::map<Expr, Integer> counters_;
  /// Symbols that are multiplied or divided by a constant, with that constant.
  std::set<std::pair<Expr, Integer>> multiplied_;
  std::set<std::pair<Expr, Integer>> divided_;
  /// Symbols by which another is multiplied again and again.
  ExprSet multipliers_;
  /// Maps each symbol that both programs write to the other program's copy.
  Assignment counterparts_;
  std::map<Expr, ExprSet> sources_;
  Exprs conditions_;
  Exprs branches_;
  Exprs loopGuards_;
  Exprs all_;
  std::vector<Integer> thresholds_;
};

}  // namespace

std::vector<Vocabulary> vocabularyOf(const Problem& problem, const Graph& product) {
  const VocabularyBuilder lexicon(problem, product);
  std::vector<Vocabulary> vocabulary(Graph::firstInner);
  while (vocabulary.size() < product.locations.size())
    vocabulary.push_back(lexicon.at(vocabulary.size()));
  return vocabulary;
}

}  // namespace impcheck::prove
