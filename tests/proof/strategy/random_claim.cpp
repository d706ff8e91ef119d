#include "proof/strategy/random_claim.hpp"

#include <fmt/format.h>

#include <array>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/strategy/rewriter.hpp"
#include "support/claims.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

using Topic = RandomClaim::Topic;

constexpr std::array widerWords{"locals", "sugar", "jumps",  "exceptions", "havoc",
                                "guards", "io",    "arrays", "procedures"};

std::string randomSettings(Random& random, Settings& settings) {
  std::string lines;
  const auto maybe = [&](std::size_t percent, const char* name, const char* value) {
    if (!random.chance(percent)) return;
    applySetting(settings, name, value);
    lines += fmt::format("set {} {}\n", name, value);
  };
  maybe(20, "numbers", "nat");
  maybe(50, "division", random.chance(50) ? "floor" : "euclid");
  maybe(20, "unset", "stuck");
  maybe(30, "logic", "strict");
  if (random.chance(30)) {
    maybe(60, "with",
          random.oneOf(
              std::array{"division", "division", "division", "choice", "division, choice", "par"}));
    return lines;
  }
  std::string words = random.oneOf(widerWords);
  for (const char* word : widerWords) words += random.chance(14) ? fmt::format(", {}", word) : "";
  for (const char* word : {"division", "division", "choice", "par"})
    words += random.chance(10) ? fmt::format(", {}", word) : "";
  maybe(100, "with", words.c_str());
  maybe(40, "for", "once");
  maybe(35, "errors", "raise");
  maybe(30, "scope", random.chance(50) ? "dynamic" : "mixed");
  return lines;
}

class ClaimMaker {
 public:
  ClaimMaker(Random& random, const Settings& settings, std::string settingLines)
      : random_(random),
        text_(std::move(settingLines)),
        space_(spaceOf({{"c", Sort::Com}, {"b", Sort::Bexp}, {"P", Sort::Assn}}, settings,
                       5 + random.below(settings.with.par ? 8 : 22))),
        terms_(space_.terms),
        source_(space_, terms_, random.next()),
        rewriter_(terms_, random, space_.variables) {
    constexpr std::uint64_t pastTheSmallest = 100'000;
    Case drawn;
    for (std::uint64_t index = pastTheSmallest; !source_.draw(index, drawn);) ++index;
    program_ = drawn.bindings[0];
    condition_ = drawn.bindings[1];
    assertion_ = drawn.bindings[2];
  }

  std::string about(Topic topic) {
    if (topic == Topic::Law) generalise();
    if (topic == Topic::Triple) return triple();
    if (random_.chance(8)) text_ += premise();
    if (random_.chance(topic == Topic::Ending ? 70 : 15))
      text_ += fmt::format("assume {}\n", random_.chance(30) ? shown(condition_) : fact());
    if (topic != Topic::Ending) return comparison();
    const char* form = space_.settings.with.nondeterministic() && random_.chance(50)
                           ? "deterministic"
                       : random_.chance(70) ? "terminates"
                                            : "diverges";
    return text_ + fmt::format("{} ({})\n", form, shown(rewriter_.mutated(program_)));
  }

 private:
  std::string shown(TermId term) const { return print(terms_, term); }
  const std::string& variable() { return terms_.name(random_.oneOf(space_.variables)); }

  /// A comparison of the kind that invariants and postconditions are made of.
  std::string fact() {
    const auto operand = [&] {
      return random_.chance(40) ? variable() : std::to_string(random_.between(-1, 6));
    };
    std::string left = variable();
    if (!space_.arrays.empty() && random_.chance(40))
      left = fmt::format("{}[{}]", terms_.name(random_.oneOf(space_.arrays)), operand());
    if (random_.chance(30)) left += random_.oneOf(std::array{" + ", " - ", " * ", " % "});
    if (left.back() == ' ') left += operand();
    const char* relation = random_.oneOf(std::array{" = ", " <= ", " >= ", " != ", " < ", " > "});
    if (!random_.chance(10)) return left + relation + operand();
    // Confined, so that testing can tell if the solver gets it wrong.
    const bool all = random_.chance(50);
    const char* operation = random_.oneOf(std::array{"%", "/", "*", "+"});
    const std::int64_t constant = random_.between(-3, 4);
    return fmt::format("({} i_. -3 <= i_ and i_ <= 3 {} i_ {} ({}){}{})", all ? "forall" : "exists",
                       all ? "=>" : "and", operation, constant, relation, left);
  }

  std::string comparison() {
    TermId other = program_;
    for (std::size_t i = random_.below(3); i < 3; ++i) other = rewriter_.refactored(other);
    if (random_.chance(45)) other = rewriter_.mutated(other);
    if (random_.chance(50)) std::swap(other, program_);
    if (random_.chance(20)) text_ += fmt::format("observe {}\n", variable());
    const bool refines = random_.chance(15);
    if (!refines && random_.chance(15)) text_ += "modulo termination\n";
    // The brackets keep a first `assume` from being read as the clause.
    return text_ +
           fmt::format("({}) {} {}\n", shown(program_), refines ? "[=" : "===", shown(other));
  }

  /// Its postcondition has passed a few tests, and so is true or narrowly false.
  std::string triple() {
    constexpr int attempts = 12;
    const bool total = random_.chance(35);
    const std::string pre = random_.chance(20) ? shown(assertion_) : fact();
    const auto stated = [&](const std::string& command, const std::string& post) {
      return text_ + (total ? fmt::format("[{}] {} [{}]\n", pre, command, post)
                            : fmt::format("{{{}}} {} {{{}}}\n", pre, command, post));
    };
    std::string command = shown(program_);
    std::string post = shown(assertion_);
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const Result tested = resultOf(stated(command, post), {.cases = 12, .prove = false});
      if (tested.verdict != Verdict::Refuted) break;
      post = fact();
      if (random_.chance(30)) post += " or " + fact();
    }
    const bool eachDoIsALoop = !contains(terms_, program_, Kind::CatchNamed) &&
                               !contains(terms_, program_, Kind::GuardedDo) &&
                               !contains(terms_, program_, kindNamed("do-while"));
    if (!contains(terms_, program_, Kind::Par) && eachDoIsALoop && random_.chance(40)) {
      for (auto at = command.rfind(" do "); at != std::string::npos;
           at = command.rfind(" do ", at)) {
        if (total)
          command.insert(at, fmt::format(" variant {} - {}", random_.below(2) * 9, variable()));
        command.insert(at, " invariant " + (random_.chance(60) ? post : pre));
      }
    }
    const std::string claim = stated(command, post);
    return random_.chance(25)
               ? claim.substr(0, text_.size()) + premise() + claim.substr(text_.size())
               : claim;
  }

  /// True, but only from its precondition: a prover that forgets that one can prove anything.
  std::string premise() {
    const std::string kept = fact();
    return random_.chance(50) ? fmt::format("suppose {{{0}}} skip {{{0}}}\n", kept)
                              : fmt::format("suppose [{0}] skip [{0}]\n", kept);
  }

  /// Puts metavariables in the place of some parts of the program.
  void generalise() {
    constexpr std::array<std::pair<const char*, Sort>, 5> metas{{{"c1", Sort::Com},
                                                                 {"c2", Sort::Com},
                                                                 {"b1", Sort::Bexp},
                                                                 {"b2", Sort::Bexp},
                                                                 {"a1", Sort::Aexp}}};
    program_ = rebuild(terms_, program_, [&](TermId id, Node node) {
      if (node.kind() == Kind::Assignment) node.setChild(0, terms_[id].first());
      const TermId part = terms_.add(node);
      const Sort sort = terms_.sortOf(part);
      const bool isSimple = node.kind() == Kind::Assign || node.kind() == Kind::AssignCell ||
                            isIn(node.kind(), Family::Stream);
      const bool replaced = isSimple             ? random_.chance(60)
                            : sort == Sort::Bexp ? random_.chance(70)
                                                 : isArithmetic(node.kind()) && random_.chance(50);
      if (!replaced) return part;
      const std::size_t which =
          sort == Sort::Aexp ? 4 : (sort == Sort::Com ? 0 : 2) + random_.below(2);
      return terms_.meta(terms_.intern(metas.at(which).first), which, sort);
    });
    const std::string& generic = variable();
    text_ += fmt::format("given {}: Var, c1, c2: Com, b1, b2: Bexp, a1: Aexp\n", generic);
    for (std::size_t i = random_.below(3); i < 2; ++i) {
      const char* meta = metas.at(random_.below(metas.size())).first;
      const std::size_t command = 1 + random_.below(2);
      text_ += random_.chance(50) ? fmt::format("where disjoint(MOD(c{}), FV({}))\n", command, meta)
                                  : fmt::format("where {} notin FV({})\n", variable(), meta);
    }
    if (random_.chance(30)) {
      text_ += random_.oneOf(std::array{
          "suppose c1 === c2\n", "suppose c1; c2 === c2; c1\n", "suppose {b1} c1 {b1}\n",
          "suppose terminates (c1)\n", "suppose {b1} c1 {b2}\n", "suppose [b2] c2 [b1]\n",
          "suppose diverges (c2)\n", "suppose c1 [= c2\n", "suppose c1; c1 === c1\n"});
    }
  }

  Random& random_;
  std::string text_;
  CaseSpace space_;
  Terms terms_;
  CaseSource source_;
  Rewriter rewriter_;
  TermId program_ = noTerm;
  TermId condition_ = noTerm;
  TermId assertion_ = noTerm;
};

}  // namespace

RandomClaim randomClaim(std::uint64_t seed, std::uint64_t index) {
  constexpr std::array topics{Topic::Pair, Topic::Triple, Topic::Pair,
                              Topic::Law,  Topic::Pair,   Topic::Ending};
  Random random(seed, index);
  Settings settings;
  std::string lines = randomSettings(random, settings);
  const Topic topic = topics.at(index % topics.size());
  return {topic, ClaimMaker(random, settings, std::move(lines)).about(topic)};
}

}  // namespace impcheck
