#include "proof/invariants/vocabulary.hpp"

#include <algorithm>
#include <tuple>

#include "proof/invariants/sampling.hpp"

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
    const bool mirrored =
        entry.second.isComparison() && std::count(parts.begin(), parts.end(), ~entry.second) > 0;
    if (!mirrored && parts.size() < most) parts.push_back(entry.second);
  }
  return parts;
}

bool isAtom(Expr part) { return part.isComparison(); }

bool isDivision(Expr part) { return part.op() == Op::Div || part.op() == Op::Mod; }

bool isComputed(Expr part) {
  if (part.op() == Op::Call) return isWritten(part);
  return part.op() == Op::Mul || isDivision(part);
}

/// What `value` is as long as no subtraction of naturals stops at 0.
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

class Lexicon {
 public:
  Lexicon(const Problem& problem, const Graph& product)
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
    Vocabulary words{.thresholds = thresholds_};
    std::vector<std::tuple<bool, Integer, Expr>> ordered;
    for (const Expr symbol : relevant_) {
      const auto counter = counters_.find(symbol);
      const bool simple = counter != counters_.end() || !changing_.contains(symbol);
      if (simple) words.simple.insert(symbol);
      if (simple || live_[place].contains(symbol))
        ordered.emplace_back(!simple, counter == counters_.end() ? 0 : counter->second, symbol);
    }
    std::sort(ordered.begin(), ordered.end());
    for (const auto& entry : ordered) words.symbols.push_back(std::get<Expr>(entry));
    const ExprSet symbols(words.symbols.begin(), words.symbols.end());
    Exprs guards;
    Exprs hints = all_;
    for (const Edge& edge : product_.edgesFrom(place)) {
      if (edge.to != Graph::violated) guards.push_back(edge.flow.reached);
      hints.push_back(edge.flow.reached);
      const bool modest = sizeOf(edge.flow.reached) <= 3 * largestPart;
      if (edge.to == Graph::violated && modest) words.formulas.push_back(~edge.flow.reached);
    }
    for (const Expr atom : simplest(guards, symbols, mostGuards, isAtom))
      addGuard(words, atom, place);
    for (const Expr atom : simplest(hints, symbols, mostAtoms, isAtom))
      addNeighbours(words.atoms, atom);
    for (const Expr condition : conditions_) {
      for (const Expr part : conjuncts(condition)) {
        if (isOver(part, symbols)) addOnce(words.formulas, part);
      }
    }
    for (const Expr term : simplest(hints, symbols, mostTerms, isComputed)) {
      addTerm(words, term);
      const Expr mirrored = substituted(term, counterparts_);
      if (!isDivision(term) || mirrored == term || !isOver(mirrored, symbols)) continue;
      addOnce(words.terms, mirrored);
      if (term.op() == Op::Mod && term.arg(1).isNumber() && term.arg(1).constant() == 2)
        words.splits.push_back(equal(term, mirrored));
    }
    addRecursiveTerms(words);
    addGeneralisations(words, hints, symbols);
    for (const Exprs* more : {&branches_, &loopGuards_, &std::as_const(hints)}) {
      for (const Expr atom : simplest(*more, symbols, mostSplits, isAtom)) {
        if (words.splits.size() < mostSplits) addOnce(words.splits, atom);
      }
    }
    addFamilies(words);
    return words;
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

  /// A product of a counter's values is a factorial. And a symbol that is doubled and later halved
  /// comes back exactly only because it is a power of 2 times what it was.
  void addRecursiveTerms(Vocabulary& words) const {
    const auto counts = [&](Expr symbol) { return counters_.contains(symbol); };
    const bool factorials = std::any_of(multipliers_.begin(), multipliers_.end(), counts);
    for (const Expr symbol : words.symbols) {
      if (factorials && words.simple.contains(symbol) && words.simple.size() <= 5) {
        addOnce(words.terms, factorial(symbol));
        if (counts(symbol)) addOnce(words.terms, factorial(symbol - 1));
      }
      for (const auto& [scaled, factor] : multiplied_) {
        if (scaled != symbol || factor < 2 || !divided_.contains({scaled, factor})) continue;
        words.formulas.push_back(isScaled(symbol, symbol.pool().number(1), factor));
        for (const Expr base : words.symbols) {
          if (!changing_.contains(base)) words.formulas.push_back(isScaled(symbol, base, factor));
        }
      }
    }
  }

  /// An inequality that is to hold of one symbol in the end often holds of another on the way.
  void addGeneralisations(Vocabulary& words, const Exprs& hints, const ExprSet& symbols) const {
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
            addOnce(words.formulas, general);
            addOnce(words.formulas, ~general);
          }
        }
      }
    }
  }

  /// With a guard go what is left of it after one step too many, and the signs of its changes.
  void addGuard(Vocabulary& words, Expr atom, std::size_t place) const {
    constexpr int orders = 3;
    addNeighbours(words.guards, atom);
    for (const Edge& edge : product_.edgesFrom(place)) {
      if (!edge.repeats() || atom.has(Trait::Uninterpreted)) continue;
      Expr change = atom.arg();
      for (int order = 0; order < orders; ++order) {
        change = substituted(change, edge.flow.values) - change;
        if (change.has(Trait::Branching) || sizeOf(change) > largestPart) break;
        if (!partsOf({change}, isDivision).empty()) break;
        if (order == 0 && atom.op() == Op::NonPositive) {
          addOnce(words.guards, isNonPositive(atom.arg() - change));
          addOnce(words.guards, isPositive(atom.arg() - change));
        }
        if (change.isNumber()) break;
        if (isZero(change).isComparison()) addNeighbours(words.atoms, isZero(change));
      }
    }
  }

  /// With a factorial or a sum go its parts up to each counter, and from there on.
  void addTerm(Vocabulary& words, Expr term) const {
    addOnce(words.terms, term);
    if (term.op() != Op::Call || term.has(Trait::Uninterpreted)) return;
    const bool isSum = term.args().size() > 1;
    for (const Expr counter : words.symbols) {
      if (!counters_.contains(counter) || words.terms.size() > 2 * mostTerms) continue;
      const auto with = [&](std::size_t place, Expr bound) {
        Exprs args = term.args();
        args[place] = bound;
        addOnce(words.terms, rebuilt(term, args));
      };
      with(isSum ? 1 : 0, counter);
      with(isSum ? 1 : 0, counter - 1);
      if (!isSum) continue;
      with(0, counter);
      with(0, counter + 1);
    }
  }

  void addFamilies(Vocabulary& words) const {
    constexpr std::size_t roomy = 4;
    for (const Expr symbol : words.symbols) {
      if (!changing_.contains(symbol)) continue;
      Exprs family{symbol};
      for (std::size_t i = 0; i < family.size(); ++i) {
        const auto sources = sources_.find(family[i]);
        if (sources == sources_.end()) continue;
        for (const Expr source : sources->second) addOnce(family, source);
      }
      // A symbol that is only added to or multiplied still depends on how often.
      for (const Expr other : words.symbols) {
        if (counters_.contains(other) && family.size() < roomy - 1) addOnce(family, other);
      }
      for (const Expr other : words.symbols) {
        if (!changing_.contains(other) && family.size() < roomy) addOnce(family, other);
      }
      Exprs ordered = words.symbols;
      std::erase_if(ordered,
                    [&](Expr a) { return std::count(family.begin(), family.end(), a) == 0; });
      if (std::count(words.families.begin(), words.families.end(), ordered) == 0)
        words.families.push_back(ordered);
    }
  }

  const Graph& product_;
  std::vector<ExprSet> live_;
  ExprSet relevant_;
  ExprSet changing_;
  /// With the size of their steps.
  std::map<Expr, Integer> counters_;
  /// Symbols that are multiplied or divided by a constant, with that constant.
  std::set<std::pair<Expr, Integer>> multiplied_;
  std::set<std::pair<Expr, Integer>> divided_;
  /// Symbols by which another is multiplied again and again.
  ExprSet multipliers_;
  /// Each symbol that both programs have, with the other program's.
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
  const Lexicon lexicon(problem, product);
  std::vector<Vocabulary> words(Graph::firstInner);
  while (words.size() < product.locations.size()) words.push_back(lexicon.at(words.size()));
  return words;
}

}  // namespace impcheck::prove
