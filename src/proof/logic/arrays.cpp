#include "proof/logic/arrays.hpp"

#include "proof/logic/build.hpp"
#include "semantics/runtime/intern_table.hpp"

namespace impcheck::logic {
namespace {

std::uint32_t cellFunction(Pool& pool) { return pool.declare({Function::Kind::Cell, "cell"}); }

/// A cell of the array that `code` stands for when evaluation has not made it.
Integer arbitraryCell(Pool& pool, const Valuation& valuation, const Integer& code,
                      const Integer& index) {
  if (valuation.calls) {
    const auto listed = valuation.calls->find({cellFunction(pool), {code, index}});
    if (listed != valuation.calls->end()) return listed->second;
  }
  if (index.abs() > arbitraryReach) return 0;
  // Some have many equal cells, some few, and some are sorted.
  const std::uint64_t style = mixHash(7, code.hash());
  const auto noise = static_cast<std::int64_t>(mixHash(style, index.hash()) >> 40);
  const Integer value = style % 3 == 0   ? Integer(noise % 3)
                        : style % 3 == 1 ? Integer(noise % 41 - 20)
                                         : index * 2 + noise % 3;
  return pool.arrays().holdNaturals ? value.abs() : value;
}

Integer baseCell(Pool& pool, const Valuation& valuation, const ArrayCodes::Contents& contents,
                 const Integer& index) {
  return contents.isFilled ? contents.base : arbitraryCell(pool, valuation, contents.base, index);
}

ArrayCodes::Contents contentsOf(Pool& pool, const Integer& code) {
  const ArrayCodes::Contents* known = pool.arrays().find(code);
  return known != nullptr ? *known : ArrayCodes::Contents{code};
}

/// The pairs of arrays whose being equal or not may matter.
std::vector<std::pair<Expr, Expr>> comparedIn(const Exprs& formulas) {
  constexpr std::size_t mostPassed = 8;
  std::vector<std::pair<Expr, Expr>> pairs;
  for (const Expr atom : partsOf(formulas, &Expr::isComparison)) {
    const Exprs& sides = atom.arg().args();
    if (atom.op() != Op::NonPositive && atom.arg().op() == Op::Linear && sides.size() == 2 &&
        (isArray(sides[0]) || isArray(sides[1])))
      pairs.emplace_back(sides[0], sides[1]);
  }
  Exprs passed;
  for (const Expr call : partsOf(formulas, Op::Call)) {
    if (isCallOf(call, Function::Kind::Cell) || isArray(call)) continue;
    for (const Expr arg : call.args()) {
      if (!isArray(arg) || contains(passed, arg) || passed.size() == mostPassed) continue;
      for (const Expr earlier : passed) {
        if (earlier.op() != Op::Symbol || arg.op() != Op::Symbol) pairs.emplace_back(earlier, arg);
      }
      passed.push_back(arg);
    }
  }
  return pairs;
}

Expr cellOfEither(Expr array, Expr index, Assignment& known) {
  Pool& pool = array.pool();
  if (const auto found = known.find(array); found != known.end()) return found->second;
  const auto within = [&](Expr part) { return cellOfEither(part, index, known); };
  if (array.op() == Op::Ite)
    return known[array] = ite(array.arg(), within(array.arg(1)), within(array.arg(2)));
  if (isCallOf(array, Function::Kind::Filled)) return array.arg();
  if (!isCallOf(array, Function::Kind::Stored))
    return pool.intern({.op = Op::Call, .index = cellFunction(pool), .args = {array, index}});
  const Expr same = equal(index, array.arg(1));
  return known[array] = same.isTrue() ? array.arg(2) : ite(same, array.arg(2), within(array.arg()));
}

}  // namespace

Expr cell(Expr array, Expr index) {
  Assignment known;  // merged branches share their earlier stores
  return cellOfEither(array, index, known);
}

Expr stored(Expr array, Expr index, Expr value) {
  Pool& pool = array.pool();
  if (isCallOf(array, Function::Kind::Stored) && array.arg(1) == index) array = array.arg();
  return pool.intern({.op = Op::Call,
                      .index = pool.declare({Function::Kind::Stored, "array.with"}),
                      .args = {array, index, value}});
}

Expr filled(Expr value) {
  Pool& pool = value.pool();
  return pool.intern({.op = Op::Call,
                      .index = pool.declare({Function::Kind::Filled, "array.of"}),
                      .args = {value}});
}

Expr exprOf(Pool& pool, const Array& array) {
  constexpr std::size_t mostCells = 200;
  if (array.cells().size() > mostCells) throw Intractable("an array is too large");
  Expr whole = filled(pool.number(array.otherwise()));
  for (const auto& [index, value] : array.cells())
    whole = stored(whole, pool.number(index), pool.number(value));
  return whole;
}

bool isArray(Expr term) {
  while (term.op() == Op::Ite) term = term.arg(2);
  return (term.op() == Op::Symbol && term.has(Trait::Array)) ||
         isCallOf(term, Function::Kind::Stored) || isCallOf(term, Function::Kind::Filled);
}

Exprs extensionalityFor(const Exprs& formulas) {
  constexpr std::size_t mostInstances = 600;
  if (std::ranges::none_of(formulas, [](Expr formula) { return formula.has(Trait::Array); }))
    return {};
  Pool& pool = formulas.front().pool();
  const std::vector<std::pair<Expr, Expr>> pairs = comparedIn(formulas);
  Exprs lemmas;
  for (const auto& [a, b] : pairs) {
    const Expr place = call(pool, pool.declare({.name = "array.difference"}), {a, b});
    lemmas.push_back(equal(a, b) | ~equal(cell(a, place), cell(b, place)));
  }
  Exprs all = formulas;
  all.insert(all.end(), lemmas.begin(), lemmas.end());
  Exprs indices;
  for (const Expr call : partsOf(all, Op::Call)) {
    if (isCallOf(call, Function::Kind::Cell) || isCallOf(call, Function::Kind::Stored))
      addOnce(indices, call.arg(1));
  }
  for (const auto& [a, b] : pairs) {
    // The solver knows already that equal arguments give equal cells.
    if (a.op() == Op::Symbol && b.op() == Op::Symbol) continue;
    for (std::size_t i = 0; i < indices.size() && lemmas.size() < mostInstances; ++i)
      lemmas.push_back(implies(equal(a, b), equal(cell(a, indices[i]), cell(b, indices[i]))));
  }
  return lemmas;
}

Integer cellIn(Pool& pool, const Valuation& valuation, const Integer& code, const Integer& index) {
  const ArrayCodes::Contents* contents = pool.arrays().find(code);
  if (contents == nullptr) return arbitraryCell(pool, valuation, code, index);
  const auto own = contents->cells.find(index);
  return own != contents->cells.end() ? own->second : baseCell(pool, valuation, *contents, index);
}

Integer storedIn(Pool& pool, const Valuation& valuation, const Integer& code, const Integer& index,
                 const Integer& value) {
  ArrayCodes::Contents contents = contentsOf(pool, code);
  contents.cells[index] = value;
  if (value == baseCell(pool, valuation, contents, index)) contents.cells.erase(index);
  return pool.arrays().codeOf(std::move(contents));
}

Array arrayIn(Pool& pool, const Valuation& valuation, const Integer& code) {
  const ArrayCodes::Contents contents = contentsOf(pool, code);
  Array array(contents.isFilled ? contents.base : Integer());
  const auto copy = [&](const Integer& index) {
    array.set(index, cellIn(pool, valuation, code, index));
  };
  for (std::int64_t index = -arbitraryReach; index <= arbitraryReach; ++index) copy(index);
  for (const auto& entry : contents.cells) copy(entry.first);
  if (!valuation.calls) return array;
  for (const auto& entry : *valuation.calls) {
    if (entry.first.first == cellFunction(pool)) copy(entry.first.second[1]);
  }
  return array;
}

}  // namespace impcheck::logic
