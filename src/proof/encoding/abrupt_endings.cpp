// Jumps, exceptions and their handlers.

#include "proof/encoding/command_encoder.hpp"

namespace impcheck::prove {

Program CommandEncoder::jumpTo(const Label& label) {
  if (label.number == 0) label.number = ++labels_;
  return {.kind = Step::Jump, .label = label.number};
}

Program CommandEncoder::labelled(const Label& label, Program body) {
  if (label.number == 0) return body;
  Program block{.kind = Step::Labelled, .label = label.number};
  block.parts.push_back(std::move(body));
  return block;
}

Program CommandEncoder::leave(Completion completion, Expr carried, const Context& context) {
  return leaveThrough(*context.enclosure, completion, carried);
}

Program CommandEncoder::leaveThrough(const Enclosure& enclosure, Completion completion,
                                     Expr carried) {
  const Context& outside = enclosure.context;
  const auto onwards = [&] { return leave(completion, carried, outside); };
  switch (enclosure.kind) {
    case Enclosure::Kind::Program: {
      if (completion == Completion::Return) throw Intractable("a `return` is in no procedure");
      const Expr code = completion == Completion::Throw  ? carried
                        : completion == Completion::Exit ? pool_.number(0)
                                                         : pool_.number(codeOfRaised(completion));
      return inOrder(updateOf({{encoding_.raised(), code}}), jumpTo(enclosure.end));
    }
    case Enclosure::Kind::Loop:
      if (completion == Completion::Break) return jumpTo(enclosure.end);
      return completion == Completion::Continue ? jumpTo(enclosure.again) : onwards();
    case Enclosure::Kind::Handler: {
      if (completion != Completion::Throw) break;
      const Node handler = terms_[enclosure.term];
      const Expr isTaken =
          handler.kind() == Kind::Catch
              ? pool_.truth(true)
              : isZero(carried - codeOfRaised(completion, exceptionOf(terms_, handler)));
      if (isTaken.isFalse()) break;
      Program caught = jumpTo(enclosure.again);
      return isTaken.isTrue() ? caught : branch(isTaken, std::move(caught), onwards());
    }
    case Enclosure::Kind::Finalizer: {
      if (completion == Completion::Exit) break;
      // The finalizer may change the variables that a returned value is made of.
      const Binding kept(*this, encoding_.privateVariable("kept"), outside);
      Program keep;
      if (completion == Completion::Return)
        keep = updateOf({{kept.symbol(), std::exchange(carried, kept.symbol())}});
      Context own = outside;
      own.isLast = false;
      Program run = inOrder(std::move(keep), command(enclosure.term, own));
      if (own.isInThread) run.parts.push_back({.kind = Step::Action});
      return inOrder(std::move(run), onwards());
    }
    case Enclosure::Kind::Call: {
      const Expr result = enclosure.activation.result;
      if (completion != Completion::Return) break;
      return inOrder(result ? updateOf({{result, carried}}) : Program(), jumpTo(enclosure.end));
    }
    case Enclosure::Kind::Thread:
      // A copy of a finalizer would run while the other thread still does.
      for (const Enclosure* outer = &enclosure; outer != nullptr;
           outer = outer->context.enclosure) {
        if (outer->kind == Enclosure::Kind::Finalizer)
          throw Intractable("a thread ends abruptly inside `finally`");
      }
      break;
  }
  return onwards();
}

Program CommandEncoder::handler(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Enclosure handler{Enclosure::Kind::Handler, context, term};
  Program body = command(node.first(), context.within(handler));
  if (handler.again.number == 0) return body;
  body = labelled(handler.again, inOrder(std::move(body), jumpTo(handler.end)));
  return labelled(handler.end, inOrder(std::move(body), command(node.second(), context)));
}

Program CommandEncoder::finalizer(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Enclosure finalizer{Enclosure::Kind::Finalizer, context, node.second()};
  Program body = command(node.first(), context.within(finalizer));
  return inOrder(std::move(body), command(node.second(), context));
}

}  // namespace impcheck::prove
