#include "language/bodies/blocks.hpp"

#include <algorithm>
#include <iterator>

#include "language/elaboration/rewriting.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

TermId procedureList(TermBuilder& builder, const std::vector<BlockItem>& procedures) {
  Terms& terms = builder.terms();
  std::vector<Node> declarations;
  std::set<Var> names;
  for (const BlockItem& item : procedures) {
    declarations.push_back(terms[item.term]);
    if (names.insert(declarations.back().var()).second) continue;
    builder.reader().fail(
        *item.declaration->extras->procedure.heading.name,
        "there is a procedure named " + quoted(terms.name(declarations.back().var())) + " already");
  }
  return listOf(terms, declarations);
}

/// An array that is declared with values is a `NewArray` and then an assignment.
Node BlockBuilder::firstNodeOf(TermId declaration) const {
  return terms_[terms_.kind(declaration) == Kind::Seq ? terms_[declaration].first() : declaration];
}

TermId BlockBuilder::local(TermId declaration, TermId body, const Token& first) {
  const Node node = firstNodeOf(declaration);
  if (node.kind() == Kind::NewArray) {
    const TermId inner = Inventor(builder_, first).sequence({declaration, body});
    return placed_(Node(Kind::Local, node.var(), builder_.blank(), inner), &first);
  }
  // That is printed as `var a := [] in (array a[3]; …)`, which declares one local and not two.
  const Node value = terms_[node.first()];
  const Node inner = terms_[body];
  const bool repeats = value.kind() == Kind::ArrayOf && terms_.kind(value.first()) == Kind::Nil &&
                       terms_.kind(value.second()) == Kind::Num && inner.kind() == Kind::Local &&
                       inner.var() == node.var() && builder_.isBlank(inner.first()) &&
                       firstNodeOf(inner.second()).kind() == Kind::NewArray;
  return placed_(Node(Kind::Local, node.var(), node.first(), repeats ? inner.second() : body),
                 &first);
}

/// A program of declarations alone runs `main()`, whose parameters are taken from the state.
void BlockBuilder::callMain(std::vector<BlockItem>& items) {
  const auto runs = [](const BlockItem& item) { return item.declaration == nullptr; };
  const auto first =
      std::ranges::find_if(items, [&](const BlockItem& item) { return isProcedure(item); });
  if (first == items.end() || std::ranges::any_of(items, runs)) return;
  const auto main = std::ranges::find_if(items, [&](const BlockItem& item) {
    return isProcedure(item) && terms_.name(terms_[item.term].var()) == "main";
  });
  if (main == items.end()) {
    return builder_.reader().warn(*first->declaration->first,
                                  "nothing is run: the program only declares, and has no `main`");
  }
  const Inventor make(builder_, *main->declaration->first);
  std::vector<Node> arguments;
  for (const Var parameter : main->declaration->extras->procedure.parameters)
    arguments.emplace_back(Kind::Argument, make(Kind::Var, parameter));
  const Var name = terms_[main->term].var();
  items.push_back({make(Kind::Call, make(Kind::Invocation, name, listOf(terms_, arguments)))});
}

/// Turns the declarations that set global variables into plain commands. `run` shows the variables
/// of an outer block by making them such, unless an earlier procedure could tell.
void BlockBuilder::makeGlobal(std::vector<BlockItem>& items, BlockLevel level) {
  std::set<Var> usedByProcedures;
  for (BlockItem& item : items) {
    if (level == BlockLevel::Outer && isProcedure(item)) {
      for (const Var variable : freeVariables(terms_, item.term)) usedByProcedures.insert(variable);
    }
    if (!isVariable(item) || usedByProcedures.contains(firstNodeOf(item.term).var())) continue;
    globals_.push_back(item.declaration);
    item.declaration = nullptr;
  }
}

/// Procedures hold for their whole block, so they become one list before the first call. A local
/// that is declared after a call starts a new list, since later procedures must see it.
std::vector<BlockItem> BlockBuilder::gatherProcedures(const std::vector<BlockItem>& items) {
  std::vector<BlockItem> gathered;
  std::size_t start = 0;
  bool called = false;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (called && isVariable(items[i])) {
      gather(std::span(items).subspan(start, i - start), gathered);
      start = i;
      called = false;
    }
    called =
        called || (!isProcedure(items[i]) && contains(terms_, items[i].term, Kind::Invocation));
  }
  gather(std::span(items).subspan(start), gathered);
  return gathered;
}

void BlockBuilder::gather(std::span<const BlockItem> stretch, std::vector<BlockItem>& gathered) {
  const auto declaresArray = [&](const BlockItem& item) {
    return item.declaration == nullptr && firstNodeOf(item.term).kind() == Kind::NewArray;
  };
  std::vector<BlockItem> procedures;
  std::size_t place = stretch.size();
  std::size_t afterVariables = 0;
  std::size_t firstCall = stretch.size();
  for (std::size_t i = 0; i < stretch.size(); ++i) {
    if (isVariable(stretch[i])) afterVariables = i + 1;
    if (isProcedure(stretch[i])) {
      place = procedures.empty() ? i : std::max(place, afterVariables);
      procedures.push_back(stretch[i]);
    } else if (firstCall > i && contains(terms_, stretch[i].term, Kind::Invocation)) {
      firstCall = i;
    } else if (!procedures.empty() && declaresArray(stretch[i]) && afterVariables <= place) {
      place = i + 1;
    }
  }
  place = procedures.empty() ? stretch.size() : std::min(place, firstCall);
  const auto isCommand = [&](const BlockItem& item) { return !isProcedure(item); };
  std::ranges::copy_if(stretch.first(place), std::back_inserter(gathered), isCommand);
  if (procedures.empty()) return;

  // A global array is declared before the list, where its length is known to the procedures.
  std::vector<BlockItem> rest;
  std::ranges::copy_if(stretch.subspan(place), std::back_inserter(rest), isCommand);
  for (BlockItem& item : rest) {
    if (!declaresArray(item)) continue;
    std::vector<TermId> commands = commandsOf(terms_, item.term);
    gathered.push_back({commands.front()});
    const Inventor make(builder_, builder_.tokenOf(item.term));
    commands.front() = make(Kind::Assign, terms_[commands.front()].var(), builder_.blank());
    item.term = make.sequence(commands);
  }
  gathered.push_back({procedureList(builder_, procedures), procedures.front().declaration});
  gathered.insert(gathered.end(), rest.begin(), rest.end());
}

TermId BlockBuilder::block(std::vector<BlockItem> items, BlockLevel level) {
  if (level != BlockLevel::Inner) callMain(items);
  if (level == BlockLevel::Top || (level == BlockLevel::Outer && builder_.context().isRun))
    makeGlobal(items, level);
  if (std::ranges::any_of(items, [&](const BlockItem& item) { return isProcedure(item); }))
    items = gatherProcedures(items);
  TermId rest = noTerm;
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    if (!isProcedure(*item) && !isVariable(*item)) {
      const std::vector<TermId> commands =
          item->isSpliced ? commandsOf(terms_, item->term) : std::vector{item->term};
      for (auto command = commands.rbegin(); command != commands.rend(); ++command)
        rest = rest == noTerm ? *command : placed_(Node(Kind::Seq, *command, rest), nullptr);
      continue;
    }
    const Token& first = *item->declaration->first;
    if (rest == noTerm) rest = terms_.skip();
    rest = isProcedure(*item) ? placed_(Node(Kind::Procedures, item->term, rest), &first)
                              : local(item->term, rest, first);
    Transcript* transcript = builder_.context().transcript;
    if (transcript != nullptr && level == BlockLevel::Outer && isVariable(*item))
      transcript->places[slot(rest)].inOuterBlock = true;
  }
  return rest;
}

}  // namespace impcheck
