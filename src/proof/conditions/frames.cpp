// Floyd's forward rule for assignment, with the old values as logical variables.

#include "proof/conditions/frames.hpp"

#include <algorithm>

#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assignment.hpp"
#include "proof/hoare/names_apart.hpp"

namespace impcheck {
namespace {

/// Each is one more copy of every condition in the block.
constexpr std::size_t mostAlternatives = 8;

struct Fact {
  TermId term = noTerm;
  /// Whether it only lists the variables of some code that could not be followed.
  bool isGap = false;
};
using Facts = std::vector<Fact>;

class ForwardReasoning {
 public:
  ForwardReasoning(Terms& terms, const Settings& settings, const NameOfEarlier& earlier)
      : terms_(terms), build_(terms, settings), earlier_(earlier) {}

  std::vector<Frame> run(const Path& path, const FrameScope& scope) {
    std::vector<Facts> known(1);
    assume(path.start(), known);
    for (const Path::Step& step : path.steps()) {
      if (step.isGuard()) assume(step.term, known);
      if (!step.isGuard()) follow(step.term, known);
    }
    std::vector<Frame> frames;
    for (Facts& facts : known) {
      for (const Var variable : scope.changed) forget(variable, facts);
      eliminateEarlierValues(facts);
      if (!scope.hidden.empty()) keepThoseAbout(scope.hidden, facts);
      Frame& frame = frames.emplace_back();
      for (const Fact& fact : facts) {
        if (!fact.isGap) frame.facts.push_back(fact.term);
        frame.isLossy = frame.isLossy || fact.isGap;
      }
    }
    return frames;
  }

 private:
  void assume(TermId assertion, std::vector<Facts>& known) {
    for (const TermId conjunct : conjunctsOf(terms_, assertion)) {
      for (Facts& facts : known) {
        if (terms_.kind(conjunct) != Kind::True) facts.push_back({conjunct});
      }
    }
  }

  void follow(TermId command, std::vector<Facts>& known) {
    for (const TermId part : commandsOf(terms_, command)) {
      const Node node = terms_[part];
      const Kind kind = node.kind();
      if (kind == Kind::Skip || kind == Kind::Print || kind == Kind::PrintText) continue;
      if (kind == Kind::Seq) {
        follow(part, known);
      } else if (kind == Kind::Assume) {
        assume(node.first(), known);
      } else if (kind == Kind::Abort || wayOf(terms_, node)) {
        known.clear();
      } else if (kind == Kind::If && 2 * known.size() <= mostAlternatives) {
        std::vector<Facts> otherwise = known;
        assume(node.first(), known);
        follow(node.second(), known);
        assume(build_.negation(node.first()), otherwise);
        follow(node.third(), otherwise);
        known.insert(known.end(), otherwise.begin(), otherwise.end());
      } else {
        for (Facts& facts : known) {
          if (!isAssignment(kind) || !assign(node, facts)) passOver(part, facts);
        }
      }
    }
  }

  /// False, with nothing changed, if the new facts would be too large.
  bool assign(const Node& assignment, Facts& facts) {
    const VarSet targets = modifiedVariables(terms_, terms_.add(assignment));
    const Var index = freshName(terms_, "k", allVariables(terms_, terms_.add(assignment)));
    std::vector<TermId> places;
    Facts values;
    for (const Var target : targets) {
      places.push_back(terms_.isArray(target)
                           ? terms_.add(Node(Kind::Cell, target, terms_.variable(index)))
                           : terms_.variable(target));
      values.push_back({beforeAssignment(terms_, build_.settings(), assignment, places.back())});
      if (values.back().term == noTerm) return false;
    }
    const std::size_t first = facts.size();
    facts.insert(facts.end(), values.begin(), values.end());
    for (const Var target : targets) forget(target, facts);
    for (std::size_t i = 0; i < places.size(); ++i) {
      TermId& fact = facts[first + i].term;
      fact = terms_.make(Kind::Eq, places[i], fact);
      if (terms_.kind(places[i]) == Kind::Cell) fact = terms_.add(Node(Kind::Forall, index, fact));
    }
    return true;
  }

  void passOver(TermId command, Facts& facts) {
    for (const Var variable : modifiedVariables(terms_, command)) forget(variable, facts);
    if (terms_.kind(command) == Kind::Havoc || terms_.kind(command) == Kind::Read) return;
    facts.push_back({command, true});
  }

  bool mentions(const Fact& fact, Var variable) const {
    return freeVariables(terms_, fact.term).contains(variable);
  }

  void replace(Var variable, TermId value, Facts& facts) {
    for (Fact& fact : facts) fact.term = substitute(terms_, fact.term, variable, value);
  }

  void forget(Var variable, Facts& facts) {
    if (std::ranges::none_of(facts, [&](const Fact& fact) { return mentions(fact, variable); }))
      return;
    const Var earlier = earlier_(variable);
    madeUp_.add(VarSet({earlier}));
    replace(variable, terms_.variable(earlier), facts);
  }

  /// Drops the equations that only give a name to a value.
  void eliminateEarlierValues(Facts& facts) {
    for (std::size_t i = facts.size(); i-- > 0;) {
      const Node equation = terms_[facts[i].term];
      for (std::size_t side = 0; side < 2 && equation.kind() == Kind::Eq; ++side) {
        const Node name = terms_[equation.child(side)];
        const TermId value = equation.child(1 - side);
        if (name.kind() != Kind::Var || !madeUp_.contains(name.var()) ||
            mentions({value}, name.var()))
          continue;
        const bool isShort = sizeOf(terms_, value) == 1;
        const bool isNeeded = std::ranges::any_of(facts, [&](const Fact& other) {
          return &other != &facts[i] && mentions(other, name.var()) && (other.isGap || !isShort);
        });
        if (isNeeded || build_.mayGetStuck(value)) continue;
        facts.erase(facts.begin() + static_cast<std::ptrdiff_t>(i));
        replace(name.var(), value, facts);
        break;
      }
    }
  }

  void keepThoseAbout(VarSet wanted, Facts& facts) {
    const auto isOther = [&](const Fact& fact) {
      return !freeVariables(terms_, fact.term).intersects(wanted);
    };
    for (std::size_t count = 0; count != wanted.size();) {
      count = wanted.size();
      for (const Fact& fact : facts) {
        if (isOther(fact)) continue;
        for (const Var variable : freeVariables(terms_, fact.term)) {
          if (madeUp_.contains(variable)) wanted.add(VarSet({variable}));
        }
      }
    }
    std::erase_if(facts, isOther);
  }

  Terms& terms_;
  AssertionBuilder build_;
  const NameOfEarlier& earlier_;
  VarSet madeUp_;
};

}  // namespace

std::vector<Frame> framesAfter(Terms& terms, const Settings& settings, const Path& path,
                               const FrameScope& scope, const NameOfEarlier& earlier) {
  return ForwardReasoning(terms, settings, earlier).run(path, scope);
}

}  // namespace impcheck
