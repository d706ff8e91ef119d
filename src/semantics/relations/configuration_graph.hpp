#pragma once

#include <string_view>
#include <vector>

#include "semantics/runtime/cycles.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/state_table.hpp"
#include "semantics/small_step/stepper.hpp"

namespace impcheck {

/// Every configuration that a term can reach, each once, found breadth first. Its ends are the
/// term's outcomes, and a cycle in it is a run that goes on for ever.
class ConfigurationGraph final : public Evaluator {
 public:
  using Vertex = std::uint32_t;

  /// A step of a run: the rules behind it, the part that it rewrote, and where it leads.
  struct Step {
    std::vector<std::string_view> rules;
    TermId redex = noTerm;
    Vertex target = 0;
    /// The number that a `havoc` took.
    Integer chosen;
  };

  ConfigurationGraph(Terms& terms, const Settings& settings,
                     const std::vector<StepRule>& rules = stepRules(Grain::Statement))
      : terms_(terms), operators_(settings), stepper_(terms, settings, rules) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;
  /// As `run`, but leaves the configurations' terms in the arena for the methods below.
  void explore(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes);

  std::size_t size() const { return vertices_.size(); }
  /// Sorted by source. Two steps from one configuration to another are one edge.
  const std::vector<Edge>& edges() const { return edges_; }
  /// What is left to run; `noTerm` for a bare state.
  TermId term(Vertex vertex) const { return vertices_[vertex].term; }
  State state(Vertex vertex) const;
  /// Why a configuration has no successor, or is missing some; `Halt::None` if all is well.
  Halt haltAt(Vertex vertex) const { return vertices_[vertex].halt; }
  /// The steps from `source` to the configurations that were reached.
  std::vector<Step> stepsFrom(Vertex source);
  /// A shortest run to the outcome with this index. A divergent run ends when it reaches a
  /// configuration for the second time.
  std::vector<Step> runTo(std::size_t outcome);

 private:
  struct Configuration {
    TermId term;
    StateId state;
    Vertex parent;
    Halt halt;
    std::uint64_t iterations;
    std::uint64_t calls;
  };

  Vertex reach(TermId term, StateId state, Vertex parent, std::uint64_t iterations,
               std::uint64_t calls);
  void expand(Vertex vertex, const Budget& budget, Outcomes& outcomes);
  void haltAt(Vertex vertex, Halt why, Outcomes& outcomes);
  void addCycles(Outcomes& outcomes);
  StateId after(const Transition& transition, StateId before);
  Step stepBetween(Vertex source, Vertex target);

  Terms& terms_;
  Operators operators_;
  Stepper stepper_;
  StateTable states_;
  InternTable known_;
  std::vector<Configuration> vertices_;
  std::vector<Edge> edges_;
  /// By outcome: the configuration at which it was found.
  std::vector<Vertex> ends_;
  /// The outcomes from this one on are cycles of the graph.
  std::size_t firstCycleOutcome_ = SIZE_MAX;
  /// The first configuration at which a run was dropped, if any was.
  std::optional<Vertex> dropped_;
  State current_;
};

}  // namespace impcheck
