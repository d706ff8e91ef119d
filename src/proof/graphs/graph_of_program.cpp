
#include "proof/graphs/graph.hpp"

namespace impcheck::prove {
namespace {

using Step = Program::Kind;

/// Lays a program out as a flow chart, and runs that symbolically from each location to the next.
class GraphBuilder {
 public:
  GraphBuilder(Expr known, ExprSet outputs, Cuts cuts)
      : known_(known), cuts_(cuts), graph_{.outputs = std::move(outputs)} {}

  Graph run(const Program& program) {
    for (std::size_t place = 0; place < Graph::firstInner; ++place)
      boxes_.push_back({.place = place});
    starts_.resize(Graph::firstInner);
    starts_[Graph::entry] = chart(program, Graph::final, Graph::entry);
    for (std::size_t place = 0; place < starts_.size(); ++place) {
      if (!Graph::isEnding(place)) runFrom(place);
    }
    return std::move(graph_);
  }

 private:
  /// A step with the boxes that follow it, which come earlier in `boxes_`; or else a location.
  struct Box {
    const Program* step = nullptr;
    std::size_t next = 0;
    std::size_t otherwise = 0;
    std::size_t place = 0;
  };

  std::size_t addBox(Box box) {
    boxes_.push_back(box);
    return boxes_.size() - 1;
  }

  std::size_t addLocation(const Program& step, std::size_t parent, std::size_t start) {
    constexpr std::size_t mostLocations = 400;
    if (starts_.size() >= mostLocations) throw Intractable("the program has too many loops");
    graph_.locations.push_back({.left = step.source, .parent = parent});
    starts_.push_back(start);
    return addBox({.place = starts_.size() - 1});
  }

  /// The box at which `step` starts.
  std::size_t chart(const Program& step, std::size_t next, std::size_t loop) {
    switch (step.kind) {
      case Step::Block:
        for (auto part = step.parts.rbegin(); part != step.parts.rend(); ++part)
          next = chart(*part, next, loop);
        return next;
      case Step::Halt: return addBox({&step, Graph::placeOf(step.ending), next});
      case Step::If:
        return addBox({&step, chart(step.parts[0], next, loop), chart(step.parts[1], next, loop)});
      case Step::Loop: {
        const std::size_t head = addLocation(step, loop, 0);
        const std::size_t place = boxes_[head].place;
        const std::size_t test = addBox({&step, chart(step.parts[0], head, place), next});
        starts_[place] = test;
        if (cuts_ == Cuts::Actions) silent_.insert(place);
        return head;
      }
      case Step::Labelled: labels_[step.label] = next; return chart(step.parts[0], next, loop);
      case Step::Jump: return labels_.at(step.label);
      case Step::Action:
        return cuts_ == Cuts::Actions ? addLocation(step, Graph::entry, next) : next;
      case Step::Either:
      case Step::Parallel: throw Intractable("the prover does not cover loops with `par`");
      case Step::Update:
      case Step::Assume: break;
    }
    return addBox({&step, next});
  }

  using Flows = std::map<std::size_t, Flow, std::greater<>>;

  static void join(Flows& flows, std::size_t key, Flow flow) {
    if (flow.reached.isFalse()) return;
    const auto entry = flows.find(key);
    if (entry == flows.end()) {
      flows.emplace(key, std::move(flow));
    } else {
      entry->second = merged(entry->second, flow);
    }
  }

  /// The flows into each next location.
  Flows arrivals(std::size_t place, const Flow& initial) {
    Flows pending{{starts_[place], initial}};
    Flows arrived;
    while (!pending.empty()) {
      const Box box = boxes_[pending.begin()->first];
      Flow flow = std::move(pending.begin()->second);
      pending.erase(pending.begin());
      if (box.step == nullptr) {
        join(arrived, box.place, std::move(flow));
      } else if (box.step->kind == Step::Update) {
        assign(flow.values, box.step->update);
        join(pending, box.next, std::move(flow));
      } else {
        const Expr defined = box.step->defined ? box.step->defined : known_.pool().truth(true);
        join(pending, Graph::stuck, flow.then({~defined}));
        join(pending, box.next, flow.then({defined & box.step->condition}));
        if (box.step->kind != Step::Assume)
          join(pending, box.otherwise, flow.then({defined & ~box.step->condition}));
      }
    }
    return arrived;
  }

  /// As `composed`, at a cost that does not grow with the number of variables.
  static void assign(Assignment& values, const Assignment& update) {
    Assignment read;
    for (const Expr symbol : symbolsOf(valuesOf(update))) read[symbol] = imageOf(values, symbol);
    Substitution current(read);
    for (const auto& [symbol, value] : update) values[symbol] = current(value);
  }

  /// Follows `flow` through silent locations. A run that passes one twice diverges.
  void follow(std::size_t place, const Flow& flow, std::set<std::size_t> passed, Flows& into) {
    constexpr std::size_t mostPaths = 20'000;
    if (++paths_ > mostPaths) throw Intractable("the programs have too many paths");
    passed.insert(place);
    for (const auto& [target, arrival] : arrivals(place, flow)) {
      if (!silent_.contains(target)) {
        join(into, target, arrival);
      } else if (passed.contains(target)) {
        join(into, Graph::endless, arrival);
      } else {
        follow(target, arrival, passed, into);
      }
    }
  }

  void runFrom(std::size_t place) {
    if (silent_.contains(place)) return;
    Flows flows;
    follow(place, {known_}, {}, flows);
    for (auto& [target, flow] : flows) {
      const bool stateMatters = target == Graph::final || !Graph::isEnding(target);
      std::erase_if(flow.values, [&](const auto& entry) {
        return entry.first == entry.second ||
               (!stateMatters && !graph_.outputs.contains(entry.first));
      });
      graph_.add({place, target, flow});
    }
  }

  Expr known_;
  Cuts cuts_;
  Graph graph_;
  std::vector<Box> boxes_;
  /// For each location: the box that follows it.
  std::vector<std::size_t> starts_;
  /// For each label: the box that follows its block.
  std::map<std::size_t, std::size_t> labels_;
  /// Under `Cuts::Actions`: the heads of loops, which runs pass through without stopping.
  std::set<std::size_t> silent_;
  std::size_t paths_ = 0;
};

}  // namespace

Graph graphOf(const Program& program, Expr known, ExprSet outputs, Cuts cuts) {
  return GraphBuilder(known, std::move(outputs), cuts).run(program);
}

}  // namespace impcheck::prove
