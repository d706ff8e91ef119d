// Procedures. A call is its procedure's body, and a tail call of a body that is under way starts
// that body again.

#include <deque>

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "proof/encoding/command_encoder.hpp"

namespace impcheck::prove {

Program CommandEncoder::procedures(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Procedures declared{context.procedures, node.first(), context.locals};
  Context inner = context;
  inner.procedures = &declared;
  return command(node.second(), inner);
}

const CommandEncoder::Enclosure* CommandEncoder::openFrameOf(const Context& context) {
  const Enclosure* around = context.enclosure;
  while (around->kind == Enclosure::Kind::Loop) around = around->context.enclosure;
  return around->kind == Enclosure::Kind::Call ? around : nullptr;
}

/// Whether the two commands are `x := call p(…); return x`, where no one can see `x` afterwards.
bool CommandEncoder::returnsResultOf(TermId command, TermId next, const Context& context) const {
  const Enclosure* frame = openFrameOf(context);
  if (frame == nullptr || terms_.kind(command) != Kind::CallInto ||
      terms_.kind(next) != Kind::Return || encoding_.claim().settings.scope != Scoping::Static)
    return false;
  const Var target = encoding_.representativeOf(terms_[command].var());
  const Node returned = terms_[terms_[next].first()];
  return returned.kind() == Kind::Var && encoding_.representativeOf(returned.var()) == target &&
         context.locals.contains(target) &&
         (!frame->activation.declared->locals.contains(target) ||
          frame->activation.declared->locals.at(target).value != context.locals.at(target).value);
}

Program CommandEncoder::passArguments(TermId term, const Exprs& parameters,
                                      const Context& context) {
  Assignment update;
  Expr defined = pool_.truth(true);
  auto parameter = parameters.begin();
  for (const Node argument : Links(terms_, terms_[terms_[term].first()].first())) {
    const Value value = valueOf(argument.first(), context);
    update[*parameter++] = value.expr;
    defined = defined & value.defined;
  }
  return action(term, defined, updateOf(std::move(update)), context);
}

Program CommandEncoder::call(TermId term, const Context& context, bool returnsResult) {
  if (context.isInThread) throw Intractable("the prover does not cover calls under `par`");
  const Node node = terms_[term];
  const Node invocation = terms_[node.first()];
  const Scoping scope = encoding_.claim().settings.scope;
  const Procedures* declared = context.procedures;
  TermId declaration = noTerm;
  for (; declared != nullptr; declared = declared->outer) {
    declaration = findDeclaration(terms_, declared->declarations, invocation.var());
    if (declaration != noTerm) break;
  }
  if (declaration == noTerm || !fits(terms_, invocation, terms_[declaration]))
    throw Intractable("a call has no procedure");

  const Enclosure* caller = openFrameOf(context);
  const bool isTail = returnsResult || (caller != nullptr && context.isLast &&
                                        node.kind() == Kind::Call && !caller->activation.result);
  for (const Enclosure* frame = context.enclosure; frame != nullptr;
       frame = frame->context.enclosure) {
    if (frame->kind != Enclosure::Kind::Call || frame->term != declaration) continue;
    if (scope != Scoping::Static)
      throw Intractable("the prover covers recursion only under static scope");
    if (frame->activation.declared == declared) return recursiveCall(term, *frame, context, isTail);
  }

  Enclosure frame{Enclosure::Kind::Call, context, declaration};
  Context inner{&frame, scope == Scoping::Dynamic ? context.procedures : declared,
                scope == Scoping::Static ? declared->locals : context.locals, true};
  std::deque<Binding> bindings;
  Activation& activation = frame.activation = {.declared = declared, .isTail = isTail};
  for (const Node parameter : Links(terms_, terms_[declaration].first())) {
    bindings.emplace_back(*this, parameter.var(), context).addTo(inner);
    activation.parameters.push_back(bindings.back().symbol());
  }
  // Nothing runs between a `return` and the assignment of its value, so that can be direct.
  Program assign;
  if (returnsResult) {
    activation.result = caller->activation.result;
    assign = jumpTo(caller->end);
  } else if (node.kind() == Kind::CallInto) {
    const Encoding::Cell& target = encoding_.cellOf(node.var(), context.locals);
    activation.result = target.value;
    if (target.set) assign = updateOf({{target.set, pool_.number(1)}});
  }
  Program pass = passArguments(term, activation.parameters, context);
  Program body = command(bodyOf(terms_, terms_[declaration]), inner);
  if (activation.result)
    body = inOrder(std::move(body), updateOf({{activation.result, pool_.number(0)}}));
  if (frame.again.number != 0) {
    body = labelled(frame.again, inOrder(std::move(body), jumpTo(frame.end)));
    body = rounds(declaration, {pool_.truth(true), pool_.truth(true)}, std::move(body), context);
  }
  if (activation.mustNotEnd) assign = haltIf(pool_.truth(true), Ending::Stuck);
  return inOrder(inOrder(std::move(pass), labelled(frame.end, std::move(body))), std::move(assign));
}

Program CommandEncoder::recursiveCall(TermId term, const Enclosure& frame, const Context& context,
                                      bool isTail) {
  for (const Enclosure* inner = openFrameOf(context); isTail && inner != &frame;) {
    isTail = inner->activation.isTail;
    if (isTail) inner = openFrameOf(inner->context);
  }
  if (!isTail) {
    // Any other way out than a `return` would pass through the callers that are left out here.
    const Claim& claim = encoding_.claim();
    bool hasOtherExits = encoding_.failuresThrow() || !claim.given.empty();
    forEachNode(terms_, claim.statement.left, [&](TermId, const Node& node) {
      hasOtherExits = hasOtherExits || node.kind() == Kind::Throw ||
                      node.kind() == Kind::ThrowNamed || node.kind() == Kind::Finally;
    });
    if (!purpose_.onlyDivergence || hasOtherExits || frame.activation.isTail)
      throw Intractable("the prover covers only tail recursion");
    frame.activation.mustNotEnd = true;
  }
  return inOrder(passArguments(term, frame.activation.parameters, context), jumpTo(frame.again));
}

}  // namespace impcheck::prove
