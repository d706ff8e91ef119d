// The commands that change the state in one step, and metavariables.

#include "language/terms/lists.hpp"
#include "language/terms/texts.hpp"
#include "proof/encoding/command_encoder.hpp"
#include "proof/logic/arrays.hpp"

namespace impcheck::prove {

void CommandEncoder::write(Assignment& update, Var variable, Expr value,
                           const Context& context) const {
  const Encoding::Cell& cell = encoding_.cellOf(variable, context.locals);
  update[cell.value] = value;
  if (cell.set) update[cell.set] = pool_.number(1);
}

Program CommandEncoder::assignments(TermId term, const Context& context) {
  std::vector<Node> targets{terms_[term]};
  if (terms_.kind(term) == Kind::AssignAll) {
    targets = Links(terms_, terms_[term].first()).all();
    for (Node& target : targets) target = terms_[target.first()];
  }
  Assignment update;
  Expr defined = pool_.truth(true);
  for (const Node& target : targets) {
    Value value = target.kind() == Kind::NewArray
                      ? Value{filled(pool_.number(0)), pool_.truth(true)}
                      : valueOf(target.child(arity(target.kind()) - 1), context);
    if (target.kind() == Kind::AssignCell) {
      const Value index = encoding_.subscript(target, context.locals);
      const Expr array = imageOf(update, encoding_.cellOf(target.var(), context.locals).value);
      value = {stored(array, index.expr, value.expr), index.defined & value.defined};
    }
    defined = defined & value.defined;
    write(update, target.var(), value.expr, context);
  }
  return action(term, defined, updateOf(std::move(update)), context);
}

Program CommandEncoder::havoc(TermId term, const Context& context) {
  const Var variable = terms_[term].var();
  const Expr stream = encoding_.stream();
  Assignment update;
  Program range;
  if (purpose_.havocs == nullptr) {
    update[stream] = stream + 1;
    write(update, variable, encoding_.natural(havocAt(encoding_, stream)), context);
  } else {
    const Expr taken = purpose_.havocs->emplace_back(pool_.symbol("any_" + terms_.name(variable)));
    if (encoding_.claim().settings.naturals) range = {Step::Assume, isNonNegative(taken)};
    write(update, variable, taken, context);
  }
  return action(term, pool_.truth(true), inOrder(range, updateOf(std::move(update))), context);
}

Program CommandEncoder::print(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Expr output = encoding_.output();
  Value value{{}, pool_.truth(true)};
  Streams::Item item;
  if (node.kind() == Kind::Print) {
    value = valueOf(node.first(), context);
  } else {
    item = Streams::itemOf(textOf(terms_.name(node.var())));
    if (const Integer* number = std::get_if<Integer>(&item)) value.expr = pool_.number(*number);
  }
  if (purpose_.expectedOutput == nullptr) {
    // What holds of every such function holds of appending.
    const Expr longer = value.expr
                            ? encoding_.unknown("output.then", {output, value.expr})
                            : encoding_.unknown("output." + terms_.name(node.var()), {output});
    return action(term, value.defined, updateOf({{output, longer}}), context);
  }
  Exprs matches;
  for (const Streams::Item& expected : *purpose_.expectedOutput) {
    const Integer* number = std::get_if<Integer>(&expected);
    const Expr isSame = value.expr && number != nullptr
                            ? equal(value.expr, pool_.number(*number))
                            : pool_.truth(!value.expr && item == expected);
    matches.push_back(isZero(output - static_cast<std::int64_t>(matches.size())) & isSame);
  }
  return action(
      term, value.defined,
      inOrder(haltIf(~anyOf(pool_, matches), Ending::None), updateOf({{output, output + 1}})),
      context);
}

Program CommandEncoder::read(TermId term, const Context& context) {
  const Expr unread = encoding_.unread();
  Assignment update{{unread, unread - 1}};
  write(update, terms_[term].var(), encoding_.natural(encoding_.inputAt(unread)), context);
  return action(term, pool_.truth(true),
                inOrder(haltIf(isNonPositive(unread), Ending::Stuck), updateOf(std::move(update))),
                context);
}

Program CommandEncoder::unknownCommand(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Settings& settings = encoding_.claim().settings;
  const Extensions& with = settings.with;
  if (context.isInThread) throw Intractable("the steps of a metavariable would matter");
  if (with.procedures && context.procedures != nullptr)
    throw Intractable("a metavariable might call a procedure, or return from one");
  const std::string name = terms_.name(node.var());
  const auto among = [&](std::uint64_t metas) { return (metas >> node.metaIndex() & 1) != 0; };
  const std::vector<Encoding::Cell> cells = encoding_.cellsUnder(context.locals);
  Exprs args;
  for (const Encoding::Cell& cell : cells) {
    if (!among(cell.access.readers)) continue;
    args.push_back(cell.value);
    if (cell.set) args.push_back(cell.set);
  }
  const auto part = [&](const std::string& what) { return encoding_.unknown(name + what, args); };
  Program effect{Step::Update};
  if (with.nondeterministic()) {
    args.push_back(encoding_.stream());
    effect.update[encoding_.stream()] = encoding_.stream() + 1;
  }
  if (with.io) args.push_back(encoding_.unread());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Encoding::Cell& cell = cells[i];
    if (!among(cell.access.writers)) continue;
    const std::string which = "." + std::to_string(i);
    const Expr value = isArray(cell.value) ? part(which) : encoding_.natural(part(which));
    effect.update[cell.value] = value;
    if (!cell.set || cell.set.isNumber()) continue;
    const Expr set = isPositive(cell.set) | ~isZero(part(which + ".sets"));
    effect.update[cell.value] = ite(set, value, pool_.number(0));
    effect.update[cell.set] = ite(set, pool_.number(1), pool_.number(0));
  }
  Program steps;
  if (with.io) {
    // It prints before it gets stuck or diverges too.
    const Expr output = encoding_.output();
    steps.parts.push_back(
        updateOf({{output, encoding_.unknown("output.and", {output, part(".prints")})}}));
    effect.update[encoding_.unread()] = absolute(part(".unread"));
  }
  const bool mayStick = (with.division && !settings.errorsRaise) || with.choice || with.havoc ||
                        with.guards || with.io || settings.unsetIsStuck || encoding_.mayOverrun();
  if (mayStick) steps.parts.push_back(haltIf(~isZero(part(".stuck")), Ending::Stuck));
  steps.parts.push_back(haltIf(~isZero(part(".diverges")), Ending::Diverges));
  if (with.havoc) steps.parts.push_back(haltIf(~isZero(part(".drops")), Ending::None));
  steps.parts.push_back(unknownEnding(name, args, effect, context));
  return action(term, pool_.truth(true), std::move(steps), context);
}

/// The `effect` of a metavariable, followed by each way in which it may end abruptly.
Program CommandEncoder::unknownEnding(const std::string& name, const Exprs& args,
                                      const Program& effect, const Context& context) {
  const Settings& settings = encoding_.claim().settings;
  const auto ends = [&](const char* how) { return ~isZero(encoding_.unknown(name + how, args)); };
  Program facts;
  if (const Expr known = encoding_.factsUnder(context.locals); !known.isTrue())
    facts = {Step::Assume, known};
  const auto abruptly = [&](const Program& update, Completion completion, Expr carried) {
    return inOrder(inOrder(update, facts), leave(completion, carried, context));
  };
  Program endings = effect;
  const Expr unnamed = settings.errorsRaise || settings.with.exceptions
                           ? pool_.number(codeOfRaised(Completion::Throw))
                           : Expr();
  if (settings.with.exceptions) {
    const Binding thrown(*this, encoding_.privateVariable("kept"), context);
    Program naming = effect;
    naming.update[thrown.symbol()] = unnamed + absolute(encoding_.unknown(name + ".name", args));
    endings =
        branch(ends(".throws"), abruptly(naming, Completion::Throw, thrown.symbol()), endings);
  } else if (settings.errorsRaise && settings.with.division) {
    endings = branch(ends(".throws"), abruptly(effect, Completion::Throw, unnamed), endings);
  }
  if (!settings.with.jumps) return endings;
  endings = branch(ends(".continues"), abruptly(effect, Completion::Continue, {}), endings);
  return branch(ends(".breaks"), abruptly(effect, Completion::Break, {}), endings);
}

}  // namespace impcheck::prove
