#include "language/elaboration/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/elaboration/rewriting.hpp"
#include "language/messages/suggestion.hpp"
#include "language/reading/effects.hpp"
#include "language/reading/notation_reader.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// `command` with `ending` in the place of each `return`. Only those of `name` are meant, and none
/// may have a value.
TermId endingWith(TermBuilder& builder, TermId command, TermId ending, const std::string& name) {
  const Node node = builder.terms()[command];
  if (node.kind() == Kind::Declaration) return command;
  if (node.kind() != Kind::Return) {
    return withChildren(builder, command,
                        [&](TermId part) { return endingWith(builder, part, ending, name); });
  }
  if (!builder.isBlank(node.first())) {
    builder.reader().fail(builder.tokenOf(command),
                          quoted(name) + " has result parameters, so its `return` takes no value");
  }
  return ending;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class CallResolver {
 public:
  explicit CallResolver(TermBuilder& builder)
      : builder_(builder), reader_(builder.reader()), terms_(builder.terms()) {}

  TermId of(TermId term) {
    const Node node = terms_[term];
    if (node.kind() == Kind::Procedures) return procedures(term);
    if (isEffect(terms_, node)) return value(term);
    if (node.kind() == Kind::Call || node.kind() == Kind::CallInto) return call(term);
    const bool opensFrame =
        node.kind() == Kind::Body || node.kind() == Kind::Frame || node.kind() == Kind::FrameInto;
    if (node.kind() == Kind::Body) refuseJumpIn(node.first());
    frames_ += opensFrame ? 1 : 0;
    threads_ += node.kind() == Kind::Par ? 1 : 0;
    const TermId resolved = parts(term);
    frames_ -= opensFrame ? 1 : 0;
    threads_ -= node.kind() == Kind::Par ? 1 : 0;
    const bool halts = node.kind() == Kind::Return && frames_ == 0 && !builder_.context().isPart;
    return halts ? halt(resolved) : resolved;
  }

 private:
  TermId parts(TermId term) {
    return withChildren(builder_, term, [&](TermId part) { return of(part); });
  }

  void refuseJumpIn(TermId body) const {
    const TermId jump = freeJumpIn(terms_, body);
    if (jump == noTerm) return;
    reader_.fail(builder_.tokenOf(jump),
                 fmt::format("`{}` cannot leave the body of a procedure; use `return`",
                             spellingOf(terms_.kind(jump))));
  }

  TermId halt(TermId written) {
    const Node node = terms_[written];
    if (builder_.isBlank(node.first())) return builder_.replace(written, Node(Kind::Exit));
    const Inventor make(builder_, builder_.tokenOf(written));
    const TermId output = builder_.replace(written, node.withKind(Kind::Print));
    return make(Kind::Seq, output, make(Kind::Exit));
  }

  const Heading* headingOf(const Node& declaration) const {
    const auto found = builder_.headings().find(declaration.first());
    return found == builder_.headings().end() ? nullptr : &found->second;
  }

  TermId procedures(TermId term) {
    const std::vector<Node> declarations = Links(terms_, terms_[term].first()).all();
    std::vector<Var> carriers;
    for (const Node& declaration : declarations) {
      visible_[declaration.var()].push_back(declaration);
      if (const Heading* heading = headingOf(declaration))
        carriers.insert(carriers.end(), heading->carriers.begin(), heading->carriers.end());
    }
    const TermId resolved = parts(term);
    for (const Node& declaration : declarations) visible_[declaration.var()].pop_back();
    return Inventor(builder_, builder_.tokenOf(term)).withLocals(carriers, resolved);
  }

  std::optional<Node> declarationOf(TermId invocation) {
    const std::vector<Node>& known = visible_[terms_[invocation].var()];
    return known.empty() ? std::nullopt : std::optional(known.back());
  }

  /// A call in an expression. One that no procedure takes may be to a function of the language.
  TermId value(TermId effect) {
    const TermId invocation = terms_[effect].first();
    const std::string name = terms_.name(terms_[invocation].var());
    if (name == effects::read || name == effects::anyNumber || name == effects::eitherWay)
      return effect;
    const Token& place = builder_.tokenOf(invocation);
    const std::vector<Node> arguments = Links(terms_, terms_[invocation].first()).all();
    if (!declarationOf(invocation)) {
      if (arguments.empty() && (place.role == WordRole::Read || place.role == WordRole::AnyValue))
        return effectOf(builder_, place.role == WordRole::Read ? effects::read : effects::anyNumber,
                        place);
      const std::optional<Kind> kind = constructStartingWith(name);
      if (kind && isBuiltInFunction(name)) {
        requireCount(place, arity(*kind), arguments.size());
        Node node(*kind);
        for (std::size_t i = 0; i < arguments.size(); ++i)
          node.setChild(i, of(arguments[i].first()));
        const Inventor make(builder_, place);
        const TermId builtIn = builder_.replace(effect, node);
        return sortOf(*kind) == Sort::Aexp
                   ? builtIn
                   : make(Kind::Cond, builtIn, make.number(1), make.number(0));
      }
    }
    return builder_.replace(effect, Node(Kind::Abs, checked(invocation, nullptr)));
  }

  TermId call(TermId command) {
    Node node = terms_[command];
    const std::optional<Node> declaration = declarationOf(node.first());
    std::vector<TermId> targets;
    node.setChild(0, checked(node.first(), node.kind() == Kind::Call ? &targets : nullptr));
    if (targets.empty()) return builder_.replace(command, node);
    const std::vector<Var>& carriers = headingOf(declaration.value())->carriers;
    if (carriers.empty())
      return builder_.replace(command,
                              assignment(targets.front(), effectOf(builder_, node.first())));
    if (threads_ > 0) {
      reader_.fail(builder_.tokenOf(command),
                   "under `par`, a procedure can have only one result, which must be a number");
    }
    const Inventor make(builder_, builder_.tokenOf(command));
    std::vector<TermId> commands{builder_.replace(command, node)};
    for (std::size_t i = 0; i < targets.size(); ++i) {
      commands.push_back(builder_.invent(assignment(targets[i], make(Kind::Var, carriers[i])),
                                         builder_.tokenOf(targets[i])));
    }
    return make.sequence(commands);
  }

  void requireCount(const Token& name, std::size_t wanted, std::size_t given) const {
    if (wanted == given) return;
    reader_.fail(name, fmt::format("{} takes {}, but this call has {}", quoted(reader_.name(name)),
                                   counted(wanted, "argument"), given));
  }

  Node assignment(TermId target, TermId value) const {
    const Node place = terms_[target];
    if (place.kind() == Kind::Cell) return {Kind::AssignCell, place.var(), place.first(), value};
    if (place.kind() != Kind::Var)
      reader_.fail(builder_.tokenOf(target), "expected a variable to take this result");
    return {Kind::Assign, place.var(), value};
  }

  /// `invocation` with only the arguments that are passed in. The others go to `targets`, which is
  /// null where a call cannot have them.
  TermId checked(TermId invocation, std::vector<TermId>* targets) {
    const Node node = terms_[invocation];
    const Token& place = builder_.tokenOf(invocation);
    const std::string name = quoted(terms_.name(node.var()));
    const std::optional<Node> declaration = declarationOf(invocation);
    if (!declaration && !builder_.context().isPart) refuseUnknown(invocation);
    std::vector<Node> written = Links(terms_, node.first()).all();
    const auto isDivider = [&](const Node& link) {
      return terms_.kind(link.first()) == Kind::Skip;
    };
    const auto beforeDivider =
        static_cast<std::size_t>(std::ranges::find_if(written, isDivider) - written.begin());
    const bool divided = std::erase_if(written, isDivider) > 0;

    std::vector<bool> isResult(declaration ? Links(terms_, declaration->first()).all().size()
                                           : written.size());
    if (const Heading* heading = declaration ? headingOf(*declaration) : nullptr)
      isResult = heading->isResult;
    requireCount(place, isResult.size(), written.size());
    const auto values = static_cast<std::size_t>(std::ranges::count(isResult, false));
    if (divided && beforeDivider != values) {
      reader_.fail(place, fmt::format("{} takes {} before the `;`, but this call has {}", name,
                                      counted(values, "argument"), beforeDivider));
    }
    if (targets == nullptr && values < isResult.size())
      reader_.fail(place, name + " has result parameters, so a call of it is a command of its own");
    std::vector<Node> passed;
    for (std::size_t i = 0; i < written.size(); ++i) {
      const TermId argument = of(written[i].first());
      if (isResult[i]) targets->push_back(argument);
      if (!isResult[i]) passed.emplace_back(Kind::Argument, argument);
    }
    return builder_.replace(invocation, Node(Kind::Invocation, node.var(), listOf(terms_, passed)));
  }

  [[noreturn]] void refuseUnknown(TermId invocation) const {
    const Token& place = builder_.tokenOf(invocation);
    const std::string& name = terms_.name(terms_[invocation].var());
    if (place.role == WordRole::Pointer)
      reader_.refuseForeign(place, "pointers", "an array can stand for the heap");
    std::vector<std::string_view> known{"abs", "min", "max", "gcd", "print", "read"};
    for (const auto& [procedure, declarations] : visible_) {
      if (!declarations.empty()) known.push_back(terms_.name(procedure));
    }
    std::erase(known, name);
    const auto meant = name.size() > 2 ? closestWord(name, known) : std::nullopt;
    const Habits& habits = builder_.habits();
    Diagnostic error = reader_.source().error(
        place.offset,
        fmt::format("unknown procedure {}{}", quoted(name),
                    habits.declaresProcedure(name) ? "; its declaration does not reach here"
                    : meant                        ? "; did you mean " + quoted(*meant) + "?"
                    : habits.usesAsNumber(name)    ? "; to multiply, write `*`"
                                                   : ""));
    error.undeclared = name;
    throw InputError(std::move(error));
  }

  TermBuilder& builder_;
  TokenReader& reader_;
  Terms& terms_;
  /// The declarations in scope by their names, innermost last.
  std::map<Var, std::vector<Node>> visible_;
  std::size_t frames_ = 0;
  std::size_t threads_ = 0;
};

}  // namespace

Node declareProcedure(TermBuilder& builder, const ProcedureHeader& header, TermId body) {
  Terms& terms = builder.terms();
  Heading heading = header.heading;
  const Inventor make(builder, *heading.name);
  const std::string name = builder.reader().name(*heading.name);
  std::vector<Var> values;
  std::vector<Var> results;
  for (std::size_t i = 0; i < header.parameters.size(); ++i)
    (heading.isResult[i] ? results : values).push_back(header.parameters[i]);
  const Var label = terms.intern(name);
  if (header.hasType && results.empty() && !contains(terms, body, Kind::Return) &&
      modifiedVariables(terms, body).contains(label))
    results.push_back(label);

  if (!results.empty()) {
    std::vector<TermId> ending;
    const bool returned = results.size() == 1 && !terms.isArray(results.front());
    for (const Var result : returned ? std::vector<Var>() : results) {
      const Var carrier = builder.inventVariable(name + "_" + terms.name(result), 0);
      heading.carriers.push_back(carrier);
      ending.push_back(make(Kind::Assign, carrier, make(Kind::Var, result)));
    }
    const TermId atEnd =
        returned ? make(Kind::Return, make(Kind::Var, results.front())) : make.sequence(ending);
    const TermId early =
        returned ? atEnd : make.sequence({atEnd, make(Kind::Return, make.number(0))});
    body = make.withLocals(results, make.sequence({endingWith(builder, body, early, name), atEnd}));
  }
  if (header.ownsVariables) {
    std::vector<Var> own = sortedByName(terms, freeVariables(terms, body));
    const VarSet shared(heading.carriers);
    const VarSet passed(values);
    std::erase_if(own, [&](Var each) { return shared.contains(each) || passed.contains(each); });
    body = make.withLocals(own, body);
  }
  const Node declaration = declarationOf(terms, label, values, body);
  builder.headings()[declaration.first()] = std::move(heading);
  return declaration;
}

TermId resolveCalls(TermBuilder& builder, TermId command) {
  return CallResolver(builder).of(command);
}

}  // namespace impcheck
