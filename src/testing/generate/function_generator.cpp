#include "testing/generate/function_generator.hpp"

#include <utility>

namespace impcheck {

FunctionGenerator::FunctionGenerator(const Constructs& constructs, Terms& terms, Random& random,
                                     NumberSource& numbers, const Palette& palette)
    : constructs_(constructs),
      terms_(terms),
      random_(random),
      numbers_(numbers),
      palette_(palette),
      operators_{Kind::Add, Kind::Add, Kind::Add, Kind::Add, Kind::Sub,
                 Kind::Sub, Kind::Sub, Kind::Mul, Kind::Div, Kind::Mod},
      canApply_(constructs.has(Kind::Fun) && constructs.has(Kind::App)) {
  std::erase_if(operators_, [&](Kind kind) { return !constructs_.has(kind); });
  for (const Kind kind : constructs.members()) {
    if (sortOf(kind) == Sort::Aexp && isWider(kind)) widerForms_.push_back(kind);
  }
}

FunctionGenerator::Type FunctionGenerator::parameterOf(Type function) {
  return function >= Type::Functional ? Type::Unary : Type::Number;
}

FunctionGenerator::Type FunctionGenerator::resultOf(Type function) {
  return function == Type::Binary || function == Type::Iterator ? Type::Unary : Type::Number;
}

FunctionGenerator::Context FunctionGenerator::Context::with(VarMask variable,
                                                            std::optional<Type> type) const {
  Context inner = *this;
  for (VarMask& mask : inner.variables) mask &= ~variable;
  if (type) inner.variables.at(static_cast<std::size_t>(*type)) |= variable;
  return inner;
}

FunctionGenerator::Type FunctionGenerator::someType() {
  constexpr std::array types{Type::Unary,  Type::Unary,      Type::Unary,   Type::Unary,
                             Type::Binary, Type::Functional, Type::Iterator};
  return random_.oneOf(types);
}

TermId FunctionGenerator::number(std::size_t nodes, Scope scope) {
  return binding(Type::Number, nodes, {{scope.readable}, scope.readableArrays});
}

TermId FunctionGenerator::function(std::size_t nodes, Scope scope) {
  return canApply_ ? term(someType(), nodes, {{scope.readable}, scope.readableArrays})
                   : number(nodes, scope);
}

TermId FunctionGenerator::term(Type type, std::size_t nodes, const Context& context) {
  if (canApply_ && nodes >= 2 && random_.below(200) == 0) {
    VarMask readable = 0;
    for (const VarMask mask : context.variables) readable |= mask;
    return untyped(nodes, readable);
  }
  if (nodes >= 3 && random_.chance(65)) {
    if (const TermId call = callOfVariable(type, nodes, context); call != noTerm) return call;
  }
  if (type == Type::Number) {
    if (!widerForms_.empty() && nodes >= 2 && random_.chance(25)) return widerForm(nodes, context);
    if (nodes == 2 && constructs_.has(Kind::Neg) && random_.chance(20)) {
      return terms_.make(Kind::Neg, leaf(context));
    }
    if (nodes < 2 || (nodes == 2 && random_.chance(50))) return leaf(context);
    const bool binds = operators_.empty() || random_.chance(nodes < 5 ? 12 : 55);
    return binds ? binding(type, nodes, context) : operation(nodes, context);
  }
  if (context.of(type) != 0 && random_.chance(nodes < 3 ? 90 : 15))
    return variable(context.of(type));
  return nodes >= 5 && random_.chance(25) ? binding(type, nodes, context)
                                          : abstraction(type, nodes, context);
}

TermId FunctionGenerator::leaf(const Context& context) {
  const bool reads =
      context.of(Type::Number) != 0 && constructs_.has(Kind::Var) && random_.chance(75);
  return reads ? variable(context.of(Type::Number)) : terms_.number(numbers_.draw());
}

TermId FunctionGenerator::operation(std::size_t nodes, const Context& context) {
  const std::size_t leftNodes = 1 + random_.below(nodesAfter(nodes, 2));
  const TermId left = term(Type::Number, leftNodes, context);
  const TermId right = term(Type::Number, nodesAfter(nodes, 1 + leftNodes), context);
  return terms_.make(random_.oneOf(operators_), left, right);
}

TermId FunctionGenerator::widerForm(std::size_t nodes, const Context& context) {
  const Construct& row = constructOf(random_.oneOf(widerForms_));
  const std::vector<Kind> relations = constructs_.between(Kind::Eq, Kind::Ne);
  if ((hasVariable(row.kind) && context.arrays == 0) || relations.empty()) return leaf(context);
  Node node(row.kind,
            hasVariable(row.kind) ? palette_.arrayAt(pickOne(context.arrays, random_)) : Var{});
  for (std::size_t i = 0; i < row.arity; ++i) {
    const TermId part = term(Type::Number, (nodes - 1) / row.arity, context);
    node.setChild(i, part);
    if (row.childSorts.at(i) != Sort::Bexp) continue;
    const TermId other = leaf(context);
    node.setChild(i, terms_.make(random_.oneOf(relations), part, other));
  }
  return terms_.add(node);
}

TermId FunctionGenerator::abstraction(Type type, std::size_t nodes, const Context& context) {
  const VarMask name = pickOne(palette_.all(), random_);
  return fun(name,
             term(resultOf(type), nodesAfter(nodes, 1), context.with(name, parameterOf(type))));
}

/// `let x = a1 in a2`, or the same as `(fun x -> a2) a1`, or any function with its argument.
TermId FunctionGenerator::binding(Type type, std::size_t nodes, const Context& context) {
  const bool asLet = constructs_.has(Kind::Let) && (!canApply_ || random_.chance(45));
  if (!asLet && type <= Type::Unary && nodes >= 6 && random_.chance(45)) {
    Type callee = type == Type::Number ? Type::Unary : Type::Binary;
    if (random_.chance(30)) callee = type == Type::Number ? Type::Functional : Type::Iterator;
    const std::size_t argumentNodes = 1 + random_.below(nodes / 3);
    // The function part is often a call itself, so that it must be reduced first.
    const TermId head = nodes >= 7 && random_.chance(50)
                            ? binding(callee, nodes - 1 - argumentNodes, context)
                            : term(callee, nodes - 1 - argumentNodes, context);
    return apply(head, term(parameterOf(callee), argumentNodes, context));
  }

  const VarMask name = pickOne(palette_.all(), random_);
  std::optional<Type> bound =
      canApply_ && nodes >= 6 && random_.chance(45) ? someType() : Type::Number;
  const std::size_t before = terms_.size();
  const bool faulty = canApply_ && nodes >= 5 && random_.chance(5);
  const TermId argument =
      faulty ? faultyArgument(context) : term(*bound, 1 + random_.below(nodes / 2 + 1), context);
  if (random_.chance(faulty ? 75 : 8)) bound.reset();
  const std::size_t used = terms_.size() - before + (asLet ? 1 : 2);
  const TermId body = term(type, nodesAfter(nodes, used), context.with(name, bound));
  return asLet ? terms_.add(Node(Kind::Let, palette_.at(name), argument, body))
               : apply(fun(name, body), argument);
}

/// A variable with the arguments that take it to `type`; `noTerm` if there is no such variable.
TermId FunctionGenerator::callOfVariable(Type type, std::size_t nodes, const Context& context) {
  const std::size_t first = random_.below(typeCount - 1);
  for (std::size_t i = 0; i < typeCount - 1; ++i) {
    auto callee = static_cast<Type>(1 + (first + i) % (typeCount - 1));
    const bool twice = resultOf(callee) != type;
    if (context.of(callee) == 0 || (twice && type != Type::Number)) continue;
    TermId call = variable(context.of(callee));
    for (; callee != type; callee = resultOf(callee)) {
      call = apply(
          call, term(parameterOf(callee), twice ? nodesAfter(nodes, 3) / 2 : nodes - 2, context));
    }
    return call;
  }
  return noTerm;
}

/// An argument that gets stuck or loops.
TermId FunctionGenerator::faultyArgument(const Context& context) {
  const std::size_t roll = random_.below(100);
  if (roll < 45) {
    const TermId head = selfApplication();
    return apply(head, selfApplication());
  }
  const TermId operand = leaf(context);
  if (roll < 75 && constructs_.has(Kind::Div))
    return terms_.make(Kind::Div, operand, terms_.number(0));
  if (roll % 2 == 0 || operators_.empty()) return apply(terms_.number(1), operand);
  return terms_.make(operators_.front(), operand, abstraction(Type::Unary, 2, context));
}

/// `fun x -> x x`, and now and then a relative that makes its term grow.
TermId FunctionGenerator::selfApplication() {
  const VarMask name = pickOne(palette_.all(), random_);
  const TermId head = variable(name);
  const TermId body = apply(head, variable(name));
  return fun(name, random_.chance(5) ? apply(body, variable(name)) : body);
}

/// A term drawn from the grammar alone, so that every term can occur.
TermId FunctionGenerator::untyped(std::size_t nodes, VarMask readable) {
  if (nodes <= 1) return leaf({{readable}});
  const VarMask name = pickOne(palette_.all(), random_);
  const std::size_t roll = random_.below(100);
  if (nodes == 2 || roll < 35) return fun(name, untyped(nodes - 1, readable | name));
  const std::size_t firstNodes = 1 + random_.below(nodes - 2);
  const TermId first = untyped(firstNodes, readable);
  if (roll < 45 && constructs_.has(Kind::Let)) {
    const TermId body = untyped(nodes - 1 - firstNodes, readable | name);
    return terms_.add(Node(Kind::Let, palette_.at(name), first, body));
  }
  const Kind kind = roll < 60 && !operators_.empty() ? random_.oneOf(operators_) : Kind::App;
  return terms_.make(kind, first, untyped(nodes - 1 - firstNodes, readable));
}

TermId FunctionGenerator::churchNumeral(std::size_t n) {
  constexpr VarMask step = 1;
  constexpr VarMask start = 2;
  TermId body = variable(start);
  for (; n > 0; --n) body = apply(variable(step), body);
  return fun(step, fun(start, body));
}

TermId FunctionGenerator::argument() {
  const std::size_t roll = random_.below(100);
  if (roll < 35 || palette_.size < 2) return terms_.number(numbers_.draw());
  if (roll < 55) {  // unlike most functions, this one shows how often it was applied, and to what
    const TermId scaled = terms_.make(Kind::Mul, terms_.number(random_.between(1, 3)), variable(1));
    return fun(1, terms_.make(Kind::Add, scaled, terms_.number(random_.between(1, 3))));
  }
  if (roll < 70) return churchNumeral(random_.below(4));
  if (roll < 75) return fun(1, fun(2, variable(1)));
  const bool couldApply = std::exchange(canApply_, true);
  const std::size_t nodes = 2 + random_.below(8);
  const TermId drawn = roll < 81   ? faultyArgument({})
                       : roll < 87 ? untyped(nodes, 0)
                                   : term(someType(), nodes, {});
  canApply_ = couldApply;
  return drawn;
}

}  // namespace impcheck
