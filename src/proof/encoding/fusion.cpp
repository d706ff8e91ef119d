#include <algorithm>

#include "proof/encoding/program.hpp"

namespace impcheck::prove {
namespace {

using Step = Program::Kind;

void flatten(const Program& program, std::vector<Program>& into) {
  if (program.kind == Step::Block) {
    for (const Program& part : program.parts) flatten(part, into);
  } else if (program.kind != Step::Action) {
    into.push_back(program);
  }
}

/// Whether `program` can only finish normally or loop for ever. Only then can two independent
/// programs be reordered.
bool neverHalts(const Program& program) {
  bool plain = true;
  forEachPart(program, [&](const Program& part) {
    plain = plain && part.kind != Step::Halt && part.kind != Step::Assume &&
            part.kind != Step::Jump && part.kind != Step::Parallel &&
            (!part.defined || part.defined.isTrue());
  });
  return plain;
}

ExprSet touchedBy(const Program& program) {
  ExprSet touched = symbolsOf(expressionsOf(program));
  touched.merge(writtenBy(program));
  return touched;
}

/// Whether `later` never reads a symbol of `written` before it has overwritten that symbol.
bool isIndependent(const Program& later, ExprSet written) {
  for (const Program& step : later.parts) {
    const bool update = step.kind == Step::Update;
    for (const Expr symbol : update ? symbolsOf(valuesOf(step.update)) : touchedBy(step)) {
      if (written.contains(symbol)) return false;
    }
    for (const auto& entry : step.update) written.erase(entry.first);
  }
  return true;
}

/// Fuses the loop `first` with the loop that ends `later`, which gets copies of shared symbols.
std::vector<Program> fusedPair(const Program& first, const Program& later,
                               std::set<std::string>& taken) {
  Pool& pool = first.condition.pool();
  const ExprSet touched = touchedBy(first);
  Assignment copyOf;
  Assignment originalOf;
  for (const Expr symbol : writtenBy(later)) {
    if (!touched.contains(symbol)) continue;
    const std::string stem = pool.nameOf(symbol) + "_";
    int number = 2;
    while (!taken.insert(stem + std::to_string(number)).second) ++number;
    copyOf[symbol] = pool.symbol(stem + std::to_string(number), symbol.has(Trait::Array));
    originalOf[copyOf[symbol]] = symbol;
  }
  std::vector<Program> steps = renamed(later, copyOf).parts;
  const auto iteration = [](const Program& loop) {
    return Program{Step::If, loop.condition, {loop.parts[0], {}}};
  };
  Program both = first;
  both.condition = first.condition | steps.back().condition;
  both.parts = {{.parts = {iteration(first), iteration(steps.back())}}};
  steps.back() = both;
  steps.insert(steps.begin(), {.kind = Step::Update, .update = originalOf});
  steps.push_back({.kind = Step::Update, .update = copyOf});
  return steps;
}

bool fuseWithin(Program& program, std::set<std::string>& taken) {
  bool changed = false;
  if (program.kind != Step::Block) {
    for (Program& part : program.parts) changed = fuseWithin(part, taken) || changed;
    return changed;
  }
  std::vector<Program> steps;
  flatten(program, steps);
  for (Program& step : steps) changed = fuseWithin(step, taken) || changed;
  const auto isLoop = [](const Program& step) { return step.kind == Step::Loop; };
  for (auto first = std::ranges::find_if(steps, isLoop); first != steps.end();) {
    const auto second = std::find_if(first + 1, steps.end(), isLoop);
    if (second == steps.end()) break;
    const Program later{.parts = {first + 1, second + 1}};
    if (!neverHalts(*first) || !neverHalts(later) || !isIndependent(later, writtenBy(*first))) {
      first = second;
      continue;
    }
    const std::vector<Program> both = fusedPair(*first, later, taken);
    const auto place = steps.insert(steps.erase(first, second + 1), both.begin(), both.end());
    first = std::find_if(place, steps.end(), isLoop);
    changed = true;
  }
  program.parts = std::move(steps);
  return changed;
}

}  // namespace

std::optional<Program> fused(const Program& program, std::set<std::string> taken) {
  Program result = program;
  return fuseWithin(result, taken) ? std::optional(result) : std::nullopt;
}

}  // namespace impcheck::prove
