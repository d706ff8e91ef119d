// The meanings of locals, handlers and procedures.
//
// C⟦c⟧ρ: state ⇀ completion × state     ρ: the procedures in scope     k: any completion

#include "semantics/denotational/denotational.hpp"

namespace impcheck {

//  C⟦var x := a in c⟧s = (k, s'[x ↦ s(x)])   where C⟦c⟧(s[x ↦ A⟦a⟧s]) = (k, s')
const Denotational::Transformer& Denotational::local(const Node& c, std::size_t depth) {
  return arena_.make(
      [x = c.var(), &f = datum(c.first()), &g = command(c.second(), depth)](Execution& run) {
        std::optional<Value> value = f(run);
        if (!value) return Completion::Halted;
        value = run.exchange(x, std::move(*value));
        const Completion done = g(run);
        run.exchange(x, std::move(*value));
        return done;
      });
}

const Denotational::Transformer& Denotational::handler(const Node& c, std::size_t depth) {
  const Transformer& f = command(c.first(), depth);
  const Transformer& g = command(c.second(), depth);
  //  C⟦try c1 catch E do c2⟧s = C⟦c2⟧s' if C⟦c1⟧s = (throw E, s'), and otherwise C⟦c1⟧s
  if (c.kind() != Kind::Finally) {
    return arena_.make([&terms = terms_, &c, &f, &g, depth](Execution& run) {
      const Completion done = run.recover(f(run), depth);
      return done == Completion::Throw && catches(terms, c, run.exception()) ? g(run) : done;
    });
  }
  //  C⟦try c1 finally c2⟧s = (k, s'') if C⟦c2⟧s' is normal with s'', and otherwise C⟦c2⟧s'
  //  where C⟦c1⟧s = (k, s')
  return arena_.make([this, &f, &g, depth](Execution& run) {
    const Completion done = run.recover(f(run), depth);
    if (done == Completion::Halted || done == Completion::Exit) return done;
    const Var exception = run.exception();
    Integer returned = returned_;
    if (const Completion own = g(run); own != Completion::Normal) return own;
    returned_ = std::move(returned);
    return done == Completion::Throw ? run.raise(exception) : done;
  });
}

//  C⟦proc p(v) is c1 in c2⟧ρ = C⟦c2⟧ρ'   where ρ' is the least with ρ' = ρ[p ↦ C⟦c1⟧ρ']
//
//  A body looks up the meanings of those it calls when it runs, and that ties the knot.
const Denotational::Transformer& Denotational::procedures(const Node& c, std::size_t depth) {
  for (auto link = Links(terms_, c.first()).begin(); link != Links::end(); ++link) {
    const Transformer& body = command(bodyOf(terms_, *link), 0);
    bodies_[link.link] = &body;
  }
  return arena_.make([this, list = c.first(), &f = command(c.second(), depth)](Execution& run) {
    declarations_.push_back(list);
    const Completion done = f(run);
    declarations_.pop_back();
    return done;
  });
}

//  C⟦x := call p(a)⟧ρ s = s'[v ↦ s(v)][x ↦ n]   where ρ(p)(s[v ↦ A⟦a⟧s]) = (return n, s')
const Denotational::Transformer& Denotational::call(const Node& c, std::size_t depth) {
  const Node& invocation = terms_[c.first()];
  const std::vector<Node> links = Links(terms_, invocation.first()).all();
  const auto arguments = arena_.pointers<Datum>(links.size());
  for (std::size_t i = 0; i < links.size(); ++i) arguments[i] = &datum(links[i].first());
  return arena_.make([this, &c, &invocation, arguments, depth](Execution& run) {
    const Transformer* body = enter(invocation, arguments, depth);
    if (body == nullptr) return Completion::Halted;
    const Completion done = (*body)(run);
    leave(arguments.size(), depth);
    if (done != Completion::Normal && done != Completion::Return) return done;
    if (c.kind() == Kind::Call) return Completion::Normal;
    return run.write(c.var(), done == Completion::Return ? returned_ : Integer());
  });
}

/// Binds the parameters, and gives the meaning of the body; null if the run halts. It is not
/// inlined, so that its variables are off the stack while the body runs.
[[gnu::noinline]] const Denotational::Transformer* Denotational::enter(
    const Node& invocation, std::span<const Datum*> arguments, std::size_t depth) {
  const std::size_t outer = hidden_.size();
  const TermId declaration = declarationCalledBy(terms_, invocation, declarations_);
  for (const Datum* argument : arguments) {
    std::optional<Value> value = (*argument)(run_);
    if (!value) break;
    hidden_.emplace_back(Var{}, std::move(*value));
  }
  const bool evaluated = hidden_.size() == outer + arguments.size();
  if (!evaluated || declaration == noTerm) {
    if (evaluated) run_.halt(Halt::NoProcedure);
    hidden_.resize(outer);
    return nullptr;
  }
  auto argument = hidden_.begin() + static_cast<std::ptrdiff_t>(outer);
  for (const Node parameter : Links(terms_, terms_[declaration].first())) {
    *argument = {parameter.var(), run_.exchange(parameter.var(), std::move(argument->second))};
    ++argument;
  }
  if (run_.enterCall(declaration, declarations_.size(), depth)) return bodies_.at(declaration);
  leave(arguments.size(), depth);
  return nullptr;
}

[[gnu::noinline]] void Denotational::leave(std::size_t parameters, std::size_t depth) {
  run_.leaveCall(depth);
  for (; parameters > 0; --parameters, hidden_.pop_back())
    run_.exchange(hidden_.back().first, std::move(hidden_.back().second));
}

}  // namespace impcheck
