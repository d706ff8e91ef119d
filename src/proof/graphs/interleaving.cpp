#include "proof/graphs/interleaving.hpp"

#include <algorithm>

namespace impcheck::prove {
namespace {

using Step = Program::Kind;

/// What is left of a program to run.
struct Thread {
  struct Pending {
    const Program* step = nullptr;
    /// Whether this marks the end of a `Labelled` step that is under way.
    bool isEnd = false;
  };

  /// The next one is last.
  std::vector<Pending> steps;
  /// Those of a `Parallel` step that is under way. They come before `steps`.
  std::vector<Thread> threads;

  bool isDone() const { return steps.empty() && threads.empty(); }
  /// Drops the steps up to the end of the block with this label. False if that is further out.
  bool jumpTo(std::size_t label) {
    threads.clear();
    while (!steps.empty() && !(steps.back().isEnd && steps.back().step->label == label))
      steps.pop_back();
    return !steps.empty();
  }
};

/// One way for a thread to take its next step.
struct Turn {
  Flow flow;
  Thread rest;
  Ending ending = Ending::Final;  ///< anything else ends the run
  std::size_t jump = 0;           ///< a label outside the thread
};

class Explorer {
 public:
  Explorer(Pool& pool, const ExprSet& outputs) : always_(pool.truth(true)), outputs_(outputs) {}

  std::vector<Run> run(const Program& program) {
    std::vector<Turn> pending{{{always_}, {{{&program}}}}};
    while (!pending.empty()) {
      const Turn before = std::move(pending.back());
      pending.pop_back();
      if (before.ending != Ending::Final || before.rest.isDone()) {
        record(before.ending, before.flow);
        continue;
      }
      std::vector<Turn> turns = turnsOf(before.rest, false);
      for (auto turn = turns.rbegin(); turn != turns.rend(); ++turn) {
        turn->flow = before.flow.then(turn->flow);
        if (!turn->flow.reached.isFalse()) pending.push_back(std::move(*turn));
      }
    }
    return std::move(runs_);
  }

 private:
  std::vector<Turn> turnsOf(const Thread& thread, bool isInterleaved) {
    constexpr std::size_t mostTurns = 60'000;
    if (++turns_ > mostTurns) throw Intractable("there are too many runs");
    if (!thread.threads.empty()) return turnsOfThreads(thread);
    std::vector<Turn> turns;
    advance({{always_}, thread}, false, isInterleaved, turns);
    return turns;
  }

  /// A thread that is stuck only waits. The run is stuck if all of them are.
  std::vector<Turn> turnsOfThreads(const Thread& parent) {
    std::vector<Turn> turns;
    Expr allStuck = always_;
    for (std::size_t i = 0; i < parent.threads.size(); ++i) {
      if (parent.threads[i].isDone()) continue;
      Expr isStuck = ~always_;
      for (Turn& turn : turnsOf(parent.threads[i], true)) {
        if (turn.ending == Ending::Stuck) {
          isStuck = isStuck | turn.flow.reached;
          continue;
        }
        Thread rest = parent;
        rest.threads[i] = std::move(turn.rest);
        if (std::ranges::all_of(rest.threads, &Thread::isDone)) rest.threads.clear();
        if (turn.jump != 0 && rest.jumpTo(turn.jump)) turn.jump = 0;
        turn.rest = std::move(rest);
        turns.push_back(std::move(turn));
      }
      allStuck = allStuck & isStuck;
    }
    turns.push_back({{allStuck}, {}, Ending::Stuck});
    return turns;
  }

  /// Runs on until another thread could come in, or the run has branched.
  void advance(Turn turn, bool hasMoved, bool isInterleaved, std::vector<Turn>& turns) {
    std::vector<Thread::Pending>& steps = turn.rest.steps;
    const auto fork = [&](Expr condition, const Program* next) {
      Turn taken{turn.flow.then({condition}), turn.rest};
      if (taken.flow.reached.isFalse()) return;
      taken.rest.steps.push_back({next});
      if (isInterleaved) return advance(std::move(taken), true, true, turns);
      turns.push_back(std::move(taken));
    };
    while (!steps.empty() && turn.jump == 0) {
      const auto [step, isEnd] = steps.back();
      const bool mayYield =
          step->kind == Step::Parallel || (step->kind == Step::Action && isInterleaved);
      if (mayYield && hasMoved) break;
      steps.pop_back();
      if (isEnd) continue;
      switch (step->kind) {
        case Step::Action: continue;
        case Step::Labelled: steps.push_back({step, true}); [[fallthrough]];
        case Step::Block:
          for (auto part = step->parts.rbegin(); part != step->parts.rend(); ++part)
            steps.push_back({&*part});
          continue;
        case Step::Update: turn.flow = turn.flow.then({always_, step->update}); break;
        case Step::Assume: turn.flow = turn.flow.then({step->condition}); break;
        case Step::Halt:
          turns.push_back({turn.flow.then({step->condition}), {}, step->ending});
          turn.flow = turn.flow.then({~step->condition});
          break;
        case Step::Jump: turn.jump = turn.rest.jumpTo(step->label) ? 0 : step->label; break;
        case Step::If:
          fork(step->condition, step->parts.data());
          return fork(~step->condition, &step->parts[1]);
        case Step::Either:
          for (const Program& part : step->parts) fork(always_, &part);
          return;
        case Step::Parallel:
          for (const Program& part : step->parts) turn.rest.threads.push_back({{{&part}}});
          turns = turnsOfThreads(turn.rest);
          return;
        case Step::Loop: throw Intractable("the runs cannot be listed");
      }
      if (turn.flow.reached.isFalse()) return;
      hasMoved = true;
    }
    turns.push_back(std::move(turn));
  }

  void record(Ending ending, Flow flow) {
    constexpr std::size_t mostOutcomes = 150;
    if (ending != Ending::Final)
      std::erase_if(flow.values,
                    [&](const auto& entry) { return !outputs_.contains(entry.first); });
    for (Run& run : runs_) {
      if (run.ending != ending || run.flow.values != flow.values) continue;
      run.flow.reached = run.flow.reached | flow.reached;
      return;
    }
    if (runs_.size() == mostOutcomes) throw Intractable("there are too many outcomes");
    runs_.push_back({ending, std::move(flow)});
  }

  Expr always_;
  const ExprSet& outputs_;
  std::vector<Run> runs_;
  std::size_t turns_ = 0;
};

}  // namespace

std::vector<Run> runsOf(Pool& pool, const Program& program, const ExprSet& outputs) {
  return Explorer(pool, outputs).run(program);
}

}  // namespace impcheck::prove
